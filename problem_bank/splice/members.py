"""The splice's members, each as the steps that later sections of the key work from."""

from dataclasses import dataclass

from engine.authoring import Step


@dataclass(frozen=True, eq=False)
class Girder:
    """The rolled section, and what its steel and the bolts may carry."""

    h: Step
    b: Step
    t_w: Step
    t_f: Step
    d: Step
    A: Step
    I_y: Step
    A_w: Step
    sigma_allow: Step
    tau_allow: Step
    tau_b: Step
    sigma_b: Step


@dataclass(frozen=True, eq=False)
class Fastener:
    """A bolt's diameter, its hole, and the pitch along the beam."""

    d_b: Step
    d_0: Step
    pitch: Step


@dataclass(frozen=True, eq=False)
class FlangeJoint:
    """A flange plate, with `n` bolts on each side of the joint."""

    bolt: Fastener
    b_p: Step
    t_p: Step
    n: Step


@dataclass(frozen=True, eq=False)
class WebPlates:
    """The two web plates, with `m` rows of bolts that are `s` apart."""

    bolt: Fastener
    t_wp: Step
    m: Step
    s: Step


@dataclass(frozen=True, eq=False)
class WebForces:
    """The forces on the most loaded bolt of a web group, whose centre lies `e` from the joint."""

    e: Step
    M_g: Step
    sum_r2: Step
    F_N: Step
    F_V: Step
    F_M: Step
    R: Step
