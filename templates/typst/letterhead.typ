letterhead(
  logo: <% if logo %>image("<<logo.name>>", width: <<logo.width|mm>>mm, height: <<logo.height|mm>>mm)<% else %>none<% endif %>,
  institution: [<<institution>>],
  course: [<<course>>],
  code: <% if stamp %>stamp([<<stamp.caption>>], [<<stamp.code>>])<% else %>none<% endif %>,
  title: [<<title>>],
  details: [<<details>>],
)
