import csv
from collections import Counter
from dataclasses import replace

import pytest

from benchmarks.copying import COURSES, simulate, tally
from engine.language.languages import find_language
from generator.record.solving import given_values
from generator.record.storage import read_record
from grader.copying.suspicions import find_copying, write_copying
from grader.grading import issued_problems
from grader.marking.scoring import Examiner
from grader.reading import collect
from kolokvijum.simulation import right_answers, written
from problem_bank import bank_problem
from tests.support.exams import FIXED, HEAD, generate, rows

IDS = ["=1+1", *(f"s{number}" for number in range(1, 16))]
ROSTER = "id,name\n" + "".join(f"{student},Made Up\n" for student in IDS)
PROBLEMS = "".join(
    f'[[problem]]\nid = "{name}"\npoints = 10\n'
    for name in ("bolts.friction-size", "bolts.flange-bending", "torsion.stepped")
)


def ignore(_):
    pass


class Sitting:
    """An exam in which everyone is right until a test says otherwise."""

    def __init__(self, folder):
        self.folder, self.record = folder, read_record(folder / "print")
        self.sheets = {sheet.student or sheet.number: sheet for sheet in self.record.variants}
        self.answers = {student: self.key(student) for student in IDS if student in self.sheets}

    def key(self, holder, problems=None, figures=4):
        sheet = self.sheets[holder]
        pairs = enumerate(zip(sheet.problems, self.record.parts(sheet), strict=True), 1)
        chosen = (pair for number, pair in pairs if problems is None or number in problems)
        return {label: text for pair in chosen for label, text in right_answers(*pair, figures).items()}

    def slipped(self, holder, number, step, factor):
        """One problem, with one step wrong by a factor and the rest worked out from it."""
        sheet = self.sheets[holder]
        dealt, parts = sheet.problems[number - 1], self.record.parts(sheet)[number - 1]
        solution = bank_problem(dealt.id).solve(given_values(dealt), {step: dealt.steps[step].value * factor})
        return {part.label: written(solution[part.step]) for part in parts}

    def suspicions(self):
        path = self.folder / "typed.csv"
        with path.open("w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, ["student", "variant", *self.record.columns()])
            writer.writeheader()
            writer.writerows({"student": student, **cells} for student, cells in self.answers.items())
        collected = collect([path], self.record, deadline=None, warn=ignore)
        problems = issued_problems(self.folder / "print", self.record, ignore)
        return find_copying(Examiner(self.record, problems).score_class(collected, {}))

    def pairs(self):
        return sorted((each.student, each.source, each.unclaimed) for each in self.suspicions())


@pytest.fixture(scope="module")
def issued(tmp_path_factory):
    folder = tmp_path_factory.mktemp("copying")
    generate(folder, PROBLEMS, HEAD + "variants = 2\n", ROSTER)
    return folder


@pytest.fixture
def sitting(issued):
    return Sitting(issued)


def test_a_class_with_no_copying_gets_only_the_header(sitting, tmp_path):
    write_copying(tmp_path, sitting.suspicions(), find_language("en"))
    assert (tmp_path / "copying.csv").read_text("utf-8-sig") == "student,source,parts,chance,note\n"


@pytest.mark.parametrize("figures", [3, 4, 7])
def test_two_copied_problems_name_the_copier_the_source_and_the_parts(sitting, figures):
    sitting.answers["s1"] |= sitting.key("s2", (1, 2), figures)
    (found,) = sitting.suspicions()
    assert (found.student, found.source, found.unclaimed) == ("s1", "s2", False)
    assert {"1a", "1b", "1c", "2a", "2b"} <= set(found.parts)
    assert not any(label.startswith("3") for label in found.parts)


def test_answers_that_are_only_within_tolerance_of_another_sheet_count(sitting):
    for label, text in sitting.key("s2").items():
        sitting.answers["s1"][label] = text if text.startswith("M") else written(float(text) * 1.012)
    assert sitting.pairs() == [("s1", "s2", False)]


def test_a_spare_and_an_absent_students_sheet_are_named_by_their_codes(sitting):
    del sitting.answers["s9"]
    sitting.answers["s1"] |= sitting.key(2, (1, 3))
    sitting.answers["s2"] |= sitting.key("s9", (2, 3))
    assert sitting.pairs() == [
        ("s1", sitting.sheets[2].variant, True),
        ("s2", sitting.sheets["s9"].variant, True),
    ]


def test_a_spare_that_somebody_sat_is_named_by_that_student(sitting):
    sitting.answers["s5"] = sitting.key(1) | {"variant": sitting.sheets[1].variant}
    sitting.answers["s1"] |= sitting.key(1, (1, 2))
    assert sitting.pairs() == [("s1", "s5", False)]


def test_copied_slips_match_no_key_yet_name_the_copiers_and_not_the_victim(sitting):
    slips = sitting.slipped("s2", 1, "F_s", 0.37) | sitting.slipped("s2", 2, "sum_y2", 1.73)
    for student in ("s1", "s2", "s3"):
        sitting.answers[student] |= slips
    assert sitting.pairs() == [("s1", "s2", False), ("s3", "s2", False)]


def test_copying_from_two_neighbours_names_both(sitting):
    sitting.answers["s1"] |= sitting.key("s2", (1, 2)) | sitting.key("s3", (3,))
    assert sitting.pairs() == [("s1", "s2", False), ("s1", "s3", False)]


def test_the_same_slips_on_equal_givens_are_no_evidence(tmp_path):
    generate(tmp_path, FIXED, roster=ROSTER)
    sitting = Sitting(tmp_path)
    for student in ("s1", "s2"):
        sitting.answers[student] |= {"1a": "1234", "1b": "17990", "1c": "51.37", "2a": "311.7", "3a": "4.321"}
    assert sitting.pairs() == []


def test_a_slip_that_lands_on_another_key_in_every_part_is_one_coincidence(tmp_path):
    givens = 'z = 3, i = 1, mu = 0.18, S_mu = 1.5, xi_p = 1.75, bolt_class = "8.8"'
    loads = "F = { choose = [2300, 18400] }"
    generate(
        tmp_path,
        f'[[problem]]\nid = "bolts.friction-size"\npoints = 8\nset = {{ {loads}, {givens} }}\n',
        roster=ROSTER,
    )
    sitting = Sitting(tmp_path)
    slipped = {student: sitting.slipped(student, 1, "F_s", 1 / 8) for student in IDS}
    assert any(answers in sitting.answers.values() for answers in slipped.values())
    sitting.answers = slipped
    assert sitting.pairs() == []


def test_a_problem_is_followed_to_another_number_on_the_neighbours_sheet(tmp_path):
    generate(
        tmp_path,
        '[[problem]]\npool = ["bolts.friction-size", "bolts.friction-class"]\npoints = 8\n' * 2,
        roster=ROSTER,
    )
    sitting = Sitting(tmp_path)
    first = sitting.sheets["s1"].problems[0].id
    source = next(student for student in IDS if sitting.sheets[student].problems[0].id != first)
    sitting.answers["s1"] = {
        f"{3 - int(label[0])}{label[1]}": text for label, text in sitting.key(source).items()
    }
    assert sitting.pairs() == [("s1", source, False)]


def test_a_photocopied_groups_sheet_is_named_by_its_code(tmp_path):
    generate(tmp_path, PROBLEMS, 'title = "Trial"\nseed = 7\nvariants = 2\n')
    sitting = Sitting(tmp_path)
    for number in range(8):
        group = 1 + number % 2
        sitting.answers[f"g{number}"] = sitting.key(group) | {"variant": sitting.sheets[group].variant}
    for student in ("g2", "g4"):  # the same mistakes on the same sheet
        sitting.answers[student] |= sitting.slipped(1, 1, "F_s", 0.5) | sitting.slipped(1, 2, "sum_y2", 2)
    sitting.answers["g0"] |= sitting.key(2)
    assert sitting.pairs() == [("g0", sitting.sheets[2].variant, True)]


def test_an_id_like_a_formula_stays_text(sitting, tmp_path):
    sitting.answers["s1"] |= sitting.key("=1+1")
    write_copying(tmp_path, sitting.suspicions(), find_language("en"))
    (row,) = rows(tmp_path / "copying.csv")
    assert (row["student"], row["source"]) == ("s1", "'=1+1")
    assert row["parts"].startswith("1a 1b 1c")


def test_simulated_classes_keep_the_promised_rates():
    counts = tally(*simulate(COURSES["standard"], seed=100))
    counts += sum(
        (tally(*simulate(replace(COURSES["pools"], students=50), seed)) for seed in (1, 2)), Counter()
    )
    assert (counts["copied 2"], counts["honest"]) == (40, 320)
    assert counts["found 2"] >= 0.95 * counts["copied 2"]
    assert counts["found 1"] >= 0.5 * counts["copied 1"]
    assert counts["flagged"] == 0
