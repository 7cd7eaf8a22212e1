"""The generated form: its fields, units, history and messages."""

import re

import pytest
from playwright.sync_api import expect

from gearfit.catalog.fields import iter_fields
from gearfit.solver.spec.axis import LOADS
from gearfit.solver.spec.requests import OptimizeMachineRequest, SelectRequest
from tests.support.axes import M19, build_steady_axis
from tests.support.pages import (
    MARKUP,
    download_file,
    find_input,
    open_axis,
    press_button,
    search_motor,
    upload_file,
    wait_for_result,
)

pytestmark = pytest.mark.browser

# Adds a row to each empty list, nested ones too, and returns the names of all controls.
LIST_CONTROL_NAMES = """id => {
  const form = document.getElementById(id), names = [], filled = new Set();
  for (let button = true; button; button?.click()) {
    names.push(...[...form.querySelectorAll("[name]")].map(control => control.name));
    button = [...form.querySelectorAll("[data-list]")].find(each => !filled.has(each.dataset.list));
    filled.add(button?.dataset.list);
  }
  return names;
}"""


def normalize_path(path):
    """Each mechanism shows those fields of the shared `move` that it can use."""
    return re.sub(r"^axis\.\w+\.move\.", "move.", re.sub(r"\[\d+\]", "[]", path))


def list_leaf_paths(model):
    return {normalize_path(spec.path) for spec in iter_fields(model) if not spec.is_group}


def test_every_request_field_has_a_control(page):
    page.route("**/v1/**", lambda route: route.abort())
    names = []
    for kind in LOADS:
        page.locator("#mechanism").select_option(kind)
        names += page.evaluate(LIST_CONTROL_NAMES, "axis-form")
    page.get_by_label("Choose the motor for me").check()
    names += page.evaluate(LIST_CONTROL_NAMES, "axis-form")
    assert list_leaf_paths(SelectRequest) - set(map(normalize_path, names)) == {"explain"}  # the page sets it
    page.locator("#machine-tab").click()
    names = set(map(normalize_path, page.evaluate(LIST_CONTROL_NAMES, "machine-form")))
    paths = {path for path in list_leaf_paths(OptimizeMachineRequest) if not path.startswith("axes[]")}
    assert paths - names == {"explain", "with_curve"}


def test_new_field_gets_a_control(blank_page, server):
    def add_field(route):
        metadata = route.fetch().json()
        life = next(field for field in metadata["SelectRequest"] if field["path"] == "axis.life_h")
        metadata["SelectRequest"].append(life | {"path": "axis.altitude_m", "label": "Altitude", "unit": "m"})
        route.fulfill(json=metadata)

    blank_page.route("**/fields.json", add_field)
    blank_page.goto(server.url)
    blank_page.get_by_text("Conditions", exact=True).click()
    with blank_page.expect_request(lambda request: "altitude_m" in (request.post_data or "")) as sent:
        blank_page.get_by_label("Altitude, m").fill("1500")
    assert sent.value.post_data_json["axis"]["altitude_m"] == 1500


def test_every_example_is_sized_and_drawn(page):
    for kind in ("ball_screw", "belt", "rotary_table", "swinging_arm", "slider_crank", "cycle"):
        page.locator("#mechanism").select_option(kind)
        wait_for_result(page)
        expect(page.locator("#results-headline")).to_contain_text("order codes fit")
        expect(page.locator("#cycle-charts svg")).to_have_count(2)
        assert ("Moved mass" in page.locator("#load").text_content()) == (kind != "cycle")


def test_rack_takes_a_known_speed(page):
    page.get_by_label("Move time").fill("")
    page.get_by_label("Linear speed").fill("1,08")
    # 1.08 m/s on a pinion whose circumference is 0.2 m.
    expect(page.locator("#load")).to_contain_text("top speed 324 rpm")


def test_inputs_take_units_and_the_switch_covers_inputs_results_and_report(blank_page, server):
    page = blank_page
    open_axis(page, server, build_steady_axis(40, motor=M19))
    page.get_by_label("Output torque").fill("177 lb-in")
    expect(page.locator("#load")).to_contain_text("Peak 20 Nm")
    page.get_by_label("Output torque").fill("40")
    page.get_by_label("Units").select_option("us")
    expect(page.get_by_label("Output torque, lbf·in")).to_have_value("354.03")
    page.get_by_label("Output torque").fill("177")
    expect(page.locator("#load")).to_contain_text("Peak 177 lbf·in")
    assert "177 lbf·in" in download_file(page, "Download report").decode()
    page.get_by_label("Units").select_option("metric")
    expect(page.locator("#load")).to_contain_text("Peak 20 Nm")


