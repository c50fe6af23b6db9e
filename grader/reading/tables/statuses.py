"""Whether a row says that its student was absent, and whether its attempt was finished."""

import re
from typing import Literal

from engine.files.cells import Row
from engine.files.spelling import words
from grader.reading.tables.layouts import Layout

# A row that the instructor typed is "unknown", and so is that of a student who never started.
Status = Literal["finished", "unfinished", "unknown"]

_FINISHED = re.compile(r"finished|submitted|completed?|(?:zavrsen|dovrsen|preda[tn])[aeio]?(?: pokusaji?)?")
_NOT_STARTED = re.compile(
    r"|(?:not|never) (?:yet )?(?:started|attempted)|no attempts?|(?:jos )?(?:nije|nisu) (?:zapoce|pokus)\w*"
    r"|nezapocet\w*|nema pokusaja"
)
_UNFINISHED = re.compile(
    r"in progress|overdue|abandoned|unfinished|incomplete"
    r"|(?:not|never) (?:yet )?(?:submitted|finished|completed)"
    r"|u toku|u tijeku|(?:zakasnj?el|prekoracen|istek|napusten|nezavrsen|nepreda)[\w ]*"
    r"|(?:rok|vreme|vrijeme) (?:je )?(?:istek|prekoracen)\w*"
    r"|(?:nikada? (?:nije |nisu )?|nije |nisu )(?:preda|zavrsen|posla)\w*"
)
# "Nije radio" (did not do it) and "odustao" (gave up) are not here: those students sat.
_ABSENT = re.compile(
    r"(?:student |studentkinja )?"
    r"(?:ods|odsut(?:an|na|no|ni)|odsustvo|izosta(?:o|la|nak)"
    r"|ni(?:je)? (?:(?:izas|izis|dos)(?:ao|la)|(?:pristupi|polaga|prisustvova|se pojavi)(?:o|la)"
    r"|(?:bio |bila )?prisut(?:an|na))"
    r"|abs|absent|no ?show|not present|(?:did not|didn t|didnt) (?:attend|come|sit|show up))"
    r"(?: [ln]?a)?"  # odsutan/na, izašao/la
    r"(?: (?:na |sa |s )?(?:ispit|kolokvijum|kolokvij|test)[au]?| (?:from )?(?:the )?(?:exam|test))?"
)


def read_status(layout: Layout, row: Row) -> Status:
    """The status by the words in its column, or else by which of its two times the row has.

    Outside a quiz, a column of that name may say anything, and only the words for unfinished count.
    """
    text, quiz = row.cell(layout.status).text, bool(layout.problems)
    said = words(text[:100])
    began, ended = (any(map(str.isdigit, row.cell(at).text)) for at in (layout.started, layout.timestamp))
    is_end = layout.handed_in or (quiz and (layout.timestamp != layout.started or layout.status is None))
    if _UNFINISHED.fullmatch(said):
        return "unfinished"
    if (is_end and ended) or (quiz and _FINISHED.fullmatch(said)):
        return "finished"
    if says_absent(text) or (said and _NOT_STARTED.fullmatch(said)):
        return "unknown"
    # A report that has no column for the end cannot show by it that an attempt is unfinished.
    return "unfinished" if quiz and (said or (began and layout.timestamp is not None)) else "unknown"


def says_absent(text: str) -> bool:
    return len(text) <= 60 and bool(_ABSENT.fullmatch(words(text)))
