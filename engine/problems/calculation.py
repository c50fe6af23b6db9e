"""`Calculation`: what a problem is written in."""

import math
import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from engine.drawing.scene import Scene
from engine.errors import AuthorError, NegativeStepError, UnsolvableError
from engine.formulas import units
from engine.formulas.formula import formula
from engine.formulas.terms import Condition, Operand, as_term
from engine.language.text import Text
from engine.problems.declarations import (
    check_fields,
    check_given,
    check_quantity,
    check_weight,
    check_words,
    filled,
    names_of,
    quoted_names,
    stated_tolerance,
)
from engine.problems.methods import (
    EXACT,
    NOISE,
    Adoption,
    Arithmetic,
    Computed,
    Decision,
    Trial,
    without_noise,
)
from engine.problems.quantities import Given, Quantity, Value
from engine.problems.questions import Choice, Essay, check_options
from engine.problems.ranges import Dice, Draw, OneOf
from engine.problems.solution import Flaw, Form, Illustration, Listing, Mistake, Section, Sentence, Solution
from engine.problems.steps import Method, Step, ancestry, givens_behind
from engine.problems.tables import Lookup


class Reached(BaseException):
    """Ends a solution at the step that was wanted."""


def unsolvable(
    cause: str, quantities: Iterable[Quantity], family: type[UnsolvableError] = UnsolvableError
) -> UnsolvableError:
    givens = givens_behind(quantities)
    error = family("", cause, f"Change {' or '.join(sorted(givens))}." if givens else "")
    error.givens = givens
    return error


