"""The sign conventions that every beam's sheet states."""

from collections.abc import Callable
from functools import partial

from engine.authoring import Calculation, Step


def state_signs(p: Calculation) -> None:
    p.assume("The beam bends about its strong axis $y$. Neglect its own weight.")
    p.assume("Give results with their signs.")
    p.assume("A reaction is positive upwards, and a bending moment where it stretches the lower fibres.")
    p.assume(
        "The shear force is positive where the forces left of the section add up to an upward one. "
        "Draw moments on the tension side.",
        only_for=["diagrams"],
    )


def signed_step(p: Calculation, positive: str) -> Callable[..., Step]:
    """`p.step`, for results whose sign a student may also give as a direction."""
    return partial(p.step, signed=True, positive=positive)
