// One calculation, or a package of them behind a cover. pdf.py gives the content.

#import "parts.typ": *

#let data = json("data.json")
#let is-package = data.cover != none
#let colors = (good: rgb("1B7A43"), bad: red, warned: rgb("C77700"), plain: navy)

#let verdict(part) = {
  let color = colors.at(part.state)
  block(width: 100%, inset: (x: 7pt, y: 5pt), stroke: (left: 4pt + color, rest: 0.5pt + color), strong(part.verdict))
  for (label, words) in part.raised {
    let ink = if label.starts-with("Question") { rgb("6B4000") } else if label == "Not OK" { red } else { black }
    par(text(fill: ink)[#strong(label + ":") #words])
  }
}

#let signatures(look) = {
  set text(size: 7.5pt)
  table(
    columns: (auto, 1fr, auto, 0.8fr), rows: 15pt, align: horizon, inset: 3pt, stroke: 0.4pt + rule,
    ..look.people.slice(0, 2).map(((role, name)) => (text(fill: gray, role), name, text(fill: gray)[Date], [])).flatten(),
  )
}

// A table within a calculation. It is tighter than one in a book, and is kept whole if it is short.
#let compact(part) = block(above: 8pt, breakable: part.rows.len() > 25, {
  block(below: 4pt, sticky: true, text(weight: "bold", fill: navy, part.title))
  listing(part + (title: ""), padding: 0.27em)
})

#let pairs(rows) = table(
  columns: (auto, 1fr), inset: (x: 3pt, y: 0.3em), stroke: (bottom: 0.3pt + pale),
  ..rows.map(((label, words)) => (text(size: 0.92em, fill: gray, label), text(size: 0.92em, words))).flatten(),
)

#let chapter(part) = {
  set text(size: 8pt)
  set par(spacing: 0.7em)
  let subheading = heading.with(level: if is-package { 2 } else { 1 })
  if is-package { pagebreak(weak: true); heading(part.title) }
  verdict(part)
  let drawing = image(bytes(part.drawing), width: 100%)
  if part.is_wide {
    align(center, box(width: 80%, drawing))
    let half = calc.ceil(part.inputs.rows.len() / 2)
    grid(columns: (1fr, 1fr), column-gutter: 10pt, pairs(part.inputs.rows.slice(0, half)), pairs(part.inputs.rows.slice(half)))
  } else {
    grid(columns: (56%, 1fr), column-gutter: 8pt, drawing, pairs(part.inputs.rows))
  }
  if part.checks != none { entry("Limit states", level: if is-package { 2 } else { 1 }); compact(part.checks) }
  part.tables.map(compact).join()
  for (label, words) in part.remarks { par[#strong(label + ":") #words] }
  if part.sections.len() > 0 {
    subheading[Calculation]
    if not is-package { par(text(fill: gray, data.sources)) }
    worked(part.sections, bookmarks: if is-package { 3 } else { 2 })
  }
  let last = (("The solver's result, verified", part.proof), ("The methods compared", part.appendix))
  for (title, listings) in if part.sections.len() > 0 { last } else { last.rev() } {
    if listings.len() > 0 { subheading(title); listings.map(compact).join() }
  }
}

#show: framed.with(data.look, has-a-cover: is-package)
#show heading.where(level: 1): set text(size: 12pt)
#show heading.where(level: 1): set block(above: 12pt, below: 6pt)

#if is-package {
  cover(data.look)
  contents()
  heading[Summary]
  verdict(data.cover)
  for note in (..data.cover.notes, data.sources) { par(text(size: 8pt, note)) }
  for part in data.cover.listings {
    heading(part.title)
    text(size: 8.7pt, listing(part + (title: ""), padding: 0.3em))
  }
} else {
  grid(
    columns: (1fr, 215pt), column-gutter: 10pt, align: bottom,
    {
      text(size: 11pt, weight: "bold", data.look.firm)
      block(above: 5pt, (data.look.project, data.look.issue).filter(words => words != "").join(" · "))
      block(above: 7pt, text(size: 14pt, weight: "bold", fill: navy, data.look.title))
    },
    signatures(data.look),
  )
  context block(above: 6pt, below: 8pt, text(size: 7.5pt, fill: gray)[Contents: #query(heading.where(level: 1)).map(one => {
    link(one.location())[#words-of(one), page #one.location().page()]
  }).join(" · ")])
}
#data.chapters.map(chapter).join()
