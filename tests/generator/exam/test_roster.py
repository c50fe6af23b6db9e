import datetime

import openpyxl
import pytest

from engine.errors import KolokvijumError
from generator.exam.roster import Student, read_roster


def roster(tmp_path, content, warn=pytest.fail):
    path = tmp_path / "students"
    if isinstance(content, str):
        path.write_text(content, encoding="utf-8")
    else:
        workbook = openpyxl.Workbook()
        for row in content:
            workbook.active.append(row)
        workbook.save(path)
    return read_roster(path, warn)


@pytest.mark.parametrize(
    "text",
    [
        "id,name,email,room\n003/2024,Mila Ilić,m@example.org,A1\n",
        "Studenti\n\nR.br.;Br. indeksa;Prezime;Ime;E-mail;Sala\n1;003/2024;Ilić;Mila;m@example.org;A1\n",
        "Број индекса\tИме и презиме\tИмејл\tУчионица\n'003/2024\t Mila  Ilic\u0301\tm@example.org\tA1\n",
        "First name,Last name,ID number,Email address,Room\nMila,Ilić,003/2024 ,m@example.org,A1\n",
        "Student,Index,Mail,Hall\nMila Ilić,003/2024,m@example.org,A1\n",
        'Index,Name,Surname,Email,Room\n="003/2024",Mila,Ilić,m@example.org,A1\n',
    ],
)
def test_headings_are_understood_in_either_language_and_script(tmp_path, text):
    assert roster(tmp_path, text) == (Student("003/2024", "Mila Ilić", "m@example.org", "A1"),)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("id,name\nA1,x\n2,y\na1,z\n", "rows 2, 4: the id A1 is repeated"),
        ("id,name\n1,x\n,y\n", "row 3: the id is empty"),
        ("id,name\n1,Ilić, Mila\n", "row 2: the row has 3 cells"),
        ("id,name\n", "no students"),
        ("", "empty"),
        ("who,what\n1,2\n", "among: who, what"),
        ("id,name\n2.02401E+11,x\n", "row 2: a spreadsheet turned the id into the number"),
        ([["id", "name"], [12.202, "x"]], "into the number 12.202"),
        ([["id", "name"], ["30/21", "x"], [datetime.date(2026, 12, 21), "y"]], "row 3: .* the date"),
        ("id,name\n" + "".join(f"{n},x\n" for n in range(20_001)), "20,000"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_doubtful_roster_is_refused_with_its_rows(tmp_path, content, message):
    with pytest.raises(KolokvijumError, match=message):
        roster(tmp_path, content)


@pytest.mark.parametrize("date", [datetime.date(2023, 11, 1), "Nov-23", "1.11.2023"])
def test_an_id_turned_into_a_date_is_restored_in_the_form_of_the_others(tmp_path, date):
    warnings = []
    students = roster(tmp_path, [["id", "name"], ["250/2022", "x"], [date, "y"]], warnings.append)
    assert students[1].id == "11/2023"
    assert "row 3" in warnings[0]


def test_a_whole_number_is_an_id_without_a_decimal_point(tmp_path):
    assert roster(tmp_path, [["id", "name"], [20240031.0, "x"]])[0].id == "20240031"
