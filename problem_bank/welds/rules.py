"""What the draws of the welded joints share. The factors stay close to those of the course notes."""

from engine.authoring import Calculation, Quantity, one_of

STRUCTURAL_YIELD_STRENGTHS = one_of(235, 235, 275, 355)
WELD_QUALITIES = one_of(0.8, 0.85, 0.9, 0.95)
SIZE_FACTORS = one_of(0.9, 0.92, 0.95, 0.98, 1, 1)
FATIGUE_SAFETY = 1.5  # the least that the course accepts


def judge_fatigue(p: Calculation, safety: Quantity) -> None:
    """End the working with the comparison that the course asks for."""
    p.section("Conclusion")
    # The verdict is never asked, so a draw need not keep clear of the limit.
    if safety.value >= FATIGUE_SAFETY:
        p.remark(
            r"{safety} $\ge$ {least}, the least that is allowed, so the weld is safe against fatigue.",
            safety=safety,
            least=FATIGUE_SAFETY,
        )
    else:
        p.remark(
            "{safety} $<$ {least}, the least that is allowed, so the weld is not safe against fatigue. "
            "It needs a larger section or a better finish.",
            safety=safety,
            least=FATIGUE_SAFETY,
        )
