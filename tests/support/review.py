"""Driving the screens that mark an exam."""

import html
import re

import kolokvijum
from tests.support.exams import rows, run

JSON = {"Accept": "application/json"}
AT = "/exams/midterm"
WRITTEN = '[[problem]]\nquestion = "Why preload?"\nanswer = "To keep the joint closed."\npoints = 6\n'
MOODLE = (
    "ID number,State,Started on,Completed,Response 1\n"
    "1/2024,Finished,2027-01-15 10:00,2027-01-15 10:30,part 1: 1000; part 2: 14580\n"
    "1/2024,Finished,2027-01-15 11:00,2027-01-15 11:30,part 1: 1000; part 2: 7\n"
)


def forms(client, path, action):
    """The fields of each form of a page that posts to `action`, as a browser would send them."""
    found = re.findall(rf'action="{AT}/{action}".*?</form>', client.get(AT + path).text, re.DOTALL)
    fields = (re.findall(r'<input [^>]*?name="([^"]+)"[^>]*? value="([^"]*)"', form) for form in found)
    return [{name: html.unescape(value) for name, value in each} for each in fields]


def send(client, action, form, status=200, **changes):
    response = client.post(f"{AT}/{action}", data=form | changes, headers=JSON)
    assert response.status_code == status, response.text
    return response.json


def command_line(folder):
    """Status and total by student, which the page must show too."""
    run("grade", folder, "--pdf", "none")
    found = {row["student"]: (row["status"], row["total"]) for row in rows(folder / "results/scores.csv")}
    shown = kolokvijum.standings(kolokvijum.mark(folder))
    assert found == {each.student: (each.status, each.points.split(" /")[0]) for each in shown}
    return found
