<%# What must print alike whatever templates an instructor replaced, so it uses none of their layout.
   Lengths are in millimetres, and `strokes` are an SVG picture. #%>

<% macro paint(width, height, strokes) %>
image(bytes(<<strokes>>), format: "svg", width: <<width|mm>>mm, height: <<height|mm>>mm)
<%- endmacro %>

<% macro page(paper, width, height, strokes, words, blank_back) %>
#{
let bare = std.page.with(
  width: <<paper[0]|mm>>mm, height: <<paper[1]|mm>>mm, margin: 0mm, flipped: false, columns: 1, fill: none,
  header: none, footer: none, background: none, foreground: none, numbering: none,
)
let at(x, y, side, size, body) = place(top + left,
  dx: x - if side == left { 0mm } else if side == center { 500mm } else { 1000mm }, dy: y,
  block(width: 1000mm, height: 0pt, place(side + horizon, text(size, body))),
)
bare({
set text(font: "New Computer Modern", fill: black, dir: ltr, top-edge: "baseline", bottom-edge: "baseline")
set par(leading: 100mm, first-line-indent: 0pt)
place(top + left, <<paint(width, height, strokes)>>)
<% for x, y, side, size, text in words %>
at(<<x|mm>>mm, <<y|mm>>mm, <<side|replace("centre", "center")>>, <<size|mm>>pt)[<<text>>]
<% endfor %>
})
<% if blank_back %>
bare([])
<% endif %>
}
<% endmacro %>

<% macro cornered(booklet, right, top, width, height, strokes) %>
#[
#set page(foreground: place(top + right, dx: -<<right|mm>>mm, dy: <<top|mm>>mm, <<paint(width, height, strokes)>>))
<<booklet>>
]
<% endmacro %>

<% macro annotated(name, width, height, notes) %>
block(spacing: 2mm, breakable: false, width: 100%, {
image("<<name>>", width: <<width|mm>>mm, height: <<height|mm>>mm)
set text(top-edge: "baseline", bottom-edge: "baseline")
<% for y, text in notes %>
place(top + left, dx: <<(width + 3)|mm>>mm, dy: <<y|mm>>mm)[<<text>>]
<% endfor %>
})
<% endmacro %>
