// The train graph. Each page brings its marks, already placed; this gives them pen and ink.

#import "house.typ": *
#show: house

#let (width, height, margin) = (data.paper.width, data.paper.height, data.paper.margin).map(n => n * 1pt)
#set page(width: width, height: height, margin: margin, fill: white, foreground: watermark(150pt))

// Types of train differ in stroke as well as colour, to be told apart in black and white.
#let colours = ("#a84000", "#005c94", "#007a59", "#9c3f74", "#333333", "#8a5f00").map(rgb)
#let strokes = (
  (thickness: 1.5pt),
  (thickness: 0.7pt),
  (thickness: 1pt, dash: (7pt, 1.5pt, 1.2pt, 1.5pt)),
  (thickness: 1.3pt, dash: (1.5pt, 1.5pt)),
  (thickness: 0.9pt, dash: (10pt, 2.5pt)),
)
#let pens = (
  minutes: 0.2pt + rgb("#c3cad0"),
  hours: 0.5pt + rgb("#7d8892"),
  stations: 0.3pt + rgb("#939da6"),
  border: 0.5pt + inks.muted,
  rail: 1.2pt + inks.ink,
  adhan: 0.6pt + rgb("#a87400"),
  deadline: (thickness: 0.6pt, paint: rgb("#a87400"), dash: (3pt, 2pt)),
  closure: 0.6pt + inks.muted,
  hatch: 0.35pt + inks.muted,
)
#for index in range(data.types.len()) {
  let colour = colours.at(calc.rem(index, colours.len()))
  let look = "type-" + str(index)
  inks.insert(look, colour)
  pens.insert(look, strokes.at(calc.rem(index, strokes.len())) + (paint: colour, join: "round"))
}
#let symbols = (prayer: diamond(7pt), room: circle(radius: 1.7pt, fill: inks.caution))

#let point((x, y)) = (x * 1pt, y * 1pt)
#let path(points) = (curve.move(point(points.first())), ..points.slice(1).map(p => curve.line(point(p))))

// Hangs the body from a point, by its middle or by one of its sides.
#let pin(at, body, side: center, angle: 0) = {
  let (x, y) = point(at)
  let slot = box(width: 400pt, height: 20pt, align(side + horizon, body))
  let dx = if side == left { 0pt } else if side == right { 400pt } else { 200pt }
  place(top + left, dx: x - dx, dy: y - 10pt, if angle == 0 { slot } else { rotate(angle * 1rad, slot) })
}

#let draw(mark) = if mark.kind == "lines" {
  place(top + left, curve(stroke: pens.at(mark.pen), ..mark.lines.map(path).join()))
} else if mark.kind == "area" {
  place(top + left, curve(fill: inks.at(mark.ink), ..path(mark.outline)))
} else if mark.kind == "symbols" {
  for at in mark.points { pin(at, symbols.at(mark.symbol)) }
} else {
  let weight = if mark.bold { 700 } else { 400 }
  let words = text(mark.size * 1pt, weight: weight, fill: inks.at(mark.ink), mark.text)
  if mark.backed { words = box(fill: white, outset: 0.7pt, words) }
  pin(mark.at, words, side: (left: left, center: center, right: right).at(mark.side), angle: mark.angle)
}

#let patch(..style) = rect(width: 16pt, height: 9pt, ..style)
#let rails(..offsets) = curve(stroke: pens.rail, ..offsets.pos().map(x => path(((x, 0), (x, 9)))).join())
#let samples = symbols + (
  band: patch(fill: inks.band, stroke: (left: pens.adhan, right: pens.deadline)),
  band-late: patch(fill: inks.band-late, stroke: pens.minutes),
  closure: patch(
    stroke: pens.closure,
    inset: 0pt,
    curve(stroke: pens.hatch, ..(0, 3.5, 7).map(x => path(((x, 0), (x + 9, 9)))).join()),
  ),
  single: rails(0),
  double: rails(0, 3.2),
  minutes: text(6.5pt, weight: 700, if persian { "۲۵" } else { "25" }),
)

#let legend = {
  let types = data.types.enumerate().map(((index, code)) => {
    (line(length: 26pt, stroke: pens.at("type-" + str(index))), code)
  })
  let entries = types + data.legend.map(((name, words)) => (samples.at(name), words))
  let entry((sample, words)) = grid(columns: 2, gutter: 4pt, align: horizon, sample, text(8pt, words))
  grid(columns: entries.len(), gutter: 15pt, align: horizon, ..entries.map(entry))
}

#let head(sheet) = grid(
  columns: (1fr, auto, auto),
  column-gutter: 20pt,
  align: (start + horizon, horizon, end + horizon),
  stack(
    spacing: 9pt,
    fitted(text(17pt, weight: 700, data.name)),
    fitted(text(10pt, listed(data.kind, data.corridor, data.dates))),
  ),
  stamp,
  stack(
    spacing: 9pt,
    text(17pt, weight: 700, sheet.hours),
    text(10pt, listed(data.version, sheet.number)),
  ),
)

#let foot = stack(
  spacing: 9pt,
  fitted(legend),
  grid(
    columns: (1fr, auto),
    column-gutter: 24pt,
    small-print(7.5pt),
    text(7.5pt, fill: inks.muted, data.printed),
  ),
)

#for sheet in data.pages {
  page(background: box(width: 100%, height: 100%, sheet.marks.map(draw).join()), {
    if data.pages.len() > 1 { place(hide(heading(sheet.hours))) } // a bookmark
    place(top, head(sheet))
    place(bottom, foot)
  })
}
