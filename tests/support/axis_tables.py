"""Read small axis tables."""

import csv
import io

from gearfit.files.mapping import TableOptions
from gearfit.files.questions import QuestionsError
from gearfit.files.readers.axes import AxisReader
from gearfit.files.tables.source import Source

# By definition, with standard gravity.
KG_PER_LB, M_PER_INCH, GRAVITY = 0.45359237, 0.0254, 9.80665
NM_PER_LBF_IN = KG_PER_LB * GRAVITY * M_PER_INCH


def build_source(content, name="table.csv"):
    return Source(name, content.encode() if isinstance(content, str) else content)


def format_csv(rows, delimiter=",", line_end="\n"):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator=line_end).writerows(rows)
    return text.getvalue()


def read_axes(content, name="table.csv", **options):
    reader = AxisReader(build_source(content, name), TableOptions(**options))
    return [reader.read_request(row)[0]["axis"] for row in reader.table.iter_rows()]


def list_questions(content, **options):
    """Return the questions about a table, whether or not one of them is blocking."""
    try:
        return AxisReader(build_source(content), TableOptions(**options)).questions
    except QuestionsError as error:
        return list(error.questions)


def list_question_codes(content, **options):
    return [question.code for question in list_questions(content, **options)]
