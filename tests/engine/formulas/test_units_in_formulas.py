import math

import pytest

from engine.authoring import Calculation, atan, constant, largest, pi, round_up, sin, tan
from engine.errors import AuthorError, KolokvijumError
from engine.formulas.amounts import amount
from engine.language.mathtext import plain
from engine.problems.working import line

PER_MINUTE = ("rpm", "1/min", "min^-1", "o/min", "obr/min", "rev/min", "revolution/minute")
PER_SECOND = ("rev/s", "revolution/s", "turn/s", "rps", "Hz", "1/s")
TEN_TURNS_A_SECOND = [*((600, unit) for unit in PER_MINUTE), *((10, unit) for unit in PER_SECOND)]


def givens(*amounts):
    p = Calculation()
    return p, *(p.given(name, *each, "") for name, each in zip("abcde", amounts, strict=False))


def worked(formula, unit, *amounts):
    p, *quantities = givens(*amounts)
    return p.step("x", formula(*quantities), unit, "", signed=True)


@pytest.mark.parametrize("speed", TEN_TURNS_A_SECOND)
def test_every_spelling_of_a_speed_counts_turns(speed):
    assert worked(lambda n: 2 * pi * n, "rad/s", speed).value == pytest.approx(20 * math.pi)
    assert worked(lambda n, t: n * t, "", speed, (2, "min")).value == pytest.approx(1200)
    assert worked(lambda omega: omega / (2 * pi), speed[1], (20 * math.pi, "rad/s")).value == pytest.approx(
        speed[0]
    )
    assert amount("{} {}".format(*speed), "1/min") == amount("{} {}".format(*speed), "rpm") == 600


def test_turns_become_radians_where_a_formula_has_no_pi_of_its_own():
    assert worked(lambda n: n, "rad/s", (600, "rpm")).value == pytest.approx(20 * math.pi)
    assert worked(lambda n: 6.283 * n, "rad/s", (600, "rpm")).value == pytest.approx(62.83)
    assert worked(lambda phi: phi, "revolution", (720, "deg")).value == pytest.approx(2)
    assert worked(lambda T, n: T * n, "W", (1, "N*m"), (10, "revolution/s")).value == pytest.approx(
        20 * math.pi
    )
    assert worked(lambda lead, n: lead * n, "mm/s", (5, "mm"), (600, "rpm")).value == pytest.approx(50)
    _, omega, n = givens((50, "rad/s"), (600, "rpm"))
    assert omega < n


def test_a_speed_is_set_in_turns_or_radians_but_not_in_what_may_be_either():
    assert amount("600 о/мин", "rad/s") == pytest.approx(20 * math.pi)
    assert amount("62.832 rad/s", "1/min") == pytest.approx(600, rel=1e-5)
    with pytest.raises(KolokvijumError, match="turns or of radians"):
        amount("10 1/s", "rad/s")


def test_a_bare_number_is_in_the_unit_that_the_author_wrote():
    p, phi, psi, F, strain = givens((30, "deg"), (4, "deg"), (10, "kN"), (7, "percent"))
    assert all([abs(phi) > 5, abs(phi) < 31, phi + psi == 34, -phi / 2 < -14, abs(F) < 11, abs(strain) > 5])
    assert all([phi / psi == 7.5, sin(phi) < 0.6, abs(phi) < pi / 4, atan(strain) > 0])
    assert p.step("x", largest(psi, 5), "deg", "").value == pytest.approx(5)


@pytest.mark.parametrize(
    "formula",
    [lambda a, b: a + b > 5, lambda a, b: atan(a / b) > 5, lambda a, b: tan(45 + a / 2), lambda a, b: 90 - b],
)
def test_a_bare_number_beside_an_angle_of_no_single_unit_is_refused(formula):
    with pytest.raises(AuthorError, match="constant"):
        worked(formula, "", (30, "deg"), (1, "rad"))


@pytest.mark.parametrize(
    ("formula", "unit", "amounts", "numbers"),
    [
        (lambda P, s: P / s, "in^2", [(40.5, "kip"), (20, "ksi")], "40.5/20 = 2.025 in²"),
        (lambda P, s: P / s, "in^2", [(40500, "lbf"), (20, "ksi")], "(40.5 kip)/(20 ksi) = 2.025 in²"),
        (lambda P, e: P * e, "kip*ft", [(40, "kip"), (6, "in")], "40 kip·6 in = 240 kip·in = 20 kip·ft"),
        (lambda P, e: round_up(P * e), "kip*ft", [(41, "kip"), (6, "in")],
         "246 kip·in = 20.5 kip·ft ⇒ x = 21 kip·ft"),
        (lambda s, L, E: s * L / E, "in", [(29, "ksi"), (10, "ft"), (29000, "ksi")],
         "(29 ksi·120 in)/(29000 ksi) = 0.12 in"),
        (lambda W, a: W * sin(a), "kN", [(10, "kN"), (30, "deg")], "10·sin(30°) = 5 kN"),
        (lambda a: tan(a) - a, "", [(20, "deg")], "tan(20°)−0.34907 rad = 0.014904"),
        (lambda a, t: a + atan(t), "deg", [(20, "deg"), (1, "")], "20° + arctan(1) = 65°"),
        (lambda r, a: r * a, "mm", [(10, "mm"), (90, "deg")], "10 mm·1.5708 rad = 15.708 mm"),
        (lambda L, n: L / n, "h", [(900000, ""), (500, "rpm")], "900000/(500 rpm) = 1800 min = 30 h"),
        (lambda v, t: v * t, "km", [(50, "km/h"), (30, "min")], "50 km/h·0.5 h = 25 km"),
        (lambda P, t: P * t, "kWh", [(3, "kW"), (2, "h")], "3·2 = 6 kWh"),
        (lambda Q, t: Q * t, "L", [(3, "L/min"), (2, "h")], "3 L/min·120 min = 360 L"),
        (lambda m, g: m * g, "N", [(2, "t"), (10, "m/s^2")], "2000 kg·10 m/s² = 20000 N"),
        (lambda rho, V: rho * V, "kg", [(7850, "kg/m^3"), (200, "cm^3")], "7850 kg/m³·0.0002 m³ = 1.57 kg"),
        (lambda hot, cold: hot - cold, "K", [(80, "degC"), (20, "degC")], "80−20 = 60 K"),
    ],
)  # fmt: skip
def test_the_key_stays_in_the_units_of_the_sheet(formula, unit, amounts, numbers):
    printed = " ".join(plain(" ".join(line(worked(formula, unit, *amounts)).maths)).split())
    assert printed.endswith(f"= {numbers}")


def test_temperatures_are_subtracted_and_compared_but_never_multiplied():
    p, T, rise = givens((20, "degC"), (30, "K"))
    assert p.step("hot", T + rise, "degC", "").value == 50
    assert p.step("absolute", T - constant(-273.15, "degC"), "K", "").value == pytest.approx(293.15)
    assert all([T + rise > 49, T + rise > 0, T - constant(15, "degC") < 6])
    for wrong in (
        lambda: p.step("x", T * 1, "K", ""),
        lambda: p.step("y", T / rise, "", ""),
        lambda: rise > T,
    ):
        with pytest.raises(AuthorError, match="degC"):
            wrong()
