"""The API's messages in the page's language.

The API speaks English, for the terminal. The sentences that a person meets on the page are known by their
wording, and any other, such as those for the author of a problem file, stays as it is.
"""

import re
from functools import cache, partial

from engine.language.text import Text, pieces
from kolokvijum.web.language import say
from kolokvijum.web.sentences import AS_THEY_ARE, OF_RANGES, PLACES, REWORDED

SENTENCES = {text.source: text for text in AS_THEY_ARE} | REWORDED

_START = r"(?:^|(?<=[\s(]))"
_END = r"(?=[\s.,:]|$)(?![.,]\d)"
_END_OF_CLAUSE = r"(?=\.\s|\.?$)"
_FIELD = re.compile(r"\{(\w+)\}")
_IN_QUOTES, _ANYTHING = r"[^'\n]{0,300}", r"[^\n]{1,900}?"
_OPENING = r"(?:(?![.:] )[^\n]){1,900}?"  # it reaches back neither into the place nor into another sentence
_NUMBER = r"-?\d[\d.e+]*"
_PLACE = re.compile(r"^.*?(?=: )|(?<=, )page \d+", re.MULTILINE)
_NOTE = re.compile(r'(?<=points: ")[^"{}\n]+(?=")')


@cache
def _pattern(sentence: str, field: str = "") -> re.Pattern[str]:
    """What matches a sentence. Each of its fields matches `field`, or else whatever suits its position."""
    words = _FIELD.split(sentence)
    parts = [re.escape(words[0])]
    for before, name, after in zip(words[::2], words[1::2], words[2::2], strict=False):
        fits = field or (_IN_QUOTES if before.endswith("'") else _ANYTHING if before else _OPENING)
        parts += [f"(?P<{name}>{fits})", re.escape(after)]
    start = _START if words[0] or field else r"(?:^|(?<=[.:] ))"
    end = _END if words[-1] or field or words[-2] == "share" else _END_OF_CLAUSE
    return re.compile(start + "".join(parts) + end, re.IGNORECASE | re.MULTILINE)


def _said(text: Text, found: re.Match[str]) -> str:
    fields = {**text.fields, **found.groupdict()}
    wanted = {name for kind, name, _ in pieces(text.source) if kind == "field"}
    words = say(Text(text.source, **{name: fields[name] for name in wanted}))
    is_clause = text.source.endswith(",") and found[0][0].islower() and not found.string.startswith(found[0])
    return words[0].lower() + words[1:] if is_clause else words


def _translated_place(found: re.Match[str]) -> str:
    place = found[0]
    for text in PLACES:
        place = _pattern(text.source, r"\d+").sub(partial(_said, text), place)
    return place


def translated(message: str) -> str:
    # A finding may quote a problem's note on a mistake, which the bank has translated.
    message = _NOTE.sub(lambda found: say(Text(found[0])), message)
    # The longest first, since a short sentence may be the beginning of a long one.
    for sentence in sorted(SENTENCES, key=lambda each: -len(_FIELD.sub("", each))):
        message = _pattern(sentence).sub(partial(_said, SENTENCES[sentence]), message)
    return _PLACE.sub(_translated_place, message)


def translated_range(drawn_from: str) -> str:
    """What `describe_problem` says that a given is drawn from."""
    for text in OF_RANGES:
        drawn_from = _pattern(text.source, _NUMBER).sub(partial(_said, text), drawn_from)
    return drawn_from
