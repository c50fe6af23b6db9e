"""The screen on which sheets are typed in."""

import re

import kolokvijum
from tests.support.exams import rows
from tests.support.review import AT, command_line


def test_the_typing_screen_says_how_each_stored_answer_is_read(folder, client):
    for part, text in (("1a", "1 kN"), ("1b", "1 or 2")):
        kolokvijum.save_entry(folder, "1/2024", part, text)
    parts = kolokvijum.sheet_entries(folder, "1/2024").parts
    assert [part.reading.state for part in parts[:3]] == ["read", "unreadable", "blank"]
    assert all(p.reading == kolokvijum.read_entry(folder, "1/2024", p.part, p.answer) for p in parts)
    page = client.get(f"{AT}/collect/type?student=1/2024").text
    said = re.findall(r'<output for="entry-\d+" class="typed">(.*?)</output>', page)
    assert said[:3] == ["1000 N", "This cannot be read, and will wait in Review.", ""]


def test_sheets_are_typed_in_from_the_keyboard_alone(folder, page, server):
    page.goto(f"{server.origin}{AT}/collect/type?student=1/2024")
    page.keyboard.type("1 kN")
    page.wait_for_selector("output:text-is('1000 N')")
    page.keyboard.type("\n14580\n1 or 2" + "\n" * 7)
    page.wait_for_selector("h1:has-text('2/2024')")
    assert [row["answer"] for row in rows(folder / "entries.csv")] == ["1 kN", "14580", "1 or 2"]
    page.wait_for_load_state()
    kolokvijum.save_entry(folder, "2/2024", "1a", "5")
    page.keyboard.type("6\n")
    page.wait_for_selector("text=changed meanwhile")
    assert page.input_value("#entry-1") == "6"
    assert rows(folder / "entries.csv")[-1]["answer"] == "5"
    assert command_line(folder)["1/2024"] == ("review", "4")
