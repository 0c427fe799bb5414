// Lays out document.json. Its texts arrive as strings, which Typst never reads as markup.
#let (language, doc) = json("document.json")
#let (ink, grey, rule, pale, blue) = ("#1c2430", "#56616f", "#d5dae1", "#f1f3f7", "#1f5fa8").map(rgb)
#let tone = rgb((pass: "#176b45", fail: "#b3182f", inconclusive: "#8a5a00").at(doc.verdict))
#let aside = text.with(size: 8.5pt, fill: grey)

#set document(title: doc.name, description: doc.subtitle)
#set text(font: ("Libertinus Serif", "DejaVu Serif", "DejaVu Sans"), size: 10.5pt, fill: ink, lang: language)
#set par(leading: 0.55em, spacing: 0.8em)
#set page(
  paper: "a4",
  margin: (x: 20mm, top: 22mm, bottom: 20mm),
  header: context if here().page() > 1 { aside[#doc.name #h(1fr) #doc.subtitle] },
  footer: context aside[#doc.colophon #h(1fr) #counter(page).display("1 / 1", both: true)],
)
#set heading(numbering: (..levels) => if levels.pos().len() == 1 { numbering("1", ..levels) })
#show heading.where(level: 1): it => block(
  width: 100%, above: 1.7em, below: 0.8em, inset: (bottom: 4pt), stroke: (bottom: 0.8pt + ink), sticky: true,
  text(size: 13pt)[#text(fill: grey, counter(heading).display()) #h(0.4em) #it.body],
)
#show heading.where(level: 2): it => block(above: 1.3em, below: 0.55em, sticky: true, text(size: 10.5pt, it.body))
#show link: set text(fill: blue)
// A very long name may break anywhere.
#show regex("[^\\s\u{200b}]{28,}"): it => it.text.clusters().map(box).join()

// What is too wide for its place is made smaller, and never cut.
#let fitted(body, width) = {
  let own = measure(body).width
  if own > width { box(scale(width / own * 100%, reflow: true, box(width: own, body))) } else { box(body) }
}

#let set-table(t, key: 30%) = {
  if t.title != "" { heading(level: 2, outlined: false, t.title) }
  let count = t.rows.first().len()
  let headed = t.header.len() > 0
  // The room to spare goes to the columns of words, in proportion to their length.
  let longest = range(count).map(x => calc.max(..t.rows.map(row => row.at(x).clusters().len())))
  let wordy = range(count).filter(x => x not in t.numeric and (longest.at(x) > 5 or longest.all(n => n < 13)))
  let columns = range(count).map(x => if x in wordy { (calc.min(longest.at(x), 60) + 10) * 1fr } else { auto })
  // A column of ids cannot be wrapped, so it gets the width that it needs.
  for x in wordy.filter(x => longest.at(x) in range(21, 46) and t.rows.all(row => " " not in row.at(x))) { columns.at(x) = auto }
  let needed = range(count).map(x => calc.max(calc.min(longest.at(x), 20), t.header.at(x, default: "").clusters().len()) + 3)
  if needed.sum() > 95 { columns = (auto,) * count }
  if wordy.len() == 0 { columns = (1fr,) * count }
  if not headed and count == 2 { columns = (key, 1fr) }
  set text(size: 9.5pt, number-width: "tabular")
  block(breakable: t.rows.len() > 8, table(
    columns: columns,
    inset: (x, y) => (y: 3.6pt, right: 4pt, left: if x > 0 { 9pt } else { 4pt }),
    align: (x, y) => (if x in t.numeric { right } else { left }) + (if headed and y == 0 { bottom } else { top }),
    stroke: (x, y) => (bottom: if headed and y == 0 { 0.6pt + grey } else { 0.4pt + rule }),
    fill: (x, y) => if y - int(headed) in t.flagged { rgb("#fdeef0") },
    ..if headed { (table.header(..t.header.map(cell => text(size: 9pt, weight: "bold", cell))),) },
    ..t.rows.enumerate().map(((y, row)) => row.enumerate().map(((x, cell)) => {
      let folder = t.links.at(y, default: "")
      table.cell(breakable: false, if x == 0 and folder != "" { link(folder + "/report.pdf", cell) } else { cell })
    })).flatten(),
  ))
  if t.aside != "" { par(aside(t.aside)) }
}

