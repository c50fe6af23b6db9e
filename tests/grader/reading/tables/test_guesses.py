"""Whatever the reader guesses or leaves out, it says. The students are made up."""

import datetime
import random
import re

import pytest

from engine.language.languages import find_language
from grader.reading import collect
from tests.support.records import STUDENTS, code, record

MILA, LJUBICA, TOM = (student[0] for student in STUDENTS)
english = find_language("en").plain


@pytest.fixture
def read(tmp_path):
    """Gives what was collected, the warnings and the reasons for review."""

    def collected(text, exam=None, **options):
        (tmp_path / "a.csv").write_text(text, encoding="utf-8")
        warnings = []
        found = collect(
            [tmp_path / "a.csv"], exam or record(), warn=warnings.append, **{"deadline": None} | options
        )
        warnings = [warning for warning in warnings if "count as blank" not in warning]
        return found, warnings, [english(doubt.reason) for doubt in found.doubts]

    return collected


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (f"index,student id,1a\n{MILA},{TOM},5\n", "from the column 'index', not from 'student id'"),
        (f"id,deo,rešenje,odgovor\n{MILA},1a,12500,5\n", "from the column 'odgovor', not from 'rešenje'"),
        (f"id,1a,1a key\n{MILA},,12500\n{TOM},5,12500\n", "several columns are read as the answers to 1a"),
        (f"id,1а,1в\n{MILA},5,6\n", "'1в' as 1b is a guess"),
        (f"id,name,1a\n{MILA},Una Uzorak,5\n", "bears the name Una Uzorak"),
        (f"id,email,1a,1b\n{MILA},a@example.org,5,\n{MILA},b@example.org,,6\n", "several addresses"),
        (f"id,1a,,1b\n{MILA},,5,6\n", "row 2: a cell under no heading"),
        (f"9/2020,5\nid,1a\n{MILA},5\n", "row 1: not read"),
        (f"room,id,1a\nA1;{TOM};5\nA1,{MILA},5\nA2,{LJUBICA},6\n", "row 2: not read"),
        (f"Timestamp,id,1a,1b\nin May,{MILA},5,\nin June,{MILA},,6\n", "'in May' is unclear"),
    ],
)
def test_a_guess_that_could_change_a_mark_is_warned_of(read, text, warning):
    _, (found,), _ = read(text)
    assert warning in found


@pytest.mark.parametrize(
    "text",
    [
        "id,name,1a\n3/24,Scepanovic M.,5\n11-2023,Ljubica,6\n",
        f"Student,Index,1a,,\nMila Šćepanović,{MILA},5,,seen\n",
        f"id,index,1a\n1,{MILA},5\n",
        f"Test 1,June 2027\nid,1а,1б,1в\n{MILA},5,6,M8\n",
        f"id,name,variant,1a\n{MILA},,,5\n,,{code(1)},\n",
    ],
)
def test_a_natural_table_needs_neither_warning_nor_review(read, text):
    assert read(text)[1:] == ([], [])


def test_one_students_code_beside_anothers_name_is_reviewed(read):
    found, _, (reason,) = read(f"name,variant,1a\nTom D'Arcy,{code(MILA)},5\n")
    assert (found.submissions, set(found.held), "Type the right id" in reason) == ((), {MILA, TOM}, True)


def test_without_a_roster_similar_ids_stay_apart_and_one_id_with_two_names_is_reviewed(read):
    text = f"id,name,variant,1a\n12/2021,Una,{code(1)},5\n2012/2021,Ivo,{code(1)},6\n"
    assert [each.student for each in read(text, record([]))[0].submissions] == ["12/2021", "2012/2021"]
    found, _, reasons = read(text.replace("2012/2021", "12/21"), record([]))
    assert (found.submissions, "different names: Una, Ivo" in reasons[0]) == ((), True)


def test_a_date_without_an_hour_is_not_taken_to_be_before_that_days_deadline(read):
    text = f"Timestamp,id,1a\n2027-01-15,{MILA},5\n2027-01-14,{TOM},5\n"
    found, _, _ = read(text, deadline=datetime.datetime(2027, 1, 15, 10))
    assert ([each.student for each in found.submissions], list(found.held)) == ([TOM], [MILA])


def rows_mentioned(messages):
    lists = (
        found for message in messages for found in re.findall(r"(?:rows? |a\.csv:)((?:\d+(?:, )?)+)", message)
    )
    return {int(number) for found in lists for number in re.findall(r"\d+", found)}


@pytest.mark.parametrize("seed", range(80))
def test_no_row_with_an_answer_vanishes_without_a_word(read, seed):
    rng = random.Random(seed)
    lines, marks = [], {}
    header_at = rng.choice([1, 1, 1, 3])
    for number in range(1, 10):
        if number == header_at:
            lines.append("id,Timestamp,Status,email,variant,1a,,1b,9z")
            continue
        marks[number] = str(1000 + number)
        answers = ["", "", ""]
        answers[rng.choice([0, 0, 2, 2, 1] if number > header_at else [0, 2])] = marks[number]
        ids = [MILA, "3/24", TOM, LJUBICA, "2011/2023", "9/2020", *["", "-"] * (number > header_at)]
        cells = [
            rng.choice(ids),
            rng.choice(["2027-01-15 09:00", "2027-01-15 09:30", "2027-01-12 09:00", "2027-02-01 09:00", ""]),
            rng.choice(["", "", "Finished", "In progress", "odsutan"]),
            rng.choice(["", "", "", "mila@example.org", "who@example.org"]),
            rng.choice(["", "", "", code(MILA), code(1), "XXXXXX"]),
            *answers,
            *[""] * rng.choice([0, 1, 1, 1, 2]),
        ]
        lines.append(",".join(cells))
    found, warnings, reasons = read(
        "\n".join(lines),
        record(rng.choice([STUDENTS, STUDENTS, []])),
        deadline=rng.choice([None, None, datetime.datetime(2027, 1, 20)]),
        attempts=rng.choice([None, "merge", "last", "best"]),
    )
    submissions = [*found.submissions, *(each for tried in found.attempts.values() for each in tried)]
    answers = [answer for submission in submissions for answer in submission.answers.values()]
    remarks = [
        english(text) for a in answers for text in (a.note, getattr(a.reading, "reason", None)) if text
    ]
    mentioned = rows_mentioned([*warnings, *reasons, *remarks])
    graded = {answer.text for answer in answers}
    assert [number for number, mark in marks.items() if mark not in graded and number not in mentioned] == []
