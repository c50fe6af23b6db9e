"""Angles in a formula's shape: which stay as they are written, and what a bare number beside one means."""

from engine.formulas.dimensions import INVERSE_TRIGONOMETRIC, TRIGONOMETRIC, Shape, constant_shape
from engine.formulas.units import DIMENSIONLESS, unit

_ATOMS = ("number", "pi", "leaf", "name")
# These give a result in the unit of their operands.
_SAME_UNIT = ("add", "negate", "abs", "max", "min", "total", "tail_sums")


def is_angle(text: str) -> bool:
    return unit(text).angle == 1 and unit(text).dimension == DIMENSIONLESS


def written_unit(shape: Shape) -> str | None:
    """The one unit that a term is written in: deg for `2 * abs(phi)`. None if it has no single one."""
    operation, *parts = shape
    if operation in _ATOMS:
        return parts[0].unit if operation == "leaf" else ""
    if operation in INVERSE_TRIGONOMETRIC:
        return None
    if operation in (*TRIGONOMETRIC, "exp", "log"):
        return ""
    units = [written_unit(part) for part in parts]
    if operation in _SAME_UNIT:
        # A bare zero takes the unit of what is beside it, and so does any bare number in a maximum.
        adapts = [part[0] == "number" and (operation in ("max", "min") or part[1] == 0) for part in parts]
        units = [text for text, bare in zip(units, adapts, strict=True) if not bare] or [""]
        if any(text is None or unit(text) != unit(units[0] or "") for text in units):
            return None
        return units[0]
    first, second = units
    if operation == "power":
        return "" if first == "" else None
    if second == "":
        return first
    if operation == "multiply" and first == "":
        return second
    return None


def with_angles_as_written(shape: Shape, is_whole_angle: bool = False) -> Shape:
    """Marks each angle that the key can print as it stands, as in sin 30°, as `as_written`.

    A bare number in `largest(phi, 5)` gets the unit of the angle beside it.
    """
    operation, *parts = shape
    if operation in _ATOMS:
        is_kept = is_whole_angle and is_angle(written_unit(shape) or "")
        return ("leaf", parts[0]._replace(as_written=True)) if is_kept else shape
    if operation in ("max", "min") and is_angle(text := written_unit(shape) or ""):
        parts = [constant_shape(part[1], text) if part[0] == "number" else part for part in parts]
    if operation in ("multiply", "divide"):
        first, second = (written_unit(part) == "" for part in parts)
        inner = [is_whole_angle and second, is_whole_angle and first and operation == "multiply"]
    else:
        keeps = is_whole_angle and operation in (*_SAME_UNIT, "entry")
        inner = [keeps or operation in TRIGONOMETRIC] * len(parts)
    return (operation, *map(with_angles_as_written, parts, inner))


def adds_up_angles(shape: Shape) -> bool:
    """Whether it only adds and scales angles, so that a calculator in degrees gives it in degrees."""
    operation, *parts = shape
    if operation in _ATOMS:
        return is_angle(written_unit(shape) or "")
    if operation in ("multiply", "divide"):
        first, second = parts
        if adds_up_angles(first) and written_unit(second) == "":
            return True
        return operation == "multiply" and written_unit(first) == "" and adds_up_angles(second)
    return operation in INVERSE_TRIGONOMETRIC or (operation in _SAME_UNIT and all(map(adds_up_angles, parts)))
