import html
import re

import pytest

from gearfit.files.workbench import Workbench
from tests.support.axes import INDEXING, M19, build_steady_axis

HOSTILE = "<script>alert(1)</script>"


@pytest.fixture(scope="module")
def render(configurator):
    return lambda **subject: Workbench(configurator.catalog).render_report(subject).html


def extract_text(page):
    return " ".join(html.unescape(re.sub(r"<style.*?</style>|<[^>]+>", " ", page, flags=re.DOTALL)).split())


def test_check_can_be_recomputed_from_report(render, configurator):
    page = render(check={"axis": INDEXING | {"motor": M19}, "order_code": "PLS 90 HP - 5"})
    # 25, 150 and 25 sixtieths of a turn at 85, 15 and 60 Nm.
    equivalent_nm = ((25 * 85**3.3 + 150 * 15**3.3 + 25 * 60**3.3) / 200) ** (1 / 3.3)
    for expected_text in (
        "1 0.2 0 250 85 0.4167",
        f"Nominal torque {equivalent_nm:.4g} Nm 220 Nm 22 %",
        "T_eq = (Σ r |T|^3.3 / Σ r)^(1/3.3)",
        "Source: Neugart",
        "Torque limit to set in the drive 70.4 Nm",  # 1.6 × 220 / 5
        "Clamping-screw torque 16.5 Nm",
        "Operating points and limits",
        configurator.catalog.version,
    ):
        assert expected_text.lower() in extract_text(page).lower()
    assert not re.search(r"\b(src|href)=|url\(|@import", page)


def test_report_lists_confirmations_and_repairs(render):
    assert "Open points Input speed, 400 rpm" in extract_text(
        render(check={"axis": build_steady_axis(20), "order_code": "U44.4"})
    )
    assert "Lower the torque by 20 %" in extract_text(render(select={"axis": build_steady_axis(1250, 50)}))


def test_user_text_is_escaped(render):
    axis = build_steady_axis(
        20, name=HOSTILE, motor=M19 | {"designation": HOSTILE}, requirements={"series": ["neugart-pls-hp"]}
    )
    price_list = {"currency": HOSTILE, "items": [{"code": HOSTILE + "?x", "price": 1}]}
    machine = {"axes": [axis, build_steady_axis(9000, name=HOSTILE + "2")], "price_list": price_list}
    for page in (render(select={"axis": axis, "price_list": price_list}), render(machine=machine)):
        assert "<script" not in page
        assert HOSTILE in extract_text(page)


def test_inputs_have_labels_and_units_of_field_metadata(render):
    belt = {"mass_kg": 50, "pulley_diameter_mm": 120, "moves": [{"distance_mm": 900, "time_s": 2}]}
    text = extract_text(render(select={"axis": {"belt": belt, "ambient_c": 25}}))
    assert "Ambient 25 °C Belt or conveyor Moved mass 50 kg Pulley diameter 120 mm Move 1 Distance 900 mm" in text


def test_us_units_and_notes(render):
    check = {"axis": build_steady_axis(20, ambient_c=25), "order_code": "PLS 90 HP - 5"}
    text = extract_text(render(check=check, units="us", notes=["From trace.csv"]))
    # 1 lbf·in is 0.112985 Nm, and the gearbox is rated 220 Nm.
    for expected_text in (
        "Nominal torque 177 lbf·in 1,947 lbf·in",
        "Ambient 77 °F",
        "nominal 1,947 lbf·in",
        "From trace.csv",
    ):
        assert expected_text in text


def test_field_references_are_rendered_as_labels(render):
    assert "“Min ratio” and “Max ratio”" in extract_text(render(select={"axis": build_steady_axis(20)}))
