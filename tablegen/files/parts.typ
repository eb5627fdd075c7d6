// What every PDF shares: the page, the cover, headings, listings and worked lines.
// All content arrives as strings. Only our own equations are evaluated.

#let navy = rgb("1F3864")
#let pale = rgb("DCE3EF")
#let rule = rgb("8C96A8")
#let gray = rgb("555555")
#let red = rgb("B3261E")

// The frame of every page. `look` has the firm's heading and the paper's size, in points.
#let framed(look, body, has-a-cover: true) = {
  set document(title: look.title, author: if look.firm == "" { () } else { look.firm }, date: none)
  set text(font: "Liberation Sans", size: 9pt, hyphenate: false)
  set par(leading: 0.55em, spacing: 0.9em)
  set table(stroke: none)
  // A very long word may break anywhere, so that it stays on the paper.
  show regex("[!-~]{36,}"): word => word.text.clusters().map(box).join()
  set page(
    width: look.width * 1pt,
    height: look.height * 1pt,
    margin: (x: look.side * 1pt, top: look.top * 1pt, bottom: look.bottom * 1pt),
    header-ascent: 11pt,
    footer-descent: 9pt,
    header: context if counter(page).get().first() > 1 {
      set text(size: 7.5pt, fill: gray)
      block(width: 100%, stroke: (bottom: 0.5pt + rule), inset: (bottom: 4pt), grid(
        columns: (auto, if look.short_firm.clusters().len() > 40 { 1fr } else { auto }, 1.2fr),
        column-gutter: (if look.logo == none { 0pt } else { 6pt }, 16pt),
        align: (left + bottom, left + bottom, right + bottom),
        if look.logo != none { image(bytes(look.logo), height: 16pt, fit: "contain", width: look.logo_width * 1pt) },
        text(size: 8.5pt, weight: "bold", fill: navy, look.short_firm),
        look.job,
      ))
    },
    footer: context if counter(page).get().first() > 1 or not has-a-cover {
      set text(size: 7pt, fill: gray)
      block(width: 100%, stroke: (top: 0.5pt + rule), inset: (top: 4pt), grid(
        columns: (1fr, auto),
        column-gutter: 16pt,
        {
          if look.footnote != "" { text(fill: black, look.footnote); linebreak() }
          look.maker
        },
        text(size: 8pt, fill: black)[Page #counter(page).display("1 of 1", both: true)],
      ))
    },
  )
  show heading: set text(fill: navy)
  show heading.where(level: 1): set text(size: 14pt)
  show heading.where(level: 1): set block(above: 20pt, below: 10pt)
  show heading.where(level: 2): set text(size: 10.5pt)
  show heading.where(level: 2): set block(above: 14pt, below: 7pt)
  body
}

// The first page: whose it is, what it is, and a place to sign it.
#let cover(look) = {
  if look.logo != none { block(image(bytes(look.logo), width: calc.min(3.6 * look.logo_width, 260) * 1pt), below: 16pt) }
  text(size: 16pt, weight: "bold", fill: navy, look.firm)
  v(1fr)
  block(stroke: (left: 5pt + navy), inset: (left: 18pt, y: 8pt), {
    let size = if look.title.len() > 300 { 11pt } else if look.title.len() > 80 { 18pt } else { 28pt }
    par(leading: 0.5 * size, text(size: size, weight: "bold", fill: navy, look.title))
    if look.project != "" { block(above: 16pt, text(size: if look.project.len() > 200 { 9pt } else { 15pt }, look.project)) }
    block(above: 16pt, text(size: 11pt, fill: gray, look.issue))
  })
  v(1.5fr)
  let label(words) = text(size: 7.5pt, fill: gray, words)
  grid(
    columns: (1fr, 150pt),
    column-gutter: 20pt,
    table(
      columns: (auto, 1fr, 1.25fr, 0.6fr),
      rows: (auto, 44pt),
      inset: (x: 4pt, y: 5pt),
      align: left + bottom,
      stroke: (_, y) => (bottom: (if y == 0 { 1pt + navy } else { 0.5pt + rule })),
      [], label[Name], label[Signature], label[Date],
      ..look.people.map(((role, name)) => (text(weight: "bold", fill: navy, role), name, [], [])).flatten(),
    ),
    rect(width: 150pt, height: 150pt, stroke: 0.5pt + rule, inset: 5pt, label[Seal]),
  )
  v(14pt)
  label(look.maker)
  pagebreak()
}

