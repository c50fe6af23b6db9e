"""A small problem file, to be spoilt in one way or another."""

LEVER = """\
import itertools, math, sys
from kolokvijum.authoring import *
@problem("lever", "Lever")
def lever(p):
    F = p.given("F", between(100, 9000), "N", "Force")
    a = p.given("a", between(10, 900), "mm", "Arm")
    p.say("The force {F} acts on the arm {a}.")
    M = p.step("M", F * a, "N*m", "Moment", ask=1)
"""


def lever(folder, *lines, swap=("", ""), name="lever.py"):
    """Write the problem with more lines, which start at line 9, and with one piece of it swapped."""
    assert swap[0] in LEVER
    source = LEVER.replace(*swap) + "".join(f"    {line}\n" for line in lines)
    (folder / name).write_text(source, encoding="utf-8")
    return folder / name
