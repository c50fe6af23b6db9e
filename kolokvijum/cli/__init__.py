"""The command line. Each command calls the public API, which loads on first use, and prints the result."""

import gc
import os
import signal
import sys
from typing import Any

import click

import kolokvijum
from kolokvijum.cli import authors, bank, exams, export, marks, start, translations
from kolokvijum.cli.terminal import tolerate_legacy_consoles


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except kolokvijum.KolokvijumError as error:
            raise click.ClickException(str(error)) from error
        except BrokenPipeError:
            raise
        except OSError as error:
            from pathlib import Path

            from engine.files.staging import refusal

            raise click.ClickException(str(refusal(error, Path()))) from error


@click.group(
    cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100}
)
@click.version_option(kolokvijum.__version__, prog_name="kolokvijum")
def cli() -> None:
    """A different engineering exam sheet for every student, with worked keys and fair grading.

    \b
    Example:
      kolokvijum init midterm
      kolokvijum generate midterm/exam.toml --out midterm/print
      kolokvijum grade midterm/print midterm/print/answers.xlsx

    Exit status: 0 done, 1 refused, 2 wrong usage, 3 something left to review (grade --strict).
    """


for _command in (
    start.serve,
    start.demo,
    start.init,
    bank.list_problems,
    bank.show,
    bank.solve,
    exams.generate,
    marks.scan,
    marks.grade,
    authors.check,
    authors.new_problem,
    exams.rekey,
    export.export,
    translations.translations,
):
    cli.add_command(_command)


def main() -> None:
    if sys.getfilesystemencoding() == "ascii" and not sys.flags.utf8_mode:
        # In an ASCII-only locale Python cannot name a file in Cyrillic; only a restart changes that.
        os.environ["PYTHONUTF8"] = "1"
        os.execv(sys.executable, [sys.executable, "-P", "-m", "kolokvijum", *sys.argv[1:]])
    tolerate_legacy_consoles()
    signal.signal(signal.SIGTERM, lambda number, frame: sys.exit(128 + number))  # so that we tidy up
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # numpy's idle threads would spin on our cores
    os.environ["PYTHONSAFEPATH"] = "1"  # or loky's helper processes would import a `random.py` that lies here
    sys.setswitchinterval(0.0005)  # a worker waits while our threads fetch its results, a pipeful at a time
    gc.set_threshold(500_000, 20, 20)  # we make many small objects and few cycles
    try:
        cli(prog_name="kolokvijum")
    finally:
        gc.freeze()  # or all of it is searched once more on the way out