#let set-remarks(r) = if r.style == "list" { list(..r.lines) } else {
  for line in r.lines {
    if r.style == "warning" {
      block(width: 100%, fill: rgb("#fff6dd"), stroke: (left: 2.5pt + rgb("#d9a000")), inset: 6pt, text(size: 9.5pt, line))
    } else { par(if r.style == "aside" { aside(line) } else { line }) }
  }
}

#let set-figure(f) = block(breakable: false, above: 1em, below: 1.2em, {
  image(f.image, width: 100%, alt: f.caption)
  aside[#strong(f.label + ".") #f.caption]
})

#let set-columns(a) = block(above: 1.3em, grid(
  columns: (1fr, 1fr), gutter: 16pt,
  ..a.blocks.map(each => grid.cell(breakable: false, if each.kind == "ReportTable" { set-table(each, key: 50%) } else { set-figure(each) })),
))

// A line breaks before an equals sign if it can, and else between the terms of a sum.
#let set-sides(sides, gap) = layout(room => {
  let typeset(terms) = math.equation(math.display(eval(terms.join(), mode: "math")))
  set par(leading: 0.7em)
  show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
  sides.enumerate().map(((number, terms)) => {
    if measure(typeset(terms)).width <= room.width { box(typeset(terms)) } else {
      if number > 0 { linebreak() }
      terms.enumerate().map(((n, term)) => fitted(typeset((if n > 0 { "\"\"" }, term)), room.width)).join(h(0pt, weak: true))
    }
  }).join(h(gap, weak: true))
})

#let set-working(w) = {
  if w.title != "" { heading(level: 2, outlined: false, w.title) }
  set text(size: 9.5pt)
  table(
    columns: (27%, 1fr, auto),
    inset: 4pt,
    align: (left + horizon, left + horizon, right + horizon),
    stroke: (x, y) => (bottom: 0.4pt + rule),
    ..w.lines.map(line => (
      [#line.title \ #aside(size: 7.5pt, line.id.replace(regex("[._]"), mark => mark.text + "\u{200b}"))],
      {
        if line.equation == none { line.method } else {
          set-sides(line.equation.sides, 0.28em)
          if line.equation.helpers.len() > 0 { text(size: 8.5pt, set-sides(line.equation.helpers, 1.6em)) }
        }
        if line.source != "" { block(above: 0.55em, aside(size: 8pt, line.source)) }
      },
      strong(line.result.replace(" ", "\u{a0}")),
    ).map(table.cell.with(breakable: false))).flatten(),
  )
}

#let set-blocks(blocks) = for each in blocks {
  (ReportTable: set-table, Remarks: set-remarks, Figure: set-figure, TwoColumns: set-columns, Working: set-working).at(each.kind)(each)
}

#aside(size: 11pt, doc.subtitle)
#block(above: 0.7em, below: 1.1em, text(size: 24pt, weight: "bold", doc.name))
#block(stroke: 1.2pt + tone, radius: 3pt, clip: true, width: 100%, grid(
  columns: (auto, auto, 1fr),
  inset: (x: 10pt, y: 9pt),
  align: horizon,
  grid.cell(fill: tone, text(size: 14pt, weight: "bold", fill: white, tracking: 0.04em, upper(doc.verdict_word))),
  ..if doc.governing != none {
    (text(size: 22pt, weight: "bold", doc.governing.value), [#strong(doc.governing.label) #if doc.governing.remark != "" [(#doc.governing.remark)] \ #doc.governing.where])
  },
))
#set-blocks(doc.opening)

#block(breakable: false, above: 2em, {
  heading(level: 2, outlined: false, doc.contents_word)
  set text(size: 9.5pt)
  show link: set text(fill: ink)
  outline(title: none, depth: 1)
})

#for section in doc.sections {
  heading(section.title)
  // Words that lead in stay with what they lead to.
  let (first, ..rest) = section.blocks
  if first.kind == "Remarks" and first.lines.len() == 1 and rest.len() > 0 {
    block(width: 100%, sticky: true, set-blocks((first,)))
    set-blocks(rest)
  } else { set-blocks(section.blocks) }
}
