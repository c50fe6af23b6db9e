import pytest

from tests.support.exams import DRAWN, HEAD, generate, rows, run, sheets, write_exam

SIZE = '[[problem]]\nid = "bolts.friction-size"\n'


@pytest.mark.parametrize(
    ("head", "body", "message"),
    [
        (HEAD + 'langauge = "en"\n', DRAWN, "unknown key 'langauge'. Did you mean 'language'?"),
        (HEAD + 'language = "sr-Lat"\n', DRAWN, "Did you mean 'sr-Latn'?"),
        (HEAD, DRAWN + "pionts = 3\n", "problem 1: unknown key 'pionts'. Did you mean 'points'?"),
        (HEAD, DRAWN + "variants = 3\n", "Move it above the first [section]"),
        (HEAD + "duplex = false\n", DRAWN, "Move it under [print]"),
        ('title = "T"\nvariants = 1\n', DRAWN, "'seed' is missing"),
        ('title = "T"\nseed = 1\n', DRAWN, "it asks for 0 sheets"),
        (HEAD + "variants = 20001\n", DRAWN, "up to 20,000"),
        (HEAD + "variants = 19999\n", DRAWN, "20,002 sheets"),
        (HEAD, DRAWN * 51, "51 is more than the limit of 50"),
        (HEAD, "", "'problem' is missing"),
        (HEAD + "course = “Elements”\n", DRAWN, "line 4"),
        (HEAD + "date = 15.01.2027.\n", DRAWN, "Write 2027-01-15"),
        (HEAD, '[problem]\nid = "bolts.eye"\n' * 2, "double brackets"),
        (HEAD, SIZE + "points = 2,5\n", "decimal point"),
        (HEAD, SIZE + "points = -1\n", "problem 1, points"),
        (HEAD, '[[problem]]\nid = "bolts.friction-sise"\n', "Did you mean 'bolts.friction-size'?"),
        (HEAD, SIZE + 'pool = ["torsion.stepped"]\n', "exactly one of id, pool and file"),
        (HEAD, SIZE + 'ask = ["Fp"]\n', "Did you mean 'F_p'?"),
        (HEAD, SIZE + 'ask = ["F_p", "F_p"]\n', "asked twice"),
        (HEAD, SIZE + 'ask = ["F"]\n', "'F' is a given"),
        (HEAD, SIZE + "ask = { F_p = 0 }\n", "not positive"),
        (HEAD, SIZE + "set = { F_p = 5 }\n", "'F_p' is a step"),
        (HEAD, SIZE + "tolerance = 0.02\n", "not a percentage"),
        (HEAD, SIZE + 'tolerance = { thread = "1%" }\n', "has no tolerance"),
        (HEAD, SIZE + 'tolerance = { F_b = "1%" }\n', "'F_b' is not asked"),
        (HEAD, SIZE + 'tolerance = { F_p = "1 mm" }\n', "mm cannot be converted to N"),
        (HEAD, SIZE + "set = { F = { from = 5e7, to = 6e7 } }\n", "Widen or change F."),
        (HEAD + "[grading]\nscale = { pass = 50 }\n", DRAWN, "from 0 for the failing grade"),
        (HEAD + "[grading]\nfollow_through = 2\n", DRAWN, "from 0 to 1"),
        (HEAD + '[print]\nlogo = "no.png"\n', DRAWN, "there is no file"),
        (
            HEAD,
            '[[problem]]\nid = "torsion.stepped"\nset = { torques = [1, -1], lengths = [1, 1] }\n',
            "the key of 'M_A' is 0. Give it an amount: tolerance = { M_A = \"0.01 N*m\" }",
        ),
    ],
)
def test_a_faulty_exam_is_refused_with_its_place_and_cure(tmp_path, head, body, message):
    error = generate(tmp_path, body, head, status=1).stderr
    assert "exam.toml" in error
    assert message in error
    assert not (tmp_path / "print").exists()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1250"])
