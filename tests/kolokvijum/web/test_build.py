"""Exams, Build and Print. The students are made up."""

import threading
import tomllib

import pytest

import kolokvijum
from kolokvijum import version_of
from tests.support.exams import DRAWN, HEAD, OWN, ROSTER, USES_OWN, generate, rows, run, sheets, write_exam
from tests.support.web import finished


def keys_of(folder):
    return tomllib.loads((folder / "exam.toml").read_text("utf-8"))


def save(client, root, path, fields):
    form = {"version": version_of(root / "a/exam.toml"), **fields}
    return client.post(f"/exams/a/build/{path}", data=form, headers={"Accept": "application/json"}).json


def test_an_exam_goes_from_an_empty_folder_to_the_sheets_that_the_command_makes(page, root, tmp_path):
    (tmp_path / "class.csv").write_text(ROSTER, "utf-8")
    page.get_by_label("Title").fill("Први колоквијум")
    page.keyboard.press("Enter")
    page.set_input_files("#roster", tmp_path / "class.csv")
    assert "Ђорђе Ћирић" in page.inner_text(".roster")
    page.wait_for_load_state()
    page.get_by_label("Course").fill("Statics")
    page.click("text=Add from the gallery")  # at once, so that the click must wait for the save
    page.click('[value="bolts.friction-size"]')
    page.click("text=Add a choice question")
    for name, text in {"question": r"What is $\tau$?", "right": "shear", "wrong": "normal\nshear"}.items():
        page.fill(f"#{name}", text)
    page.click("text=Add the question")
    assert "comes twice" in page.inner_text("#wrong-error:not(:empty)")
    assert page.input_value("#question") == r"What is $\tau$?"
    page.fill("#wrong", "normal\nstrain")
    page.click("text=Add the question")
    first = page.get_attribute("#preview img", "src")
    page.get_by_label("Points of problem 1").fill("12,5")
    page.keyboard.press("Enter")
    page.wait_for_selector(f'#preview a:first-of-type img:not([src="{first}"])')
    assert page.inner_text("#total") == "Points in all: 16.5"
    page.click("nav >> text=Print")
    page.click("text=Make the sheets")
    page.get_by_label("Index number", exact=True).fill("9/2024")
    # The command goes the same two steps, since a late sheet's right letters follow those already issued.
    folder = root / "prvi-kolokvijum"
    run("generate", folder / "exam.toml", "--out", tmp_path / "print", "--pdf", "none")
    page.click("text=Add the student")
    page.wait_for_selector("text=sheets-late-1.pdf")

    assert (keys_of(folder)["course"], keys_of(folder)["problem"][0]["points"]) == ("Statics", 12.5)
    run("generate", folder / "exam.toml", "--out", tmp_path / "print", "--pdf", "none")
    assert rows(folder / "print/key.csv") == rows(tmp_path / "print/key.csv")
    assert "9/2024" in sheets(folder)


def test_a_mistake_stays_at_its_field_and_a_change_meanwhile_is_not_overwritten(page, server, root):
    exam = write_exam(root / "a")
    page.goto(f"{server.origin}/exams/a/build")
    page.get_by_label("Unnamed sheets").fill("many")
    page.keyboard.press("Tab")
    assert page.inner_text("#variants-error:not(:empty)") == "Type a whole number."
    assert (page.input_value("#variants"), page.inner_text("#saved")) == ("many", "✕ Not saved")
    page.fill("#variants", "3")
    page.keyboard.press("Tab")
    page.wait_for_selector('#saved[data-state="saved"]')
    assert keys_of(root / "a")["variants"] == 3

    edited = exam.read_text("utf-8") + "# from an editor\n"
    exam.write_text(edited, "utf-8")
    page.fill("#course", "Statics")
    page.keyboard.press("Tab")
    assert "changed meanwhile" in page.inner_text("#conflict:visible")
    assert (exam.read_text("utf-8"), page.input_value("#course")) == (edited, "Statics")


def test_long_work_survives_a_reload_and_can_be_cancelled(page, server, root, monkeypatch):
    write_exam(root / "a")
    real = kolokvijum.generate

    def slow(*arguments, progress, **options):
        def held(now):
            while now.done == 2:
                progress(now)
                threading.Event().wait(0.05)

        return real(*arguments, progress=held, **options)

    monkeypatch.setattr(kolokvijum, "generate", slow)
    page.goto(f"{server.origin}/exams/a/print")
    page.click("text=Make the sheets")
    page.wait_for_selector("text=2 / 3")
    page.reload()
    assert page.get_attribute("progress", "value") == "2"
    page.click("text=Cancel")
    page.wait_for_selector('#job[data-state="cancelled"]')
    assert not (root / "a/print").exists()


