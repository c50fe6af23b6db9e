<%# Replace this file to add set and show rules, or to redefine the functions of layout.typ. #%>
