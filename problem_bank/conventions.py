"""The signs of the diagrams, which a sheet states where it asks for one."""

from engine.authoring import Calculation


def state_torque_signs(p: Calculation) -> None:
    p.assume(
        "In the torque diagram, a torque is positive where its vector points out of the cut face, "
        "and is then drawn above the axis.",
        only_for=["torque_diagram"],
    )


def state_moment_signs(p: Calculation) -> None:
    p.assume(
        "Draw the bending moment on the tension side, and mark it as negative where it stretches the upper "
        "fibres.",
        only_for=["moment_diagram"],
    )
