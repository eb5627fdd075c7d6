// The book of tables. book.py gives its content, and leaves.py has decided what is on each page.

#import "parts.typ": *

#let book = json("data.json")
#let asd = rgb("E6EFE1")
#let changed = ("▼": rgb("F8CBAD"), "▲": rgb("FFE699"), "•": rgb("FFE699"))

// A cell with a letter, or one that a revision changed. A blank one has its reason as its letter.
#let marked((number, letter, change), room) = {
  let marks = (if change == "•" { "" } else { change }) + letter
  let content = if number == "" { text(size: 0.88em, fill: gray, letter) } else {
    // Every cell leaves the same room for its marks, so that a column's numbers stay in line.
    number + box(width: room * 1em, align(left, h(0.1em) + text(size: 0.82em, fill: navy, baseline: -0.2em, marks)))
  }
  if change == "" { content } else { table.cell(fill: changed.at(change), content) }
}

#let values(part, row-height, mark-room) = {
  let span = calc.max(part.designs.len(), 1)
  let count = part.across.len() * span
  let head(words, ..more) = table.cell(fill: pale, ..more, strong(words))
  let cell(value) = if type(value) == str { value } else { marked(value, mark-room) }
  let headings = if span > 1 { 3 } else { 2 }
  let bar = {
    set text(fill: white, weight: "bold")
    let room = part.label_width + count * part.column_width
    let is-tight = room < 4.6 * (part.label.len() + part.across_label.len())
    let across = if is-tight { part.across_label.replace(regex("[^.]*, "), " ") } else { part.across_label }
    if part.label == "" { across } else [#part.label #h(1fr) #across]
  }
  set text(size: calc.min(0.735 * row-height, 9, part.column_width / (2.9 + mark-room)) * 1pt)
  table(
    columns: (part.label_width * 1pt,) + (part.column_width * 1pt,) * count,
    rows: row-height * 1pt,
    inset: 0pt,
    align: center + horizon,
    fill: if span > 1 { (none,) + (asd, none) * part.across.len() },
    table.cell(colspan: count + 1, fill: navy, inset: (x: 5pt), bar),
    head(part.down_label, rowspan: headings - 1),
    ..part.across.map(words => head(words, colspan: span)),
    ..(part.designs * part.across.len()).map(words => head(text(size: 0.85em, words))),
    ..part.rows.map(row => (strong(row.first()), ..row.slice(1).map(cell))).join(),
    ..part.closing.map(row => (head(text(size: 0.92em, row.first())), ..row.slice(1))).flatten(),
    ..range(3, part.rows.len(), step: 3).map(y => table.hline(y: headings + y, stroke: 0.25pt + rule)),
    ..range(1, count + 1, step: span).filter(x => x == 1 or span > 1).map(x => table.vline(x: x, start: 1, stroke: 0.4pt + rule)),
    table.hline(y: headings + part.rows.len(), stroke: 0.5pt + navy),
    table.hline(y: headings + part.rows.len() + part.closing.len(), stroke: 0.8pt + navy),
  )
}

// A block with columns of words, such as a typical schedule. Each is a heading, a width and its texts.
#let with-words(part, row-height, mark-room) = {
  let span = calc.max(part.designs.len(), 1)
  let head(words, ..more) = table.cell(fill: navy, ..more, text(fill: white, weight: "bold", words))
  set text(size: 8.5pt)
  table(
    columns: (1.1fr, ..part.words.map(column => column.at(1) * 1fr)) + (2fr / span,) * span,
    inset: (x: 3pt, y: (row-height - 5) * 0.5pt),
    align: center + horizon,
    stroke: 0.4pt + rule,
    ..(part.down_label, ..part.words.map(column => column.first())).map(words => head(words, rowspan: span)),
    head(part.across_label, colspan: span),
    ..part.designs.map(head),
    ..part.rows.enumerate().map(((i, row)) => (
      strong(row.first()),
      ..part.words.map(column => column.last().at(i)),
      ..row.slice(1).map(value => if type(value) == str { strong(value) } else { marked(value, mark-room) }),
    )).join(),
  )
}

// Sets each of our own equations in a text. They come as pairs: the plain text, and its source.
#let with-equations(body, equations) = equations.fold(body, (body, (plain, source)) => {
  show plain: text(size: 1.1em, math.equation(eval(source, mode: "math")))
  body
})

#let leaf(part) = {
  if part.starts_a_page { pagebreak(weak: true) } else { v(20pt) }
  set block(spacing: 0pt)
  block(sticky: true, {
    if part.entry != none { entry(part.entry) }
    if part.bookmark != none { entry(part.bookmark, level: 2, listed: false) }
    grid(
      columns: (1fr, part.sketch_width * 1pt),
      column-gutter: 10pt,
      {
        text(size: 13pt, weight: "bold", fill: navy, part.caption)
        if part.entry == none { text(fill: gray)[ (continued)] }
        block(above: 7pt, below: 8pt, text(size: 10pt, weight: "bold", part.heading))
        show regex("\\S+ (in\\.|mm|ksi|MPa)"): box  // a number keeps its unit
        show "PRYING IS NOT CHECKED.": set text(fill: red, weight: "bold")
        text(size: 8pt, with-equations(part.description.join(linebreak()), part.equations))
      },
      image(bytes(part.sketch), width: part.sketch_width * 1pt),
    )
  })
  for tier in part.tiers {
    let grids = tier.map(one => (if one.words.len() > 0 { with-words } else { values })(one, part.row_height, part.mark_room))
    block(above: 7pt, breakable: false, stack(dir: ltr, spacing: 7pt, ..grids))
  }
  let note(words) = if words.starts-with("Warning: ") { text(fill: red, words) } else { words }
  if part.notes.len() > 0 { block(above: 6pt, text(size: 7.5pt, part.notes.map(note).join(linebreak()))) }
}

#show: framed.with(book.look)
#cover(book.look)

#filling(book.look, {
  contents()
  if book.revisions.len() > 0 {
    heading[Revisions]
    book.revisions.map(listing).join()
  }
  heading[Assumptions and limits]
  for (topic, words, equations) in book.assumptions {
    par[#text(weight: "bold", fill: navy, topic + ".") #with-equations(words, equations)]
  }
})

#book.leaves.map(leaf).join()

#let appendices = {
  let letters = ("A", "B")
  if book.worked.len() > 0 {
    heading("Appendix " + letters.remove(0) + ". Worked examples")
    par(book.why_worked)
    for cell in book.worked {
      heading(level: 2, outlined: false, bookmarked: true, cell.title)
      block(sticky: true, cell.cell)
      worked(cell.sections)
    }
  }
  if book.comparison.len() > 0 {
    heading("Appendix " + letters.remove(0) + ". Comparison with published values")
    book.comparison.map(listing).join()
  }
}

// Short appendices follow the last table on its page, if there is room for them.
#if appendices != none {
  context {
    let size = measure(width: (book.look.width - 2 * book.look.side) * 1pt, appendices)
    if size.height < 300pt { block(above: 20pt, breakable: false, appendices) } else {
      pagebreak(weak: true)
      filling(book.look, appendices)
    }
  }
}
