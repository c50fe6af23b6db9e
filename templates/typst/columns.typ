<%# Macros for text beside a figure. They use only Typst's own functions, so they suit any layout.typ. #%>

<% macro unshared(block) %>
<<block|replace("\n// shared\n", "\n")|replace("\n// end of shared\n", "\n")>>
<% endmacro %>

<%# The `blocks` take the width that the figure leaves. The two are centred on one another.
   What booklets share is set at the width of the page, so the blocks keep that width, and are padded. #%>
<% macro beside_figure(blocks, figure, width, gap) %>
block(width: 100%, spacing: 1.7mm, breakable: false, grid(columns: (100%, 0pt), align: horizon, {
set align(top)
<% for block in blocks %>
block(width: 100%, spacing: 1.7mm,
// shared
pad(right: <<(width + gap)|mm>>mm, {
<<unshared(block)|trim>>
})
// end of shared
)
<% endfor %>
}, move(dx: -<<width|mm>>mm, block(width: <<width|mm>>mm, {
set align(top)
<<unshared(figure)|trim>>
}))))
<% endmacro %>

<%# The aside ends the last line of the text, or takes a line of its own. #%>
<% macro trailed(text, aside) %>
<<text>>#" ";#box(width: 1fr);#sym.wj;#box(text(9.5pt)[<<aside>>]);
<% endmacro %>
