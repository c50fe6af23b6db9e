"""A user's `grader.py` or `engine.py` hides our package of that name, and Python would not say so."""

import sys
from importlib.util import find_spec
from pathlib import Path

_PACKAGES = ("engine", "generator", "grader", "problem_bank", "templates")


def refuse_shadowing() -> None:
    """Raise an ImportError that names any file that would be imported in place of one of our packages."""
    for name in _PACKAGES:
        if name in sys.modules:
            found = getattr(sys.modules[name], "__file__", None)
        else:
            found = getattr(find_spec(name), "origin", None)
        if found and Path(found).resolve().parent != Path(__file__).resolve().parent.with_name(name):
            path = Path(found).parent if Path(found).stem == "__init__" else Path(found)
            message = (
                f"{path}: Python imports this in place of kolokvijum's own package '{name}'. "
                f"Rename it, for example to my_{path.name}."
            )
            if sys.argv[:1] == ["-m"]:  # `python -m kolokvijum` is a command, and shows no traceback
                sys.exit(f"Error: {message}")
            raise ImportError(message, name=name, path=found)
