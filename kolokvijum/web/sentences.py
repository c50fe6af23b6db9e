"""The API's sentences that the page translates. A test fails once the product no longer says one of them."""

from engine.language.text import Text

AS_THEY_ARE = (
    # Mistakes at a field
    Text("'{value}' is not a number."),
    Text("'{value}' is not known."),
    Text("'{value}' is not a known unit."),
    Text("Use one of: {options}."),
    Text("Give a positive value."),
    Text("Give one percentage below 100, one positive amount, or both."),
    Text("Swap them."),
    Text("Did you mean '{word}'?"),
    Text("{unit} cannot be converted to {other}."),
    Text("Give it in {unit} or a unit of that kind."),
    Text("{value} is not a percentage."),
    Text('Write "2%".'),
    Text("{value} is impossible."),
    Text("{value} is no count."),
    Text("Give a whole number up to {most}."),
    Text("The step {step} does not fit the range."),
    Text("Give a step above 0 and up to {most}."),
    Text("Give a whole step above 0 and up to {most}."),
    Text("A list of 1 to {most} numbers is needed."),
    Text("{value} cannot be used."),
    Text("{count} is more than the limit of {most}."),
    Text("Use fewer characters."),
    Text("{method} of {points} leaves nothing to ask."),
    Text("'{step}' is no number that is worked out, so it has no tolerance."),
    Text("Remove it."),
    Text("These bounds do not give every percentage one grade."),
    Text("Give each grade its own lower bound, from 0 for the failing grade up to 100 at most."),
    Text("{problem} cannot ask '{step}'."),
    Text("An exam has at most {most} problems."),
    Text("Remove one first."),
    # Questions
    Text("The option '{option}' comes twice."),
    Text("List it once, as right or wrong."),
    Text("It has {count} options."),
    Text("Give at most {most}."),
    Text("This question comes twice."),
    Text("List it once."),
    Text("{command} lacks an argument."),
    Text("Correct it where it is written: maths is LaTeX, with the commands of amsmath and amssymb."),
    # Rosters and other files
    Text("The id {student} is repeated."),
    Text("Give each student one row and their own id."),
    Text("The roster lists no students."),
    Text("No column of student ids was found among: {headings}."),
    Text("Head the ids with 'id' (or 'index', 'br. indeksa') and the names with 'name'."),
    Text("Add a row for each student."),
    Text("The id is empty."),
    Text("Fill it in, or delete the row."),
    Text("No column of names was found, so the sheets bear only ids. Head it 'name'."),
    Text("Not read, since the roster is taken from the worksheet '{worksheet}'."),
    Text("Not read. If these are students, move them below the headings."),
    Text("Canvas's test student gets no sheet."),
    Text(
        "The students' ids are taken from the column {taken}, not from {others}. If that is wrong, "
        "delete the column {same}."
    ),
    Text("{students} have the same email address, and each gets a sheet."),
    Text("{students} are spellings of one id, and each gets a sheet."),
    Text("If this is one student, keep one row, and hand out only that row's sheet."),
    Text("A spreadsheet turned the id into the date {date}; it is read as {student}."),
    Text("A spreadsheet turned the id into the date {date}."),
    Text("A spreadsheet turned the id into the number {number}."),
    Text("Format the column as Text, and type the id again."),
    Text("A quotation mark is left open."),
    Text("Close or remove it."),
    Text("The row has {cells} cells under {headings} headings."),
    Text("Put double quotes around a name that holds {sign}, or add the missing heading."),
    Text("A cell is longer than {most} characters."),
    Text("This is a PDF, not a table."),
    Text("This is a web page or a document, not a table."),
    Text("Use a CSV file or a workbook."),
    Text("This is not a text file."),
    Text("Check that it is the right file."),
    Text("The file is damaged, or is not a workbook."),
    Text("The workbook is protected by a password."),
    Text("Save a copy without one."),
    Text("There is no such file."),
    Text("Check its name and folder."),
    Text("This is not a PNG or JPEG picture."),
    Text("Choose another."),
    Text("It is open in another program, or is read-only."),
    Text("Close it in Excel or the PDF viewer, or make it writable, and run this again."),
    Text("The disk is full."),
    Text("Free some space, and run this again."),
    Text("Another run of kolokvijum is working in this folder."),
    Text("Wait until it has finished, and run this again."),
    # Drawing the numbers
    Text("None of {draws} draws is sound; in {count} of them"),
    Text("Widen or change {givens}."),
    Text("With the givens that are fixed,"),
    Text("In nearly every draw,"),
    Text("With rounded steps,"),
    Text("'{step}' hangs on a rounding edge"),
    Text("'{step}' is zero"),
    Text("'{step}' is decided by less than {share}"),
    Text("'{step}' is adopted only thanks to the allowance"),
    Text("'{step}' moves by more than {share} when steps are rounded"),
    Text("'{step}' needs more than {count} figures to stay within its tolerance"),
    Text("The sheets are dealt all the same."),
    Text("They are kept as set."),
    Text("Two groups have much the same answer to {parts}, so copying would pay there."),
    Text("To part them, use fewer groups, or let more givens vary."),
    Text("The key of '{step}' is 0."),
    # The audit's findings
    Text("Every given is fixed, so all students have the same answers."),
    Text("A class of {size} gets only about {count} distinct variants. Widen the ranges."),
    Text("'{step}' is {value} in {share} of the variants."),
    Text("'{step}' is asked, and equals the given '{given}' in {share} of the variants."),
    Text("Copying pays well. Widen the ranges, or give less weight to answers that often recur."),
    Text("With follow-through on, copying earns {share} on average; the bank's limit is {limit}."),
    Text("With follow-through off, copying earns {share} on average; the bank's limit is {limit}."),
    Text(
        "A student who rounds each step to the figures that the sheet asks for misses the key's "
        "'{step}' in {share} of the variants."
    ),
    Text("Change the givens or tolerance."),
    Text(
        "A declared mistake lands inside the tolerance of '{step}' in {share} of the variants, and so"
        " earns full points:"
    ),
    Text("Tighten that tolerance, or change the ranges."),
    Text("The key's own '{step}', written as the sheet asks ({answer}), does not earn its points."),
    Text("Widen its tolerance, or give it a name or a unit that can be typed."),
    Text("Only {share} of the draws are sound; mostly"),
    Text("Ranges that suit the conditions would deal faster."),
    # Printing, and what an issued exam cannot follow
    Text("This would change the exam that was issued here:"),
    Text("The seed was {old}, and is now {new}"),
    Text("The number of problems was {old}, and is now {new}"),
    Text("Its question or its options have changed"),
    Text("Its students have sheets of their own, and would now sit in groups"),
    Text("It asked {old}, and now asks {new}"),
    Text("It was {old}, and is now {new}"),
    Text("No longer in the roster, but their issued sheets are kept: {students}."),
    Text("No longer in the roster, so any answers under these ids go to review: {students}."),
    Text("If an id was mistyped, correct it in the answers too."),
    Text("No sheet was issued to '{student}'."),
    Text("The roster must have '{new}' in place of '{old}'."),
    Text("Correct it."),
    Text("The roster gives no room for {students}, so they are listed together."),
    Text("{file} has no address for {students}."),
    # Scans
    Text("It has no corner marks and no code. If it is an answer page, scan it again."),
    Text("It shows more than one answer page. Take a picture of each page by itself."),
    Text("Too few of its corner marks can be seen."),
    Text("Its code cannot be read."),
    Text("Scan or photograph it again, flat, with all four corners in the picture."),
    Text("If both codes are spoilt, type its answers in."),
    Text("It is not a PDF, TIFF, JPEG, PNG or HEIC file, or it is damaged."),
    Text("If it holds answer pages, save them in one of those formats."),
    Text("It is locked with a password. Save a copy without one."),
    Text("It is damaged or cut short. Scan it or copy it again."),
    Text("This exam has no answer pages to scan."),
    Text("Scanned in black and white, which drops pale ink:"),
    Text(
        "No empty field of these pages counts until a person has seen it. Scan them again in grey or colour."
    ),
    # Exports
    Text("Left out while under review:"),
    Text("Every student is absent or under review."),
    Text("Parts are dropped, so set the gradebook item's maximum to {points}."),
)
# These speak of the exam file or of a command's options, which the page does not show.
REWORDED = {
    # Mistakes at a field
    "Write one, with a decimal point: {example}.": Text("Type a number, with a unit if you like."),
    "'from' ({low}) is above 'to' ({high}).": Text("The range begins above its end."),
    "Write units like kN, N*m or N/mm^2.": Text("Write units like {units}.", units="kN, N*m, N/mm^2"),
    "{unit} cannot be converted to a plain number. Give a plain number.": Text(
        "This takes a number with no unit."
    ),
    'An amount is for one part, with its unit: tolerance = { D_req = "0.5 mm" }.': Text(
        "An amount is for one part, and needs its unit."
    ),
    "{value} is not possible.": Text("{value} is impossible."),
    "{value} is neither true nor false.": Text("{value} is neither {yes} nor {no}.", yes="true", no="false"),
    "Write true or false.": Text("Type one of the two."),
    "Write 1;2;3 on the command line, or [1, 2, 3] in a file.": Text("Put semicolons between the numbers."),
    "{value} cannot be used here.": Text("{value} cannot be used."),
    'Write the exam\'s name in quotes: title = "First colloquium".': Text("Use fewer characters."),
    "Write a whole number of unnamed sheets, up to {most}.": Text("Give a whole number up to {most}."),
    "Write how many there are, up to {most}: groups = 2 gives A and B.": Text(
        "Give a whole number up to {most}."
    ),
    "Write a positive number, such as points = 25.": Text("Type a smaller number."),
    "It is a share of the problem's points: give it fewer, or raise points.": Text(
        "The method must get fewer points than the whole problem."
    ),
    "'{step}' is not asked.": Text("'{step}' has a tolerance of its own, but is not asked."),
    "Two of its problems have the same id. List each problem once.": Text(
        "This problem is already one of the alternatives."
    ),
    "Ask for one of: {options}.": Text("Use one of: {options}."),
    "It asks for {count} sheets.": Text("The number of sheets would be {count}."),
    'Give students = "students.csv", variants = 10, or both, for 1 to {most} sheets; or groups = '
    "2, for masters to photocopy.": Text("Under Build, give a roster, unnamed sheets or groups."),
    # Questions
    "It has a stray $.": Text("A dollar sign has no pair."),
    "Write maths as $x$, and a dollar sign as \\$.": Text(
        "Write maths as {maths}, and a dollar sign as {dollar}.", maths="$x$", dollar=r"\$"
    ),
    "The maths ${latex}$ cannot be typeset:": Text("The maths {latex} cannot be typeset:"),
    "A { has no }.": Text("A brace is left open."),
    "{command} lacks an argument in braces.": Text("{command} lacks an argument."),
    # Rosters and other files
    "The roster is empty.": Text("The roster lists no students."),
    "List the students under 'id' and 'name'.": Text(
        "Head the ids with 'id' (or 'index', 'br. indeksa') and the names with 'name'."
    ),
    "Shorten it.": Text("Use fewer characters."),
    "Save or export the table as CSV or as an Excel workbook (.xlsx).": Text("Use a CSV file or a workbook."),
    # Drawing the numbers
    "The pool's problems differ in number of parts ({counts}).": Text(
        "The alternatives differ in their number of parts."
    ),
    "Give it an amount: tolerance = {example}.": Text(
        "Give that part a tolerance that is an amount, with its unit."
    ),
    # The audit's findings
    "`generate` may find no variant for some student. Change the ranges.": Text(
        "Some student may be left without a sheet. Change the ranges."
    ),
    # Printing, and what an issued exam cannot follow
    "Undo that, or generate into another folder.": Text("Undo that, or copy the exam under Exams."),
    "If nobody has sat these sheets, add --force to deal new ones; the old record is kept.": Text(
        "If nobody has sat these sheets, you can deal new ones below."
    ),
    "Groups was {old}, and is now {new}; a group can be added, not removed": Text(
        "There were {old} groups, and are now {new}; a group can be added, not removed"
    ),
    "Set {given} was {old}, and is now {new}": Text("The numbers for '{given}' have changed"),
    "Today's {problem} gives another {steps} for the issued givens (to correct the key, run "
    "`kolokvijum rekey`)": Text(
        "{problem} now gives another {steps} for the issued numbers; if that is a correction, correct"
        " the key below"
    ),
    "To strike a part from an exam that was sat, leave the exam file as it was, and add a row "
    "such as *,1b,drop to overrides.csv, under the headings student,part,points.": Text(
        "To strike a part from an exam that was sat, undo this, and drop the part under Review."
    ),
    "These parts now carry other points, but the points that you gave for them stay as they were: "
    "{parts}. Look at them again in the answers and in overrides.csv.": Text(
        "These parts now carry other points, but the points that you gave for them stay as they "
        "were: {parts}. Look at them again under Review."
    ),
    "A whole problem takes a row for each part.": Text("A whole problem is dropped part by part."),
    "If an id was mistyped, hand its sheet to the right one with --rename OLD=NEW.": Text(
        "A mistyped index number can be corrected under Print."
    ),
    "Order = \"room\" changes nothing, since no roster has a column headed 'room'.": Text(
        "The stack cannot go by room, since the roster gives no rooms."
    ),
    "The roster gives no room for anybody, so they are listed together.": Text(
        "The roster gives no rooms, so all students are listed together."
    ),
    "To place them, fill in its column 'room', then generate and export again.": Text(
        "To place them, give the roster a column 'room', drop it in again, and update the sheets."
    ),
    "Fill in the roster's column 'email', then generate and export again.": Text(
        "Fill in the roster's column 'email', drop it in again, and update the sheets."
    ),
    # Scans
    "Write scan = true under [print] in the exam file, and generate and print the sheets again.": Text(
        "Type the answers in, or drop in a table of them."
    ),
    # Exports
    "Settle {file}, then grade and export again.": Text("Settle the doubts under Review, and export again."),
}
# Where a refusal is, as in "exam.toml, problem 2: …".
PLACES = (
    Text("problem {number}"),
    Text("row {number}"),
    Text("rows {number}"),
    Text("line {number}"),
    Text("page {number}"),
)
# What a given is drawn from.
OF_RANGES = (Text("{low} to {high}"), Text("step {step}"), Text("about {low}"), Text("numbers,"))
