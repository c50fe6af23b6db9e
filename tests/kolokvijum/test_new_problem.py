import ast
import sys

import pytest

from engine.drawing.svg import svg
from engine.language.languages import find_language
from generator.record.problem_files import load_problem_file
from kolokvijum import authoring
from kolokvijum.api import starting
from problem_bank import PROBLEM_IDS, bank_problem
from tests.support.bank import variants
from tests.support.exams import run


def test_the_start_passes_the_audit_and_takes_its_id_from_the_file(tmp_path):
    file = tmp_path / "new" / "Моја шипка.py"
    run("new-problem", file)
    output = run("check", file, "--draws", 40, "--pdf", "none").stdout
    assert output.startswith("Моја-шипка: ")
    assert "no faults, no warnings" in output


def test_an_existing_file_is_kept(tmp_path):
    (file := tmp_path / "mine.py").write_text("my work", encoding="utf-8")
    assert "exists already" in run("new-problem", file, status=1).stderr
    assert file.read_text(encoding="utf-8") == "my work"


@pytest.mark.parametrize(
    ("words", "message"),
    [(["notes.txt"], "ends in .py"), (["a.py", "--like", "bolts.eyes"], "Did you mean 'bolts.eye'?")],
)
def test_a_refusal_writes_nothing(tmp_path, words, message):
    assert message in run("new-problem", tmp_path / words[0], *words[1:], status=1).stderr
    assert not list(tmp_path.iterdir())


def printed(problem, solution):
    figures = (*solution.figures, *solution.drawings.values())
    return (
        {name: step.value for name, step in solution.steps.items()},
        [find_language("en").plain(text) for paragraph in solution.paragraphs() for text in paragraph],
        [svg(problem.drawn(figure), find_language("en")) for figure in figures],
    )


@pytest.mark.parametrize("problem_id", PROBLEM_IDS)
def test_a_copy_stands_alone_and_gives_the_same_values_and_figures(tmp_path, problem_id):
    run("new-problem", file := tmp_path / "mine.py", "--like", problem_id)
    nodes = ast.parse(file.read_text(encoding="utf-8")).body
    modules = {node.module for node in nodes if isinstance(node, ast.ImportFrom)}
    modules |= {each.name for node in nodes if isinstance(node, ast.Import) for each in node.names}
    assert {name for name in modules if name.split(".")[0] not in sys.stdlib_module_names} == {
        "kolokvijum.authoring"
    }
    copy, original = load_problem_file(file), bank_problem(problem_id)
    assert copy.id == "mine"
    assert next(node.name for node in nodes if isinstance(node, ast.FunctionDef)) == copy.function.__name__
    assert copy.outline.given_values() == original.outline.given_values()
    for solution in variants(problem_id, 3):
        assert printed(copy, copy.solve(solution.given_values())) == printed(original, solution)


def test_names_that_clash_between_modules_are_kept_apart(tmp_path, monkeypatch):
    import problem_bank

    (tmp_path / "clash_figure.py").write_text(
        "from math import sqrt\nSIZE = 9\n"
        "def _half(x): return x / 2\n"
        "def side(SIZE=SIZE): return _half(sqrt(SIZE)) + sum(sqrt for sqrt in (1, 2))\n",
        encoding="utf-8",
    )
    (tmp_path / "clash.py").write_text(
        "from engine.authoring import problem, sqrt\nfrom problem_bank.clash_figure import side\n"
        "def _half(x): return x / 4\nSIZE = _half(64)\n"
        '@problem("clash", "Clash")\n'
        'def clash(p): p.step("x", sqrt(SIZE) + side(), "", "X")\n',
        encoding="utf-8",
    )
    monkeypatch.setattr(problem_bank, "__path__", [*problem_bank.__path__, str(tmp_path)])
    from problem_bank.clash import clash

    monkeypatch.setattr(starting, "bank_problem", lambda _: clash)
    starting.new_problem(tmp_path / "copy.py", like="clash")
    assert load_problem_file(tmp_path / "copy.py").outline["x"] == 4 + 1.5 + 3


def test_the_public_names_are_exactly_those_listed():
    assert {name for name in vars(authoring) if not name.startswith("_")} == set(authoring.__all__)
