"""Edits while a result is pending, and the inputs that pass between tabs and files."""

import json
import re

import pytest
from playwright.sync_api import expect

from tests.support.axes import build_steady_axis
from tests.support.pages import (
    download_file,
    find_input,
    open_axis,
    open_link,
    press_button,
    upload_file,
    wait_for_result,
)

pytestmark = pytest.mark.browser

LIFTING_AXIS = {
    "rack_and_pinion": {
        "mass_kg": 100,
        "pinion_diameter_mm": 63.66,
        "friction_coefficient": 0.05,
        "lifting": True,
        "move": {"distance_mm": 1200, "speed_m_s": 1.5, "acceleration_time_s": 0.25, "pause_s": 1},
    },
    "motor": {"designation": "1FK7063-2AF71-1CH0"},
}
BRAKE_PATH, INERTIA_PATH = "axis.motor.brake_torque_nm", "axis.motor.inertia_kgcm2"


def find_missing_input(page, path):
    return page.locator(f'#checks [name="{path}"]')


def test_missing_inputs_keep_keystrokes_while_results_arrive(blank_page, server):
    page = blank_page
    open_axis(page, server, LIFTING_AXIS)
    expect(page.locator("#load .drawing.upright")).to_be_visible()
    find_missing_input(page, BRAKE_PATH).press_sequentially("13", delay=400)
    expect(page.get_by_role("button", name="Download report")).to_be_disabled()
    find_missing_input(page, INERTIA_PATH).focus()
    expect(find_missing_input(page, BRAKE_PATH)).to_have_count(0)
    page.keyboard.type("15.7", delay=400)
    page.keyboard.press("Enter")
    wait_for_result(page)
    expect(find_input(page, BRAKE_PATH)).to_have_value("13")
    expect(find_input(page, INERTIA_PATH)).to_have_value("15.7")


def test_click_from_the_edited_motor_into_a_missing_input_keeps_keystrokes(blank_page, server):
    page = blank_page
    open_axis(page, server, LIFTING_AXIS)
    page.get_by_label("Motor: order number").fill("1FK7063-2AF71-1CH1")
    find_missing_input(page, BRAKE_PATH).click()
    page.keyboard.type("13", delay=900)
    page.keyboard.press("Enter")
    expect(find_input(page, BRAKE_PATH)).to_have_value("13")
    expect(page.get_by_label("Motor: order number")).to_have_value("1FK7063-2AF71-1CH1")


def test_pending_trace_outdates_the_result_and_its_render_keeps_text_and_caret(page):
    routes, rows = [], "".join(f"{index / 100},150,40\n" for index in range(200))
    page.route("**/v1/read-trace*", lambda route: routes.append(route))
    page.get_by_text("From a drive's trace").click()
    page.get_by_text("Conditions", exact=True).click()
    upload_file(page, "Trace file", "run.csv", f"t [s],output speed [rpm],output torque [Nm]\n{rows}")
    expect(page.locator("#results")).to_contain_text("Reading the trace… Any result below is outdated.")
    expect(page.get_by_role("button", name="Download report")).to_be_disabled()
    find_input(page, "axis.ambient_c").press_sequentially("25.")
    routes[0].continue_()
    expect(page.locator("#load")).to_contain_text("Peak 40 Nm")
    page.keyboard.type("5")
    expect(find_input(page, "axis.ambient_c")).to_have_value("25.5")


def test_typing_a_motor_outdates_the_result(page):
    page.get_by_label("Motor: order number").fill("1FK7022-5AK71-1LG0")
    expect(page.get_by_role("button", name="Download report")).to_be_disabled()
    expect(page.locator("#summary-bar")).not_to_contain_text("Approved")
    with page.expect_request(lambda request: "1FK7022-5AK71-1LG0" in (request.post_data or "")):
        page.keyboard.press("Tab")
    wait_for_result(page)


