"""A student's marks, problem by problem, with what it takes to put them into words."""

from dataclasses import dataclass

from engine.language.languages import Language
from engine.problems.problem import Problem
from generator.content.solved import Problems, language_for
from generator.record.model import FrozenProblem
from grader.results import Mark, Score


@dataclass(frozen=True, slots=True)
class MarkedProblem:
    """`problem` is today's code, if it can be had, and `language` includes its own translations."""

    dealt: FrozenProblem
    marks: tuple[Mark, ...]
    problem: Problem | None
    language: Language


def marked_problems(score: Score, problems: Problems, language: Language) -> list[MarkedProblem]:
    """The student's problems in the order of the sheet, or none if the student has no marks."""
    if not score.marks or score.variant is None:
        return []
    found = []
    for dealt, marks, pool in zip(score.variant.problems, score.marks, problems, strict=True):
        problem = pool.get(dealt.id)
        own = language_for(problem, language) if problem else language
        found.append(MarkedProblem(dealt, marks, problem, own))
    return found
