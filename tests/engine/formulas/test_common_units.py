import itertools

import pint
import pytest

from engine.formulas.units import unit

NAMES = ("N", "kN", "MPa", "GPa", "m", "cm", "mm", "rad", "deg")


def test_everyday_units_are_read_as_pint_reads_them():
    registry = pint.UnitRegistry()
    products = itertools.product(NAMES, "*/", NAMES, ("", "^2", "^-1", "^4/m"))
    for text in (*NAMES, *map("".join, products)):
        base = registry.Quantity(1.0, text).to_base_units()
        powers, found = dict(base.unit_items()), unit(text)
        force, length, time, heat = found.dimension
        assert found.scale == pytest.approx(base.magnitude, rel=1e-14, abs=0), text
        assert (force, force + length, time - 2 * force, heat, found.angle) == tuple(
            powers.get(name, 0) for name in ("kilogram", "meter", "second", "kelvin", "radian")
        ), text