def test_it_opens_as_notepad_saves_it(tmp_path, encoding):
    text = (HEAD.replace("Trial", "Mašinski elementi, vežba") + DRAWN).replace("\n", "\r\n")
    write_exam(tmp_path).write_bytes(text.encode(encoding))
    run("generate", tmp_path / "exam.toml", "--out", tmp_path / "print", "--pdf", "none")
    assert "Mašinski elementi, vežba" in (tmp_path / "print/exam.json").read_text(encoding="utf-8")


def test_parts_follow_the_order_of_solving_and_share_points_by_weight(tmp_path):
    generate(tmp_path, SIZE + "points = 10\nask = { thread = 1, F_p = 3 }\n")
    key = rows(tmp_path / "print/key.csv")
    assert list(key[0]) == ["student", "variant", "part", "problem", "step", "value", "unit", "points"]
    assert [(row["part"], row["step"], row["points"]) for row in key[:2]] == [
        ("1a", "F_p", "7.5"),
        ("1b", "thread", "2.5"),
    ]


def test_a_problems_own_shares_are_round_and_add_up(tmp_path):
    generate(tmp_path, '[[problem]]\nid = "bolts.eye"\npoints = 10\n')  # its weights are 3, 3 and 1
    assert [row["points"] for row in rows(tmp_path / "print/key.csv")[:3]] == ["4.5", "4", "1.5"]


def test_set_takes_values_ranges_and_choices(tmp_path):
    settings = 'set = { z = 4, F = { from = "4 kN", to = 5000, step = 500 }, mu = { choose = [0.1, 0.3] } }\n'
    generate(tmp_path, SIZE + settings, HEAD + "variants = 40\n")
    givens = [sheet["problems"][0]["givens"] for sheet in sheets(tmp_path).values()]
    seen = {name: {each[name]["value"] for each in givens} for name in ("z", "F", "mu")}
    assert seen == {"z": {4}, "F": {4000, 4500, 5000}, "mu": {0.1, 0.3}}


def test_a_pool_deals_each_of_its_problems_and_warns_of_unequal_parts(tmp_path):
    pool = '[[problem]]\npool = ["bolts.friction-size", "torsion.stepped"]\nset = { z = 4 }\n'
    result = generate(tmp_path, pool * 2, HEAD + "variants = 20\n")
    assert "differ in number of parts" in result.stderr
    dealt = {tuple(problem["id"] for problem in sheet["problems"]) for sheet in sheets(tmp_path).values()}
    assert dealt == {("bolts.friction-size", "torsion.stepped"), ("torsion.stepped", "bolts.friction-size")}


def test_a_problem_that_comes_twice_has_different_numbers(tmp_path):
    generate(tmp_path, DRAWN * 2)
    for sheet in sheets(tmp_path).values():
        assert sheet["problems"][0]["givens"] != sheet["problems"][1]["givens"]


def test_a_draw_depends_on_neither_row_order_nor_other_problems_nor_ask(tmp_path):
    generate(tmp_path / "a")
    body = '[grading]\ntolerance = "5%"\n[[problem]]\nid = "torsion.stepped"\n' + SIZE + 'ask = ["F_b"]\n'
    generate(tmp_path / "b", body, roster="id,name\n9/2024,Late\n3/2024,Other\n1/2024,Name\n")
    first, second = sheets(tmp_path / "a"), sheets(tmp_path / "b")
    for student in ("1/2024", "3/2024"):
        assert first[student]["problems"][0] == second[student]["problems"][1]
    assert first["1/2024"]["problems"] != first["3/2024"]["problems"]


def test_fully_fixed_givens_inside_the_allowance_are_kept_with_one_warning(tmp_path):
    # 1.75 · (1530 · 1.5 / 0.18) / (0.6 · 640) = 58.1 mm², a hair over the 58 mm² of M10.
    fixed = 'set = { F = 3060, z = 2, i = 1, mu = 0.18, S_mu = 1.5, xi_p = 1.75, bolt_class = "8.8" }\n'
    assert generate(tmp_path, SIZE + fixed).stderr.count("allowance") == 1
    assert rows(tmp_path / "print/key.csv")[3]["value"] == "M10"
