"""The words with which an instructor notes that a student did not come."""

import re

from engine.files.spelling import words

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


def says_absent(text: str) -> bool:
    return len(text) <= 60 and bool(_ABSENT.fullmatch(words(text)))
