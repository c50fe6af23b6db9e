import datetime
from dataclasses import replace
from decimal import Decimal

import openpyxl
import pytest

from engine.errors import KolokvijumError
from engine.language.languages import find_language
from generator.issuing.carry_over import write_answer_tables
from generator.record.model import Source
from grader.reading import collect
from grader.submission import Name, Number
from tests.support.records import BOLT, STUDENTS, code, record

MILA, LJUBICA, TOM = (student[0] for student in STUDENTS)
HEADER = "student,1a,1b,1c,2a,2b\n"
MILAS = {"1a": 12500, "1b": Decimal("48.25"), "1c": "M12", "2a": Decimal("-0.031"), "2b": "5.6"}
EXPECTED = {MILA: MILAS, LJUBICA: {"1a": 9000, "1c": "M8"}}
english = find_language("en").plain


@pytest.fixture
def warnings():
    return []


@pytest.fixture
def hand_in(tmp_path, warnings):
    """Collects files, each given as text, as bytes, or as worksheets by name."""

    def read(*files, exam=None, deadline=None, attempts=None):
        paths = [tmp_path / f"file{number}" for number in range(1, len(files) + 1)]
        for path, content in zip(paths, files, strict=True):
            if isinstance(content, dict):
                workbook = openpyxl.Workbook(write_only=True)
                for name, rows in content.items():
                    worksheet = workbook.create_sheet(name)
                    for row in rows:
                        worksheet.append(row)
                workbook.save(path)
            else:
                path.write_bytes(content.encode() if isinstance(content, str) else content)
        return collect(paths, exam or record(), deadline=deadline, attempts=attempts, warn=warnings.append)

    return read


def values(collected):
    return {
        submission.student: {
            label: answer.reading.value if isinstance(answer.reading, Number | Name) else "?"
            for label, answer in submission.answers.items()
        }
        for submission in collected.submissions
    }


def reasons(collected):
    return [english(doubt.reason) for doubt in collected.doubts]


