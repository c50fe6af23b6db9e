"""A question that is typed into the exam file, as a problem of one step and no givens."""

import hashlib
import json
from collections.abc import Iterator
from dataclasses import dataclass

from engine.language.text import OwnWords, Text
from engine.problems.calculation import Calculation
from engine.problems.problem import Problem
from engine.workers import reducers
from generator.record.model import TypedQuestion


@dataclass(frozen=True, eq=False, kw_only=True)
class QuestionProblem(Problem):
    question: TypedQuestion


def pooled_id(question: TypedQuestion) -> str:
    """What tells the questions of a pool apart. It outlasts a new order of the pool, and a corrected key."""
    asked = json.dumps([question.text, *sorted((*question.right, *question.wrong))])
    return f"question-{hashlib.sha256(asked.encode()).hexdigest()[:6]}"


def placed_texts(question: TypedQuestion, place: str = "") -> Iterator[tuple[str, str]]:
    """Each text of the question, with its key in the exam file after `place`."""
    texts = {
        "question": [question.text],
        "right": question.right,
        "wrong": question.wrong,
        "answer": [question.answer],
    }
    for key, listed in texts.items():
        yield from ((text, f"{place}, {key}" if place else key) for text in listed)


def question_problem(question: TypedQuestion, problem_id: str = "question") -> QuestionProblem:
    def ask(p: Calculation) -> None:
        text, right = OwnWords(question.text), [OwnWords(option) for option in question.right]
        if right:
            wrong = [OwnWords(option) for option in question.wrong]
            p.choice("answer", text, right if question.several else right[0], wrong, ask=1)
        else:
            p.written("answer", text, OwnWords(question.answer), ask=1)

    return QuestionProblem(problem_id, Text("Question").source, ask, question=question)


reducers[QuestionProblem] = lambda problem: (question_problem, (problem.question, problem.id))
