"""`Calculation`: what a problem is written in."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from typing import Any

from engine.errors import AuthorError
from engine.formulas.formula import formula
from engine.formulas.terms import Condition, Operand, as_term, largest, smallest
from engine.language.text import Text
from engine.problems import checks
from engine.problems.methods import EXACT, Arithmetic, Computed, Decision, Trial, without_noise
from engine.problems.presentation import Presentation
from engine.problems.quantities import Given, Quantity, Value
from engine.problems.questions import Choice, Essay, check_options
from engine.problems.ranges import Dice, Draw, OneOf, Settings
from engine.problems.solution import Flaw, Mistake
from engine.problems.steps import Method, Step, ancestry, givens_behind, unsolvable, work_out
from engine.problems.tables import Lookup


class Reached(BaseException):
    """Ends a solution at the step that was wanted."""


class Calculation(Presentation):
    """A problem's function receives one of these as `p`, and writes on it as on a blackboard."""

    def __init__(
        self,
        seed: str = "",
        settings: Settings | None = None,
        pins: Mapping[str, Value] | None = None,
        arithmetic: Arithmetic = EXACT,
        until: str | None = None,
    ) -> None:
        super().__init__()
        self._seed, self._settings, self._pins = seed, settings or {}, pins or {}
        self._arithmetic, self._until = arithmetic, until

    def given(
        self,
        name: str,
        draw: Draw | Value,
        unit: str,
        description: str,
        *,
        symbol: str = "",
        among: Iterable[Value] = (),
        whole: bool = False,
        zero: bool = False,
        signed: bool = False,
        diameter: bool = False,
    ) -> Given:
        """Declare a given, drawn from `between(…)`, `one_of(…)` or a function of `Dice`, or fixed.

        An instructor may set it to any positive value: a `whole` one for a count, or also `zero`, or also
        a negative one if `signed`, or only one `among` these. A name must be among its own choices.
        A student who halves a `diameter` is told of taking the radius for it.
        """
        self._claim(name)
        checks.check_quantity(unit, description, symbol)
        value = self._settings.get(name, draw)
        if callable(value):
            value = value(Dice(f"{self._seed}\0{name}"))
        checks.check_given(value, unit)
        given = Given(name, tuple(value) if type(value) is list else value, unit, description, symbol, signed)
        if not among and isinstance(given.value, str) and isinstance(draw, OneOf):
            among = dict.fromkeys(draw.choices)
        given.draw, given.among, given.whole, given.zero = draw, tuple(among), whole, zero
        given.diameter = diameter
        self._solution.givens[name] = given
        return given

    def step(
        self,
        name: str,
        method: Operand | Condition | Method,
        unit: str,
        description: str,
        *,
        ask: float = 0,
        symbol: str = "",
        note: Text | str = "",
        signed: bool = False,
        coefficient: bool = False,
        askable: bool = True,
        diameter: bool = False,
        zero: bool = False,
        tolerance: str | list[str] | None = None,
        period: str | None = None,
        positive: str = "",
    ) -> Step:
        """Work out a named result from a formula, a table look-up or an adoption such as `round_up(…)`.

        A comparison, such as `S >= S_req`, gives a yes or a no, and its `description` is the question.
        `description` names the quantity on the sheet and in the key; `note` adds words in the key alone.
        `ask` is its weight among the parts asked by default. Only a `signed` step may be negative.
        A `coefficient` prints as an exact fraction, and formulas that use it are also given in symbols.
        A step that is not `askable` is one that a student need never write down.
        A student who halves a `diameter` is told of taking the radius for it.
        Only with `zero` may it be 0. `tolerance` replaces the exam's general one: "1 deg", or
        ["2%", "0.05 kN"] for the wider of the two. Answers that are a `period` apart are equal.
        With the direction in which it is `positive`, such as "up", an arrow or a word may stand for its sign.
        """
        self._check_step(name, unit, description, symbol, ask, positive, note)
        chosen = _method(method, unit)
        if isinstance(chosen, Trial):
            self._try(chosen, name, symbol, until_passed=name not in self._pins)
        if name in self._pins:
            value = self._pins[name]
        else:
            value = work_out(name, chosen, unit, self._arithmetic, signed=signed, zero=zero)
        step = Step(name, value, unit, description, symbol, signed)
        step.method, step.ask, step.note, step.coefficient = chosen, ask, note, coefficient
        step.pinned, step.askable = name in self._pins, askable and type(value) is not tuple
        step.diameter, step.zero, step.positive = diameter, zero, positive
        is_worked_out = isinstance(chosen, (Computed, Lookup))
        step.tolerance = checks.stated_tolerance(tolerance, period, unit, is_worked_out)
        if ask and not step.askable:
            raise AuthorError("", f"'{name}' is asked, but cannot be", "Ask for one number or name.")
        self._solution.steps[name] = step
        self._solution.script.append(step)
        if name == self._until:
            raise Reached
        return step

    def signed_step(self, positive: str = "") -> Callable[..., Step]:
        """`step` for several results that have a sign, and may share the direction that is `positive`."""
        return partial(self.step, signed=True, positive=positive)

    def choice(
        self,
        name: str,
        description: str,
        right: str | Sequence[str],
        wrong: str | Sequence[str],
        *,
        ask: float = 0,
        **fields: object,
    ) -> None:
        """A question whose options each sheet letters in its own order. They take fields as `say` does.

        `right` is one option, or a list, and then the student must give all of them.
        """
        good, bad = (list(each) if isinstance(each, (list, tuple)) else [each] for each in (right, wrong))
        options = [self._filled(option, "an option", fields) for option in (*good, *bad)]
        sources = [option.source for option in options]
        check_options(sources[: len(good)], sources[len(good) :])
        order: Any = self._settings.get(name) or Dice(f"{self._seed}\0{name}").shuffled(sources)
        choice = Choice(tuple(options), frozenset(sources[: len(good)]), not isinstance(right, str))
        self._solution.shown.update(choice.inputs)
        reason = f"two options of '{name}' read the same"
        self.prefer(not choice.prints_twice(), reason, *choice.inputs.values())
        self.step(name, choice.in_order(order), "", description, ask=ask)

    def written(self, name: str, description: str, answer: str, *, ask: float = 0, **fields: object) -> None:
        """A question that the instructor marks. `answer` is for the key, and takes fields as `say` does."""
        self.step(name, Essay(self._filled(answer, "the answer", fields)), "", description, ask=ask)

    def require(self, condition: Condition | bool, otherwise: str, *about: Quantity) -> None:
        """Refuse impossible givens, saying what is wrong `otherwise`. A plain bool needs `about`."""
        if not _holds(condition, otherwise):
            raise unsolvable(otherwise, _subjects(condition, about))

    def prefer(self, condition: Condition | bool, otherwise: str, *about: Quantity) -> None:
        """Draw again unless this holds. Givens that the instructor fixed may break it, with a warning."""
        if not _holds(condition, otherwise):
            self._solution.flaws.append(Flaw(otherwise, givens_behind(_subjects(condition, about))))

    def prefer_between(self, quantity: Quantity, low: float, high: float) -> None:
        """Draw again unless a given or step is from `low` to `high`, in its own unit."""
        (name,) = checks.names_of([quantity], "prefer_between")
        if not (all(isinstance(end, (int, float)) for end in (low, high)) and low <= high):
            cure = "Put the lower end first. For other limits, use p.prefer(…)."
            raise AuthorError("", "`prefer_between` takes two numbers in rising order", cure)
        reason = f"'{name}' is outside {low:g} to {high:g} {quantity.unit}".rstrip()
        self.prefer((quantity >= low) & (quantity <= high), reason)

    def prefer_clear(self, quantity: Quantity, limit: Quantity, *, by: float = 0.05) -> None:
        """Draw again unless a given or step misses its `limit`, on either side, by this share of it."""
        name, other = checks.names_of([quantity, limit], "prefer_clear")
        checks.check_share(by, "by")
        reason = f"'{name}' is within {100 * by:g} % of '{other}'"
        self.prefer(abs(quantity - limit) >= by * abs(limit), reason)

    def prefer_comparable(self, first: Quantity, *others: Quantity, share: float = 0.05) -> None:
        """Draw again unless each of these is, in magnitude, more than this share of the largest."""
        names = ", ".join(f"'{name}'" for name in checks.names_of([first, *others], "prefer_comparable"))
        checks.check_share(share, "share")
        if not others:
            raise AuthorError("", f"{names} has nothing to be compared with", "Give two or more.")
        sizes = [abs(each) for each in (first, *others)]
        self.prefer(smallest(*sizes) > share * largest(*sizes), f"one of {names} is tiny beside another")

    def mistake(self, step: Step, wrong: Operand, note: str) -> None:
        """Name a classic mistake: an answer that follows from `wrong` in place of `step` gets this note."""
        if not isinstance(step, Step):
            raise AuthorError("", "a mistake belongs to a step", "Put first what p.step(…) returned.")
        if isinstance(step.value, bool):
            raise AuthorError("", f"'{step.name}' has no formula", "Give the mistake to a step before it.")
        checks.check_words(note, "the note")
        self._solution.mistakes.append(Mistake(step.name, as_term(wrong), note))

    def _check_step(
        self, name: str, unit: str, description: str, symbol: str, ask: float, positive: str, note: Text | str
    ) -> None:
        self._claim(name)
        checks.check_quantity(unit, description, symbol)
        checks.check_weight(ask)
        checks.check_direction(positive)
        if note and not isinstance(note, Text):
            checks.check_words(note, "the note")

    def _filled(self, text: Any, what: str, fields: dict[str, object]) -> Text:
        checks.check_fields(fields)
        return checks.filled(text, what, {**self._solution.givens, **self._solution.steps, **fields})

    def _try(self, trial: Trial, name: str, symbol: str, until_passed: bool) -> None:
        known = self._solution.givens | self._solution.steps
        candidates = iter(trial.candidates)
        for candidate in candidates:
            scratch = Calculation(arithmetic=self._arithmetic)
            outcome = trial.test(scratch, Quantity(name, candidate, "", "", symbol, False))
            steps = scratch._solution.steps.values()
            trial.tried.append((candidate, [step for step in steps if outcome.inputs.get(step.name) is step]))
            trial.inputs |= {q.name: q for q in ancestry(outcome.inputs.values()) if known.get(q.name) is q}
            trial.verdicts.append(outcome)
            if outcome.holds or not until_passed:
                trial.following = next(candidates, None)
                return
        raise unsolvable(f"no value of '{name}' meets its rule", trial.inputs.values())