// An entry for the contents and the bookmarks that prints nothing where it stands.
#let entry(words, level: 1, listed: true) = place(hide(
  heading(level: level, outlined: listed, bookmarked: true, text(size: 0.1pt, words)),
))

#let words-of(heading) = (if heading.body.has("child") { heading.body.child } else { heading.body })

#let contents() = {
  heading(outlined: false, bookmarked: true)[Contents]
  show outline.entry: it => block(above: 0.62em, link(it.element.location(), context {
    let (number, ..rest) = words-of(it.element).text.split(". ")
    grid(
      columns: (62pt, 1fr, 20pt),
      align: (left, left, right + bottom),
      if rest.len() > 0 { text(weight: "bold", fill: navy, number) },
      [#(if rest.len() > 0 { rest.join(". ") } else { number }) #box(width: 1fr, text(fill: rule, repeat(gap: 2pt)[.]))],
      it.page(),
    )
  }))
  outline(title: none, depth: 1)
}

#let is-alarm(cell) = cell.starts-with("FAILS") or cell in ("NOT CARRIED", "NOT MET")

// A Listing. Its columns of numbers are set to the right.
#let listing(part, padding: 0.42em) = {
  if part.title != "" { heading(level: 2, outlined: false, part.title) }
  if part.rows.len() > 0 {
    set text(size: 0.92em)
    // Beside a column of sentences, a short one takes just what it needs, so that it is never squeezed.
    let has-sentences = part.widths.any(width => width > 30)
    table(
      columns: part.is_number.zip(part.widths).map(((is-number, width)) => if (is-number and false in part.is_number) or (has-sentences and width <= 15) { auto } else { width * 1fr }),
      align: part.is_number.map(is-number => if is-number { right } else { left }),
      inset: (x: 5pt, y: padding),
      stroke: (bottom: 0.3pt + rule),
      table.header(..part.header.map(words => table.cell(fill: pale, align: bottom, strong(words)))),
      ..part.rows.map(row => row.map(cell => if row.any(is-alarm) { text(fill: red, weight: "bold", cell) } else if row.last().ends-with(", governs") { strong(cell) } else { cell })).flatten(),
    )
  }
  for note in part.notes { par(text(size: 0.88em, fill: gray, note)) }
}

// The sections of a calculation: each line with its equation, its meaning and its source.
#let worked(sections, bookmarks: none) = for section in sections {
  set block(spacing: 0.45em)
  if bookmarks != none { entry(section.title, level: bookmarks, listed: false) }
  table(
    columns: (1fr, 31%, 13%),
    align: (left + horizon, left + horizon, right + horizon),
    inset: (x: 3pt, y: 0.24em),
    stroke: (bottom: 0.25pt + pale),
    table.header(table.cell(colspan: 3, inset: (top: 0.3em, rest: 0.36em), stroke: (bottom: 0.5pt + rule), strong(section.title))),
    ..section.lines.map(line => if type(line) == str {
      table.cell(colspan: 3, text(size: 0.9em, line))
    } else {
      let parts = line.equation.map(part => box(inset: (y: 0.1em), math.equation(math.display(eval(part, mode: "math")))))
      (
        table.cell(breakable: false, text(size: 1.04em, top-edge: "bounds", bottom-edge: "bounds", parts.join())),
        text(size: 0.88em, fill: gray, line.meaning),
        text(size: 0.88em, fill: gray, line.source),
      )
    }).flatten(),
  )
}

// Sets running text at the first of a few sizes at which its last page is not nearly empty.
#let filling(look, body) = context {
  let (width, height) = (look.width - 2 * look.side, look.height - look.top - look.bottom)
  let fills(size) = {
    let pages = measure(width: width * 1pt, text(size: size, body)).height.pt() / height
    let last = calc.fract(pages * 1.02)  // breaks waste a little
    last < 0.95 and (pages < 1 or last > 0.25)
  }
  let size = (9pt, 8.5pt, 9.5pt, 8pt, 10pt).find(fills)
  text(size: if size == none { 9pt } else { size }, body)
}
