<%# Macros for text beside a figure. They use only Typst's own functions, so they suit any layout.typ. #%>

<% macro unshared(block) %>
<<block|replace("\n// shared\n", "\n")|replace("\n// end of shared\n", "\n")>>
<% endmacro %>

<%# The `blocks` take the width that the figure leaves. The two are centred on one another.
   What booklets share is set at the width of the page, so both halves reach across all of it. #%>
<% macro beside_figure(blocks, figure, width, gap) %>
block(width: 100%, spacing: 1.7mm, breakable: false, grid(columns: (50%, 50%), align: horizon,
pad(right: -100%, align(top, {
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
pad(left: -100%, align(top,
// shared
grid(columns: (1fr, <<width|mm>>mm), [], {
<<unshared(figure)|trim>>
})
// end of shared
))))
<% endmacro %>

<%# The aside ends the last line of the text, or takes a line of its own. #%>
<% macro trailed(text, aside) %>
<<text>>#" ";#box(width: 1fr);#sym.wj;#box(text(9.5pt)[<<aside>>]);
<% endmacro %>
