<%# A Jinja macro for each kind of block, written in Typst's code mode.
   Text arrives as escaped markup, and lengths are in millimetres. #%>

<%# A block that many booklets may share. What stands between its two remarks is typeset once for a batch. #%>
<% macro shared(space) %>
whole(<<space>>mm,
// shared
<<caller()|trim>>
// end of shared
)
<% endmacro %>

<% macro booklet(blocks, footer) %>
#booklet([<<footer>>], {
<<blocks|join("\n")>>
})
<% endmacro %>

<% macro together(blocks, fits) %>
<<"together" if fits else "together-if-it-fits">>({
<<blocks|join("\n")>>
})
<% endmacro %>

<% macro shrunk(text, room) %>
#fit-to(<<room|mm>>mm)[<<text>>];
<% endmacro %>

<% macro heading(text, aside, level) %>
<<"main-heading" if level == 1 else "subheading">>([<<text>>], [<<aside>>])
<% endmacro %>

<% macro paragraph(text, small) %>
<% if text|length < 800 and "\\n" not in text %>
<% call shared(1.7) %>
<<"note" if small else "paragraph">>[<<text>>]
<% endcall %>
<% else %>
<<"note" if small else "paragraph">>[<<text>>]
<% endif %>
<% endmacro %>

<% macro fields(entries) %>
fields(<% for caption, entry in entries %>([<<caption>>], [<<entry>>]), <% endfor %>)
<% endmacro %>

<% macro items(lines) %>
v(1.7mm, weak: true)
<% for label, text, aside in lines %>
<% call shared(0.7) %>
item([<<label>>], [<<text>>], [<<aside>>])
<% endcall %>
<% endfor %>
v(1.7mm, weak: true)
<% endmacro %>

<% macro maths(piece) %>
<% if piece.boxed %><<piece.sign>> framed(<<piece.maths or "zws">>)<% else %><<piece.maths>><% endif %>
<% endmacro %>

<%# The working `fits` on one line, or else each piece that is `wide` may need shrinking. #%>
<% macro working(description, pieces, label, fits, wide) %>
<% if fits %>
working([<<label>>], [<<description>>], $ <% for piece in pieces %><<maths(piece)>> <% endfor %>$)
<% else %>
working([<<label>>], [<<description>>], pieces(
<% for piece in pieces %>
  <<"wide-piece" if wide[loop.index0] else "box">>($display(<<"continued " if piece.continues else "">><<maths(piece)>>)$),
<% endfor %>
))
<% endif %>
<% endmacro %>

<% macro figure(picture, caption) %>
<% call shared(3) %>
captioned(<<picture>>, [<<caption>>])
<% endcall %>
<% endmacro %>

<% macro image(name, width, height) %>
image("<<name>>", width: <<width|mm>>mm, height: <<height|mm>>mm)
<% endmacro %>

<% macro scene(width, height, strokes, labels, scale) %>
scene(<<"%.5g"|format(scale)>>, <<width|mm>>mm, <<height|mm>>mm, <<strokes>>, {
<% for (x, y), side, angle, size, text in labels %>
  lettering(<<x|mm>>mm, <<y|mm>>mm, <<side|replace("centre", "center")>>, <<angle|mm>>deg, <<size|mm>>pt)[<<text>>]
<% endfor %>
})
<% endmacro %>

<% macro row(cells) %>
<% for cell in cells %>[<<cell.text>>], <% endfor %>
<% endmacro %>

<% macro ruled(columns, head, rows, caption, flat, short=false) %>
<% set body %>
<% for cells in rows %>
  <<row(cells)>>
<% endfor %>
<% endset %>
ruled-table(
  (<% for width in columns.widths %><<width|mm>>mm, <% endfor %>),
  (<% for cell in head or (rows[0] if rows else []) %><<{"l": "left", "c": "center", "r": "right"}[cell.align]>>, <% endfor %>),
  <<"%.5g"|format(columns.scale)>>, (<% for row in flat %><<row|lower>>, <% endfor %>), [<<caption>>], (<<row(head)>>),
<% if all_built_in and short and rows and false not in flat and "$" not in body and "\\n" not in body %>
  by-columns: true,
<% endif %>
<<body>>)
<% endmacro %>

<% macro table(columns, head, rows, caption, short, flat) %>
<% if short %>
<% call shared(2) %>
<<ruled(columns, head, rows, caption, flat, short)>>
<% endcall %>
<% else %>
<<ruled(columns, head, rows, caption, flat)>>
<% endif %>
<% endmacro %>

<% macro beside(tables) %>
<% call shared(2) %>
beside(<% for width, table in tables %>(<<width|mm>>mm, <<table|replace("\n// shared\n", "\n")|replace("\n// end of shared\n", "\n")>>), <% endfor %>)
<% endcall %>
<% endmacro %>

<% macro answers(rows, width) %>
<% for boxes in rows %>
<% call shared(1) %>
answers(<<width|mm>>mm, <% for name, unit in boxes %>([<<name>>], [<<unit>>]), <% endfor %>)
<% endcall %>
<% endfor %>
<% endmacro %>