class Calculation:
    """A problem's function receives one of these as `p`, and writes on it as on a blackboard."""

    def __init__(
        self,
        seed: str = "",
        settings: Mapping[str, Value | Draw] | None = None,
        pins: Mapping[str, Value] | None = None,
        arithmetic: Arithmetic = EXACT,
        until: str | None = None,
    ) -> None:
        self._seed, self._settings, self._pins = seed, settings or {}, pins or {}
        self._arithmetic, self._until = arithmetic, until
        self._solution = Solution()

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
        check_quantity(unit, description, symbol)
        value = self._settings.get(name, draw)
        if callable(value):
            value = value(Dice(f"{self._seed}\0{name}"))
        check_given(value, unit)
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
        method: Operand | Lookup | Adoption | Trial | Condition | Choice | Essay,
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
        """
        self._claim(name)
        check_quantity(unit, description, symbol)
        check_weight(ask)
        if note and not isinstance(note, Text):
            check_words(note, "the note")
        chosen = _method(method, unit)
        if isinstance(chosen, Trial):
            self._try(chosen, name, symbol, until_passed=name not in self._pins)
        value = self._pins[name] if name in self._pins else self._work_out(name, chosen, unit, signed, zero)
        step = Step(name, value, unit, description, symbol, signed)
        step.method, step.ask, step.note, step.coefficient = chosen, ask, note, coefficient
        step.pinned, step.askable = name in self._pins, askable and type(value) is not tuple
        step.diameter, step.zero = diameter, zero
        step.tolerance = stated_tolerance(tolerance, period, unit, isinstance(chosen, Computed | Lookup))
        if ask and not step.askable:
            raise AuthorError("", f"'{name}' is asked, but cannot be", "Ask for one number or name.")
        self._solution.steps[name] = step
        self._solution.script.append(step)
        if name == self._until:
            raise Reached
        return step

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
        self.prefer(
            not choice.prints_twice(), f"two options of '{name}' read the same", *choice.inputs.values()
        )
        self.step(name, choice.in_order(order), "", description, ask=ask)

    def written(self, name: str, description: str, answer: str, *, ask: float = 0, **fields: object) -> None:
        """A question that the instructor marks. `answer` is for the key, and takes fields as `say` does."""
        self.step(name, Essay(self._filled(answer, "the answer", fields)), "", description, ask=ask)

    def say(
        self,
        text: str,
        *,
        shows: Iterable[Quantity] = (),
        apart: bool = False,
        needed_for: Iterable[str] = (),
        **fields: object,
    ) -> None:
        """Add to the statement. `{F}` prints F = 2 kN, `{F:value}` 2 kN, `{z:bolt|bolts}` 4 bolts.

        `shows` lists givens that the wording itself conveys; `apart` starts a new paragraph. With
        `needed_for`, a sheet prints it only if an asked part needs one of the givens, steps or drawings of
        these names, or a given that the sentence tells.
        """
        self._solution.statement.append(self._sentence(text, fields, shows, apart, needed_for))

    def tabulate(self, *givens: Given, narrow: bool = False) -> None:
        """Add a table of these givens to the statement. With `narrow`, it has only those that are needed."""
        for given in givens:
            if not isinstance(given, Given):
                raise AuthorError("", "only givens can be tabulated", "List them without quotes: F, l.")
            fields = {"description": Text(given.description), "given": given}
            row = self._sentence(
                "{description}: {given}.", fields, (), False, [given.name] * narrow, form="row"
            )
            self._solution.statement.append(row)

    def assume(
        self,
        text: str,
        *,
        shows: Iterable[Quantity] = (),
        apart: bool = False,
        only_for: Iterable[str] = (),
        needed_for: Iterable[str] = (),
        **fields: object,
    ) -> None:
        """Like `say`, for the paragraph of rules and conventions that closes the statement.

        With `only_for`, a sheet prints it only if it asks one of the steps or drawings of these names.
        """
        self._solution.assumptions.append(self._sentence(text, fields, shows, apart, needed_for, only_for))

    def rule(
        self,
        text: str,
        *,
        shows: Iterable[Quantity] = (),
        only_for: Iterable[str] = (),
        needed_for: Iterable[str] = (),
        **fields: object,
    ) -> None:
        """Like `assume`, but as one item of a list, which reads better where there are many rules."""
        item = self._sentence(text, fields, shows, True, needed_for, only_for, form="rule")
        self._solution.assumptions.append(item)

    def figure(
        self, source: Callable[..., Scene] | str | Path, *arguments: object, shows: Iterable[Quantity] = ()
    ) -> None:
        """The sheet's figure: a function that draws it from the arguments' plain values, or an image file.

        A file's path is relative to the problem's own. `shows` lists givens that are read off the figure.
        """
        self._solution.shown.update(names_of(shows))
        self._solution.figures.append(_illustration(source, arguments))

    def drawing(
        self,
        name: str,
        description: str,
        source: Callable[..., Scene] | str | Path,
        *arguments: object,
        ask: float = 0,
    ) -> None:
        """A figure in the key. An exam can `ask` for it by `name`, as a part that the instructor marks."""
        self._claim(name)
        check_words(description, "the description")
        check_weight(ask)
        drawing = replace(_illustration(source, arguments, name, description), ask=ask)
        self._solution.drawings[name] = drawing
        self._solution.script.append(drawing)

    def section(self, title: str) -> None:
        """A heading in the key."""
        check_words(title, "the title")
        self._solution.script.append(Section(title))

    def remark(self, text: str, **fields: object) -> None:
        """A sentence in the key, with fields as in `say`."""
        self._solution.script.append(self._sentence(text, fields, (), False))

    def listing(self, title: str, head: Sequence[str], rows: Callable[[], list[tuple[object, ...]]]) -> None:
        """A table in the key. A cell is a number, literal text, a `Text`, a given or a step."""
        check_words(title, "the title")
        if not callable(rows):
            raise AuthorError("", "the rows must come from a function", "Write lambda: [(1, 2), (3, 4)].")
        self._solution.script.append(Listing(title, tuple(head), rows))

    def require(self, condition: Condition | bool, otherwise: str, *about: Quantity) -> None:
        """Refuse impossible givens, saying what is wrong `otherwise`. A plain bool needs `about`."""
        if not _holds(condition, otherwise):
            raise unsolvable(otherwise, _subjects(condition, about))

    def prefer(self, condition: Condition | bool, otherwise: str, *about: Quantity) -> None:
        """Draw again unless this holds. Givens that the instructor fixed may break it, with a warning."""
        if not _holds(condition, otherwise):
            self._solution.flaws.append(Flaw(otherwise, givens_behind(_subjects(condition, about))))

    def mistake(self, step: Step, wrong: Operand, note: str) -> None:
        """Name a classic mistake: an answer that follows from `wrong` in place of `step` gets this note."""
        if not isinstance(step, Step):
            raise AuthorError("", "a mistake belongs to a step", "Put first what p.step(…) returned.")
        if isinstance(step.value, bool):
            raise AuthorError("", f"'{step.name}' has no formula", "Give the mistake to a step before it.")
        check_words(note, "the note")
        self._solution.mistakes.append(Mistake(step.name, as_term(wrong), note))

    def _filled(self, text: Any, what: str, fields: dict[str, object]) -> Text:
        check_fields(fields)
        return filled(text, what, {**self._solution.givens, **self._solution.steps, **fields})

    def _claim(self, name: str) -> None:
        solution = self._solution
        if name in solution.steps or name in solution.givens or name in solution.drawings:
            raise AuthorError("", f"'{name}' is declared twice", "Give each given and step its own name.")
        if not (isinstance(name, str) and name.isidentifier() and name.isascii() and name.strip("_")):
            raise AuthorError("", f"{name!r} is not a usable name", "Use Latin letters, digits and _: F_p.")

    def _sentence(
        self,
        text: str,
        fields: dict[str, object],
        shows: Iterable[Quantity],
        apart: bool,
        needed_for: Iterable[str] = (),
        only_for: Iterable[str] = (),
        form: Form = "text",
    ) -> Sentence:
        check_words(text, "the text", fields=True)
        check_fields(fields)
        shown = tuple(names_of(shows))
        self._solution.shown.update(shown)
        caller = sys._getframe(2)
        place = (caller.f_code.co_filename, caller.f_lineno)
        return Sentence(
            text, fields, place, apart, quoted_names(only_for), quoted_names(needed_for), shown, form
        )

    def _work_out(self, name: str, method: Method, unit: str, signed: bool, zero: bool) -> Any:
        arithmetic = self._arithmetic
        try:
            if isinstance(method, Adoption):
                amount = method.formula(unit).evaluate(method.inputs, arithmetic.pi)
                value = method.adopted(arithmetic.kept(amount, (name, 0), method), unit, arithmetic)
            else:
                value = method.value(method.inputs, unit, arithmetic)
        except UnsolvableError as error:
            failure = unsolvable(f"'{name}' cannot be found: {error.cause}", method.inputs.values())
            failure.kind = error.kind and f"'{name}' cannot be found: {error.kind}"
            raise failure from error
        if isinstance(value, str):
            return value
        if zero and type(value) is float and _is_noise(value, unit, method.inputs.values()):
            return 0.0
        entries = value if type(value) is tuple else (value,)
        if not all(map(math.isfinite, entries)):
            raise unsolvable(f"'{name}' has no finite value", method.inputs.values())
        if not signed and min(entries) < 0:
            raise unsolvable(f"'{name}' comes out negative", method.inputs.values(), NegativeStepError)
        if arithmetic.figures and isinstance(method, Computed | Lookup):
            entries = tuple(arithmetic.kept(entry, (name, at), method) for at, entry in enumerate(entries))
        return entries if type(value) is tuple else entries[0]

    def _try(self, trial: Trial, name: str, symbol: str, until_passed: bool) -> None:
        known = self._solution.givens | self._solution.steps
        candidates = iter(trial.candidates)
        for candidate in candidates:
            scratch = Calculation(arithmetic=self._arithmetic)
            outcome = trial.test(scratch, Quantity(name, candidate, "", "", symbol, False))
            judged = [
                step for step in scratch._solution.steps.values() if outcome.inputs.get(step.name) is step
            ]
            trial.tried.append((candidate, judged))
            trial.inputs |= {q.name: q for q in ancestry(outcome.inputs.values()) if known.get(q.name) is q}
            trial.verdicts.append(outcome)
            if outcome.holds or not until_passed:
                trial.following = next(candidates, None)
                return
        raise unsolvable(f"no value of '{name}' meets its rule", trial.inputs.values())


def _method(written: Operand | Lookup | Adoption | Trial | Condition | Choice | Essay, unit: str) -> Method:
    if isinstance(written, (Lookup, Adoption, Trial, Choice, Essay)):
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


def _is_noise(value: float, unit: str, inputs: Iterable[Quantity]) -> bool:
    """Whether a value is only what floating point leaves of terms that cancel on paper."""
    own = units.unit(unit)
    alike = (each for each in inputs if units.unit(each.unit).dimension == own.dimension)
    sizes = (
        abs(each.value) * units.unit(each.unit).scale for each in alike if type(each.value) in (int, float)
    )
    return bool(abs(value) * own.scale < NOISE * max(sizes, default=0))


def _subjects(condition: Condition | bool, about: tuple[Quantity, ...]) -> list[Quantity]:
    return [*about, *(condition.inputs.values() if isinstance(condition, Condition) else ())]


def _holds(condition: Condition | bool, otherwise: str) -> bool:
    if not isinstance(otherwise, str):
        raise AuthorError(
            "", "the reason must be words in quotes", "Put the condition first, then the reason."
        )
    # A condition on the draw is no branch that a student takes, so it is not recorded as one.
    return condition.holds if isinstance(condition, Condition) else bool(condition)


def _illustration(
    source: Callable[..., Scene] | str | Path, arguments: tuple[object, ...], name: str = "", words: str = ""
) -> Illustration:
    if not (callable(source) or isinstance(source, str | Path)):
        cure = "Pass the function itself, and then its arguments: p.figure(lever, l)."
        raise AuthorError("", "a figure is a function or the name of an image file", cure)
    caller = sys._getframe(2)
    file = caller.f_code.co_filename
    located = source if callable(source) else Path(file).parent / source
    return Illustration(located, arguments, name, words, (file, caller.f_lineno))


def first_that(
    candidates: Iterable[int], test: Callable[[Calculation, Quantity], Condition], rule: str
) -> Trial:
    """Adopt the first count for which `test(trial, count)` holds; `rule` says so in words.

    `trial` is a scratch calculation, whose steps stay out of the key.
    """
    return Trial(candidates, test, Text(rule))