LAYOUTS = {
    "wide": f"{HEADER},[N],mm²,-,rad,\n{MILA},12500,48.25,M12,-0.031,5.6\n{LJUBICA},9000,,M8,,\n{TOM},,,,,\n",
    "serbian excel": (
        "Колоквијум, 1. група;;\n\nБр. индекса;Напомена;1.а;1.б;1.в;2.а;2.б\n"
        "3/24;;12500;48,25;М12;-0,031;05.јун\nнов.23;касни;9000;;М8;;\n"
    ).encode("cp1251"),
    "long": "Student;Part;Answer\n"
    + "".join(
        f"{who};{label.upper()};{value}\n" for who, row in EXPECTED.items() for label, value in row.items()
    ),
    "google forms": (
        "Timestamp,Total score,Your index number,Your index number [Score],1a) F [N],1a) F [N] [Score],"
        "1a) F [N] [Feedback],1b) A,1c) Thread,2a) Twist,2b) Class\n"
        f"2026/06/10 1:05:00 PM GMT+2,0 / 0,{MILA},-- / 0,12500,-- / 0,,48.25,M12,,\n"
        f"2026/06/10 11:50:00 AM GMT+2,0 / 0,{MILA},-- / 0,7,-- / 0,,7,M4,-0.031,5.6\n"
        f"2026/06/10 11:55:00 AM GMT+2,0 / 0,{LJUBICA},-- / 0,9000,-- / 0,good,,M8,,\n"
    ),
    "microsoft forms": (
        "ID,Start time,Completion time,Email,Name,Total points,1a,Points - 1a,Feedback - 1a,1b,1c,2a,2b\n"
        "1,6/10/26 9:00:00,6/10/26 9:40:00,MILA@example.org,M,0,12500,0,,48.25,M12,-0.031,5.6\n"
        "2,6/10/26 9:00:00,6/10/26 9:45:00,ljubica@example.org,L,0,9000,0,,,M8,,\n"
    ),
    "moodle": (
        "Презиме,Име,Адреса е-поште,Започето,Завршено,Одговор 1,Одговор 2\n"
        "Š,M,mila@example.org,10. јун 2026. 09:00,10. јун 2026. 09:40,"
        '"део 1: 12500; део 2: 48,25; део 3: M12","део 1: -0,031; део 2: 5,6"\n'
        "Њ,Љ,ljubica@example.org,10. јун 2026. 09:00,10. јун 2026. 09:41,део 1: 9000; део 2: ; део 3: M8,-\n"
        "D,T,tom@example.org,-,-,-,-\n"
    ),
    "merged cells": (
        "Indeks;Zadatak 1 (6 poena);;;2. zadatak;\n;a);b);c);a);b)\n"
        f"{MILA};12500;48,25;M12;-0,031;5.6\n{LJUBICA};9000;;M8;;\n"
    ),
    "id merged over two rows": (
        f"Index,Bolt,,,Shaft,\n,1a,1b,1c,2a,2b\n{MILA},12500,48.25,M12,-0.031,5.6\n{LJUBICA},9000,,M8,,\n"
    ),
    "a block for each problem": (
        f"id,2a,2b\n{MILA},-0.031,5.6\n\nid,1c,1b,1a\n{MILA},M12,48.25,12500\nID,1a,1c\n{LJUBICA},9000,M8\n"
    ),
    "header sorted among the rows": (
        f"1.3.2024,Retake\n{MILA},12500,48.25,M12,-0.031,5.6\n{HEADER}{LJUBICA},9000,,M8,,\n"
    ),
    "long with the problem apart": "student,problem,part,answer\n"
    + "".join(
        f"{who},{label[0]},{label[1]},{value}\n"
        for who, row in EXPECTED.items()
        for label, value in row.items()
    ),
    "units in the headings": (
        f"id;1a) Force (kN);1b) Area, cm²;1c;2(a) Twist (a);2b\n{MILA};12,5;0,4825;M12;-0,031;5.6\n"
        f"{LJUBICA};9;;M8;;\n"
    ),
    "columns headed as results": (
        f"id,1a) Rezultat,1b rezultat,1c,1c rezultat,2a,2b\n{MILA},12500,48.25,M12,2,-0.031,5.6\n"
        f"{LJUBICA},9000,,M8,0,,\n"
    ),
    "long with the question's words": "student,part,question,answer\n"
    + "".join(
        f"{who},{label},Find it,{value}\n" for who, row in EXPECTED.items() for label, value in row.items()
    ),
    "units below the headings": f"{HEADER},kN,cm2,,,\n{MILA},12.5,0.4825,M12,-0.031,5.6\n{LJUBICA},9,,M8,,\n",
    "workbook with dates": {
        "notes": [["typed on Monday"]],
        "first": [["index", "1a", "1b", "1c"], [MILA, 12500, 48.25, "M12"]],
        "second": [
            ["index", "1a", "1c", "2a", "2b"],
            [MILA, None, None, -0.031, datetime.date(2026, 6, 5)],
            [datetime.date(2023, 11, 1), 9000, 8, None, None],
        ],
    },
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_gives_the_same_answers(hand_in, layout):
    collected = hand_in(LAYOUTS[layout])
    assert (values(collected), collected.doubts, collected.held) == (EXPECTED, (), {})


def test_an_id_beside_another_students_name_does_not_replace_the_answers_of_its_owner(hand_in):
    collected = hand_in(
        f"Timestamp,Name,Index,1a\n2026-06-10 09:00,Mila Šćepanović,{MILA},12500\n"
        f"2026-06-10 09:05,Njezic Ljubica,{MILA},9000\n"
    )
    assert (values(collected), set(collected.held)) == ({MILA: {"1a": 12500}}, {MILA, LJUBICA})
    assert f"belongs to {LJUBICA}" in reasons(collected)[0]


def test_the_sheets_code_outweighs_a_wrong_name(hand_in):
    collected = hand_in(f"id,name,variant,1a\n{MILA},Tom D'Arcy,{code(MILA)},12500\n")
    assert (values(collected), collected.doubts) == ({MILA: {"1a": 12500}}, ())


def test_an_id_with_its_year_first_is_offered_the_right_one(hand_in):
    assert f"the nearest is {MILA}" in reasons(hand_in("id,1a\n2024/0003,12500\n"))[0]


def test_the_instructors_points_for_a_drawing_do_not_count_as_a_second_answer(hand_in):
    collected = hand_in(f"Timestamp,id,2c\n2026-06-10 09:00,{MILA},8\n", f"id,2c\n{MILA},3\n")
    assert (values(collected), collected.submissions[0].notes) == ({MILA: {"2c": 3}}, ())


def test_undone_dates_and_skipped_worksheets_are_reported(hand_in, warnings):
    mila, ljubica = hand_in(LAYOUTS["workbook with dates"]).submissions
    assert "read as 5.6" in english(mila.answers["2b"].note)
    assert english(mila.answers["2b"].place) == "file1 [second], row 2"
    assert "read as 11/2023" in english(ljubica.notes[0])
    assert "[notes]" in warnings[0]


def test_dates_that_show_as_counts_of_days_are_undone_too(hand_in):
    collected = hand_in("id,1a,2b\n45231,46178,46178\n")  # 1 November 2023 and 5 June 2026
    assert values(collected) == {LJUBICA: {"1a": 46178, "2b": "5.6"}}
    assert "read as 11/2023" in english(collected.submissions[0].notes[0])


def test_the_generated_tables_grade_as_they_are(tmp_path):
    write_answer_tables(tmp_path, tmp_path, record(), pytest.fail)
    workbook = openpyxl.load_workbook(tmp_path / "answers.xlsx")
    for column, text in enumerate(["12500", "48,25", "M12", "-0,031", "5.6", "7,5"], 4):
        workbook.active.cell(2, column, text)
    workbook.save(tmp_path / "answers.xlsx")
    collected = collect(sorted(tmp_path.iterdir()), record(), deadline=None, warn=pytest.fail)
    assert (values(collected), collected.doubts) == ({MILA: MILAS | {"2c": Decimal("7.5")}}, ())


def test_microsofts_counter_is_not_taken_for_a_student(hand_in):
    exam = record([("1", "A", "a@example.org"), ("2", "B", "b@example.org")])
    text = "ID,Startzeit,Ende,Email,1a\n1,13.6.2026 9:00,13.6.2026 9:30,b@example.org,5\n"
    assert values(hand_in(text, exam=exam)) == {"2": {"1a": 5}}


@pytest.mark.parametrize(
    ("rows", "spoken", "value"),
    [
        (f"{MILA};12.500;48,25\n{TOM};1.5;2.5", "en", 12500),
        (f"{MILA};12.500;48\n{TOM};1,5;2", "en", 12500),
        (f"{MILA};12.500;48\n{TOM};1.5;2", "sr-Latn", Decimal("12.5")),
        (f"{MILA};12.500;48;8.8", "sr-Latn", 12500),
        (f"{MILA};12.500;48", "en", Decimal("12.5")),
    ],
)
def test_the_decimal_mark_is_the_students_then_the_files_then_the_languages(hand_in, rows, spoken, value):
    assert (
        values(hand_in(f"id;1a;1b;2b\n{rows}".replace("\n", ";\n") + ";;", exam=record(language=spoken)))[
            MILA
        ]["1a"]
        == value
    )


@pytest.mark.parametrize(
    ("stored", "spoken", "others"),
    [(48.251, "sr-Latn", [48251]), (68251, "cnr", [Decimal("68.251")]), (48.251, "en", [])],
)
def test_a_true_number_has_a_second_reading_only_among_decimal_commas(hand_in, stored, spoken, others):
    collected = hand_in({"s": [["id", "1b"], [MILA, stored]]}, exam=record(language=spoken))
    reading = collected.submissions[0].answers["1b"].reading
    assert [way.value for way in reading.ways()] == [Decimal(str(stored)), *others]


@pytest.mark.parametrize("cell", ["12.5", "F = 12.5", "cca 12.5", "$12.5$", "12.5;"])
def test_a_bare_number_is_in_the_unit_of_its_heading(hand_in, cell):
    collected = hand_in(f"id,1a [kN]\n{MILA},{cell}\n{TOM},12500 N\n")
    assert values(collected) == {MILA: {"1a": 12500}, TOM: {"1a": 12500}}


@pytest.mark.parametrize(
    ("row", "reason", "held"),
    [
        ("251/2022,,5", "no student 251/2022; the nearest is 250/2022", []),
        (",,5", "no student's id", []),
        (f",{code(1)},5", "no student's id", []),
        (f"{TOM},{code(TOM)[:-1]}B,5", f"the nearest is {code(TOM)}", [TOM]),
        (f"{TOM},{code(LJUBICA)},5", f"printed for {LJUBICA}", [TOM]),
        (f"9/2020,{code(LJUBICA)},5", "no student 9/2020", []),
        (f"{TOM},,12,5", "more cells", [TOM]),
        (f"{TOM},,12,5,", "more cells", [TOM]),
        (f'{TOM},,"12', "quotation mark", [TOM]),
    ],
)
def test_a_doubtful_row_goes_to_review_and_the_rest_are_read(hand_in, row, reason, held):
    collected = hand_in(f"student,variant,1a\n{row}\n{MILA},,7\n")
    (found,) = reasons(collected)
    assert found.startswith("file1, row 2: ")
    assert reason in found
    assert (values(collected), list(collected.held)) == ({MILA: {"1a": 7}}, held)


@pytest.mark.parametrize(
    ("cells", "accepted"),
    [
        ("12500,48.25,M12,-0.031", True),
        ("1,2,M8", True),
        ("12500,M12,-0.031,5.6", False),
        ("12500,48.25", False),
        ("12500,48,25,M12,-0.031,", False),
    ],
)
def test_an_uneven_row_counts_only_if_its_cells_are_plainly_in_place(hand_in, cells, accepted):
    collected = hand_in(f"{HEADER}{MILA},{cells}\n{TOM}\n")
    assert (list(values(collected)), list(collected.held)) == (([MILA], []) if accepted else ([], [MILA]))


def test_a_short_id_that_fits_two_students_is_a_doubt(hand_in):
    exam = record([("07/2021", "A", ""), ("007/21", "B", "")])
    collected = hand_in("id,1a\n7/21,5\n007/21,6\n", exam=exam)
    assert values(collected) == {"007/21": {"1a": 6}}
    assert "any of 07/2021, 007/21" in reasons(collected)[0]


def test_a_named_student_who_sat_a_spare_is_graded_on_it(hand_in):
    collected = hand_in(
        f"student,variant,1a,1b\n{TOM},{code(TOM)},,\n{TOM},{code(1).lower()},5,\n{TOM},,,6\n"
    )
    (tom,) = collected.submissions
    assert (tom.variant.number, tom.name, list(tom.answers)) == (1, "Tom D'Arcy", ["1a", "1b"])
    assert "spare" in english(tom.notes[0])


def test_two_ids_on_one_spare_are_held_unless_there_is_no_roster(hand_in):
    text = f"student,variant,1a\n{TOM},{code(1)},5\n9/2020,{code(1)},6\n"
    assert (hand_in(text).submissions, list(hand_in(text).held)) == ((), [TOM, "9/2020"])
    assert values(hand_in(text, exam=record([]))) == {TOM: {"1a": 5}, "9/2020": {"1a": 6}}


def test_without_a_roster_one_row_with_the_code_serves_the_others(hand_in):
    files = "id,1b\n9/20,6\nstudent-2,1\n", f"id,name,variant,1a\n009/2020,Zoe,{code(2)},5\n"
    collected = hand_in(*files, exam=record([]))
    assert (values(collected), collected.submissions[0].name) == ({"9/20": {"1a": 5, "1b": 6}}, "Zoe")
    assert "Add its variant code" in reasons(collected)[0]


def test_a_quiz_may_ask_for_the_variant_code_first(hand_in):
    text = f"ID number,Response 1,Response 2\n9/2020,{code(2)},part 1: 5; part 2: 6; part 3: M8\n"
    assert values(hand_in(text, exam=record([]))) == {"9/2020": {"1a": 5, "1b": 6, "1c": "M8"}}


def test_files_merge_part_by_part_and_a_disagreement_is_unreadable(hand_in):
    collected = hand_in(f"id,1a,1b,1c\n{TOM},1000,5,M8\n", f"id,1a,1b,1c,2a\n{TOM},1 kN,6,-,7\n")
    assert values(collected) == {TOM: {"1a": 1000, "1b": "?", "1c": "M8", "2a": 7}}
    assert "5 (file1:2), 6 (file2:2)" in english(collected.submissions[0].answers["1b"].reading.reason)


@pytest.mark.parametrize(
    ("earlier", "later"),
    [
        ("2026/06/10 11:59:00 AM GMT+2", "2026/06/10 12:01:00 PM GMT+2"),
        ("2026/06/10 11:00:00 пре подне GMT+2", "2026/06/10 1:00:00 по подне GMT+2"),
        ("2026-06-10T10:30:00+02:00", "2026-06-10T09:00:00Z"),
        ("31.5.2026. 21.58.03", "01.06.2026. 08:00:00"),
        ("5/31/2026 21:00:00", "6/1/2026 8:00:00"),
        ("6/10/26 9:00", "6/10/26 10:00"),
        ("31 May 2026  9:00 PM", "1 June 2026 8:00 AM"),
        ("Sunday, 31 May 2026, 9:00 PM", "June 1 2026 8:00 AM"),
        ("31. maj 2026. 21:00", "1. јун 2026., 08:00"),
    ],
)
def test_the_latest_answer_counts_and_is_reported(hand_in, warnings, earlier, later):
    collected = hand_in(f"Timestamp;id;1a\n{later};{TOM};2\n{earlier};{TOM};1\n")
    assert values(collected) == {TOM: {"1a": 2}}
    assert "latest" in warnings[-1]
    assert "latest" in english(collected.submissions[0].answers["1a"].note)


@pytest.mark.parametrize(
    "rows",
    [
        "3/4/2026 9:00,,1\n4/3/2026 9:00,,2",
        "2026-06-10 9:00,,1\n2026-06-10 9:00,,2",
        "2026-06-10 9:00,tom@example.org,1\n2026-06-10 9:30,who@example.org,2",
        "2026-06-10 9:00,tom@example.org,1\n2026-06-10 9:30,mila@example.org,2",
    ],
)
def test_no_answer_wins_by_a_doubtful_time_or_from_another_address(hand_in, rows):
    text = "id,Timestamp,Email,1a\n" + "".join(f"{TOM},{row}\n" for row in rows.split("\n"))
    assert values(hand_in(text, attempts="merge")) == {TOM: {"1a": "?"}}


def test_late_rows_are_left_out_and_listed(hand_in, warnings):
    rows = [("10:00:00", TOM, 1), ("10:00:01", TOM, 2), ("11:00:00", MILA, 3), ("soon", LJUBICA, 4)]
    text = "Timestamp,id,1a\n" + "".join(f"6/10/2026 {time},{who},{value}\n" for time, who, value in rows)
    collected = hand_in(text, deadline=datetime.datetime(2026, 6, 10, 10))
    assert values(collected) == {TOM: {"1a": 1}}
    assert ([row.student for row in collected.late], list(collected.held)) == ([TOM, MILA], [LJUBICA])
    assert "row 3" in english(collected.submissions[0].notes[0])
    assert "month first" in warnings[0]
    assert sum("after the deadline" in warning for warning in warnings) == 2


def test_a_student_cannot_give_points_to_their_own_drawing(hand_in):
    form = f"Zeitstempel,id,2c\n10.6.2026 9:00,{TOM},8\n10.6.2026 9:00,{MILA},8\n"
    collected = hand_in(form, f"id,2c\n{TOM},3\n{LJUBICA},9\n")
    assert values(collected) == {MILA: {"2c": "?"}, LJUBICA: {"2c": "?"}, TOM: {"2c": 3}}


def test_an_answer_to_a_part_that_the_sheet_lacks_is_a_doubt(hand_in):
    exam = record()
    pool = replace(exam.questions[0], sources={"bolt": Source(BOLT[:2]), "other": Source(BOLT)})
    exam = replace(exam, questions=(pool, exam.questions[1]))
    collected = hand_in(f"student,part,answer\n{TOM},1a,5\n{TOM},1c,M8\n{TOM},7z,1\n", exam=exam)
    assert values(collected) == {TOM: {"1a": 5}}
    assert [(doubt.part, doubt.answer) for doubt in collected.doubts] == [("1c", "M8"), ("7z", "1")]


def test_missing_and_unknown_columns_are_warned_about(hand_in, warnings):
    hand_in(f"id,1a,1b,9a\n{TOM},1,2,3\n", f"id,2a,2b\n{TOM},1,5.6\n")
    assert ["columns 9a" in warnings[0], "parts 1c," in warnings[1], len(warnings)] == [True, True, 2]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("id,force,area\n1,2,3\n", "found: id, force, area.*1a, 1b, 1c"),
        ("who,1a\nx,1\n", "whose"),
        ("student,part,value\n3/24,1a,5\n", "row 1: no column holds the answers.*'answer'"),
        ("", "empty"),
    ],
)
def test_a_file_without_parts_or_students_is_refused(hand_in, text, message):
    with pytest.raises(KolokvijumError, match=message):
        hand_in(text)
