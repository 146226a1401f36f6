// What writers/to_typst.py builds a page from.

#let theme = rgb("#0b5a99")
#let quiet = rgb("#4d535c")
#let amber = rgb("#c77700")

#let formula(alt, equation) = math.equation(alt: alt, block: equation.block, equation.body)
#let boxed(body) = box(
  stroke: 0.8pt + theme, radius: 1.5pt, inset: (x: 3pt), outset: (y: 3pt), $body$,
)
// For the rare formula that has no place to break: smaller is better than clipped.
#let fitted(body) = layout(room => {
  let width = measure(body).width
  if width <= room.width { body } else {
    scale(room.width / width * 100%, reflow: true, box(width: width, body))
  }
})

#let jump(name, body) = context {
  let start = query(heading.where(level: 1).before(here())).last().location()
  let found = query(selector(label(name)).after(start))
  // By position, since a PDF has one destination of a name for all its chapters.
  if found == () { body } else { link(found.first().location().position(), body) }
}
#let lead(body) = block(sticky: true, width: 100%, body)
#let marked(marks, body) = block(width: 100%, grid(
  columns: (1fr, auto), column-gutter: 5mm, align: (auto, bottom), body, strong[\[#marks\]],
))
#let room(height) = block(height: height, width: 100%, breakable: true)
#let steps(..rows) = block(width: 100%, {
  show math.equation: set align(left)
  set par(justify: false, leading: 0.5em)
  rows.pos().join()
})
// A stack, because a grid lays out each of its cells three times.
#let step(caption, equation) = block(breakable: false, spacing: 7pt, align(horizon, stack(
  dir: ltr, spacing: 3mm,
  block(width: 41mm, par(leading: 0.35em, text(8pt, fill: quiet, caption))),
  block(width: 132mm, equation),
)))
#let tabular(breakable: false, body) = block(
  width: 100%, breakable: breakable, align(center, body),
)
#let dense(body) = {
  set table(inset: (x: 3pt, y: 2.5pt))
  set table.cell(breakable: false)
  show table: set text(8.5pt)
  show math.equation: set text(8.5pt)
  body
}
#let answers(body) = align(center, block(
  breakable: false, inset: (x: 7pt, y: 4pt), radius: 2pt,
  stroke: 1pt + theme, fill: rgb("#f1f6fb"), body,
))
#let warning(body) = block(
  width: 100%, inset: (x: 7pt, y: 5pt), spacing: 0.6em, breakable: false,
  stroke: (left: 2.5pt + amber), fill: rgb("#fff4e0"), body,
)
#let quoted(body) = block(inset: (left: 8pt, y: 2pt), stroke: (left: 1.5pt + luma(200)), body)

#let lettered(spans, colour) = for (words, italic, size, drop) in spans {
  let style = if italic { "italic" } else { "normal" }
  text(words, fill: rgb(colour), style: style, size: size * 1em, baseline: drop / size * 1em)
}
#let drawing(shapes, alt, labels, width, em) = block(width: width, {
  image(bytes(shapes), format: "svg", width: width, alt: alt)
  set text(em, top-edge: "baseline")
  set par(justify: false)
  pdf.artifact(for (spans, x, y, behind, colour, is-upright) in json(bytes(labels)) {
    let label = lettered(spans, colour)
    place(
      top + (left, center, right).at(int(2 * behind)), dx: x * em - behind * width, dy: y * em,
      if is-upright { rotate(-90deg, label) } else { label },
    )
  })
})
#let legend(body) = par(justify: false, leading: 0.45em, text(8.5pt, fill: quiet, body))
#let figures(columns, align: center, ..cells) = block(width: 100%, breakable: false, std.align(
  center, grid(columns: columns, column-gutter: 12pt, row-gutter: 4pt, align: align, ..cells),
))
#let appendix(title) = {
  colbreak(weak: true)
  block(below: 1em, width: 100%, stroke: (bottom: 0.5pt), inset: (bottom: 5pt), text(13pt, strong(title)))
}