def _method(written: Operand | Condition | Method, unit: str) -> Method:
    if isinstance(written, Method):
        return written
    if isinstance(written, bool):
        cure = "Compare the givens and steps themselves, without .value, and join two with & or |."
        raise AuthorError("", "a plain True or False hides what was compared", cure)
    if isinstance(written, Condition):
        if unit:
            raise AuthorError("", f"a yes or no cannot be in {unit}", 'Give it "" for its unit.')
        return Decision(without_noise(written))
    term = as_term(written)
    return Computed(term.shape, formula(term.shape, unit), term.inputs)


def _subjects(condition: Condition | bool, about: tuple[Quantity, ...]) -> list[Quantity]:
    return [*about, *(condition.inputs.values() if isinstance(condition, Condition) else ())]


def _holds(condition: Condition | bool, otherwise: str) -> bool:
    if not isinstance(otherwise, str):
        cure = "Put the condition first, then the reason."
        raise AuthorError("", "the reason must be words in quotes", cure)
    # A condition on the draw is no branch that a student takes, so it is not recorded as one.
    return condition.holds if isinstance(condition, Condition) else bool(condition)


def first_that(
    candidates: Iterable[int], test: Callable[[Calculation, Quantity], Condition], rule: str
) -> Trial:
    """Adopt the first count for which `test(trial, count)` holds; `rule` says so in words.

    `trial` is a scratch calculation, whose steps stay out of the key.
    """
    return Trial(candidates, test, Text(rule))
