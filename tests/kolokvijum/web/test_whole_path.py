"""From an empty folder to a gradebook in Chromium, and the same by commands. The students are made up."""

from generator.record.storage import read_record
from kolokvijum.simulated_scans import simulated_pages, write_stack
from kolokvijum.simulation import right_answers
from tests.support.exams import rows, run

ROSTER = (
    "id,name\n1/2024,Mila Primer\n2/2024,Ђорђе Ћирић\n3/2024,Ana Uzorak\n4/2024,Ivo Ogled\n5/2024,Eva Proba\n"
)
SCANNED, ON_A_SPARE, IN_A_FILE, TYPED, ABSENT = (f"{number}/2024" for number in range(1, 6))
ESSAY_POINTS = {SCANNED: "6", ON_A_SPARE: "4.5", IN_A_FILE: "0", TYPED: "3"}


def follow(page, selector):
    """By the keyboard, and until the next page has its script."""
    with page.expect_navigation():
        page.press(selector, "Enter")


def build_and_print(page, roster):
    page.get_by_label("Title").fill("Midterm")
    follow(page, "#title")
    with page.expect_navigation():
        page.set_input_files("#roster", roster)
    page.get_by_label("Unnamed sheets").fill("1")
    page.get_by_label("Add an answer page that can be scanned").check()
    page.click("text=Add from the gallery")
    page.click('[value="bolts.friction-size"]')
    questions = {
        "Add a choice question": {"question": "What is τ?", "right": "Shear", "wrong": "Strain\nTorque"},
        "Add a written question": {"question": "Why preload?", "answer": "To stay closed.", "points": "6"},
    }
    for link, fields in questions.items():
        page.click(f"text={link}")
        for name, text in fields.items():
            page.fill(f"#{name}", text)
        follow(page, "text=Add the question")
    follow(page, "nav >> text=Print")
    page.click("text=Make the sheets")
    page.wait_for_selector("text=Files to print")


def papers_of(record):
    """Each student's sheet, with all its answers right but for one."""
    own, papers = {sheet.student: sheet for sheet in record.variants}, {}
    for student in ESSAY_POINTS:
        sheet, answers = own[None if student == ON_A_SPARE else student], {}
        for dealt, parts in zip(sheet.problems, record.parts(sheet), strict=True):
            answers |= right_answers(dealt, parts)
        papers[student] = sheet, answers
    papers[SCANNED][1]["1c"] = "7"
    papers[ON_A_SPARE][1]["index"] = ON_A_SPARE
    papers[TYPED][1]["1d"] = "-"
    return papers


def table_of(papers, *students, **spoilt):
    lines = ["student,part,answer"]
    for student in students:
        lines += [f"{student},{label},{text}" for label, text in (papers[student][1] | spoilt).items()]
    return "\n".join(lines) + "\n"


def collect(page, files, answers):
    follow(page, "nav >> text=Collect")
    page.set_input_files("#files", files)
    page.wait_for_selector("#scanned")
    page.fill("#student", TYPED)
    follow(page, "#student")
    page.wait_for_selector("#entry-1:focus")
    page.keyboard.type("".join(f"{text}\n" for text in answers.values()))
    page.locator('[data-state="saved"]').nth(len(answers) - 1).wait_for()


def confirm(page, papers):
    """Whatever the reader has guessed, type what was written, as a person would."""
    follow(page, "nav >> text=Confirm")
    seen = set()
    while tiles := page.locator(".reading").all():
        for tile in tiles:
            part, caption = (tile.locator(f'[name="{name}"]').input_value() for name in ("part", "caption"))
            student = ON_A_SPARE if part == "index" else caption.split()[0]
            if tile.locator('[name="text"]').input_value() != (written := papers[student][1].get(part, "")):
                tile.locator('[name="text"]').fill(written)
            seen.add((student, part))
        follow(page, "#screenful")
        assert not page.locator("[aria-invalid]").count()
    assert {(SCANNED, "1c"), (ON_A_SPARE, "index")} <= seen


def review(page, meant):
    follow(page, "nav >> text=Review")
    page.wait_for_selector("#doubt-1-answer:focus")
    page.keyboard.type(f"{meant}\n")
    page.wait_for_selector(".doubt", state="detached")
    page.click(".notice >> text=Mark by hand")
    page.wait_for_selector("#mark-1:focus")
    page.keyboard.type("".join(f"{points}\n" for points in ESSAY_POINTS.values()) + "\n")
    page.wait_for_selector("text=Nothing is in doubt")


def gradebook(page):
    page.click("text=Go to Results")
    page.click("button:text-is('Make the results')")
    page.click('[value="moodle-grades"]')
    with page.expect_download() as download:
        page.click("a:text-is('moodle-grades.csv')")
    return download.value.path()


def by_commands(exam, papers, stack, tmp_path):
    """The same exam file, scans and answers, in a folder that the page never saw."""
    folder, typed = tmp_path / "print", tmp_path / "typed.csv"
    run("generate", exam, "--out", folder, "--pdf", "none")
    run("scan", folder, stack)
    lines = ["student,part,points,answer,variant", f"{ON_A_SPARE},,,,{papers[ON_A_SPARE][0].variant}"]
    lines += [f"{student},3a,{points},," for student, points in ESSAY_POINTS.items()]
    for student in (SCANNED, ON_A_SPARE):
        lines += [
            f"{student},{label},,{text}," for label, text in papers[student][1].items() if label != "index"
        ]
    (folder / "overrides.csv").write_text("\n".join(lines))
    typed.write_text(table_of(papers, IN_A_FILE, TYPED))
    run("grade", folder, typed, "--pdf", "none", "--strict")
    run("export", folder, "--to", "moodle-grades")
    return folder


def test_an_exam_goes_from_an_empty_folder_to_the_gradebook_that_the_commands_give(page, root, tmp_path):
    roster, stack, table = (tmp_path / name for name in ("class.csv", "stack.pdf", "handed-in.csv"))
    roster.write_text(ROSTER, "utf-8")
    build_and_print(page, roster)

    record = read_record(folder := root / "midterm/print")
    papers = papers_of(record)
    write_stack(stack, simulated_pages(folder, record, [papers[SCANNED], papers[ON_A_SPARE]]))
    table.write_text(table_of(papers, IN_A_FILE, **{"1a": "12 or 21"}))
    collect(page, [stack, table], papers[TYPED][1])
    confirm(page, papers)
    review(page, papers[IN_A_FILE][1]["1a"])
    downloaded = gradebook(page)

    other = by_commands(root / "midterm/exam.toml", papers, stack, tmp_path)
    assert downloaded.read_bytes() == (other / "export/moodle-grades.csv").read_bytes()
    scores = rows(folder / "results/scores.csv")
    assert scores == rows(other / "results/scores.csv")
    lost = {row["student"]: float(row["max"]) - float(row["total"]) for row in scores if row["total"]}
    assert (lost[ON_A_SPARE], lost[IN_A_FILE]) == (1.5, 6)
    assert lost[SCANNED] > 0 and lost[TYPED] > 3 and ABSENT not in lost
