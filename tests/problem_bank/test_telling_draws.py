"""A draw on which a classic mistake would earn full points is unsound."""

import kolokvijum


def test_a_tube_that_a_solid_shaft_would_pass_for_is_unsound():
    # (1 − 0.5⁴)^¼ is 0.984, within 2 %, and (1 − 0.55⁴)^¼ is 0.976.
    def warned(c):
        return "solid shaft" in " ".join(kolokvijum.solve("torsion.hollow", {"c": c}).warnings)

    assert (warned(0.5), warned(0.55)) == (True, False)


def test_a_section_whose_two_lever_arms_are_equal_is_unsound():
    def warned(k_B):
        solved = kolokvijum.solve("weld.cantilever", {"k_l": 100, "k_B": k_B})
        return "as far from the wall" in " ".join(solved.warnings)

    assert (warned(50), warned(60)) == (True, False)
