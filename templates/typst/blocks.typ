<%# A Jinja macro for each kind of block, written in Typst's code mode.
   Text arrives as escaped markup, and lengths are in millimetres. #%>

<% macro booklet(blocks, footer) %>
#booklet([<<footer>>], {
<<blocks|join("\n")>>
})
<% endmacro %>

<% macro together(blocks) %>
together({
<<blocks|join("\n")>>
})
<% endmacro %>

<% macro heading(text, aside, level) %>
<<"main-heading" if level == 1 else "subheading">>([<<text>>], [<<aside>>])
<% endmacro %>

<% macro paragraph(text, small) %>
<<"note" if small else "paragraph">>[<<text>>]
<% endmacro %>

<% macro fields(entries) %>
fields(<% for caption, entry in entries %>([<<caption>>], [<<entry>>]), <% endfor %>)
<% endmacro %>

<% macro items(lines) %>
items(
<% for label, text, aside in lines %>
  ([<<label>>], [<<text>>], [<<aside>>]),
<% endfor %>
)
<% endmacro %>

<% macro maths(piece) %>
<% if piece.boxed %><<piece.sign>> framed(<<piece.maths or "zws">>)<% else %><<piece.maths>><% endif %>
<% endmacro %>

<% macro working(description, pieces, label, fits) %>
<% if fits %>
working([<<label>>], [<<description>>], $ <% for piece in pieces %><<maths(piece)>> <% endfor %>$)
<% else %>
working([<<label>>], [<<description>>], pieces(
<% for piece in pieces %>
  $display(<<"" if loop.first else "zws ">><<maths(piece)>>)$,
<% endfor %>
))
<% endif %>
<% endmacro %>

<% macro figure(picture, caption) %>
captioned(<<picture>>, [<<caption>>])
<% endmacro %>

<% macro image(name, width, height) %>
image("<<name>>", width: <<width|mm>>mm, height: <<height|mm>>mm)
<% endmacro %>

<% macro scene(width, height, strokes, labels, scale) %>
scene(<<"%.5g"|format(scale)>>, <<width|mm>>mm, <<height|mm>>mm, <<strokes>>, {
<% for label, text in labels %>
  lettering(<<label.at[0]|mm>>mm, <<label.at[1]|mm>>mm, <<label.align|replace("centre", "center")>>, <<label.angle|mm>>deg, <<label.size|mm>>pt)[<<text>>]
<% endfor %>
})
<% endmacro %>

<% macro row(cells) %>
<% for cell in cells %>[<<cell.text>>], <% endfor %>
<% endmacro %>

<% macro table(columns, head, rows, caption) %>
ruled-table(
  (<% for width in columns.widths %><<width|mm>>mm, <% endfor %>),
  (<% for cell in head or (rows[0] if rows else []) %><<{"l": "left", "c": "center", "r": "right"}[cell.align]>>, <% endfor %>),
  <<"%.5g"|format(columns.scale)>>, [<<caption>>], (<<row(head)>>),
<% for cells in rows %>
  <<row(cells)>>
<% endfor %>
)
<% endmacro %>

<% macro beside(tables) %>
beside(<% for width, table in tables %>(<<width|mm>>mm, <<table>>), <% endfor %>)
<% endmacro %>

<% macro answers(rows, width) %>
answers(
  <<width|mm>>mm,
<% for boxes in rows %>
  (<% for label, symbol, unit in boxes %>([<<label>>], [<<symbol>>], [<<unit>>]), <% endfor %>),
<% endfor %>
)
<% endmacro %>
