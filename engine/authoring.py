"""The engine's part of what a problem is written with."""

from engine.formulas.terms import (  # fmt: skip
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
from engine.problems.ranges import Dice, between, one_of
from engine.problems.steps import Step
from engine.problems.tables import Column, Series, Table

__all__ = [
    "Calculation",
    "Column",
    "Condition",
    "Dice",
    "Given",
    "Quantity",
    "Series",
    "Step",
    "Table",
    "Term",
    "Text",
    "acos",
    "asin",
    "atan",
    "atan2",
    "between",
    "cbrt",
    "constant",
    "cos",
    "exp",
    "first_that",
    "largest",
    "log",
    "one_of",
    "pi",
    "problem",
    "root",
    "round_down",
    "round_up",
    "sin",
    "smallest",
    "sqrt",
    "tail_sums",
    "tan",
    "total",
]  # fmt: skip
