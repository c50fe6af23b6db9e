// ---- The page: text 170 mm wide, ragged right, and no hyphenation.
#let text-width = 170mm
#let text-height = paper.height - 37mm
#set page(margin: (x: (paper.width - text-width) / 2, top: 17mm, bottom: 20mm), footer-descent: 3mm)
#set text(font: "New Computer Modern", size: 10pt, hyphenate: false, ligatures: false, top-edge: 0.8em, bottom-edge: -0.25em)
#set par(leading: 0.15em, spacing: 0pt, linebreaks: "simple")
#set block(spacing: 0pt)
#show math.equation: set text(weight: 400)
#show math.equation: set align(left)
#show math.equation: set block(spacing: 0pt)

#let small = text.with(size: 9.5pt)
#let tiny = text.with(size: 8.5pt)
#let heavy(body) = {
  show math.equation: math.bold
  text(weight: "bold", body)
}
#let rule(thickness) = block(width: 100%, height: thickness, fill: black)

// ---- Text and maths
#let breakable(word) = word.clusters().map(box).join()
#let words(body) = math.class("normal", text(font: "New Computer Modern", body))
#let tightcomma = math.class("normal", symbol(","))
#let tightdot = math.class("normal", sym.dot.op)
#let tightslash = math.class("normal", sym.slash)
#let tightbar = math.class("normal", sym.bar.v)
#let continued = math.class("normal", box())  // gives a leading sign its space
#let framed(body) = math.class("normal", box(stroke: 0.5pt, inset: 1.3mm, {
  set text(top-edge: "bounds", bottom-edge: "bounds")
  $display(body)$
}))

// One unbroken line, shrunk if it is wider than `room`.
#let fit-to(room, body) = context {
  let width = measure(body).width
  box(if width > room { scale(room / width * 100%, reflow: true, box(width: width + 0.1pt, body)) } else { body })
}
#let fit(body) = box(layout(size => fit-to(size.width, body)))

// The aside stands at the right margin, on the first line of the text. A grid would lay both out twice.
#let sides(body, aside) = if aside == [] { body } else {
  context pad(right: measure(aside).width + 5mm, body)
  place(top + right, aside)
}

// ---- A booklet. Its pages count from 1, and with duplex a blank one makes their number even.
#let footer(body, number) = tiny({
  rule(0.3pt)
  v(1.5mm)
  [#body#h(5mm)#h(1fr)#box(number)]
})
#let filled-pages(start) = query(selector(<booklet-end>).after(start)).first().location().page() - start.page() + 1
#let padded(count) = count + int(duplex and calc.odd(count))
#let booklet(footer-text, body) = {
  set page(
    footer: context {
      let starts = query(selector(<booklet-start>).before(here()))
      if starts != () {
        let start = starts.last().location()
        let filled = filled-pages(start)
        let number = here().page() - start.page() + 1
        if number > filled { place(center, dy: -text-height / 2, small(blank-page-text)) }
        footer(footer-text, page-number-text(number, padded(filled)))
      }
    },
  )
  [#metadata(none)<booklet-start>]
  if body == none { block() } else { body }
  [#metadata(none)<booklet-end>]
  pagebreak(weak: true, to: if duplex { "odd" })
}
// Asked for when the PDF is to be split into its booklets.
#if "count-pages" in sys.inputs {
  context {
    let counts = query(<booklet-start>).map(start => padded(filled-pages(start.location())))
    set document(keywords: "booklet-pages: " + counts.map(str).join(" ", default: ""))
  }
}

#let whole(space, body) = block(width: 100%, spacing: space, breakable: false, body)
// A shared block is set once on a page of its own, with a margin for its rules, and then placed where it is used.
#let stock-page(body) = page(width: text-width + 2mm, height: auto, margin: 1mm, fill: none, background: none, foreground: none, header: none, body)
#let from-stock(file, number) = pad(-1mm, image(file, page: number, width: text-width + 2mm))
#let together(body) = block(width: text-width, above: 4mm, below: 2.3mm, breakable: false, body)
#let together-if-it-fits(body) = context {
  if measure(together(body)).height > text-height { body } else { together(body) }
}

// ---- Blocks
#let stamp(caption, code) = align(center, stack(
  spacing: 0.7mm,
  tiny(caption),
  box(stroke: 0.7pt, inset: (x: 2mm, y: 1.2mm), text(13pt, code)),
))
#let letterhead(logo: none, institution: [], course: [], code: none, title: [], details: []) = block(
  width: 100%,
  below: 2mm,
  {
    grid(
      columns: (auto, 1fr, auto),
      align: horizon,
      if logo != none { pad(right: 4mm, logo) },
      pad(right: 4mm, stack(spacing: 1mm, ..(heavy(institution), course))),
      code,
    )
    v(2mm); rule(0.9pt); v(0.5mm); rule(0.3pt); v(3mm)
    align(center, text(15pt, heavy(title)))
    if details != [] { v(1.5mm); align(center, details) }
  },
)

// Each entry is a caption and its text; an empty one is a line to write on.
#let fields(..entries) = block(above: 2mm, below: 4mm, breakable: false, {
  let entries = entries.pos()
  grid(
    columns: range(entries.len()).map(place => if place == 0 { 1.55fr } else { 1fr }),
    column-gutter: 6mm,
    ..entries.map(((_, entry)) => grid.cell(
      align: bottom,
      stroke: (bottom: 0.4pt),
      inset: (top: 3mm, bottom: 0.6mm),
      if entry == [] { v(1.05em) } else { heavy(entry) },
    )),
    ..entries.map(((caption, _)) => pad(top: 1mm, tiny(caption))),
  )
})

