<%# Macros for text beside a figure. They use only Typst's own functions, so they suit any layout.typ. #%>

<% macro unshared(block) %>
<<block|replace("\n// shared\n", "\n")|replace("\n// end of shared\n", "\n")>>
<% endmacro %>

<%# The `blocks` take the width that the figure leaves. A grid would lay both out twice.
   What booklets share is set at the width of the page, so both halves reach across all of it. #%>
<% macro beside_figure(blocks, figure, width, gap) %>
block(width: 100%, spacing: 1.7mm, breakable: false, stack(dir: ltr,
block(width: 50%, pad(right: -100%, {
<% for block in blocks %>
block(width: 100%, spacing: 1.7mm,
// shared
pad(right: <<(width + gap)|mm>>mm, {
<<unshared(block)|trim>>
})
// end of shared
)
<% endfor %>
})),
block(width: 50%, pad(left: -100%,
// shared
align(right, block(width: <<width|mm>>mm, {
set align(left)
<<unshared(figure)|trim>>
}))
// end of shared
))))
<% endmacro %>

<%# The aside ends the last line of the text, or takes a line of its own. #%>
<% macro trailed(text, aside) %>
<<text>>#" ";#box(width: 1fr);#sym.wj;#box(text(9.5pt)[<<aside>>]);
<% endmacro %>
