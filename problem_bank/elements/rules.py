"""The givens that problems on rolling bearings share."""

from engine.authoring import Calculation, Given, between, one_of


def given_bearing(p: Calculation) -> tuple[Given, Given, Given, Given, Given]:
    """The givens `kind`, `C`, `X`, `Y` and `e` of a ball or roller bearing, close to a catalogue's."""
    kind = p.given("kind", one_of("ball", "roller"), "", "Kind of bearing")
    C = p.given("C", between(14, 160, step=0.5, logarithmic=True), "kN", "Dynamic load rating")
    X = p.given("X", one_of(0.56 if kind.value == "ball" else 0.4), "", "Radial factor", zero=True)
    Y = p.given("Y", between(1.2, 2, step=0.1), "", "Axial factor", zero=True)
    seam = max(round((1 - X.value) / (Y.value or 1), 2), 0)  # where the two formulas for the load agree
    return kind, C, X, Y, p.given("e", one_of(seam), "", "Limit of $F_a/F_r$", zero=True)
