"""Individual engineering exams: `solve` one problem, `generate` sheets and keys, `grade` the answers.

This module and `kolokvijum.authoring` are the public API. docs/python-api.md describes it.
"""

from typing import TYPE_CHECKING

from kolokvijum.shadowing import refuse_shadowing

__version__ = "0.1.0"
__all__ = [
    "Amount", "ChangedAnswer", "Generated", "Graded", "KolokvijumError", "PartMark", "Rekeyed", "ReviewItem",
    "Solved", "StudentScore", "convert_catalogue", "copy_catalogue", "generate", "grade", "rekey", "solve",
    "update_catalogues",
]  # fmt: skip

refuse_shadowing()

if TYPE_CHECKING:
    from kolokvijum.api import (
        Amount,
        ChangedAnswer,
        Generated,
        Graded,
        KolokvijumError,
        PartMark,
        Rekeyed,
        ReviewItem,
        Solved,
        StudentScore,
        convert_catalogue,
        copy_catalogue,
        generate,
        grade,
        rekey,
        solve,
        update_catalogues,
    )  # fmt: skip
else:

    def __getattr__(name: str) -> object:
        """The API loads on first use, so that `--help` is instant."""
        if name not in __all__:
            raise AttributeError(f"module 'kolokvijum' has no attribute '{name}'")
        from kolokvijum import api

        return getattr(api, name)

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
