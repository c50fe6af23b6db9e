"""Rounding and printing numbers as people do: in decimal, with halves going up."""

import math
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction
from functools import cache, lru_cache

SHOWN_DIGITS = 5
EXACT_DIGITS = 12


@cache
def _precision(digits: int) -> Context:
    return Context(prec=digits, rounding=ROUND_HALF_UP)


def decimal(value: float) -> Decimal:
    """The number that a float stands for, without the noise in its last bits."""
    return Decimal(f"{value:.14g}")


def significant(value: float, digits: int) -> Decimal:
    """`value` rounded to so many significant figures."""
    return _precision(digits).normalize(decimal(value))


def roundings(value: float, fewest: int, most: int) -> list[float]:
    """`value` rounded to each number of significant figures from `fewest` to `most`."""
    exact = decimal(value)
    return [float(_precision(digits).plus(exact)) for digits in range(fewest, most + 1)]


@lru_cache(maxsize=4096)
def number_text(value: float, digits: int = SHOWN_DIGITS) -> str:
    """`value` to so many figures, with a decimal point and no exponent; whole digits are never dropped."""
    exact = decimal(value)
    return format(_precision(max(digits, exact.adjusted() + 1)).normalize(exact) + 0, "f")


def number_latex(value: float, digits: int = SHOWN_DIGITS) -> str:
    """`value` as LaTeX maths, with an engineer's power of ten where the zeros would be hard to count."""
    if value == 0 or 1e-4 <= abs(value) < 1e7:
        return number_text(value, digits)
    rounded = significant(value, digits)
    power = rounded.adjusted() // 3 * 3
    return rf"{rounded.scaleb(-power):f} \cdot 10^{{{power}}}"


@lru_cache(maxsize=4096)
def tidy_fraction(value: float) -> Fraction | None:
    """The fraction with a small denominator that `value` equals, if there is one."""
    fraction = Fraction(value).limit_denominator(10_000)
    return fraction if abs(fraction - value) <= 1e-12 * max(1.0, abs(value)) else None


def fraction_latex(fraction: Fraction) -> str:
    """A fraction as LaTeX maths, with its sign in front."""
    if fraction.denominator == 1:
        return str(fraction.numerator)
    return rf"{'-' if fraction < 0 else ''}\frac{{{abs(fraction.numerator)}}}{{{fraction.denominator}}}"


@lru_cache(maxsize=1024)
def points_text(points: Fraction, places: int = 2, *, down: bool = False) -> str:
    """Points or a percentage to at most so many decimal places, with halves going up unless `down`."""
    scaled = math.floor(points * 10**places + (0 if down else Fraction(1, 2)))
    return format(Decimal(scaled).scaleb(-places).normalize() + 0, "f")