def test_cycle_is_typed_and_pasted(page):
    page.locator("#mechanism").select_option("cycle")
    page.evaluate(
        "text => navigator.clipboard.writeText(text)", "1\t0\t0\t0\r\n0,5\t0\t160\t75,5\r\n0,5\t160\t0\t-9\r\n"
    )
    page.get_by_label("Segments, row 4, Duration").press("Control+v")
    expect(page.locator("#load")).to_contain_text(re.compile("Peak 75.5 Nm.*top speed 160 rpm · duty 66.67 %"))
    page.get_by_label("Segments, row 6, Duration").fill("")
    expect(page.locator("#results-problems")).to_contain_text("Segments, row 6, Duration, s")


def test_errors_name_controls_and_leave_no_old_result(page):
    page.get_by_label("Moved mass").first.fill("1,200")
    expect(page.locator("#results-problems")).to_contain_text("Moved mass, kg: the comma is ambiguous")
    expect(find_input(page, "axis.rack_and_pinion.mass_kg")).to_have_attribute("aria-invalid", "true")
    expect(page.locator("#recommendation")).to_have_count(0)
    page.locator("#mechanism").select_option("steady")
    page.get_by_label("Output power").fill("2")
    expect(page.locator("#results-problems")).to_contain_text(
        "Output power, kW: cannot be combined with “Output torque”"
    )


def test_trace_origin_is_in_the_link_and_the_report_and_back_undoes_it(page):
    rows = "".join(f"{index / 100},1500,4\n" for index in range(200))
    page.get_by_text("From a drive's trace").click()
    page.get_by_label("Ratio during the recording").fill("10")
    page.get_by_label("Speed measured at").select_option("motor")
    upload_file(page, "Trace file", "run-7.csv", f"t [s],motor speed [rpm],motor torque [Nm]\n{rows}")
    expect(page.locator("#load")).to_contain_text(re.compile("Peak 40 Nm.*top speed 150 rpm"))
    link = page.url
    page.go_back()
    expect(find_input(page, "axis.rack_and_pinion.mass_kg")).to_have_value("180")
    page.goto("about:blank")
    page.goto(link)
    wait_for_result(page)
    report = download_file(page, "Download report").decode()
    for expected_text in ("run-7.csv", "Speed measured at: motor", "Ratio during the recording: 10"):
        assert expected_text in report
        expect(page.locator("#axis-form")).to_contain_text(expected_text)
    press_button(page, "Add to the machine")
    page.locator("#mechanism").select_option("steady")
    page.locator("#machine-tab").click()
    press_button(page, "Edit Gantry X")
    expect(page.locator("#axis-form")).to_contain_text("The load is read from the trace run-7.csv")


def test_motor_has_one_designation_and_typed_data_is_not_lost(blank_page, server):
    page = blank_page
    with page.expect_response("**/list-series*"):
        open_axis(page, server, build_steady_axis(20, motor=M19))
    expect(find_input(page, "axis.motor.designation")).to_have_count(1)
    search_motor(page, "Our own motor")
    expect(page.locator("#ranking")).to_contain_text("Our own motor")
    expect(page.get_by_label("Motor shaft diameter")).to_have_value("19")
    search_motor(page, "1FK7063-2AF71-1CH0")
    expect(page.get_by_label("Motor shaft diameter")).to_have_value("")
    page.go_back()
    expect(page.get_by_label("Motor shaft diameter")).to_have_value("19")
    expect(find_input(page, "axis.motor.designation")).to_have_value("Our own motor")


def test_repair_is_applied_by_keyboard_and_its_factor_stays_in_view(blank_page, server):
    page = blank_page
    segments = [{"duration_s": 1, "start_speed_rpm": 50, "end_speed_rpm": 50, "torque_nm": 1250}]
    open_axis(page, server, {"cycle": {"segments": segments}, "requirements": {"series": ["neugart-pls-hp"]}})
    page.get_by_role("button", name="Lower all torques").first.press("Enter")
    expect(page.locator("#results-headline")).to_contain_text(re.compile(r"\d order codes? fits?"))
    page.get_by_label("Segments, row 1, Torque").fill("100")
    expect(page.locator("#factors")).to_contain_text(re.compile(r"Torque factor 0\.\d+ is active"))
    press_button(page, "Reset Torque factor")
    expect(page.locator("#load")).to_contain_text("Peak 100 Nm")
    expect(page.locator("#factors")).to_be_empty()


def test_markup_in_a_name_is_inert_in_the_page_and_the_report(page, tmp_path):
    page.get_by_label("Name", exact=True).fill(MARKUP)
    expect(page.locator("#results-headline")).to_contain_text(MARKUP)
    (tmp_path / "report.html").write_bytes(download_file(page, "Download report"))
    assert page.evaluate("window.hit") is None
    page.goto((tmp_path / "report.html").as_uri())
    expect(page.locator("h1")).to_have_text(MARKUP)
    assert page.evaluate("[window.hit ?? null, document.scripts.length]") == [None, 0]
