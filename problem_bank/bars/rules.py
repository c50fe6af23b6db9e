"""Standard methods for bars, trusses and columns. They follow the habits of the rules for bolts."""

from typing import Literal

from engine.authoring import Calculation, Given, Quantity, Step, Term, Text, constant, one_of, pi, smallest
from engine.errors import AuthorError
from engine.language.text import Span
from engine.problems.checks import names_of

# Aluminium alloy, brass, copper and steel: E in GPa, and the expansion coefficient in 1/K.
_METALS = {70: 23e-6, 100: 19e-6, 120: 17e-6, 210: 12e-6}
# The buckling length as a multiple of the column's own, and the words for its ends.
COLUMN_ENDS = {
    "pinned-pinned": (1, Text("pinned at both ends")),
    "fixed-free": (2, Text("fixed at its foot and free at its top")),
    "fixed-pinned": (0.7, Text("fixed at its foot and pinned at its top")),
    "fixed-fixed": (0.5, Text("fixed at both ends")),
}


def given_metals(p: Calculation) -> tuple[Given, Given, Given, Given]:
    """The givens `E_1`, `E_2`, `alpha_1` and `alpha_2` of two segments, as real metals have them."""

    def expansion(E: Given) -> float:
        return _METALS[min(_METALS, key=lambda listed: abs(listed - E.value))]

    E_1 = p.given("E_1", one_of(*_METALS, 210), "GPa", "Modulus of elasticity of segment 1")
    E_2 = p.given("E_2", one_of(*_METALS, 210), "GPa", "Modulus of elasticity of segment 2")
    alpha_1 = p.given("alpha_1", one_of(expansion(E_1)), "1/K", "Expansion coefficient of segment 1")
    alpha_2 = p.given("alpha_2", one_of(expansion(E_2)), "1/K", "Expansion coefficient of segment 2")
    return E_1, E_2, alpha_1, alpha_2


def wall_force(p: Calculation, dl: Quantity, gap: Quantity, flexibility: Term, *, ask: float = 1) -> Step:
    """The steps `f` and `N` (returned) of a bar that heat would lengthen by `dl`, across a gap to wall B."""
    names_of([dl, gap] if gap else [dl], "wall_force")
    p.assume("Wall B can only push. The bar stays elastic and does not buckle.", needed_for=["N"])
    f = p.step("f", flexibility, "mm/kN", "Elongation under a unit force")
    if dl > gap:
        balance = Span(f"{dl.symbol} + N f = {gap.symbol if gap else 0}", maths=True)
        p.remark("The bar reaches wall B, so it lengthens by just the gap: {balance}.", balance=balance)
        squeeze = gap - dl
    else:
        p.remark("The bar does not press on wall B, so it is free of stress.")
        squeeze = smallest(gap - dl, 0)
    N = p.step("N", squeeze / f, "kN", "Axial force", signed=True, ask=ask)
    p.prefer(gap <= 0.8 * dl, "the gap stays open, or barely closes")
    if gap:
        p.mistake(N, -dl / f, "Matches leaving out the gap.")
    return N


def support_reactions(
    p: Calculation, right: Term | Literal[0], down: Term, moment: Term, span: Term
) -> tuple[Step, ...]:
    """The steps `A_x`, `A_y` and `B_y` of a pin A, and a roller B that lies `span` to its right.

    The loads add up to the forces `right`, which may be 0, and `down`, and to a clockwise `moment` about A.
    """
    along, up, with_zero = p.signed_step("right"), p.signed_step("up"), ["2%", "0.05 kN"]
    held = constant(0, "kN") if isinstance(right, (int, float)) and right == 0 else -right
    A_x = along(
        "A_x", held, "kN", "Horizontal reaction at A", note=r"$\sum F_x = 0$", tolerance=with_zero, zero=True
    )
    B_y = up("B_y", moment / span, "kN", "Reaction at B", note=r"$\sum M_A = 0$", ask=2)
    A_y = up("A_y", down - B_y, "kN", "Vertical reaction at A", note=r"$\sum F_y = 0$", ask=1)
    p.prefer(B_y > 0, "the roller is lifted")
    p.prefer_comparable(*([A_x] if A_x.value else []), A_y, B_y)
    return A_x, A_y, B_y


def slenderness(p: Calculation, l: Quantity, ends: Quantity, i_min: Quantity, *, ask: float = 1) -> Step:
    """The steps `l_k` and `slenderness` (returned) of a column whose `ends` are one of `COLUMN_ENDS`."""
    names_of([l, ends], "slenderness")
    if ends.value not in COLUMN_ENDS:
        cause = f"'{ends.name}' is {ends.value!r}, which names no ends of a column"
        raise AuthorError("", cause, f"Use one of: {', '.join(COLUMN_ENDS)}.")
    p.assume(
        "The buckling length is {pinned} between two pins, {free} with one end fixed and one free, {mixed} "
        "with one fixed and one pinned, and {fixed} with both fixed.",
        needed_for=["l_k"],
        pinned=Span(l.symbol, maths=True),
        free=Span(f"2{l.symbol}", maths=True),
        mixed=Span(f"0.7{l.symbol}", maths=True),
        fixed=Span(f"0.5{l.symbol}", maths=True),
    )
    factor, _ = COLUMN_ENDS[ends.value]
    l_k = p.step("l_k", l if factor == 1 else factor * l, "mm", "Buckling length")
    ratio = p.step("slenderness", l_k / i_min, "", "Slenderness", symbol=r"\lambda", ask=ask)
    p.prefer(l > i_min, "the column is shorter than its radius of gyration")
    if factor != 1:
        p.mistake(ratio, l / i_min, "Matches taking the column's length as its buckling length.")
    return ratio


def critical_stress(
    p: Calculation, ratio: Step, limit: Quantity, E: Given, sigma_0: Given, k_T: Given, *, ask: float = 1
) -> Step:
    """The step `sigma_k`: by Euler if the slenderness `ratio` reaches its `limit`, and else by Tetmajer."""
    names_of([ratio, limit, sigma_0, k_T], "critical_stress")
    if limit.name == "slenderness":
        raise AuthorError("", "the slenderness stands in place of its limit", "Put the slenderness first.")
    p.require(sigma_0 < E, "Tetmajer's constant is not below the modulus of elasticity")
    p.assume(
        "Where Euler's formula does not hold, use Tetmajer's line {line}, with {sigma_0} and {k_T}.",
        needed_for=["sigma_k"],
        line=Span(rf"\sigma_k = {sigma_0.symbol} - {k_T.symbol}\,{ratio.symbol}", maths=True),
        sigma_0=sigma_0,
        k_T=k_T,
    )
    euler, tetmajer = pi**2 * E / ratio**2, sigma_0 - k_T * ratio
    if ratio >= limit:
        test = Span(rf"{ratio.symbol} \ge {limit.symbol}", maths=True)
        right, wrong, why = euler, tetmajer, Text("by Euler, as {test}", test=test)
    else:
        test = Span(f"{ratio.symbol} < {limit.symbol}", maths=True)
        right, wrong, why = tetmajer, euler, Text("by Tetmajer, as {test}", test=test)
    sigma_k = p.step("sigma_k", right, "MPa", "Critical stress", note=why, ask=ask)
    p.prefer_clear(ratio, limit, by=0.1)
    p.mistake(sigma_k, wrong, "Matches mixing up Euler's and Tetmajer's ranges.")
    return sigma_k
