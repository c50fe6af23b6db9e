"""The sheet that a student is handed."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from engine.language import Language
from engine.tables import Table
from engine.text import Rich, Span, Text, literal
from engine.units import unit_latex
from generator.content.data_tables import data_tables
from generator.content.letterhead import footer, identity, letterhead
from generator.content.solved import Solved, worth
from generator.document import AnswerBox, AnswerTable, Block, Booklet, Heading, Items, Paragraph, Together
from generator.record import Part, Record, Variant

_MANY_PARTS = 8


def figures_needed(parts: Sequence[Part]) -> int:
    """The significant figures that a sheet with these parts asks for."""
    tolerances = {part.tolerance for part in parts if part.kind == "number"}
    tightest = min((tolerance.relative for tolerance in tolerances if tolerance.relative), default=Decimal(1))
    # Rounding to n figures errs by up to 5·10⁻ⁿ of the value, and that may use half of the tolerance.
    return next(n for n in range(3, 30) if Decimal(10) ** (1 - n) <= tightest)


def _precision(parts: Sequence[Part]) -> Iterator[Text]:
    tolerances, figures = {part.tolerance for part in parts if part.kind == "number"}, figures_needed(parts)
    yield Text("Write each result in its box, in the unit shown there.")
    yield Text("Work to at least {figures:significant figure|significant figures}.", figures=figures)
    if len(tolerances) == 1 and not (tolerance := tolerances.pop()).absolute:
        percent = float(tolerance.relative * 100)
        yield Text("A result within {percent} % of the exact one counts as right.", percent=percent)
    if any(part.kind in ("exact", "name") for part in parts):
        yield Text("Adopted sizes and counts must be exact.")


def _box(solved: Solved, part: Part) -> AnswerBox:
    if part.kind == "drawing":
        return AnswerBox(part.label, (), solved.language.rich(Text("examiner's mark")))
    source = getattr(solved.solution.steps[part.step].method, "source", None)
    if part.kind == "name" and isinstance(source, Table):
        return AnswerBox(part.label, solved.language.rich(source.heading), ())
    unit = (Span(unit_latex(part.unit), maths=True),) if part.unit else ()
    return AnswerBox(part.label, solved.symbol(part), unit)


def question(solved: Solved, part: Part) -> Rich:
    """A lettered part's words: the quantity's symbol and its name."""
    if part.kind == "drawing":
        name = Text(solved.solution.drawings[part.step].description)
        return solved.language.rich(Text("{drawing} (draw it on your own paper)", drawing=name))
    symbol = solved.symbol(part)
    return (*((*symbol, Span(" – ")) if symbol else ()), *solved.description(part))


def _problem(solved: Solved) -> list[Together]:
    items = tuple(
        (f"{part.label})", question(solved, part), worth(part.points, solved.language))
        for part in solved.parts
    )
    find = Paragraph(solved.language.rich(Text("Determine:")))
    stated: tuple[Block, ...] = (solved.heading, *solved.statement(), *solved.figures())
    if len(items) > _MANY_PARTS:  # the whole may be taller than a page; the statement still keeps its figure
        return [Together(stated), Together((find, Items(items)))]
    return [Together((*stated, find, Items(items)))]


def sheet_booklet(
    record: Record, variant: Variant, sheet: Sequence[Solved], language: Language, *, tables: bool
) -> Booklet:
    """The answers share the first page with the name and code, so a stack is typed in without leafing."""
    heading = record.heading
    duration = language.rich(Text("Duration: {time}", time=heading.duration)) if heading.duration else ()
    parts = [part for solved in sheet for part in solved.parts]
    data = data_tables(sheet) if tables else []
    guidance = [*_precision(parts), *([Text("The tables are at the end.")] if data else [])]
    precision = " ".join(map(language.plain, guidance))
    blocks: list[Block] = [
        letterhead(heading, variant, language, duration, worth(record.points, language)),
        identity(variant, language),
        *(Paragraph(literal(line.strip())) for line in heading.instructions.splitlines() if line.strip()),
        Heading(language.rich(Text("Answers"))),
        Paragraph(literal(precision), small=True),
        AnswerTable(tuple(tuple(_box(solved, part) for part in solved.parts) for solved in sheet)),
        *(block for solved in sheet for block in _problem(solved)),
    ]
    if data:
        blocks += [Together((Heading(language.rich(Text("Tables"))), data[0])), *data[1:]]
    return Booklet(tuple(blocks), footer(variant, language))
