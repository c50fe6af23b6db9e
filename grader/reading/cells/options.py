"""Reading a cell that should hold a yes or a no, or the letters of some options."""

import re
from collections.abc import Mapping, Sequence

from engine.files.spelling import folded, latin_letter, words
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
    r"(?:(?:answer|odgovor) ?: ?)?\(?([^\W\d_]+)\)?"
    r"(?: ?[,.;:!(✓]| -|- | it | jer | because | (?=jeste|nije|\w+ ?[<>≤≥=])|$)(.*)"
)
# The comparison may come first: "1.84 < 2.5, so no".
_COMPARISON_AND_WORD = re.compile(
    r"([^?]*[<>≤≥][^?]*?)(?:[,;:→⇒]|[=-]>| -|(?<=[0-9]) (?=[^\W\d_]{2})) ?(?:so |pa |dakle )?([^\W\d_]+)\.?"
)
_HEDGE = {"or", "ili", "maybe", "mozda", "but", "ali", "probably", "perhaps", "guess", "valjda", "verovatno"}
_HEDGE |= {"vjerovatno", "know", "idea", "sure", "znam"}
# "Not safe" is a no only to a question that asks whether all is well, and has no turn in it.
_SAFE = r"safe|zadovoljava|sigur(?:an|na|no)|bezbj?ed(?:an|na|no)"
_ASKS_IF_SAFE = re.compile(
    rf"\b(?:{_SAFE}|safety reached|postignuta \w+ sigurnost|last long enough|dostize \w+ v(?:ij)?ek)\b"
)
_TURNS = {"not", "ne", "nije", "or", "ili", "than", "below", "above", "exceed", "exceeded", "od"}
_VERDICT = re.compile(rf"(?:it is |it s )?(not |un|ne ?|nije )?(?:{_SAFE}|reached|postignuta|dostize)")


def _with_remark(word: str, remark: str) -> bool | None:
    said = set(words(remark).split()) - {"y", "n"}
    if "?" in remark or (len(word) == 1 and said):  # n.a. is no answer
        return None
    for holds, own, against in ((True, _YES, _NO | {"not", "t"}), (False, _NO, _YES)):
        if word in own and not said & (against | _HEDGE):
            return holds
    return None


def _verdict(text: str, question: str) -> bool | None:
    if "?" not in text and _ASKS_IF_SAFE.search(question) and _TURNS.isdisjoint(question.split()):
        return not match[1] if (match := _VERDICT.fullmatch(words(text))) else None
    return None


def _said(text: str, question: str) -> bool | None:
    if (match := _WORD_AND_REMARK.fullmatch(text)) and match[1] in _YES | _NO:
        said = _with_remark(match[1], match[2])
        return said if _verdict(match[2], question) in (None, said) else None
    if match := _COMPARISON_AND_WORD.fullmatch(text):
        return _with_remark(match[2], match[1])
    return _verdict(text, question)


def read_yes_or_no(text: str, question: str) -> Name | Unreadable:
    """It is spelt as in `key.csv`. A remark that hedges or says the opposite leaves it to a person."""
    if (said := _said(folded(text), words(question))) is not None:
        return Name(value_text(said))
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


_BEFORE_LETTERS = re.compile(r"\b(?:answers?|options?|odgovori?|одговори?|pod|под)\b ?:? ?", re.IGNORECASE)
_BETWEEN_LETTERS = re.compile(r"[ ,;.+&()\[\]]+")
_LETTER_AND_WORDS = re.compile(r"\(?([^\W\d_])(?:[).:]| -) ?(.+)")


def read_letters(text: str, letters: Sequence[str], *, several: bool) -> Name | Unreadable:
    """The letters in `c)`, `AC` or `a i c`, as `key.csv` spells them."""
    pieces = [piece for piece in _BETWEEN_LETTERS.split(_BEFORE_LETTERS.sub("", text)) if piece]
    joins = [at for at, piece in enumerate(pieces[1:-1], 1) if folded(piece) in ("and", "i")]
    typed = "".join(piece for at, piece in enumerate(pieces) if at not in joins)
    found = {latin_letter(letter, letters) or "" for letter in typed}
    # "da" is a yes, and where there is an option I, the "i" of "a i c" may be that.
    is_doubtful = folded(text) == "da" or ("I" in letters and any(len(pieces[at]) == 1 for at in joins))
    if not typed or "" in found or len(found) < len(typed) or is_doubtful:
        reason = Text(
            "This does not plainly name any of the options {letters}. "
            "Correct it, or give the answer in overrides.csv.",
            letters=", ".join(letters),
        )
        return Unreadable(reason)
    if len(found) > 1 and not several:
        return Unreadable(
            Text("One option is asked, and this names several. Give its points in overrides.csv.")
        )
    return Name("".join(sorted(found)))


def option_in_words(text: str, options: Mapping[str, str]) -> Name | None:
    """The option that `text` writes out, with its letter before it or without."""

    def bare(phrase: str) -> str:
        return folded(phrase).removesuffix(".")

    named = [letter for letter, option in options.items() if bare(option) == bare(text)]
    if not named and (match := _LETTER_AND_WORDS.fullmatch(text)):
        letter = latin_letter(match[1], options)
        named = [letter] if letter and bare(options[letter]) == bare(match[2]) else []
    return Name(named[0]) if len(named) == 1 else None
