"""The worked key: the final answers, and then every step."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from engine.errors import AuthorError
from engine.language.languages import Language
from engine.language.text import Rich, Span, Text, literal
from engine.problems.problem import author_errors
from engine.problems.quantities import name_latex
from engine.problems.questions import Choice, Essay
from engine.problems.solution import Illustration, Listing, Section
from engine.problems.steps import Step
from engine.problems.tables import Lookup
from engine.problems.working import line
from engine.typesetting.document import (
    Block,
    Booklet,
    Figure,
    Heading,
    Items,
    Paragraph,
    TableBlock,
    Together,
    Working,
)
from generator.content.data_tables import data_tables
from generator.content.letterhead import footer, identity, letterhead
from generator.content.solved import SolvedProblem
from generator.record.kinds import kind_of, lettered
from generator.record.model import Record, Variant

# So many look-ups in a row, none of which can be asked, are printed as one table.
_TABULATED_LOOK_UPS = 4
# In mm. A taller figure often starts a page, and would take a step's verdict away with it.
_TALL_FIGURE = 80


def working(step: Step, language: Language, label: str = "") -> Working:
    maths, rule, conclusion = line(step)
    if conclusion:
        maths = (*maths, rf"\Rightarrow {name_latex(language.plain(conclusion))}")
    words = list(language.rich(step.description))
    colon = " " if step.description.endswith("?") else ": "
    for index, remark in enumerate(filter(None, (rule, step.note))):
        words += [Span("; " if index else colon), *language.rich(remark)]
    return Working(tuple(words), tuple(map(language.maths, maths)), label)


def _alignment(column: Sequence[object]) -> str:
    """Words stand left and figures right, as the first cell that is filled has it."""
    filled = (cell for cell in column if not isinstance(cell, str) or cell)
    return "l" if isinstance(next(filled, ""), str | Text) else "r"


def _listing(solved: SolvedProblem, listing: Listing) -> TableBlock:
    language = solved.language
    code = getattr(listing.rows, "__code__", None)
    with author_errors(solved.problem.file, code.co_firstlineno if code else 0):
        cells = listing.rows()
        if any(len(row) != len(listing.head) for row in cells):
            raise AuthorError("", f"a row of '{listing.title}' does not fit its head", "Fill every column.")
        rows = tuple(tuple(language.field(cell, "value") for cell in row) for row in cells)
    align = "".join(map(_alignment, zip(*cells, strict=True)))
    head = tuple(map(language.rich, listing.head))
    return TableBlock(align or "l" * len(head), head, rows, language.rich(listing.title))


def _is_plain_look_up(entry: object) -> bool:
    if not isinstance(entry, Step):
        return False
    return isinstance(entry.method, Lookup) and not (entry.askable or entry.pinned)


def _look_ups(steps: Sequence[Step], language: Language) -> TableBlock:
    rows = []
    for step in steps:
        assert isinstance(step.method, Lookup)
        value = (Span(language.maths(" ".join(line(step).maths)), maths=True),)
        rows.append((language.rich(step.description), value, literal(step.method.key(step.method.inputs))))
    head = (Text("From the tables"), Text("Value"), Text("Table row"))
    return TableBlock("wll", tuple(map(language.rich, head)), tuple(rows))


def answered(step: Step, method: Choice | Essay, language: Language, label: str) -> Items:
    """A question with all its options, of which the right ones are marked, or with its model answer."""
    lines: list[tuple[str, Rich, Rich]] = [(label, language.rich(step.description), ())]
    if isinstance(method, Essay):
        return Items((*lines, ("", language.rich(Text("Answer: {words}", words=method.answer)), ())))
    right = literal(language.plain(Text("right option")), bold=True)
    options = lettered(method, language).items()
    return Items((*lines, *(("", words, right if letter in step.value else ()) for letter, words in options)))


def _is_tall(block: Block) -> bool:
    return isinstance(block, Figure) and getattr(block.content, "height", 0) > _TALL_FIGURE


def worked_steps(solved: SolvedProblem) -> Iterator[Block]:
    """The solution, with each asked step marked by its part's label.

    Headings and sentences stay on the page of what they lead to, and a list on that of its drawing.
    """
    groups: list[list[Block]] = [[]]
    for block in _steps(solved):
        last = groups[-1][-1] if groups[-1] else None
        leads_to_it = isinstance(last, Paragraph) and not isinstance(block, Heading)
        if _is_tall(block) and groups[-1] and not isinstance(groups[-1][0], Heading):
            groups.append([block])
        elif last is None or isinstance(last, Heading) or leads_to_it:
            groups[-1].append(block)
        elif isinstance(last, Figure) and isinstance(block, TableBlock):
            groups[-1][-1] = Together((last, block))
        else:
            groups.append([block])
    for group in groups:
        # The engines themselves keep a heading with what follows it.
        if sum(not isinstance(block, Heading) for block in group) > 1:
            yield Together(tuple(group))
        else:
            yield from group


def _steps(solved: SolvedProblem) -> Iterator[Block]:
    labels, language = {part.step: part.label for part in solved.parts}, solved.language
    for are_look_ups, run in groupby(solved.solution.script, _is_plain_look_up):
        entries = list(run)
        if are_look_ups and len(entries) >= _TABULATED_LOOK_UPS:
            yield _look_ups([entry for entry in entries if isinstance(entry, Step)], language)
            continue
        for entry in entries:
            if isinstance(entry, Step) and isinstance(entry.method, Choice | Essay):
                yield Together((answered(entry, entry.method, language, labels.get(entry.name, "")),))
            elif isinstance(entry, Step):
                yield working(entry, language, labels.get(entry.name, ""))
            elif isinstance(entry, Section):
                yield Heading(language.rich(entry.title), level=2)
            elif isinstance(entry, Illustration):
                yield solved.figure(entry, labels.get(entry.name, ""))
            elif isinstance(entry, Listing):
                yield _listing(solved, entry)
            else:
                yield Paragraph(language.rich(solved.solution.text(entry)))


def opening(solved: SolvedProblem, heading: Heading) -> Block:
    """The heading and the whole statement. A question has none, so its heading stays with what follows."""
    stated = solved.illustrated(narrow=False)
    return Together((heading, *stated)) if stated else heading


def key_booklet(
    record: Record, variant: Variant, sheet: Sequence[SolvedProblem], language: Language
) -> Booklet:
    rows = tuple(
        (
            literal(part.label, bold=True),
            kind_of(part).description(part, solved.solution, solved.language),
            kind_of(part).final_answer(part, solved.solution, solved.language),
            literal(language.points(part.points)),
        )
        for solved in sheet
        for part in solved.parts
    )
    head = tuple(map(language.rich, (Text("Part"), Text("Quantity sought"), Text("Answer"), Text("Points"))))
    name = literal(language.plain(Text("Worked key")), bold=True)
    blocks: list[Block] = [letterhead(record.heading, variant, language, name)]
    if variant.student:
        blocks.append(identity(variant, language))
    blocks += [Heading(language.rich(Text("Final answers"))), TableBlock("lwlr", head, rows)]
    for solved in sheet:
        blocks += [opening(solved, solved.heading), *worked_steps(solved)]
    return Booklet(tuple(blocks), footer(variant, language, language.rich(Text("Worked key"))))


def solution_booklet(solved: SolvedProblem) -> Booklet:
    """One problem by itself: stated, drawn and worked."""
    blocks = (
        Together((solved.heading, *solved.illustrated())),
        Heading(solved.language.rich(Text("Solution"))),
        *worked_steps(solved),
        *data_tables([solved]),
    )
    return Booklet(blocks, literal(solved.problem.id))
