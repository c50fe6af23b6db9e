"""Reading a cell that should hold a yes or a no."""

import re

from engine.files.spelling import folded, words
from engine.language.catalogues import language_codes
from engine.language.languages import find_language
from engine.language.text import Text
from engine.problems.methods import yes_or_no
from generator.record.storage import value_text
from grader.submission import Name, Unreadable

_YES = {"yes", "y", "true", "da", "jeste", "jest", "tacno"}
_NO = {"no", "n", "false", "ne", "nije", "netacno"}
# A remark may follow after a stop, as in "No, S < 1.5". Without one, "no idea" would be a no.
_WORD_AND_REMARK = re.compile(
    r"(?:(?:answer|odgovor) ?: ?)?([^\W\d_]+)(?: ?[,.;:!(-]| it | jer | because |$)(.*)"
)
_HEDGE = {"or", "ili", "maybe", "mozda", "but", "ali"}


def read_yes_or_no(text: str) -> Name | Unreadable:
    """It is spelt as in `key.csv`. A remark that hedges or says the opposite leaves it to a person."""
    if match := _WORD_AND_REMARK.fullmatch(folded(text)):
        word, remark = match[1], set(words(match[2]).split()) - {"y", "n"}
        for holds, own, against in ((True, _YES, _NO | {"not", "t"}), (False, _NO, _YES)):
            if word in own and not remark & (against | _HEDGE):
                return Name(value_text(holds))
    # A language that was added has words of its own.
    spoken = {
        holds
        for code in language_codes()
        for holds in (True, False)
        if folded(find_language(code).plain(yes_or_no(holds))) == folded(text)
    }
    if len(spoken) == 1:
        return Name(value_text(spoken.pop()))
    return Unreadable(
        Text("This cannot be read as yes or no. Correct it, or give the answer in overrides.csv.")
    )
