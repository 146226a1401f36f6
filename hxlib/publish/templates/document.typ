#let accent = rgb("#0b5a99")
#let quiet = rgb("#565c66")

#set document(title: sys.inputs.title, date: none)
#set text(font: ("Libertinus Serif", "DejaVu Sans"), size: 10.5pt, lang: "en")
#set par(justify: true, spacing: 0.9em)
// Content clears both A4 and US Letter, so either prints without scaling.
#set page(paper: "a4", margin: (x: 21mm, top: 20mm, bottom: 28mm), footer: context {
  let chapters = query(heading.where(level: 1)).filter(h => h.location().page() <= here().page())
  set text(8.5pt, fill: quiet)
  if chapters.len() > 0 [#chapters.last().body #h(1fr) #counter(page).display()]
}, footer-descent: 12%)
#show heading: set par(justify: false)
#show heading.where(level: 1): set text(17pt)
#show heading.where(level: 2): set text(12.5pt, fill: accent)
#show heading.where(level: 2): set block(above: 1.5em, below: 0.75em)
#show heading.where(level: 3): set text(10.5pt)
#show raw: set text(8pt)
#show math.equation.where(block: false): box

#set table(
  inset: (x: 6pt, y: 4pt),
  stroke: (_, row) => (top: if row > 1 { 0.3pt + luma(205) }),
)
#set table.hline(stroke: 0.6pt)
#show table: set par(justify: false)
#show table: set text(9.5pt)
#show table.cell.where(y: 0): strong
#show figure.where(kind: table): set block(breakable: true)

// Shrinks what is still too wide for its place, so that nothing is ever clipped.
#let fitted(body) = layout(room => {
  let width = measure(body).width
  if width <= room.width { body } else {
    scale(room.width / width * 100%, reflow: true, box(width: width, body))
  }
})

#let opening(title, subtitle) = {
  heading(level: 1, title)
  if subtitle != "" { block(text(9pt, fill: quiet, subtitle)) }
}
#let lead(body) = block(sticky: true, width: 100%, body)
#let step(caption, equation) = block(breakable: false, spacing: 0.95em, grid(
  columns: (36mm, 1fr), column-gutter: 4mm, align: left + horizon,
  par(justify: false, leading: 0.4em, text(8.5pt, fill: quiet, hyphenate: false, caption)),
  {
    show math.equation: set align(left)
    show math.equation: set text(10pt)
    fitted(equation)
  },
))
#let tabular(body) = block(width: 100%, breakable: false, body)
#let lengthy(body) = block(width: 100%, body)
#let symbols(body) = {
  set table(inset: (x: 4pt, y: 2.8pt))
  show table: set text(8pt)
  layout(room => {
    let is_short = measure(body, width: room.width).height < 200mm
    block(width: 100%, breakable: not is_short, body)
  })
}
#let answers(body) = block(
  width: 100%, breakable: false, inset: 7pt, radius: 2pt,
  stroke: 1.2pt + accent, fill: rgb("#f1f6fb"), body,
)
#let warning(body) = block(
  width: 100%, inset: 7pt, stroke: (left: 2.5pt + rgb("#c77700")), fill: rgb("#fff4e0"), body,
)
#let picture(svg, alt, caption) = block(width: 100%, below: 1.4em, breakable: false, figure(
  image(bytes(svg), format: "svg", width: 112mm, alt: alt),
  caption: text(9pt, fill: quiet, caption), numbering: none, gap: 3pt,
))
#let contents() = {
  v(30mm)
  text(24pt, weight: "bold", sys.inputs.title)
  block(above: 1.5em, below: 3em, sys.inputs.preface)
  text(14pt, weight: "bold", fill: accent)[Contents]
  show outline.entry: set block(above: 0.9em)
  outline(title: none, depth: 1)
}

