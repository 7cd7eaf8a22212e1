"""Print the questions about a table all at once, with the command that answers them."""

import shlex
import sys
from collections.abc import Iterator, Sequence

from gearfit.cli.field_flags import find_flag, render_message, render_violation
from gearfit.cli.terminal import escape_control_characters
from gearfit.files.mapping import DECIMAL_MARKS
from gearfit.files.questions import (
    FIELD_PLACEHOLDER,
    HEADING_PLACEHOLDER,
    UNIT_PLACEHOLDER,
    VALUE_PLACEHOLDER,
    Question,
    QuestionsError,
)
from gearfit.files.tables.headings import split_bracketed_unit
from gearfit.solver.spec.tables import ColumnChoice, FieldValue, TableMapping

_PLACEHOLDERS = (FIELD_PLACEHOLDER, UNIT_PLACEHOLDER, HEADING_PLACEHOLDER, VALUE_PLACEHOLDER)
_MAX_PRINTED_COUNT = 100

type Argument = tuple[str, str]


def print_questions_error(error: QuestionsError, extra_words: Sequence[str] = ()) -> None:
    """Print the violations of `error` that are not questions, then its questions."""
    _print_lines([f"gearfit: {render_violation(violation)}" for violation in error.other_violations])
    print_questions(error.questions, extra_words)


def print_questions(questions: Sequence[Question], extra_words: Sequence[str] = ()) -> None:
    """Print `questions` to standard error, and the running command with their likeliest answers and `extra_words`."""
    lines, arguments = [], list[Argument]()
    for question in questions:
        answers = [answer for answer in map(_build_arguments, question.answers) if answer]
        arguments += answers[0] if answers else ()
        sample = f" (for example {question.sample!r})" if question.sample else ""
        lines.append(f"gearfit: {question.location}{sample}: {render_message(question.message)}")
        if answers:
            lines.append("    " + "  or  ".join(_format_arguments(answer) for answer in answers))
    if len(lines) > 2 * _MAX_PRINTED_COUNT:
        lines[2 * _MAX_PRINTED_COUNT :] = ["gearfit: further questions are answered in the command, but not listed"]
    if (arguments := list(dict.fromkeys(arguments))) or extra_words:
        placeholders = [name for name in _PLACEHOLDERS if any(name in _split_value(value) for _, value in arguments)]
        filling = f", fill in {' and '.join(placeholders)}" if placeholders else ""
        saving = " Add --save-map FILE.yaml to keep the answers." if find_flag("save_map") else ""
        lines.append(f"Check these answers{filling} and run the next command.{saving}")
        command = shlex.join(["gearfit", *_drop_replaced(sys.argv[1:], arguments), *extra_words])
        lines.append(f"  {command} {_format_arguments(arguments)}".rstrip())
    _print_lines(lines)


def _print_lines(lines: Sequence[str]) -> None:
    for line in lines:
        print(escape_control_characters(line), file=sys.stderr)


def _build_arguments(answer: TableMapping) -> list[Argument]:
    """Return the flags that state `answer`, or none if the running command lacks one of them."""
    mark_names = {mark: name for name, mark in DECIMAL_MARKS.items()}
    arguments = [
        *map(_build_column_argument, answer.columns),
        *map(_build_value_argument, answer.values),
        *(("--keep", text) for text in answer.keep),
        *(("--skip", text) for text in answer.skip),
        ("--sheet", answer.sheet or ""),
        ("--decimal", mark_names.get(answer.decimal_mark or "", "")),
        ("--encoding", answer.encoding or ""),
    ]
    stated = [(flag, value) for flag, value in arguments if value]
    return stated if all(find_flag(flag.removeprefix("--")) for flag, _ in stated) else []


def _build_column_argument(choice: ColumnChoice) -> Argument:
    """The channels of a trace have flags of their own."""
    name, unit = split_bracketed_unit(choice.field)
    if name.startswith("trace.") and (flag := find_flag(name)):
        return flag, f"{choice.heading} [{unit}]" if unit else choice.heading
    return "--map", f"{choice.field}={choice.heading}"


def _build_value_argument(entry: FieldValue) -> Argument:
    flag = find_flag(entry.field) if entry.field.startswith("trace.") else None
    return (flag, entry.value) if flag else ("--set", f"{entry.field}={entry.value}")


def _format_arguments(arguments: Sequence[Argument]) -> str:
    """Quote a value with a placeholder too, since what replaces it may contain spaces."""
    words = (word for argument in arguments for word in argument)
    return " ".join(
        f"'{word}'" if shlex.quote(word) == word and _has_placeholder(word) else shlex.quote(word) for word in words
    )


def _has_placeholder(value: str) -> bool:
    return not set(_PLACEHOLDERS).isdisjoint(_split_value(value))


def _split_value(value: str) -> tuple[str, str, str]:
    """Return the field, the unit and the heading of `field [unit]=heading`."""
    name, _, heading = value.partition("=")
    return *split_bracketed_unit(name), heading


def _drop_replaced(words: Sequence[str], arguments: Sequence[Argument]) -> Iterator[str]:
    """Yield `words` without each `--map` whose field or heading one of `arguments` maps again."""
    mapped = [_split_value(value) for flag, value in arguments if flag == "--map"]
    fields, headings = {field for field, _, _ in mapped}, {heading for _, _, heading in mapped}
    remaining = iter(words)
    for word in remaining:
        flag, separator, value = word.partition("=")
        if flag != "--map":
            yield word
            continue
        field, _, heading = _split_value(value := value if separator else next(remaining, ""))
        if field not in fields and heading not in headings:
            yield from (flag, value)
