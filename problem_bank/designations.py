"""How people write the rows of the standard tables: `m 10`, `M10x1.5`, `klasa 8.8`.

A part is known by the look of its choices, so this serves issued exams and instructors' own tables too.
"""

import re
from collections.abc import Callable, Sequence
from decimal import Decimal

from problem_bank.tables import THREADS

# What a thread's name begins with. Students leave it out, and a spreadsheet then takes 4.5 for a date.
THREAD_PREFIX = "M"
# A class has a point whatever the writer's decimal mark.
USUAL_CLASS = re.compile(r"\d\d?\.[689]")
# What the bank's problems count, in plain Latin letters.
COUNTED_THINGS = (
    r"(?:bolt|screw|rivet|row|hole|plate|pin|weld|coil|turn)s?|teeth"
    r"|vij(?:ak|ka|aka|ci|ke)|zavrt(?:anj|nja|anja|njeva|njevi)|sraf(?:a|ova)?|zakov(?:ak|ka|aka|ic[ae])"
    r"|red(?:a|ova)?|rup[ae]|otvora?|zub(?:a|aca)?|(?:za|na)voj(?:a|ak|ka|aka)|namotaja?"
)

_SIZE = r"[0-9]{1,3}(?:\.[0-9]{1,3})?"
_THREAD = re.compile(
    rf"(?:thread|navoj|bolt|vijak|zavrtanj)? ?(?:m ?-? ?|[ø⌀∅φ] ?)?({_SIZE})"
    rf"(?: ?[x*] ?({_SIZE}))?(?: ?mm|-6[gh])?(?: (?:thread|navoj|bolts?|vijak|vijci|zavrtanj))?\.?"
)
_CLASS = re.compile(
    r"(?:(?:property |strength )?class|grade|klas[ae](?: cvrstoce)?|kl\.?)? ?"
    r"([0-9]{1,3}(?: ?\. ?[0-9]{1,2})?)\.?"
)

# From an answer's spellings in plain Latin letters (by sound, then by shape) and a function that finds a
# name among the part's choices, to the name that it means.
Reader = Callable[[Sequence[str], Callable[[str], str | None]], str | None]


def _size(digits: str) -> str:
    return format(Decimal(digits).normalize(), "f")


def _thread(spellings: Sequence[str], listed: Callable[[str], str | None]) -> str | None:
    """M10x1.5 names the coarse pitch and M10x40 a length, and both are M10; M10x1.25 is another thread.

    In M10x4 the number is too large for a pitch and small for a length, and may count the bolts.
    """
    if not (match := next(filter(None, map(_THREAD.fullmatch, spellings)), None)):
        return None
    diameter, after = match.groups()
    name = f"M{_size(diameter)}"
    if after is None:
        return name
    full = f"{name}x{_size(after)}"
    if chosen := listed(full):
        return chosen
    coarse = Decimal(str(THREADS.rows[name]["P"])) if name in THREADS.rows else None
    if Decimal(after) == coarse or Decimal(after) >= Decimal(diameter):
        return name
    return full if coarse is None or Decimal(after) < coarse else None


def _bolt_class(spelling: str, choices: Sequence[str]) -> str | None:
    """88 may be 8.8 with its point lost, or a plain mistake."""
    match = _CLASS.fullmatch(spelling)
    if match is None or match[1] in (choice.replace(".", "") for choice in choices):
        return None
    return _size(match[1].replace(" ", ""))


def reader_for(choices: Sequence[str]) -> Reader | None:
    """What reads names like these, if they are threads or classes."""
    if all(re.match("M[0-9]", choice) for choice in choices):
        return _thread
    if all(re.fullmatch(r"[0-9]{1,2}\.[0-9]", choice) for choice in choices):
        return lambda spellings, _: _bolt_class(spellings[0], choices)
    return None
