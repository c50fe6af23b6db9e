"""The API's messages in the page's language.

The API speaks English, for the terminal. The sentences that a person meets most often on the page are known
here by their wording, and any other stays as it is.
"""

import re
from functools import cache, partial

from engine.language.text import Text, pieces
from kolokvijum.web.language import say

_AS_THEY_ARE = (
    # Mistakes at a field
    Text("'{value}' is not a number."),
    Text("'{value}' is not known."),
    Text("'{value}' is not a known unit."),
    Text("Use one of: {options}."),
    Text("Give a positive value."),
    Text("Give one percentage below 100, one positive amount, or both."),
    Text("The option '{option}' comes twice."),
    Text("List it once, as right or wrong."),
    Text("The id {student} is repeated."),
    Text("Give each student one row and their own id."),
    Text("The roster lists no students."),
    Text("No column of student ids was found among: {headings}."),
    Text("Head the ids with 'id' (or 'index', 'br. indeksa') and the names with 'name'."),
    # The audit's findings
    Text("Every given is fixed, so all students have the same answers."),
    Text("A class of {size} gets only about {count} distinct variants. Widen the ranges."),
    Text("'{step}' is {value} in {share} of the variants."),
    Text("'{step}' is asked, and equals the given '{given}' in {share} of the variants."),
    Text("Copying pays well. Widen the ranges, or give less weight to answers that often recur."),
    Text("With follow-through on, copying earns {share} on average; the bank's limit is {limit}."),
    Text("With follow-through off, copying earns {share} on average; the bank's limit is {limit}."),
    Text(
        "A student who rounds each step to the figures that the sheet asks for "
        "misses the key's '{step}' in {share} of the variants."
    ),
    Text("Change the givens or tolerance."),
    Text(
        "A declared mistake lands inside the tolerance of '{step}' in {share} of the variants, "
        "and so earns full points:"
    ),
    Text("Tighten that tolerance, or change the ranges."),
    # Scans
    Text(", page {number}"),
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
    # What an issued exam cannot follow
    Text("The seed was {old}, and is now {new}"),
    Text("The number of problems was {old}, and is now {new}"),
    Text("Its question or its options have changed"),
)
# These speak of the exam file or of a command's options, which the page does not show.
_REWORDED = {
    "Write scan = true under [print] in the exam file, and generate and print the sheets again.": Text(
        "Type the answers in, or drop in a table of them."
    ),
    "Settle {file}, then grade and export again.": Text("Settle the doubts under Review, and export again."),
    "Write one, with a decimal point: {example}.": Text("Type a number, with a unit if you like."),
    "'from' ({low}) is above 'to' ({high}). Swap them.": Text("The range begins above its end."),
    "It is a share of the problem's points: give it fewer, or raise points.": Text(
        "The method must get fewer points than the whole problem."
    ),
    "'{step}' is not asked.": Text("'{step}' has a tolerance of its own, but is not asked."),
    "If an id was mistyped, hand its sheet to the right one with --rename OLD=NEW.": Text(
        "A mistyped index number can be corrected under Print."
    ),
    "If nobody has sat these sheets, add --force to deal new ones; the old record is kept.": Text(
        "If nobody has sat these sheets, you can deal new ones below."
    ),
    'Give students = "students.csv", variants = 10, or both, for 1 to {most} sheets; '
    "or groups = 2, for masters to photocopy.": Text("Under Build, give a roster, unnamed sheets or groups."),
}
_OF_RANGES = {
    "{low} to {high}": Text("{low} to {high}"),
    "step {step}": Text("step {step}"),
    "about {low}": Text("about {low}"),
    "numbers,": Text("numbers,"),
}


@cache
def _pattern(sentence: str, field: str) -> re.Pattern[str]:
    parts = (
        f"(?P<{text}>{field})" if kind == "field" else re.escape(text) for kind, text, _ in pieces(sentence)
    )
    return re.compile("".join(parts) + r"(?=[\s.,]|$)(?![.,]\d)", re.IGNORECASE)


def _said(text: Text, found: re.Match[str]) -> str:
    return say(Text(text.source, **found.groupdict()))


def translated(message: str) -> str:
    for sentence, text in ({text.source: text for text in _AS_THEY_ARE} | _REWORDED).items():
        message = _pattern(sentence, r"[^'\n]{1,300}?").sub(partial(_said, text), message)
    return message


def translated_range(drawn_from: str) -> str:
    """What `describe_problem` says that a given is drawn from."""
    for words, text in _OF_RANGES.items():
        drawn_from = _pattern(words, r"-?[\d.e+]+").sub(partial(_said, text), drawn_from)
    return drawn_from
