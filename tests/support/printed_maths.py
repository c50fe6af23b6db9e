"""Working a printed line of the key as a reader with a calculator would. It uses none of the engine."""

import math
import re

_GROUP = r"\{([^{}]*)\}"
_UNIT = (
    r"(?:\\,(?:\\mu|1/)?\\mathrm\{\w+\}(?:\^\{-?\d\})?(?:(?:/|\{\\cdot\})\\mathrm\{\w+\}(?:\^\{-?\d\})?)*)"
)


def without_units(latex):
    return re.sub(_UNIT + r"|\{\}\^\{\\circ\}", "", latex)


def calculate(latex):
    """The value of numeric LaTeX with its units ignored; None if it holds a symbol."""
    text = without_units(latex).replace(r"\left|", "abs(").replace(r"\right|", ")")
    for old, new in ((r"\left", ""), (r"\right", ""), (r"\cdot", "*"), (r";\,", ","), (r"\pi", "pi")):
        text = text.replace(old, new)
    text = text.replace(r"\operatorname{atan2}", "angle")
    text = re.sub(r"\\(max|min|sin|cos|tan)", r"\1", text)
    rules = (
        (r"\\frac" + _GROUP + _GROUP, r"((\1)/(\2))"),
        (r"\\sqrt\[(\d)\]" + _GROUP, r"((\2)**(1/\1))"),
        (r"\\sqrt" + _GROUP, r"((\1)**0.5)"),
        (r"\^" + _GROUP, r"**(\1)"),
    )
    previous = None
    while previous != text:
        previous = text
        for pattern, replacement in rules:
            text = re.sub(pattern, replacement, text)
    if not re.fullmatch(r"(?:[-+*/(),.\d\s]|abs|max|min|pi|sin|cos|tan|angle)+", text):
        return None
    extremes = {"max": lambda *values: max(values), "min": lambda *values: min(values)}
    return eval(text, vars(math) | extremes | {"angle": lambda y, x: math.degrees(math.atan2(y, x))})