#let main-heading(body, aside) = block(
  width: 100%,
  above: 4mm,
  below: 1.7mm,
  inset: (bottom: 1mm),
  stroke: (bottom: 0.4pt),
  sticky: true,
  breakable: false,
  sides(text(12pt, heavy(body)), if aside == [] { [] } else { text(top-edge: 9.6pt, aside) }),
)
#let subheading(body, aside) = block(
  width: 100%,
  above: 4.5mm,
  below: 2mm,
  sticky: true,
  breakable: false,
  sides(heavy(body), if aside == [] { [] } else { small(aside) }),
)
#let paragraph = block.with(spacing: 2.3mm)
#let note(body) = block(spacing: 2.3mm, small(body))

#let item(name, body, aside) = grid(
  columns: (9mm, 1fr, auto),
  name, body, if aside != [] { pad(left: 5mm, small(aside)) },
)

#let working(name, description, maths) = block(spacing: 2.8mm, inset: (left: 9mm), breakable: false, {
  if name != [] { place(dx: -9mm, name) }
  if description != [] { block(below: 1.3mm, description) }
  maths
})
// A line that may break between pieces. One that is too wide by itself is shrunk.
#let pieces(..maths) = {
  set text(top-edge: "bounds", bottom-edge: "bounds")
  par(hanging-indent: 5mm, leading: 1.8mm, maths.pos().join())
}
#let wide-piece = fit-to.with(text-width - 14.1mm)

#let captioned(picture, caption) = align(center, {
  picture
  if caption != [] { block(above: 1.5mm, small(caption)) }
})
#let label-room = 1000mm  // so that no label wraps
#let scene(factor, width, height, strokes, labels) = {
  let whole = block(width: width, height: height, {
    set align(left)
    set text(top-edge: "baseline", bottom-edge: "baseline")
    set par(leading: 100mm)  // so that no maths gives its label a height
    image(bytes(strokes), format: "svg", width: width, height: height)
    place(bottom + left, block(width: label-room, height: 0pt, labels))
  })
  if factor < 1 { scale(factor * 100%, reflow: true, whole) } else { whole }
}
#let lettering(x, y, side, angle, size, body) = if angle == 0deg {
  let start = if side == left { 0mm } else if side == center { label-room / 2 } else { label-room }
  place(side + horizon, dx: x - start, dy: -y, text(size, body))
} else {
  let line = place(side + horizon, block(width: label-room, align(side, text(size, body))))
  place(bottom + left, dx: x, dy: -y, rotate(-angle, block(width: 0pt, height: 0pt, line)))
}

// The head is set again at the top of each page. Where each cell is one line of words, the body is set
// `by-columns`, which is much faster: each is one paragraph, with so much room that no line can wrap.
#let ruled-table(widths, aligns, factor, flat, caption, head, by-columns: false, ..cells) = {
  set text(9.5pt)
  if caption != [] { block(width: 100%, above: 3.5mm, below: 1.3mm, sticky: true, align(center, caption)) }
  set text(9.5pt * factor)
  let line(thickness, above, below) = grid.cell(
    colspan: widths.len(),
    inset: (x: 0pt, top: above, bottom: below),
    rule(thickness),
  )
  let (gap, cells) = (0.9mm * factor, cells.pos())
  // A flat row has a known height, and need not be laid out twice.
  let heights = flat.map(known => if known { 1.05em + gap } else { auto })
  if by-columns {
    heights = (heights.sum(),)
    let room(side) = if side == left { (right: -1000mm) } else if side == right { (left: -1000mm) } else { (x: -1000mm) }
    let column((side, ..lines)) = grid.cell(inset: room(side), par(leading: gap, lines.join(linebreak())))
    cells = aligns.zip(..cells.chunks(widths.len())).map(column)
  }
  block(width: 100%, above: if caption == [] { 3.5mm } else { 1.3mm }, below: 3.5mm, align(center, grid(
    columns: widths.map(width => width * factor),
    rows: (..(auto,) * if head == () { 1 } else { 3 }, ..heights, auto),
    align: if aligns == () { left } else { aligns },
    inset: (x: 1.8mm * factor, y: if true in flat { 0.45mm } else { 0.8mm } * factor),
    grid.header(
      line(0.8pt, 0pt, 0.6mm),
      ..head.zip(aligns).map(((cell, side)) => grid.cell(align: side + bottom, cell)),
      ..if head != () { (line(0.4pt, 0.5mm, 0.6mm),) },
    ),
    ..if true in flat { cells } else { cells.map(grid.cell.with(breakable: false)) },
    grid.footer(line(0.8pt, 0.4mm, 0pt)),
  )))
}
#let beside(..tables) = grid(
  columns: (1fr, ..tables.pos().map(((width, _)) => (width, 1fr)).flatten()),
  [],
  ..tables.pos().map(((_, body)) => (body, [])).flatten(),
)

// A row of boxes, each with its part and symbol, and its unit.
#let answers(width, ..boxes) = grid(
  columns: (width,) * boxes.pos().len(),
  rows: 14mm,
  stroke: 0.5pt,
  inset: 1.5mm,
  ..boxes.pos().map(((name, unit)) => name + place(bottom + right, small(unit))),
)
