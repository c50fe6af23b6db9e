"""The engine's part of what a problem is written with."""

from engine.calculation import Calculation
from engine.methods import first_that, round_down, round_up
from engine.problem import problem
from engine.quantities import Given, Quantity, Step
from engine.ranges import Dice, between, one_of
from engine.tables import Column, Series, Table
from engine.terms import (
    Condition,
    Term,
    acos,
    asin,
    atan,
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
)  # fmt: skip
from engine.text import Text

__all__ = [
    "Calculation", "Column", "Condition", "Dice", "Given", "Quantity", "Series", "Step", "Table", "Term",
    "Text", "acos", "asin", "atan", "between", "cbrt", "constant", "cos", "exp", "first_that", "largest",
    "log", "one_of", "pi", "problem", "root", "round_down", "round_up", "sin", "smallest", "sqrt",
    "tail_sums", "tan", "total",
]  # fmt: skip
