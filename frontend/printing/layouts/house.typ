// What the graph and the sheets share. All words come in the data, translated.

#let data = json(bytes(sys.inputs.data))
#let persian = data.language == "fa"

#let inks = (
  ink: rgb("#111a22"),
  muted: rgb("#46525e"),
  rule: rgb("#aab3bb"),
  caution: rgb("#6f4a00"),
  prayer: rgb("#f5c04a"),
  band: rgb("#fcedc8"),
  band-late: rgb("#fef9ec"),
)

#let house(body) = {
  set document(title: data.kind + " · " + data.name)
  set text(
    font: "Vazirmatn",
    lang: data.language,
    size: 9pt,
    fill: inks.ink,
    top-edge: 0.72em,
    bottom-edge: "baseline",
  )
  body
}

#let diamond(size) = polygon(
  fill: inks.prayer,
  stroke: 0.7pt + inks.ink,
  (size / 2, 0pt), (size, size / 2), (size / 2, size), (0pt, size / 2),
)

// On one line, made smaller if it is too long for its place.
#let fitted(body) = layout(room => {
  let width = measure(body).width
  let line = box(width: width + 1pt, body)
  if width < room.width { line } else { scale(room.width / (width + 1pt) * 100%, reflow: true, line) }
})

// White on black unless the timetable is the one in force.
#let stamp = box(
  fill: if data.in_force { none } else { inks.ink },
  stroke: 1pt + inks.ink,
  inset: (x: 7pt, y: 5.5pt),
  radius: 2pt,
  text(10pt, weight: 700, fill: if data.in_force { inks.ink } else { white }, data.standing),
)

#let watermark(size) = if data.watermark != "" {
  rotate(-24deg, text(size, weight: 800, fill: black.transparentize(93%), data.watermark))
}

#let small-print(size) = text(size, fill: inks.muted, data.note)

// A middle dot would be read as a Persian zero.
#let listed(..parts) = {
  let divider = if persian { [#h(0.35em) #text(fill: inks.rule, "|") #h(0.35em)] } else { " · " }
  parts.pos().filter(part => part != "").join(divider)
}
