"""`list`, `show` and `solve`."""

import dataclasses
import json
from pathlib import Path

import click

import kolokvijum
from kolokvijum.cli.options import PATH, assignments, complete_problem
from kolokvijum.cli.terminal import say, say_table, warn


@click.command("list")
@click.option("--json", "as_json", is_flag=True, help="Print a JSON list of objects, each with an id.")
def list_problems(as_json: bool) -> None:
    """List the problems of the bank.

    Example: kolokvijum list
    """
    problems = kolokvijum.list_problems()
    if as_json:
        say(json.dumps([problem._asdict() for problem in problems], indent=2))
    else:
        say_table(problems, indent="")


@click.command()
@click.argument("problem_id", metavar="ID", shell_complete=complete_problem)
def show(problem_id: str) -> None:
    """Show one problem's givens, ranges and steps. ID may be a .py file.

    Example: kolokvijum show bolts.friction-size
    """
    problem = kolokvijum.describe_problem(problem_id)
    say(f"{problem.id}: {problem.title}\n\nGivens, which `set` can fix or narrow:")
    say_table([("name", "unit", "drawn from", "meaning"), *(row[:4] for row in problem.givens)], wrap=True)
    say("\nSteps, which `ask` can name; the weight marks those asked by default:")
    say_table([("name", "unit", "weight", "meaning"), *(row[:4] for row in problem.steps)], wrap=True)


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
@click.option("--pdf", type=PATH, metavar="FILE", help="Also write it as a PDF.")
@click.option(
    "--language", "code", default="en", show_default=True, metavar="CODE", help="en, sr-Latn, sr-Cyrl or cnr."
)
def solve(
    problem_id: str, seed: int, raw: dict[str, str], as_json: bool, pdf: Path | None, code: str
) -> None:
    """Work one variant of a problem. ID may be a .py file.

    Example: kolokvijum solve bolts.friction-size --set "F=2 kN" --set z=2 --pdf joint.pdf
    """
    solved = kolokvijum.solve(
        problem_id, raw, seed=seed, pdf=pdf, language=code, working=not as_json, warn=warn
    )
    if as_json:
        fields = dataclasses.asdict(solved)
        say(json.dumps({name: fields[name] for name in ("id", "givens", "steps")}))
        return
    say(solved.working)
    if pdf:
        say(f"\nWrote {pdf}")
