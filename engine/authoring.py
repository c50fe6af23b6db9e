"""The engine's part of what a problem is written with."""

from engine.formulas.terms import (
    Condition,
    Term,
    acos,
    asin,
    atan,
    atan2,
    cbrt,
    constant,
    cos,
    exp,
    largest,
    log,
    pi,
    root,
    sin,
    smallest,
    sqrt,
    tail_sums,
    tan,
    total,
)
from engine.language.text import Text
from engine.problems.calculation import Calculation, first_that
from engine.problems.methods import round_down, round_up
from engine.problems.problem import problem
from engine.problems.quantities import Given, Quantity
from engine.problems.ranges import Dice, between, either, either_sign, one_of, or_zero, share_of
from engine.problems.steps import Step
from engine.problems.tables import Column, Series, Table
