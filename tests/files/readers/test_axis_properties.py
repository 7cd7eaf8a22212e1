"""Seeded properties of the axis reader: text changes no number, and neither does a table's spelling."""

import math
import random
import re
from collections import Counter

import pytest

from gearfit.catalog import InputError
from gearfit.files.questions import QuestionsError
from gearfit.solver.spec.enums import Verdict
from tests.support.axis_tables import GRAVITY, KG_PER_LB, NM_PER_LBF_IN, format_csv, list_questions, read_axes
from tests.support.workbooks import build_workbook

LIFT = {"Mass [kg]": 150, "Pulley diameter [mm]": 80, "Stroke [mm]": 500, "Move time [s]": 1.5, "Pause [s]": 2}
LIFT["Motor"] = "NX420"
LIFT_BELT = {"mass_kg": 150, "pulley_diameter_mm": 80, "move": {"distance_mm": 500, "time_s": 1.5, "pause_s": 2}}
FRAGMENTS = ("horizontal", "level", "Orientation", "no", "Mass", "kg", "lb", "x1000", "1,200", "0.5", "hoist", "#")
FRAGMENTS += (":", "=", ";", ",", '"', "[", "]", "{", "\n", "\t", " ", " ", "-", "Total", "提升", "подъём", "\u202e")
CODE_POINT_RANGES = (
    (0x20, 0x7E),
    (0xA0, 0x24F),
    (0x370, 0x6FF),
    (0x2000, 0x33FF),
    (0x4E00, 0x9FFF),
    (0x1F300, 0x1F6FF),
)

# Each unit in that of the field. The last spellings of each kind are not known to gearfit.
TORQUE = {"Nm": 1, "N·m": 1, "N m": 1, "Ncm": 0.01, "daNm": 10, "kgf·cm": GRAVITY / 100, "×10⁻² Nm": 0.01, "kNm": 1000}
TORQUE |= dict.fromkeys(("lb-in", "in-lbs", "lbf*in", "lbin"), NM_PER_LBF_IN) | {"ft-lb": 12 * NM_PER_LBF_IN}
TORQUE |= {"x10 Nm": 10, "Nm/100": 0.01, "pondm": GRAVITY / 1000, "tenths of Nm": 0.1}
SPEED = {"rpm": 1, "1/min": 1, "min⁻¹": 1, "tr/min": 1, "rad/s": 30 / math.pi, "°/s": 1 / 6, "x1000 rpm": 1000}
SPEED |= {"rev/s": 60, "thousand rpm": 1000, "omw/s": 60}
FORCE = {"N": 1, "kN": 1000, "daN": 10, "kgf": GRAVITY, "lbf": KG_PER_LB * GRAVITY, "10³ N": 1000, "tonf": 9964}
LAYOUTS = ("{} [{}]", "{} ({})", "{} {}", "{}_{}", "{} in {}", "{}, {}", "{} / {}", "{} <{}>", "{} {{{}}}", "[{1}] {0}")
LAYOUTS += ("{}\uff08{}\uff09", "{}\n{}", "{} [{}] *", "row below", "row above", "row above", "in the cells")
TITLES = (["Stand März"], ["Project", "4711"], ["Rev", "C"], ["Torque and speed list 2024"], ["", "Author: NN"])
IDENTIFIERS = {"Item no.": "0040", "Description": "Größe 2, links", "Supplier": "Acme", "Date": "2024-03-01"}
# The field, its heading, its units, and its value in each row.
COLUMNS = (
    ("torque_nm", "Torque", TORQUE, (45.5, 1200)),
    ("speed_rpm", "Speed", SPEED, (150, 80.25)),
    ("radial_force_n", "Radial force", FORCE, (900, 2500)),
)
# Alone above a heading, these cannot be told from a title.
UNKNOWN_WORDS = ("pondm", "omw/s", "tonf")


def generate_text(rng):
    def generate_part():
        return rng.choice(FRAGMENTS) if rng.random() < 0.6 else chr(rng.randint(*rng.choice(CODE_POINT_RANGES)))

    return rng.choice(["", " "]).join(generate_part() for _ in range(rng.randint(1, 8)))


