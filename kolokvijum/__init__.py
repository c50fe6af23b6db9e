"""Individual engineering exams: `solve` one problem, `generate` sheets and keys, `grade` the answers.

This module and `kolokvijum.authoring` are the public API. `__init__.pyi` lists its names, and
docs/python-api.md describes them.
"""

import threading

import lazy_loader

from kolokvijum.shadowing import refuse_shadowing

__version__ = "0.1.0"

refuse_shadowing()

_load, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
_loading = threading.RLock()  # two threads that import one package from different ends can deadlock


def __getattr__(name: str) -> object:
    """Load a name on its first use, so that `--help` is instant and a command loads only what it needs."""
    if name not in __all__:
        raise AttributeError(f"module 'kolokvijum' has no attribute '{name}'")
    with _loading:
        return _load(name)