@pytest.mark.parametrize(("tab", "route"), [("machine", "optimize-workbook"), ("bom", "audit-bom")])
def test_mapping_is_cleared_when_a_price_list_is_replaced(blank_page, server, tab, route):
    page, axis = blank_page, build_steady_axis(20)
    page.route(f"**/{route}*", lambda route: route.abort())
    open_link(page, server, {"axis": axis}, tab=tab, machine={"axes": [axis]})
    if tab == "bom":
        upload_file(page, "Bills of materials", "b.csv", "Level;Item;Description;Qty\n1;A1;PS90-010-S2;1\n")
    page.locator(f"#{tab}-form").get_by_text("Mapping", exact=True).click()
    upload_file(page, "Use a saved mapping", "m.yaml", json.dumps({"map": {}, "set": {"prices.price_unit": 10}}))
    expect(page.locator(f"#{tab}-form .mapping .chip")).to_have_count(1)
    for price, expected_count in ((6400, 1), (640, 0)):
        with page.expect_request(lambda request: "prices" in (request.post_data_json or {})) as sent:
            upload_file(page, "Price list", "prices.csv", f"Code,Price\nPS90-010-S2,{price}\n")
        assert len(sent.value.post_data_json["mapping"]["values"]) == expected_count


def test_text_number_keeps_its_unit_when_the_units_change(blank_page, server):
    page = blank_page
    open_axis(page, server, build_steady_axis(20))
    page.get_by_label("Output torque").fill("1,200.5")
    page.get_by_label("Units").select_option("us")
    expect(page.get_by_label("Output torque, lbf·in")).to_have_value("1,200.5 Nm")
    expect(page.locator("#load")).to_contain_text("Peak 10,625 lbf·in")


def test_machine_takes_the_settings_and_the_selected_candidate(blank_page, server):
    page = blank_page
    settings = {"excluded_codes": ["PS60-010-S2"], "approved_only": True, "as_of_date": "2027-01-31"}
    open_link(page, server, {"axis": build_steady_axis(20, name="Feed"), **settings})
    wait_for_result(page)
    page.locator("#ranking button.code").nth(2).click()
    code = page.locator("#recommendation h2").inner_text().strip()
    press_button(page, "Add to the machine")
    page.locator("#machine-tab").click()
    expect(page.locator("#machine-results tr.check")).to_contain_text(code)
    expect(page.locator("#machine-banners")).to_be_empty()
    saved = json.loads(download_file(page, "Save the machine"))
    assert {name: saved[name] for name in settings} == settings
    assert saved["pins"] == [{"axis_name": "Feed", "order_code": code}]
    press_button(page, "Edit Feed")
    expect(page.locator("#recommendation h2")).to_have_text(code)


def test_machine_warns_of_an_edit_that_was_not_applied(blank_page, server):
    page, axis = blank_page, build_steady_axis(20, name="Feed")
    open_link(page, server, {"axis": build_steady_axis(5)}, tab="machine", machine={"axes": [axis]})
    press_button(page, "Edit Feed")
    page.get_by_label("Output torque").fill("80")
    page.locator("#machine-tab").click()
    expect(page.locator("#machine-banners")).to_contain_text("Feed differs")
    press_button(page, "Open the axis")
    press_button(page, "Update in the machine")
    page.locator("#machine-tab").click()
    expect(page.locator("#machine-banners")).to_be_empty()


def test_factor_is_shown_on_the_installed_and_machine_tabs(blank_page, server):
    page, axis = blank_page, build_steady_axis(20, name="Feed", torque_factor=0.5)
    open_link(page, server, {"axis": axis}, tab="installed", machine={"axes": [axis]})
    expect(page.locator("#installed-banners")).to_contain_text("Torque factor 0.5 is active")
    page.locator("#machine-tab").click()
    expect(page.locator("#machine-banners")).to_contain_text(re.compile(r"^Feed: Torque factor 0\.5 is active"))


def test_bill_options_survive_a_reload_and_back(blank_page, server):
    page = blank_page
    open_link(page, server, {"axis": build_steady_axis(20)}, tab="bom")
    find_input(page, "cost_per_distinct_part").fill("250")
    page.reload()
    expect(find_input(page, "cost_per_distinct_part")).to_have_value("250")
    page.go_back()
    expect(find_input(page, "cost_per_distinct_part")).to_have_value("")
