#import "parts.typ" as parts: theme, quiet
#let book = json("book.json")

#set text(font: ("Libertinus Serif", "STIX Two Math", "DejaVu Sans"), size: 10pt, lang: "en")
#set par(justify: true, leading: 0.56em, spacing: 0.9em)
// The text is equally wide on either paper, so formulas break in the same places.
#set page(
  paper: book.paper, flipped: book.landscape, footer-descent: 30%,
  margin: (x: if book.landscape { 15mm } else { 50% - 88mm }, top: 13mm, bottom: 16mm),
)
#show heading: set par(justify: false)
#show heading.where(level: 1): set text(15pt)
#show heading.where(level: 1): set block(below: 0.6em)
#show heading.where(level: 2): set text(11.5pt, fill: theme)
#show heading.where(level: 2): set block(above: 1.15em, below: 0.6em)
#show heading.where(level: 3): set text(10pt)
#show heading.where(level: 3): set block(above: 1.15em, below: 0.65em)
#show raw: set text(8pt)
#show link: set text(fill: theme)
#show math.equation: set text(font: ("STIX Two Math", "New Computer Modern Math"), size: 9.5pt)
#set list(indent: 2pt, body-indent: 5pt)

#set table(inset: (x: 4.5pt, y: 3pt), stroke: (_, row) => (
  top: if row == 1 { 0.5pt } else if row > 1 { 0.3pt + luma(210) },
))
#show table: set par(justify: false, leading: 0.45em)
#show table: set text(9pt)

#let typeset(pieces) = for piece in pieces {
  eval(piece, mode: "markup", scope: dictionary(parts))
  parbreak()
}
#let masthead(header) = block(width: 100%, stroke: (bottom: 0.8pt), inset: (bottom: 8pt), {
  set par(justify: false)
  if header.course + header.due != "" {
    grid(columns: (1fr, auto), column-gutter: 8mm, header.course, strong(header.due))
  }
  if header.title != "" { block(text(19pt, weight: "bold", header.title)) }
  if header.whom != "" { block(header.whom) }
  for blank in header.blanks {
    block(above: 8mm)[#blank #box(width: 1fr, line(length: 100%, stroke: 0.5pt))]
  }
  typeset(header.pieces)
})

#if book.has_contents {
  v(22mm)
  masthead(book.header)
  v(1em)
  text(14pt, weight: "bold", fill: theme)[Contents]
  show outline.entry: set block(above: 0.9em)
  show outline.entry: entry => context {
    let place = query(heading.where(level: 1).before(entry.element.location())).len() - 1
    let group = book.chapters.at(place).group
    if group != if place > 0 { book.chapters.at(place - 1).group } else { "" } {
      block(above: 1.6em, sticky: true, strong(group))
    }
    entry
  }
  outline(title: none, depth: 1)
}

// Found by a query, since a style that differs between students would spoil the cache.
#let footer = context text(8pt, fill: quiet, grid(
  columns: (1fr, auto), column-gutter: 8mm,
  query(selector(<foot>).before(here())).last().value,
  counter(page).display("1 of 1", both: true),
))
#for (place, chapter) in book.chapters.enumerate() {
  page(footer: footer, {
    [#metadata(if book.foot == "" { chapter.title } else { book.foot }) <foot>]
    if place == 0 and book.header != none and not book.has_contents { masthead(book.header) }
    heading(level: 1, chapter.title)
    if chapter.subtitle != "" { block(text(8.5pt, fill: quiet, chapter.subtitle)) }
    typeset(chapter.pieces)
  })
}

// Last, and in a scope of its own: a style that differs between students would spoil the cache.
#{ set document(title: book.title, date: none) }
