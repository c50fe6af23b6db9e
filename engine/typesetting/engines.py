"""The two engines: choosing one, and running it on a source file."""

import errno
import math
import os
import re
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, get_args

from engine.errors import KolokvijumError, Warn, suggest
from engine.typesetting.processes import Processes

Engine = Literal["latex", "typst", "none"]
Pdf = Literal["auto", Engine]  # what a user may ask for

_TIMEOUT = "KOLOKVIJUM_TEX_TIMEOUT"
_RUN_SECONDS, _PROBE_SECONDS = 120.0, 30.0
_PACKAGES = "LaTeX with amsmath, amsfonts, graphics, lm, cyrillic, lh and cm-super"
_PROBE = r"""\documentclass{minimal}
\makeatletter
\@for\name:=article.cls,fontenc.sty,lmodern.sty,amsmath.sty,amssymb.sty,graphicx.sty,t2aenc.def\do
  {\IfFileExists{\name}{}{\errmessage{File \name\space not found}}}
\NewDocumentCommand\recent{}{}
\begin{document}
\font\a=ec-lmr10 \font\b=larm1000 \font\c=labx1000 \a a\b a\c a
\end{document}
"""
_TYPST_VARIABLES = {"RAYON_NUM_THREADS": "1"}  # batches already fill the cores
_FULL_DISK = re.compile(r"No space left|not enough space|Disk quota|fwrite\(\) failed|putc\(\) failed", re.I)
_versions: dict[str, str] = {}  # what each pdflatex has said to --version


@dataclass
class EngineError(Exception):
    """A run that failed. `line` is the number of the source line, or 0, and `word` is what was refused."""

    cause: str
    line: int = 0
    word: str = ""


def choose_engine(wish: Pdf, warn: Warn) -> Engine:
    """The engine to print with: for `auto`, pdflatex where a usable one is installed, and otherwise Typst."""
    if wish not in get_args(Pdf):
        raise KolokvijumError("pdf", f"'{wish}' is no engine", suggest(wish, get_args(Pdf)))
    if wish in ("typst", "none"):
        return wish
    if shutil.which("pdflatex") is None:
        if wish == "auto":
            return "typst"
        cure = "Install TeX Live or MiKTeX, or use --pdf typst, which needs no TeX."
        raise KolokvijumError("--pdf latex", "pdflatex is not installed, or is not on the PATH", cure)
    fault = _pdflatex_fault()
    if not fault:
        return "latex"
    cause, repair = f"pdflatex is not usable: {fault.rstrip('.')}", f"Repair TeX (it needs {_PACKAGES})"
    if wish == "latex":
        raise KolokvijumError("--pdf latex", cause, f"{repair}, or use --pdf typst.")
    warn(f"{cause}. Typst prints instead. {repair}, or use --pdf typst to skip this check.")
    return "typst"


def _pdflatex_fault() -> str:
    seconds = _timeout(_PROBE_SECONDS)
    with tempfile.TemporaryDirectory(prefix="kolokvijum-", ignore_cleanup_errors=True) as scratch:
        source = Path(scratch) / "probe.tex"
        source.write_text(_PROBE, encoding="utf-8", newline="\n")
        try:
            output = _pdflatex(source, Processes(), seconds)
        except EngineError as error:
            return error.cause
        except subprocess.TimeoutExpired:
            return f"it did not finish a test page in {seconds:g} s ({_TIMEOUT} sets that limit)"
    has_bitmaps = re.search(r"\dpk>|\.pk>", output.replace("\n", ""))
    return "it has only bitmap fonts for Cyrillic" if has_bitmaps else ""


def _timeout(default: float) -> float:
    setting = os.environ.get(_TIMEOUT, "").strip()
    try:
        seconds = float(setting or default)
    except ValueError:
        seconds = math.nan
    if not 0 < seconds <= 1e6:
        raise KolokvijumError(_TIMEOUT, f"'{setting}' is not a time limit", "Give seconds, such as 300.")
    return seconds


