"""Whether a row says that its student was absent, and whether its attempt was finished."""

import re
from typing import Literal

from engine.files.spelling import words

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


def read_status(text: str, *, quiz: bool, started: bool, handed_in: bool) -> Status:
    """The status by the words in its column, or else by which of its two times the row has.

    Outside a quiz, a column of that name may say anything, and only the words for unfinished count.
    """
    said = words(text[:100])
    if _UNFINISHED.fullmatch(said):
        return "unfinished"
    if handed_in or (quiz and _FINISHED.fullmatch(said)):
        return "finished"
    if says_absent(text) or (said and _NOT_STARTED.fullmatch(said)):
        return "unknown"
    return "unfinished" if quiz and (said or started) else "unknown"


def says_absent(text: str) -> bool:
    return len(text) <= 60 and bool(_ABSENT.fullmatch(words(text)))
