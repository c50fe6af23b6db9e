"""A question that is typed into the exam file, as a problem of one step and no givens."""

from dataclasses import dataclass

from engine.language.text import OwnWords, Text
from engine.problems.calculation import Calculation
from engine.problems.problem import Problem
from engine.workers import reducers
from generator.record.model import TypedQuestion


@dataclass(frozen=True, eq=False, kw_only=True)
class QuestionProblem(Problem):
    question: TypedQuestion


def question_problem(question: TypedQuestion) -> QuestionProblem:
    def ask(p: Calculation) -> None:
        text, right = OwnWords(question.text), [OwnWords(option) for option in question.right]
        if right:
            wrong = [OwnWords(option) for option in question.wrong]
            p.choice("answer", text, right if question.several else right[0], wrong, ask=1)
        else:
            p.written("answer", text, OwnWords(question.answer), ask=1)

    return QuestionProblem("question", Text("Question").source, ask, question=question)


reducers[QuestionProblem] = lambda problem: (question_problem, (problem.question,))
