"""What the headings of a roster or an answer file mean, in English and in Serbian."""

import re
from collections.abc import Sequence
from typing import Literal

from engine.errors import listed
from engine.files.cells import Cell, Row
from engine.files.spelling import words

Role = Literal["student", "name", "first name", "last name", "email", "room", "variant"]

_NUMBER = "(?:number|no|nr|num)"
_INDEX = "(?:indeks|index)[a]?"
# For each role, its headings from the surest to the least sure.
_HEADINGS: dict[Role, tuple[str, ...]] = {
    "student": (
        rf"(?:br |broj |student |students |studentski )?{_INDEX}(?: {_NUMBER}| br| broj| studenta)?",
        "sis user id",  # Canvas, whose plain "ID" is its own number for the student
        rf"student ?(?:id|{_NUMBER})(?: {_NUMBER})?|id ?{_NUMBER}|id (?:broj|studenta)|brindeksa|brojindeksa"
        rf"|br ind|(?:matriculation|registration|roll) {_NUMBER}|(?:maticni|identifikacioni) broj|dosije",
        r"id\d?",
        "student|studenti|students",
        rf"(?:\w+ ){{0,5}}(?:{_INDEX}|student (?:id|number))(?: \w+){{0,8}}",
    ),
    "name": (
        "(?:ime (?:i )?prezime|prezime (?:i )?ime)(?: studenta)?|(?:full|student|students|your) ?name"
        "|name (?:and )?surname|surname (?:and )?name|first (?:name )?(?:and )?last name|puno ime"
        "|ime studenta|last name first name",
        "name",
    ),
    "first name": ("first ?names?|given names?|forenames?|ime",),
    "last name": ("last ?name|surname|family name|prezime",),
    "email": (
        "(?:adresa )?(?:e ?mail|i?mejl|e ?post[ae]|mail|elektronsk[ae] post[ae])(?: address| adresa)?\\d?",
        r"(?:\w+ ){0,3}(?:e ?mail|i?mejl|e posta)(?: address| adresa)?",
        "username|korisnicko ime|(?:sis )?login id",
    ),
    "room": ("room|hall|classroom|sala|ucionica|prostorija|amfiteatar",),
    "variant": (
        "(?:variant|sheet)(?: code)?|varijanta|(?:sifra|kod|oznaka) (?:varijante|lista|listica)",
        r"(?:\w+ ){0,4}(?:variant|varijant[aeu])(?: \w+){0,8}",
        "code|kod|sifra",
    ),
}
_PATTERNS = {role: [re.compile(pattern) for pattern in patterns] for role, patterns in _HEADINGS.items()}
_REMARK = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")


def heading_words(heading: str) -> str:
    """A heading's words, without a remark in brackets: `Index (e.g. 12/2021)` is `index`."""
    return words(_REMARK.sub(" ", heading[:200]))


def find_columns(headings: Sequence[Cell]) -> dict[Role, list[int]]:
    """The columns that may play each role, the likeliest first."""
    spellings = [heading_words(heading.text) for heading in headings]
    found: dict[Role, list[int]] = {}
    for role, patterns in _PATTERNS.items():
        columns = [at for pattern in patterns for at, text in enumerate(spellings) if pattern.fullmatch(text)]
        found[role] = list(dict.fromkeys(columns))
    # Beside an index number, "Student" heads the names.
    found["name"] += [at for at in found["student"][1:] if re.fullmatch("student[is]?", spellings[at])]
    return found


def competing_columns(place: str, content: str, header: Row, taken: int, others: Sequence[int]) -> str:
    """The warning that says which of several likely columns was read."""
    first, *rest = (f"'{' '.join(header.cell(at).text.split())}'" for at in (taken, *others))
    return (
        f"{place}: {content} are taken from the column {first}, not from {listed(rest)}. "
        f"If that is wrong, delete the column {first}."
    )


def name_columns(headings: Sequence[Cell], found: dict[Role, list[int]]) -> list[int]:
    """The columns that make up a student's name, in the order in which it is said."""
    first, last, whole = found["first name"][:1], found["last name"][:1], found["name"][:1]
    if first and last:
        return first + last
    if last and whole and heading_words(headings[whole[0]].text) == "name":
        return whole + last
    return whole or first or last