def generate_lift_table(rng):
    """Return a table of one lift without an orientation, with arbitrary text in one location."""
    text, location = generate_text(rng), rng.choice(["Name", "Description", "Remarks", "title", "footer", "comment"])
    row = {"Name": "A"} | LIFT | ({location: text} if location[0].isupper() else {})
    rows = [[text]] * (location == "title") + [[*row], [*row.values()]] + [[text]] * (location == "footer")
    if location == "comment":
        return build_workbook({"Axes": {"rows": rows, "comments": {rng.choice(["A1", "B1", "B2"]): text}}})
    return format_csv(rows, rng.choice(",;\t"))


def test_text_never_changes_a_number_or_states_an_orientation():
    read_count = 0
    for seed in range(400):
        try:
            axes = read_axes(content := generate_lift_table(random.Random(seed)))
        except InputError:
            continue
        read_count += len(axes)
        assert [axis["belt"] for axis in axes] in ([], [LIFT_BELT | {"orientation_unknown": True}]), (seed, content)
    assert read_count > 380


def test_lift_is_approved_only_if_it_is_stated_to_be_level(configurator):
    def list_verdicts(**values):
        (axis,) = read_axes(format_csv([[*LIFT], [*LIFT.values()]]), values={"friction": "0.01", **values})
        return [each.verdict for each in configurator.select({"axis": axis}).candidates]

    assert Verdict.APPROVED in list_verdicts(orientation="horizontal")
    assert Verdict.APPROVED not in list_verdicts()


def generate_spelling(rng):
    """Return one table in a random spelling, and the mapping of those of its headings that are not known."""
    delimiter, mapping = rng.choice([",", ";", "\t", "|", None]), {}
    mark = rng.choice(".,") if delimiter in (";", "\t") else "."
    columns = [["", "Name", "", "Förderer", "Lift"]]
    columns += [["", heading, "", cell, cell] for heading, cell in IDENTIFIERS.items() if rng.random() < 0.3]
    for field, name, units, values in COLUMNS:
        unit, layout, is_mapped = rng.choice(list(units)), rng.choice(LAYOUTS), rng.random() < 0.3
        name = f"Wert {name[:4].lower()}" if is_mapped else rng.choice([name, name.upper(), name.lower()])
        cells, above = [f"{value / units[unit]:.9g}".replace(".", mark) for value in values], ""
        if layout == "in the cells" and not unit[0].isdigit():
            column = [name, "", *(f"{cell} {unit}" for cell in cells)]
        elif "{" in layout:
            column = [layout.format(name, unit), "", *cells]
        elif layout == "row above" and " " not in unit and unit not in UNKNOWN_WORDS:
            column, above = [name, "", *cells], unit
        else:
            column = [name, rng.choice(["{}", "[{}]", "({})"]).format(unit), *cells]
        columns.append([above, *column])
        mapping |= {field: column[0]} if is_mapped else {}
    rng.shuffle(columns)
    rows = rng.sample(TITLES, rng.randint(0, 2)) + [list(row) for row in zip(*columns, strict=True) if any(row)]
    if delimiter is None:
        return build_workbook({"Sheet": rows}), mapping
    text = format_csv(rows, delimiter, rng.choice(["\n", "\r\n"]))
    try:
        return text.encode(rng.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"])), mapping
    except UnicodeEncodeError:
        return text.encode(), mapping


def test_spelling_gives_the_clean_values_or_a_question_that_names_the_cell():
    outcomes = Counter()
    for seed in range(300):
        content, mapping = generate_spelling(random.Random(seed))
        try:
            axes = read_axes(content, columns=mapping)
        except InputError as error:
            outcomes["refused"] += 1
            questions = (
                error.questions if isinstance(error, QuestionsError) else list_questions(content, columns=mapping)
            )
            assert re.search(r"column [A-Z] \(", str(error)) or any(each.location.column for each in questions), seed
            continue
        is_held = all("unread_inputs" in axis for axis in axes)
        outcomes["held" if is_held else "read"] += 1
        for field, _, _, values in COLUMNS:
            actual = [(axis["steady"] | axis.get("shaft_load", {})).get(field) for axis in axes]
            assert actual == pytest.approx(values) or (is_held and actual == [None, None]), (seed, field, content)
    assert outcomes["read"] > 120, outcomes
