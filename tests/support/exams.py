"""Small exams on disk, and the command line. Their students are made up."""

import csv
import json

from click.testing import CliRunner

from kolokvijum.cli import cli

ROSTER = "id,name\n1/2024,Mila Primer\n2/2024,Ђорђе Ћирић\n3/2024,A_b & C% #1\n"
HEAD = 'title = "Trial"\nseed = 7\nstudents = "students.csv"\n'
DRAWN = '[[problem]]\nid = "bolts.friction-size"\npoints = 8\nask = ["F_s", "F_p", "A_req", "thread"]\n'
# The course notes' tasks 3 and 8, and their fourth shaft.
# 1a 1000 N, 1b 14583.33 N, 1c 37.977 mm², 1d M10, 2a 214.29 MPa, 2b 4.6, 3a -37/6, 3b -0.0232119 rad.
FIXED = """
[[problem]]
id = "bolts.friction-size"
points = 8
ask = ["F_s", "F_p", "A_req", "thread"]
set = { F = 2000, z = 2, i = 1, mu = 0.18, S_mu = 1.5, xi_p = 1.75, bolt_class = "8.8" }

[[problem]]
id = "bolts.friction-class"
points = 4
ask = ["R_e_req", "bolt_class"]
set = { F = "5 kN", z = 4, thread = "M10", i = 2, mu = 0.22, S_mu = 1.5, xi_p = 1.75 }

[[problem]]
id = "torsion.stepped"
points = 4
ask = ["k_theta", "theta"]

[problem.set]
M = 500
l = 400
G = 80
tau_allow = 60
lengths = [1, 1, 1, 1]
inertias = [3, 2, 2, 1]
torques = [0, 1, 0, -3]
"""
# An instructor's own problem, whose stress is wrong by a factor of 2.
OWN = """
from kolokvijum.authoring import between, problem

@problem("own.rod", "Rod")
def rod(p):
    F = p.given("F", between(1000, 9000, step=10), "N", "Force")
    A = p.given("A", between(20, 90), "mm^2", "Area")
    p.say("A rod with {A} carries {F}.")
    sigma = p.step("sigma", 2 * F / A, "MPa", "Stress", ask=1)
    p.step("F_back", sigma * A * 3, "N", "Breaking force", ask=1)
"""
USES_OWN = '[[problem]]\nfile = "rod.py"\npoints = 4\n'


def run(*words, status=0):
    """Run a command, and return its result once its exit status is the expected one, if any is."""
    result = CliRunner().invoke(cli, [str(word) for word in words], catch_exceptions=False)
    assert status in (None, result.exit_code), result.output
    return result


def write_exam(folder, body=DRAWN, head=HEAD, roster=ROSTER):
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "students.csv").write_text(roster, encoding="utf-8")
    (folder / "exam.toml").write_text(head + body, encoding="utf-8")
    return folder / "exam.toml"


def generate(folder, body=DRAWN, head=HEAD, roster=ROSTER, *, options=(), status=0):
    """Generate into folder/print, with no PDF unless the options ask for one."""
    exam = write_exam(folder, body, head, roster)
    return run("generate", exam, "--out", folder / "print", "--pdf", "none", *options, status=status)


def rows(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def sheets(folder):
    """The frozen sheets of folder/print, by student or by number."""
    variants = json.loads((folder / "print" / "exam.json").read_text(encoding="utf-8"))["variants"]
    return {variant["student"] or variant["number"]: variant for variant in variants}


def grade(folder, answers, *, options=(), status=0):
    """Grade {student: {label: cell}}, and return the result, and details.csv by student and part."""
    labels = sorted({label for cells in answers.values() for label in cells})
    with (folder / "typed.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, ["student", *labels])
        writer.writeheader()
        writer.writerows({"student": student, **cells} for student, cells in answers.items())
    result = run("grade", folder / "print", folder / "typed.csv", "--pdf", "none", *options, status=status)
    return result, {(row["student"], row["part"]): row for row in rows(folder / "print/results/details.csv")}


def contents(folder):
    """Every file below a folder, with its bytes."""
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}
