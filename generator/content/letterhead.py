"""The top of a first page, and the foot of every page."""

from engine.language.languages import Language
from engine.language.text import Rich, Span, Text, joined
from engine.typesetting.document import Fields, Letterhead
from generator.record.model import ExamHeader, Variant

# A group's letter, in points: it is read across a row of desks, and on a poor photocopy.
_IN_THE_HEAD, _IN_THE_FOOT = 30, 20


def letterhead(heading: ExamHeader, variant: Variant, language: Language, *details: Rich) -> Letterhead:
    when = language.rich(Text("Date: {date}", date=heading.date)) if heading.date else ()
    stamp = (language.plain(Text("Group") if variant.group else Text("Variant")), variant.label)
    size = _IN_THE_HEAD if variant.group else 0
    return Letterhead(heading.institution, heading.course, heading.title, joined(when, *details), stamp, size)


def identity(variant: Variant, language: Language) -> Fields:
    """The student's name and id, or lines for them."""
    entries = [
        (language.plain(Text("Name")), variant.name),
        (language.plain(Text("Index number")), variant.student or ""),
    ]
    if variant.room:
        entries.append((language.plain(Text("Room")), variant.room))
    return Fields(tuple(entries))


def footer(variant: Variant, language: Language, *more: Rich) -> Rich:
    code = language.rich(Text("Variant {code}", code=Span(variant.variant, bold=True)))
    if variant.group:
        letter = Span(variant.group, bold=True, size=_IN_THE_FOOT)
        code = joined(language.rich(Text("Group {letter}", letter=letter)), code)
    return joined(*more, code, (Span(variant.student),) if variant.student else ())
