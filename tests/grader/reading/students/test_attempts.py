"""Separate attempts, and those that were not finished. The students are made up."""

import pytest

import kolokvijum
from tests.support.exams import FIXED, generate, rows, run

MOODLE = "ID number,Status,Started,Completed,Response 1,Response 2,Response 3\n"
FORM = "Timestamp,Index,1a,1b,2a\n"
# Worth 8, 4 and 0 of the 16 points.
FIRST = "part 1: 1000; part 2: 14583; part 3: 37.98; part 4: M10,-,-"
SECOND = "-,part 1: 214.3; part 2: 4.6,-"
NOTHING = "-,-,-"


def attempt(hour, responses, status="Finished"):
    completed = f"15 January 2027 {hour}:40" if status == "Finished" else "-"
    return f"1/2024,{status},15 January 2027 {hour}:00,{completed},{responses}\n"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("exam")
    generate(folder, FIXED)
    return folder


@pytest.fixture
def graded(folder):
    """Gives the first student's status and total, and all the reasons for review."""

    def grade(*files, attempts=None):
        paths = [folder / f"file{number}.csv" for number in range(len(files))]
        for path, text in zip(paths, files, strict=True):
            path.write_text(text, encoding="utf-8")
        result = kolokvijum.grade(folder / "print", paths, pdf="none", attempts=attempts)
        return result.scores[0].status, result.scores[0].total, " ".join(r.reason for r in result.review)

    return grade


SEPARATE = {
    "moodle, an hour apart": [MOODLE + attempt(10, SECOND) + attempt(9, FIRST)],
    "two moodle reports": [MOODLE + attempt(9, FIRST), MOODLE + attempt(10, SECOND)],
    "two forms": [
        "Timestamp,Index,2a,2b\n2027-02-12 09:58,1/2024,214.3,4.6\n",
        "Timestamp,Index,1a,1b,1c,1d\n2027-01-15 09:58,1/24,1000,14583,37.98,M10\n",
    ],
    "a quiz and a form": [
        MOODLE + attempt(9, FIRST),
        "Timestamp,Index,2a,2b\n2027-01-15 21:41,1/2024,214.3,4.6\n",
    ],
}


@pytest.mark.parametrize("case", SEPARATE)
def test_separate_attempts_wait_until_the_instructor_settles_them(graded, case):
    status, total, reason = graded(*SEPARATE[case])
    assert (status, total, "--attempts" in reason) == ("review", 0, True)
    for attempts, points in {"merge": 12, "last": 4, "best": 8}.items():
        assert graded(*SEPARATE[case], attempts=attempts) == ("graded", points, "")


@pytest.mark.parametrize("attempts", [None, "last", "best"])
def test_rows_within_twelve_hours_are_one_sitting(graded, attempts):
    text = f"{FORM}2027-01-15 20:00,1/2024,1000,,\n2027-01-16 08:00,1/2024,,,214.3\n"
    assert graded(text, attempts=attempts) == ("graded", 4, "")


def test_a_row_in_between_does_not_join_two_sittings(graded):
    text = FORM + "".join(f"2027-01-15 {hour}:00,1/2024,1000,,\n" for hour in (6, 14, 22))
    assert graded(text)[0] == "review"


def test_an_attempt_that_was_exported_twice_is_one(graded):
    early, final = MOODLE + attempt(9, NOTHING, "In progress"), MOODLE + attempt(9, FIRST)
    assert graded(early, final, final) == ("graded", 8, "")


@pytest.mark.parametrize(("attempts", "total"), [("last", 6), ("best", 10)])
def test_a_typed_row_counts_with_whichever_attempt_is_chosen(graded, attempts, total):
    quiz = MOODLE + attempt(9, FIRST) + attempt(10, SECOND)
    assert graded(quiz, "id,3a\n1/2024,-6.17\n", attempts=attempts) == ("graded", total, "")


def test_the_last_attempt_is_not_guessed_from_dates_that_read_both_ways(graded):
    text = FORM + "3/4/2027 9:00,1/2024,1000,,\n4/3/2027 9:00,1/2024,5,,\n"
    assert "which attempt" in graded(text, attempts="last")[2]
    cured = text.replace("3/4/2027", "2027-04-03").replace("4/3/2027", "2027-03-04")
    assert graded(cured, attempts="last") == ("graded", 2, "")


