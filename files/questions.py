"""Questions about a table, and the error that carries those that stop a call."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, Self

from gearfit.catalog.errors import InputError, Violation
from gearfit.catalog.messages import Message
from gearfit.solver.spec.tables import Location as Location
from gearfit.solver.spec.tables import Question as Question
from gearfit.solver.spec.tables import TableMapping

UNIT_PLACEHOLDER, FIELD_PLACEHOLDER, HEADING_PLACEHOLDER, VALUE_PLACEHOLDER = "UNIT", "FIELD", "HEADING", "VALUE"
MAX_SAMPLE_LENGTH = 60


def build_question(
    location: Location, message: Message, *answers: TableMapping, sample: str = "", blocking: bool = True
) -> Question:
    """Build a Question with the code of `message`. `answers` are alternatives, the likeliest first."""
    return Question(message.code, location, message, sample[:MAX_SAMPLE_LENGTH], list(answers), blocking)


class QuestionsError(InputError):
    """Bad input, with all questions about it, including those that would only hold rows at confirm."""

    questions: Sequence[Question] = ()

    @classmethod
    def from_questions(cls, questions: Sequence[Question], violations: Iterable[Violation] = ()) -> Self:
        """Build an error whose violations are the blocking `questions`, followed by `violations`."""
        blocking = [Violation(str(question.location), question.message) for question in questions if question.blocking]
        first, *others = blocking + list(violations)
        error = cls(first.field, first.message, others)
        error.questions = tuple(questions)
        return error

    @property
    def other_violations(self) -> Sequence[Violation]:
        """The violations that are not questions."""
        return self.violations[sum(question.blocking for question in self.questions) :]

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self.args, {"questions": self.questions}


@dataclass(kw_only=True)
class QuestionCollector:
    """Accumulates the questions and violations of several tables, so that the caller gets all of them at once."""

    questions: list[Question] = field(default_factory=list)
    violations: list[Violation] = field(default_factory=list)

    @contextmanager
    def collect_errors(self) -> Iterator[None]:
        try:
            yield
        except QuestionsError as error:
            self.questions += error.questions
            self.violations += error.other_violations
        except InputError as error:
            self.violations += error.violations


def raise_blocking_questions(questions: Sequence[Question], violations: Sequence[Violation] = ()) -> None:
    """Raise QuestionsError with all `questions` if any of them is blocking, or if there are `violations`."""
    if violations or any(question.blocking for question in questions):
        raise QuestionsError.from_questions(questions, violations)
