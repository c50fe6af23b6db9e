"""Checking a question that is typed into the exam file."""

import re
from collections.abc import Sequence

from engine.errors import KolokvijumError, placed
from engine.language.maths import check
from engine.problems.checks import check_dollars, maths_in
from engine.problems.questions import check_options
from generator.exam.exam_file import ProblemSection, QuestionSection
from generator.record.model import TypedQuestion

_KEYS = ("question", "right", "wrong", "answer")
# What TOML makes of \beta, \frac, \rho, \tau and \nu between double quotes.
_SWALLOWED = re.compile(r"[\b\f\r\t][A-Za-z]|\n(?:u|eq?|abla|ot)(?![A-Za-z])")


def _words(key: str, texts: str | Sequence[str] | None) -> tuple[str, ...]:
    listed = [texts] if isinstance(texts, str) else texts or []
    with placed(key):
        for text in listed:
            check_dollars(text, "it")
            for latex in maths_in(text):
                if _SWALLOWED.search(latex):
                    cause = "between double quotes, a backslash in its maths starts a control character"
                    raise KolokvijumError("", cause, r"Put the text in single quotes: '$\tau$'.")
                check(latex)
    return tuple(" ".join(text.split()) for text in listed)


def typed_question(section: QuestionSection) -> TypedQuestion | None:
    """The section's question, if it is one."""
    given = section.model_fields_set
    if given.isdisjoint(_KEYS):
        return None
    if not (section.question or "").strip():
        cure = 'Write question = "…", or remove right, wrong and answer.'
        raise KolokvijumError("", "its question is missing", cure)
    if others := sorted(given - {*_KEYS, "points"}):
        cure = "Remove it, or start another [[problem]]."
        raise KolokvijumError("", f"a question cannot have '{others[0]}'", cure)
    (text,), right, wrong, answer = (_words(key, getattr(section, key)) for key in _KEYS)
    is_choice = not given.isdisjoint(("right", "wrong"))
    if is_choice == any(answer):
        cure = 'Give right = "…" and wrong = ["…"] for a choice, or answer = "…" for a part that you mark.'
        raise KolokvijumError("", "a question needs either options or an answer", cure)
    if is_choice:
        check_options(right, wrong)
    return TypedQuestion(text, right, wrong, isinstance(section.right, list), "".join(answer))


def pooled_questions(section: ProblemSection) -> list[TypedQuestion]:
    """The questions among the entries of the section's pool."""
    questions: list[TypedQuestion] = []
    for number, entry in enumerate(section.pool or (), 1):
        if isinstance(entry, str):
            continue
        with placed(f"pool entry {number}"):
            if (question := typed_question(entry)) is None:
                raise KolokvijumError("", "it is empty", 'Write question = "…" in it, or remove it.')
            if any(map(question.reads_as, questions)):
                raise KolokvijumError("", "this question comes twice", "List it once.")
        questions.append(question)
    return questions
