#let duplex = <<"true" if duplex else "false">>
#let page-number-text(page, pages) = [<<page_number>>]
#let blank-page-text = [<<blank_page>>]
#set document(title: <<pdf_title>>, date: none)
#set page(paper: "<<"us-letter" if paper == "letter" else "a4">>")
#let paper = <<"(width: 8.5in, height: 11in)" if paper == "letter" else "(width: 210mm, height: 297mm)">>

<% include "layout.typ" %>

<% include "preamble.typ" %>

// booklets
<<body>>
