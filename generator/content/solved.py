"""A problem on one sheet, solved again for printing."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache

from engine.language.languages import Language
from engine.language.text import Rich, Span, Text
from engine.numbers import points_text
from engine.problems.problem import Problem
from engine.problems.solution import Illustration, Solution
from engine.typesetting.arrangement import around_figures
from engine.typesetting.document import AnswerBox, Block, Figure, Heading
from generator.content.statement import statement_blocks
from generator.record.kinds import kind_of
from generator.record.model import Part, Record, Variant
from generator.record.solving import solved_again

# Today's code for each question's problems, by id.
Problems = Sequence[Mapping[str, Problem]]


@lru_cache(maxsize=256)
def language_for(problem: Problem, language: Language) -> Language:
    return language.including(problem.translations).in_family(problem.id)


@lru_cache(maxsize=1024)
def worth(points: Fraction, language: Language) -> Rich:
    return language.rich(Text("{points:point|points}", points=float(points_text(points))))


@dataclass(frozen=True)
class SolvedProblem:
    """`language` includes the problem's own translations. A problem outside an exam has no `number`."""

    problem: Problem
    solution: Solution
    language: Language
    parts: tuple[Part, ...] = ()
    number: int = 0

    @cached_property
    def heading(self) -> Heading:
        title = Text(self.problem.title)
        if not self.number:
            return Heading(self.language.rich(title))
        numbered = Text("Problem {number}. {title}", number=self.number, title=title)
        points = sum((part.points for part in self.parts), Fraction(0))
        return Heading(self.language.rich(numbered), worth(points, self.language))

    def statement(self, *, narrow: bool = True) -> list[Block]:
        """As the sheet has it. Without `narrow`, it has all that the whole worked solution uses."""
        passages = self.solution.passages([part.step for part in self.parts], narrow=narrow)
        return statement_blocks(self.solution, passages, self.language)

    def figure(self, illustration: Illustration, label: str = "") -> Figure:
        caption = self.language.rich(illustration.description) if illustration.description else ()
        if label:
            caption = (Span(f"{label}) ", bold=True), *caption)
        return Figure(self.problem.drawn(illustration), self.language, caption)

    def figures(self) -> list[Figure]:
        return [self.figure(illustration) for illustration in self.solution.figures]

    def illustrated(self, asked: Sequence[Block] = (), *, narrow: bool = True) -> list[Block]:
        """The statement, its figures and what is `asked`, laid out to take the least paper."""
        statement = [[block] for block in self.statement(narrow=narrow)]
        return around_figures(statement, self.figures(), [asked] if asked else [])

    def question(self, part: Part) -> Rich:
        return kind_of(part).question(part, self.solution, self.language)

    def options(self, part: Part) -> list[Rich]:
        return kind_of(part).options(part, self.solution, self.language)

    def box(self, part: Part) -> AnswerBox:
        return kind_of(part).box(part, self.solution, self.language)


def solved_sheet(
    record: Record, variant: Variant, problems: Problems, language: Language
) -> list[SolvedProblem]:
    sheet = []
    for number, (dealt, parts) in enumerate(zip(variant.problems, record.parts(variant), strict=True), 1):
        problem = problems[number - 1][dealt.id]
        solution = solved_again(problem, dealt)
        sheet.append(SolvedProblem(problem, solution, language_for(problem, language), parts, number))
    return sheet