@pytest.mark.parametrize(
    ("typed", "key", "value"),
    [
        (
            {"from.F": "2 kN", "to.F": "8000", "step.F": "500"},
            "set",
            {"F": {"from": "2 kN", "to": 8000, "step": 500}},
        ),
        ({"choose.mu": "0,18; 0.2", "choose.z": "4"}, "set", {"mu": {"choose": [0.18, 0.2]}, "z": 4}),
        ({"ask.F_s": "", "weight.F_p": "2"}, "ask", {"F_p": 2, "A_req": 1, "thread": 1}),
        ({"tolerance.A_req": "3%; 0,5 mm^2"}, "tolerance", {"A_req": ["3%", "0.5 mm^2"]}),
        ({"tolerance": "1,5"}, "tolerance", "1.5%"),
        ({"problem.0.points": "20", "problem.0.method": "10"}, "method", 10),
    ],
)
def test_what_is_typed_for_a_problem_becomes_its_keys(client, root, typed, key, value):
    write_exam(
        root / "a",
        '[[problem]]\nid = "bolts.friction-size"\npoints = 8\nask = ["F_s", "F_p", "A_req", "thread"]\n',
    )
    weights = {f"weight.{name}": "1" for name in ("A_req", "thread")}
    assert save(client, root, "problems/1", weights | typed)["mistakes"] == {}
    assert keys_of(root / "a")["problem"][0][key] == value


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ({"choose.F": "x"}, "„x“ nije broj. Upišite broj, po želji sa jedinicom."),
        ({"choose.F": "1,500"}, "nije broj"),
        ({"choose.F": "-5"}, "Zadajte pozitivnu vrednost."),
        ({"choose.bolt_class": "7.7"}, "Izaberite jedno od: "),
        ({"from.F": "9000", "to.F": "2000"}, "Početak opsega"),
        ({"from.F": "9000"}, "obe granice"),
        ({"problem.0.method": "8"}, "Postupak mora"),
    ],
)
def test_a_mistake_is_told_in_the_pages_language_and_holds_up_no_other_field(client, root, typed, said):
    write_exam(root / "a")
    client.post("/language", data={"language": "sr-Latn"})
    mistakes = save(client, root, "problems/1", {**typed, "choose.z": "4"})["mistakes"]
    assert said in mistakes[[*typed][-1]]
    assert keys_of(root / "a")["problem"] == [tomllib.loads(DRAWN)["problem"][0] | {"set": {"z": 4}}]


def test_groups_printing_and_grading_are_set(client, root):
    write_exam(root / "a")
    typed = {"groups": "2", "print.duplex": "", "print.order": "room", "date": "2027-01-15"}
    typed |= {"grading.follow_through": "50", "scale": "own", "bounds": "fail = 0; pass = 50,5"}
    assert save(client, root, "fields", typed)["mistakes"] == {}
    keys = keys_of(root / "a")
    assert (keys["groups"], keys["date"].day, keys["print"]) == (2, 15, {"duplex": False, "order": "room"})
    assert keys["grading"] == {"follow_through": 0.5, "scale": {"fail": 0, "pass": 50.5}}


def test_an_alternative_makes_a_pool_and_removing_it_unmakes_it(client, root):
    exam = write_exam(root / "a", '[[problem]]\nid = "torsion.hollow"\n')
    client.post("/exams/a/build/gallery?pool=1", data={"problem": "bolts.eye", "version": version_of(exam)})
    assert keys_of(root / "a")["problem"] == [{"pool": ["torsion.hollow", "bolts.eye"]}]
    assert client.get("/exams/a/build/problems/1").status_code == 200
    client.post("/exams/a/build/problems/1/pool", data={"entry": "1", "version": version_of(exam)})
    assert keys_of(root / "a")["problem"] == [{"id": "bolts.eye"}]


def test_a_copy_has_a_fresh_seed_and_its_own_files_but_no_sheets(client, root):
    (root / "a").mkdir()
    (root / "a/rod.py").write_text(OWN)
    generate(root / "a", USES_OWN)
    client.post("/", data={"title": "Re-sit", "like": "a"})
    assert {file.name for file in (root / "re-sit").iterdir()} == {"exam.toml", "rod.py", "students.csv"}
    assert keys_of(root / "re-sit")["seed"] != 7
    assert keys_of(root / "re-sit") | {"seed": 7, "title": "Trial"} == keys_of(root / "a")


def test_the_list_says_how_far_each_exam_has_got(client, root):
    generate(root / "issued")
    write_exam(root / "new")
    write_exam(root / "broken", "[[problem")
    listed = client.get("/").text
    assert all(
        words in listed for words in ("Sheets issued: 3", "Not printed yet", "exam.toml cannot be read")
    )
    assert "not valid TOML" in client.get("/exams/broken/build").text


def test_a_folder_that_is_an_exam_is_shown_alone(client, root):
    write_exam(root)
    assert 'href="/exams/exams/build"' in client.get("/").text
    assert client.post("/", data={"title": "Another"}).status_code == 404


def test_a_frozen_change_is_named_and_new_sheets_need_a_word(client, server, root):
    generate(root / "a")
    write_exam(root / "a", head=HEAD.replace("seed = 7", "seed = 8"))
    issued = sheets(root / "a")
    assert "The seed was 7, and is now 8" in client.get("/exams/a/print").text
    client.post("/exams/a/print/sheets")
    assert (finished(server, "a").state, sheets(root / "a")) == ("failed", issued)
    assert "--force" not in client.get("/exams/a/print").text
    client.post("/exams/a/print/sheets", data={"nobody-sat": "on"})
    assert finished(server, "a").state == "done"
    assert sheets(root / "a") != issued and (root / "a/print/exam.old-1.json").exists()


