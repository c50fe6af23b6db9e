"""A small exam record, built by hand. Its students are made up."""

import hashlib
from decimal import Decimal
from fractions import Fraction

from engine.problems.tolerances import Tolerance
from generator.record.model import (
    FORMAT,
    ExamHeader,
    FrozenProblem,
    FrozenValue,
    Part,
    Question,
    Record,
    Source,
    Variant,
)
from generator.record.variant_codes import variant_code

THREADS = ("M4", "M4.5", "M5", "M6", "M8", "M10", "M12", "M16", "M20")
CLASSES = ("4.6", "4.8", "5.6", "5.8", "6.8", "8.8", "10.9", "12.9")
STUDENTS = (
    ("003/2024", "Mila Šćepanović", "mila@example.org"),
    ("11/2023", "Љубица Њежић", "ljubica@example.org"),
    ("250/2022", "Tom D'Arcy", "tom@example.org"),
)


def part(label="1a", kind="number", unit="N", *, step="x", symbol="x", choices=(), points=2):
    tolerance = Tolerance(Decimal("0.02")) if kind == "number" else Tolerance()
    return Part(label, step, kind, Fraction(points), unit, symbol, step.replace("_", " "), tolerance, choices)


BOLT = (
    part("1a", step="F_p", symbol="F_p"),
    part("1b", unit="mm^2", step="A_req", symbol="A"),
    part("1c", "name", "", step="thread", symbol="", choices=THREADS),
)
SHAFT = (
    part("2a", unit="rad", step="theta", symbol=r"\theta"),
    part("2b", "name", "", step="bolt_class", symbol="", choices=CLASSES),
    part("2c", "drawing", "", step="torque_diagram", symbol="", points=Fraction(25, 3)),
)
_DEALT = (
    FrozenProblem(
        "bolt",
        {},
        {
            "F_p": FrozenValue(12500.0, "N"),
            "A_req": FrozenValue(48.25, "mm^2"),
            "thread": FrozenValue("M12", ""),
        },
    ),
    FrozenProblem("shaft", {}, {"theta": FrozenValue(-0.031, "rad"), "bolt_class": FrozenValue("5.6", "")}),
)


def code(key):
    """The variant code of a student's id, or of a spare's number."""
    return variant_code(hashlib.sha256(str(key).encode()).digest())


def record(students=STUDENTS, spares=2, language="en", parts=(BOLT, SHAFT)):
    named = [Variant(code(id), id, _DEALT, name, email) for id, name, email in students]
    unnamed = [Variant(code(number), None, _DEALT, number=number) for number in range(1, spares + 1)]
    questions = tuple(
        Question(sum(part.points for part in asked), {dealt.id: Source(asked)})
        for dealt, asked in zip(_DEALT, parts, strict=True)
    )
    return Record(FORMAT, 1, language, ExamHeader("Sample exam"), questions, (*named, *unnamed))
