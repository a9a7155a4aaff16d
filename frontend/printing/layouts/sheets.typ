// Sheets for crews and stations. Each starts on a new page and counts its own pages.

#import "house.typ": *
#show: house
#show heading: it => it.body
#show heading: set text(22pt, weight: 700)

#let figures(n) = numbering(if persian { "۱" } else { "1" }, n)

#let head(sheet, first) = context {
  set text(8.5pt)
  let title = if here().page() > locate(first).page() { strong(sheet.title) } else { data.kind }
  grid(
    columns: (1fr, auto),
    column-gutter: 14pt,
    align: start + horizon,
    stack(
      spacing: 6pt,
      fitted(listed(title, data.name)),
      fitted(listed(data.version, data.dates)),
    ),
    stamp,
  )
}

#let foot(first, last) = context {
  let before = locate(first).page() - 1
  let counted = data.counted
    .replace("{number}", figures(here().page() - before))
    .replace("{total}", figures(locate(last).page() - before))
  set text(7pt, fill: inks.muted)
  set par(leading: 4pt)
  stack(spacing: 6pt, small-print(7pt), grid(columns: (1fr, auto), data.printed, counted))
}

#let facts(pairs) = grid(
  columns: pairs.len(),
  column-gutter: 18pt,
  ..pairs.map(((name, value)) => stack(
    spacing: 6pt,
    text(7.5pt, fill: inks.muted, name),
    text(11pt, weight: 600, value),
  )),
)

// Stops are bold and prayer stops carry a mark, so neither depends on colour.
#let listing(part, leading) = {
  set text(8.5pt, number-width: "tabular")
  set par(leading: 4pt)
  let kinds = ("mark", ..part.columns.map(column => column.last()))
  let cells(row) = {
    let weight = if row.kind == "pass" { 400 } else { 700 }
    let mark = if row.kind == "prayer" { diamond(6pt) }
    let set-cell((words, kind)) = if words == "" { none } else if kind == "aside" {
      text(7.5pt, fill: inks.muted, words)
    } else if kind == "remarks" {
      text(8pt, words)
    } else if kind == "minutes" {
      box(width: 22pt, align(right, text(weight: weight, words)))
    } else if weight == 400 { words } else { text(weight: weight, words) }
    (mark, ..row.cells.zip(kinds.slice(1)).map(set-cell))
  }
  let widths = (mark: 12pt, figure: 38pt, minutes: 56pt, time: 58pt, aside: 52pt, code: auto, text: 1fr, station: 1.8fr, remarks: 2.5fr)
  table(
    columns: kinds.map(kind => widths.at(kind)),
    // Figures line up on their units, and times on their hours, in either direction of writing.
    align: kinds.map(kind => horizon + (figure: right, minutes: center, time: left).at(kind, default: start)),
    inset: (x, y) => (x: if x == 0 { 3pt } else { 5pt }, y: if y == 0 { 4pt } else { leading }),
    fill: (x, y) => if y > 0 and part.rows.at(y - 1).kind == "prayer" { inks.band },
    stroke: (x, y) => (bottom: if y == 0 { 0.8pt + inks.ink } else { 0.25pt + inks.rule }),
    table.header(none, ..part.columns.map(((name, _)) => text(7pt, fill: inks.muted, name))),
    ..part.rows.map(cells).join(),
  )
}

#for (index, sheet) in data.sheets.enumerate() {
  let (first, last) = ("first-", "last-").map(end => label(end + str(index)))
  set page(
    paper: "a4",
    margin: (x: 38pt, top: 64pt, bottom: 56pt),
    header: head(sheet, first),
    header-ascent: 16pt,
    footer: foot(first, last),
    footer-descent: 10pt,
    foreground: watermark(90pt),
  )
  [#metadata(none) #first]
  grid(
    columns: (1fr, auto),
    column-gutter: 20pt,
    align: start + bottom,
    stack(spacing: 11pt, fitted(heading(sheet.title)), fitted(text(11pt, sheet.subtitle))),
    facts(sheet.facts),
  )
  for warning in sheet.warnings {
    block(width: 100%, stroke: 1.2pt + inks.ink, inset: 7pt, strong(warning))
  }
  // Rows close up where that keeps a sheet to one page.
  let rows = sheet.tables.map(part => part.rows.len()).sum()
  let leading = if rows in range(41, 57) { (580pt / rows - 6.1pt) / 2 } else { 4.2pt }
  for part in sheet.tables {
    block(above: 16pt, below: 3pt, sticky: true, text(11pt, weight: 700, part.title))
    if part.rows == () { block(above: 9pt, part.empty) } else { listing(part, leading) }
  }
  [#metadata(none) #last]
  pagebreak(weak: true)
}