def test_the_audits_findings_are_in_the_readers_language(client, server, root):
    fixed = "set = { F = 2000, A = 50 }\n"
    write_exam(root / "a", USES_OWN + fixed + '[[problem]]\nquestion = "Why?"\nanswer = "So."\n')
    (root / "a/rod.py").write_text(OWN)
    client.post("/exams/a/build/check")
    assert finished(server, "a").state == "done"
    found = client.get("/exams/a/build/check", headers={"Accept-Language": "sr-RS,en;q=0.5"}).text
    assert "Сви подаци су задати, па сви студенти имају исте одговоре." in found
    assert "Задатак 2. Питање" in found and "/exams/a/build/problems/1" in found


@pytest.mark.parametrize(
    ("code", "word"), [("en", "Exams"), ("sr-Latn", "Ispiti"), ("sr-Cyrl", "Испити"), ("cnr", "Ispiti")]
)
def test_each_screen_fits_a_small_laptop_and_labels_its_fields_in_each_language(
    page, server, root, code, word
):
    generate(root / "a")
    page.click(".menu summary")
    page.click(f'.menu [value="{code}"]')
    unlabelled = "f => f.filter(e => !e.labels.length && !e.ariaLabel).map(e => e.name)"
    for path in ("", "exams/a/build", "exams/a/build/problems/1", "exams/a/print"):
        page.goto(f"{server.origin}/{path}")
        assert (page.get_attribute("html", "lang"), page.inner_text(".where a")) == (code, word)
        assert page.evaluate("document.documentElement.scrollWidth") <= 1366
        assert page.eval_on_selector_all('input:not([type="hidden"]), select, textarea', unlabelled) == []


def test_an_exam_is_built_and_printed_from_the_keyboard_alone(page, root, tmp_path):
    def reach(selector):
        page.wait_for_selector(selector, state="attached")
        for _ in range(150):
            if page.evaluate("selector => document.activeElement.matches(selector)", selector):
                return
            page.keyboard.press("Tab")
        pytest.fail(f"Tab does not reach {selector}")

    def press(selector):
        reach(selector)
        with page.expect_navigation():
            page.keyboard.press("Enter")

    # Playwright starts to catch file dialogs only a moment after it is asked to, so it is asked early.
    page.on("filechooser", lambda chooser: None)
    reach("#title")
    page.keyboard.type("T")
    press("form .primary")
    reach("#roster")
    (tmp_path / "class.csv").write_text(ROSTER, "utf-8")
    with page.expect_navigation():
        with page.expect_file_chooser() as chooser:
            page.keyboard.press("Space")
        chooser.value.set_files(tmp_path / "class.csv")
    for problem in ("beam.overhang", "axial.heated-bar", "bearing.life"):
        press('[href$="gallery"]')
        press(f'[value="{problem}"]')
    press('[action$="/3/arrange"] [value="up"]')
    assert page.inner_text(":focus") == "Life of a rolling bearing"
    reach('.plain[popovertarget="remove-3"]')
    page.keyboard.press("Enter")
    assert page.inner_text(":focus") == "Keep it"
    with page.expect_navigation():
        page.keyboard.press("Shift+Tab")
        page.keyboard.press("Enter")
    press('.primary[href$="print"]')
    press("main .primary")
    reach('[href$="sheets.pdf"]')
    assert [each["id"] for each in keys_of(root / "t")["problem"]] == ["beam.overhang", "bearing.life"]
    assert len(sheets(root / "t")) >= 3


def test_keys_that_the_page_does_not_know_outlast_its_saves(client, root):
    exam = write_exam(root / "a", DRAWN + "later = 1\n", HEAD + "future = [1,  2]   # kept\n")
    before = exam.read_text("utf-8")
    assert save(client, root, "fields", {"title": "New", "problem.0.points": "9"})["mistakes"] == {}
    assert exam.read_text("utf-8") == before.replace("Trial", "New").replace("points = 8", "points = 9")


def test_what_is_typed_before_the_script_has_arrived_is_saved(page, server, root):
    exam, held = write_exam(root / "a"), []
    before = keys_of(exam.parent)
    page.route("**/build.js", lambda route: held.append(route))
    with page.expect_request("**/build.js"):
        page.goto(f"{server.origin}/exams/a/build", wait_until="commit")
    page.fill("#course", "Statics")
    page.keyboard.press("Tab")
    held[0].continue_()
    page.wait_for_selector('#saved[data-state="saved"]')
    assert keys_of(exam.parent) == before | {"course": "Statics"}


def test_givens_and_steps_have_their_symbols_as_on_the_sheet(root, client):
    (root / "bar").mkdir()
    (root / "bar/exam.toml").write_text('title = "T"\nseed = 1\n[[problem]]\nid = "axial.heated-bar"\n')
    page = client.get("/exams/bar/build/problems/1").text
    assert "Δl<sub>T</sub>" in page
    assert "σ<sub>1</sub>" in page