def run_pdflatex(source: Path, processes: Processes, inputs: Path | None) -> list[int]:
    """Make the PDF beside `source`, and count each booklet's pages. TeX also looks for files in `inputs`."""
    seconds = _timeout(_RUN_SECONDS)
    try:
        return _page_counts(_pdflatex(source, processes, seconds, inputs))
    except subprocess.TimeoutExpired:
        cure = (
            "TeX may be waiting to install a package, or a template may loop. Use --pdf typst, "
            f"or on a slow machine set {_TIMEOUT} to more seconds."
        )
        cause = f"it did not finish in {seconds:g} s, and was ended"
        raise KolokvijumError("pdflatex", cause, cure) from None


def _is_miktex(program: str, source: Path, processes: Processes, seconds: float) -> bool:
    if program not in _versions:
        _, _versions[program] = processes.run([program, "--version"], source.with_suffix(".out"), seconds, {})
    return "miktex" in _versions[program].lower()


def _pdflatex(source: Path, processes: Processes, seconds: float, inputs: Path | None = None) -> str:
    options = ["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape"]
    variables = {"max_print_line": "1000", "error_line": "250", "half_error_line": "200"}
    if inputs:
        folders = [".", str(inputs.resolve()), os.environ.get("TEXINPUTS", "")]
        variables["TEXINPUTS"] = os.pathsep.join(folders)
    program = str(Path(shutil.which("pdflatex") or "pdflatex").absolute())
    try:
        if _is_miktex(program, source, processes, seconds):
            options.append("--disable-installer")  # or it opens dialogs, and downloads what it lacks
        command = [program, *options, source.name]
        status, output = processes.run(command, source.with_suffix(".out"), seconds, variables)
    except OSError as error:
        if error.errno == errno.ENOSPC:
            raise
        raise EngineError(f"it cannot be started ({error.strerror})") from error
    if status or not source.with_suffix(".pdf").exists():
        line = re.search(r"^l\.(\d+)", output, re.MULTILINE)
        word = re.search(r"^! Undefined control sequence\.\n.*(\\[A-Za-z@]+) ?$", output, re.MULTILINE)
        absent = re.search(r"File `(.+?)(?:\.\w+)?' not found|Environment (\S+) undefined", output)
        cause = _cause(source, status, output).rstrip(".") + (f" {word[1]}" if word else "")
        refused = word[1] if word else (absent[1] or absent[2]) if absent else ""
        raise EngineError(cause, int(line[1]) if line else 0, refused)
    return output


def run_typst(source: Path, processes: Processes, *, system_fonts: bool, count_pages: bool) -> list[int]:
    """Make the PDF beside `source`, and if asked count each booklet's pages."""
    program = Path(__file__).with_name("typst") / "process.py"
    options = ["system-fonts"] * system_fonts + ["count-pages"] * count_pages
    command = [sys.executable, "-P", str(program), source.name, *options]
    status, output = processes.run(command, source.with_suffix(".out"), None, _TYPST_VARIABLES)
    if status:
        line, word = re.search(r"\.typ:(\d+):", output), re.search(r"unknown variable: (\S+)", output)
        cause = _cause(source, status, output)
        raise EngineError(cause, int(line[1]) if line else 0, word[1] if word else "")
    return _page_counts(output)


def _cause(source: Path, status: int, output: str) -> str:
    # On a full disk the engine may not even be able to say so.
    if _FULL_DISK.search(output) or shutil.disk_usage(source.parent).free < 1 << 16:
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC), str(source.parent))
    if error := re.search(r"^! ?(.+)", output, re.MULTILINE):
        return error[1].strip()
    last = output.strip().splitlines()[-1:]
    ending = f"it ended with status {status}" if status else "it made no PDF"
    return f"{ending} ({last[0].strip()[:200]})" if last else ending


def _page_counts(output: str) -> list[int]:
    return [int(count) for count in re.findall(r"^booklet-pages: (\d+)", output, re.MULTILINE)]