def test_a_doubtful_answer_that_could_make_another_attempt_the_best_is_reviewed(graded):
    text = FORM + "2027-01-15 09:00,1/2024,1000,14583 or 9,\n2027-02-15 09:00,1/2024,1000,,\n"
    status, _, reason = graded(text, attempts="best")
    assert (status, "may be the best" in reason) == ("review", True)
    assert graded(text.replace(" or 9", ""), attempts="best") == ("graded", 4, "")


def test_the_command_takes_the_option(folder):
    (folder / "quiz.csv").write_text(SEPARATE["moodle, an hour apart"][0], encoding="utf-8")
    run("grade", folder / "print", folder / "quiz.csv", "--pdf", "none", "--attempts", "best", "--strict")
    assert rows(folder / "print/results/scores.csv")[0]["total"] == "8"


def test_an_unknown_way_to_settle_attempts_is_refused(graded):
    with pytest.raises(kolokvijum.KolokvijumError, match="'merge', 'last' or 'best'"):
        graded(MOODLE, attempts="first")


@pytest.mark.parametrize(
    "status", ["In progress", "Overdue", "Never submitted", "U toku", "Никад није предат", "Laufend"]
)
def test_an_unfinished_attempt_is_reviewed_under_its_status(graded, status):
    found, _, reason = graded(MOODLE + attempt(9, NOTHING, status))
    assert (found, f"'{status}'" in reason) == ("review", True)


def test_an_unfinished_attempt_is_graded_once_its_status_is_changed(graded):
    text = MOODLE + attempt(9, FIRST, "Overdue")
    assert graded(text)[:2] == ("review", 0)
    assert graded(text.replace("Overdue", "Finished")) == ("graded", 8, "")


@pytest.mark.parametrize(
    ("text", "status"),
    [
        (MOODLE + attempt(9, NOTHING), "graded"),
        (MOODLE + attempt(9, "part 1: ; part 2: ,-,-"), "graded"),
        ("Indeks,Стање,Одговор 1\n1/2024,Завршени,-\n", "graded"),
        (FORM + "2027-01-15 09:00,1/2024,,,\n", "graded"),
        ("Index,Started,Completed,Response 1\n1/2024,15 January 2027 9:00,-,-\n", "review"),
        ("Indeks,Stanje,Odgovor 1\n1/2024,U toku,-\n", "review"),
        (MOODLE + f"1/2024,-,-,-,{NOTHING}\n", "absent"),
        (MOODLE + f"1/2024,Not started,-,-,{NOTHING}\n", "absent"),
        ("Termin,Index,1a\n2027-01-15 09:00,1/2024,\n", "absent"),
    ],
)
def test_an_empty_row_means_what_its_status_and_times_show(graded, text, status):
    assert graded(text)[:2] == (status, 0)


def test_an_unfinished_attempt_gives_way_only_to_a_later_one_and_only_if_the_last_counts(graded):
    earlier = MOODLE + attempt(8, NOTHING, "Never submitted") + attempt(9, FIRST)
    later = MOODLE + attempt(9, FIRST) + attempt(10, NOTHING, "In progress")
    assert graded(earlier, attempts="last") == ("graded", 8, "")
    assert graded(earlier, attempts="best")[:2] == graded(later, attempts="last")[:2] == ("review", 8)


def test_the_best_attempt_is_the_best_without_the_dropped_parts(tmp_path):
    generate(tmp_path, FIXED)
    (tmp_path / "quiz.csv").write_text(MOODLE + attempt(9, FIRST) + attempt(10, SECOND), encoding="utf-8")
    drops = "student,part,points\n*,1a,drop\n*,1b,drop\n*,1c,drop\n"
    (tmp_path / "print/overrides.csv").write_text(drops, encoding="utf-8")
    result = kolokvijum.grade(tmp_path / "print", tmp_path / "quiz.csv", pdf="none", attempts="best")
    assert result.scores[0].total == 4
