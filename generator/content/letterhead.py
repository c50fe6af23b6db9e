"""The top of a first page, and the foot of every page."""

from engine.language.languages import Language
from engine.language.text import Rich, Span, Text, joined
from engine.typesetting.document import Fields, Letterhead
from generator.record.model import ExamHeader, Variant


def letterhead(heading: ExamHeader, variant: Variant, language: Language, *details: Rich) -> Letterhead:
    when = language.rich(Text("Date: {date}", date=heading.date)) if heading.date else ()
    stamp = (language.plain(Text("Variant")), variant.variant)
    return Letterhead(heading.institution, heading.course, heading.title, joined(when, *details), stamp)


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
    return joined(*more, code, (Span(variant.student),) if variant.student else ())
