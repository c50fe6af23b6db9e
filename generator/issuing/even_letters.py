"""Evening out a choice's right letters, where gaps in the ids leave one letter right too often."""

import json
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import permutations
from string import ascii_uppercase

from engine.problems.ranges import Dice
from generator.exam.loading import Exam
from generator.record.model import FrozenProblem
from generator.record.solving import frozen, given_values

SheetProblems = tuple[FrozenProblem, ...]
# A choice of the exam: its problem's place and id, and its step.
_Choice = tuple[int, str, str]


def _choices(problems: SheetProblems) -> Iterator[tuple[_Choice, str]]:
    """Each choice of a sheet, with its right letters."""
    for place, dealt in enumerate(problems):
        for step in dealt.options:
            yield (place, dealt.id, step), str(dealt.steps[step].value)


def _swapped(exam: Exam, problems: SheetProblems, choice: _Choice, letters: tuple[str, ...]) -> SheetProblems:
    """The sheet with two options in each other's places."""
    place, problem_id, step = choice
    problem = next(each.problem for each in exam.slots[place].candidates if each.problem.id == problem_id)
    order = list(problems[place].options[step])
    one, other = map(ascii_uppercase.index, letters)
    order[one], order[other] = order[other], order[one]
    dealt = replace(problems[place], options={**problems[place].options, step: tuple(order)})
    solution = problem.solve(given_values(dealt))
    return (*problems[:place], frozen(problem, solution), *problems[place + 1 :])


def _next_swap(
    keys: Mapping[str | int, set[str]], counts: Counter[str], letters: str
) -> tuple[str | int, str, str] | None:
    """A sheet on which a letter that is right too often can give way to one that is right too seldom."""
    for common, rare in sorted(permutations(letters, 2), key=lambda pair: counts[pair[1]] - counts[pair[0]]):
        if counts[common] - counts[rare] < 2:
            break
        for who, right in keys.items():
            if common in right and rare not in right:
                return who, common, rare
    return None


def evened(
    exam: Exam, new: Mapping[str | int, SheetProblems], kept: Iterable[SheetProblems]
) -> dict[str | int, SheetProblems]:
    """The `new` sheets, with options swapped on a few until no letter is right twice more than another.

    The `kept` sheets count, and do not change. The seed picks the sheets, so the order of `new` has no say.
    """
    sheets = dict(new)
    counts: defaultdict[_Choice, Counter[str]] = defaultdict(Counter)
    for problems in (*kept, *new.values()):
        for choice, right in _choices(problems):
            counts[choice].update(right)
    keys: defaultdict[_Choice, dict[str | int, set[str]]] = defaultdict(dict)
    for who in Dice(json.dumps([exam.seed, "letters"])).shuffled(sorted(new, key=repr)) if counts else ():
        for choice, right in _choices(new[who]):
            keys[choice][who] = set(right)
    for choice, by_sheet in keys.items():
        place, _, step = choice
        letters = ascii_uppercase[: min(len(sheets[who][place].options[step]) for who in by_sheet)]
        while swap := _next_swap(by_sheet, counts[choice], letters):
            who, common, rare = swap
            sheets[who] = _swapped(exam, sheets[who], choice, (common, rare))
            by_sheet[who] ^= {common, rare}
            counts[choice].update({common: -1, rare: 1})
    return sheets
