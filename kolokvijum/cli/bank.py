"""`list`, `show` and `solve`."""

from pathlib import Path

import click

from kolokvijum.cli.options import assignments, complete_problem
from kolokvijum.cli.terminal import reporting, say, say_table


@click.command("list")
@click.option("--json", "as_json", is_flag=True, help="Print a JSON list of objects, each with an id.")
def list_problems(as_json: bool) -> None:
    """List the problems of the bank.

    Example: kolokvijum list
    """
    import json

    from problem_bank import PROBLEM_IDS, bank_problem

    problems = [bank_problem(problem_id) for problem_id in PROBLEM_IDS]
    if as_json:
        say(json.dumps([{"id": problem.id, "title": problem.title} for problem in problems], indent=2))
    else:
        say_table(((problem.id, problem.title) for problem in problems), indent="")


@click.command()
@click.argument("problem_id", metavar="ID", shell_complete=complete_problem)
def show(problem_id: str) -> None:
    """Show one problem's givens, ranges and steps. ID may be a .py file.

    Example: kolokvijum show bolts.friction-size
    """
    from engine.language.languages import find_language
    from generator.content.description import given_rows, step_rows
    from generator.record.problem_files import find_problem

    problem, english = find_problem(problem_id), find_language("en")
    say(f"{problem.id}: {problem.title}\n\nGivens, which `set` can fix or narrow:")
    say_table([("name", "unit", "drawn from", "meaning"), *given_rows(problem, english)], wrap=True)
    say("\nSteps, which `ask` can name; the weight marks those asked by default:")
    say_table(
        [("name", "unit", "weight", "meaning"), *(row[:4] for row in step_rows(problem, english))], wrap=True
    )


@click.command()
@click.argument("problem_id", metavar="ID", shell_complete=complete_problem)
@click.option("--seed", type=int, default=1, show_default=True, help="Chooses the givens that are not set.")
@click.option(
    "--set",
    "raw",
    multiple=True,
    metavar="NAME=VALUE",
    callback=assignments,
    help='Fix a given or pin a step: F=2000, "F=2 kN", thread=M10, "torques=-2;0;1".',
)
@click.option("--json", "as_json", is_flag=True, help="Print the givens and steps as JSON.")
@click.option("--pdf", type=click.Path(path_type=Path), metavar="FILE", help="Also write it as a PDF.")
@click.option(
    "--language", "code", default="en", show_default=True, metavar="CODE", help="en, sr-Latn, sr-Cyrl or cnr."
)
def solve(
    problem_id: str, seed: int, raw: dict[str, str], as_json: bool, pdf: Path | None, code: str
) -> None:
    """Work one variant of a problem. ID may be a .py file.

    Example: kolokvijum solve bolts.friction-size --set "F=2 kN" --set z=2 --pdf joint.pdf
    """
    import dataclasses
    import json

    from engine.language.languages import find_language
    from engine.typesetting import choose_engine
    from generator.content.description import solution_lines
    from generator.content.solved import SolvedProblem, language_for
    from generator.issuing.calculator import print_solution, solve_one
    from generator.record.problem_files import find_problem
    from generator.record.solving import frozen

    problem, language = find_problem(problem_id), find_language(code)
    with reporting() as reporter:
        solution = solve_one(problem, seed, raw, reporter.warn)
        if pdf:
            engine = choose_engine("auto", reporter.warn)
            print_solution(problem, solution, pdf, language, engine, reporter.warn)
    if as_json:
        say(json.dumps(dataclasses.asdict(frozen(problem, solution))))
        return
    for line in solution_lines(SolvedProblem(problem, solution, language_for(problem, language))):
        say(line)
    if pdf:
        say(f"\nWrote {pdf}")
