"""The results for one axis, and the states of a call."""

import io
import re

import openpyxl
import pytest
from playwright.sync_api import expect

from tests.support.axes import M19, build_steady_axis
from tests.support.pages import (
    download_file,
    list_serious_findings,
    open_axis,
    open_link,
    press_button,
    wait_for_result,
)
from tests.support.processes import Server

pytestmark = pytest.mark.browser

# Returns the demand, limit, utilisation and result of each row that matches a selector.
READ_CHECKS = """([html, selector]) => {
  const root = html ? new DOMParser().parseFromString(html, "text/html") : document;
  return [...root.querySelectorAll(selector)].map(row => [...row.cells].slice(1).map(cell => cell.textContent.trim()));
}"""
FIND_OVERFLOWING = """() => [...document.querySelectorAll("main :is(td, button, input, select, h2, p)")]
  .filter(element => element.checkVisibility() && element.getBoundingClientRect().right > innerWidth + 1)
  .map(element => element.outerHTML.slice(0, 80))"""


def parse_checks(rows):
    """Return the numbers of each row, to the digits that both the page and the report round alike, and its result."""
    parsed = []
    for *cells, result in rows:
        numbers = [re.match(r"-?[\d,.]+(e[-+]\d+)?", cell) for cell in cells]
        parsed.append((result, *(f"{float(match[0].replace(',', '')):.3g}" if match else "" for match in numbers)))
    return sorted(parsed)


@pytest.mark.parametrize("chooses_motor", [False, True])
def test_each_candidate_has_the_same_checks_in_its_report(page, chooses_motor):
    if chooses_motor:
        page.get_by_label("Choose the motor for me").check()
        page.get_by_label("Chosen motor's maker").fill("Beckhoff")
        expect(page.locator("#motor-chart")).to_contain_text("Motor AM8")
        wait_for_result(page)
    buttons = page.locator("#ranking button.code").all()
    assert len(buttons) > 3
    for button in buttons:
        button.click()
        shown = page.evaluate(READ_CHECKS, ["", "#checks tr.check"])
        report = download_file(page, "Download report").decode()
        assert len(shown) > 5
        assert parse_checks(shown) == parse_checks(page.evaluate(READ_CHECKS, [report, ".checks tbody tr:first-child"]))


def test_chosen_motor_is_pinned(page):
    page.get_by_label("Choose the motor for me").check()
    page.get_by_label("Chosen motor's maker").fill("Beckhoff")
    expect(page.locator("#motor-chart")).to_contain_text("Motor AM8")
    designation = page.locator("#motor-chart h2").inner_text().removeprefix("Motor ")
    press_button(page, "Pin this motor")
    expect(page.get_by_label("Motor: order number")).to_have_value(designation)
    expect(page.get_by_label("Choose the motor for me")).not_to_be_checked()


def test_missing_input_has_a_box_at_its_check(blank_page, server):
    page, move = blank_page, {"distance_mm": 1000, "time_s": 2.2, "acceleration_time_s": 0.2, "pause_s": 1}
    belt = {"mass_kg": 200, "pulley_diameter_mm": 120, "pulley_supported": True, "move": move}
    requirements = {"sizes": ["PS60"], "min_ratio": 10, "max_ratio": 10}
    open_axis(
        page, server, {"belt": belt | {"move": move | {"acceleration_time_s": 0.7}}, "requirements": requirements}
    )
    expect(page.locator("#checks")).to_contain_text("You settle it by stating an input.")
    box = page.locator("#checks").get_by_label("Friction coefficient")
    box.fill("0.01")
    box.press("Enter")
    expect(page.locator("#axis-form").get_by_label("Friction coefficient")).to_have_value("0.01")
    expect(page.locator("#recommendation")).to_contain_text("✓ Approved")


def test_order_lines_and_request_for_quotation(blank_page, server):
    open_axis(blank_page, server, build_steady_axis(20, quantity=3, requirements={"series": ["spn-u4"]}))
    expect(blank_page.locator("#recommendation td.number").first).to_have_text("3")
    expect(blank_page.locator("#checks")).to_contain_text("The maker settles it.")
    code = blank_page.locator("#recommendation h2").inner_text().strip()
    sheet = openpyxl.load_workbook(io.BytesIO(download_file(blank_page, "Request for quotation"))).active
    assert any(code in str(cell) for row in sheet.values for cell in row)


def test_selection_and_comparison_survive_a_reload_and_a_link(page):
    code = page.locator("#ranking button.code").nth(3).inner_text()
    page.locator("#ranking button.code").nth(3).click()
    checkboxes = page.locator("#ranking input")
    for index in range(3):
        checkboxes.nth(index).check()
    expect(checkboxes.nth(3)).to_be_disabled()
    press_button(page, "Copy link")
    link = page.evaluate("navigator.clipboard.readText()")
    for load in (page.reload, lambda: (page.goto("about:blank"), page.goto(link))):
        load()
        expect(page.locator("#recommendation h2")).to_have_text(code)
        expect(page.locator("#comparison th")).to_have_count(4)


def test_infeasible_choice_is_disabled_with_its_reason(page):
    press_button(page, "parker-ps")
    blocked = page.get_by_role("button", name="PLS 90 HP", exact=True)
    expect(blocked).to_have_attribute("aria-disabled", "true")
    blocked.focus()
    expect(page.locator("#reason")).to_contain_text("PLS 90 HP: ")


def test_pending_call_disables_the_old_result_and_times_out(page):
    page.clock.install()
    page.route("**/v1/select*", lambda route: None)
    with page.expect_request("**/v1/select*"):
        page.get_by_label("Moved mass").first.fill("200")
    expect(page.locator("#results")).to_contain_text("Any result below is outdated.")
    expect(page.get_by_role("button", name="Download report")).to_be_disabled()
    page.clock.fast_forward(31_000)
    expect(page.locator("#results-problems")).to_contain_text("did not answer within 30 s")
    expect(page.locator("#recommendation")).to_have_count(0)
    page.unroute("**/v1/select*")
    press_button(page, "Try again")
    expect(page.locator("#recommendation")).to_be_visible()


def test_wrong_token_is_refused_and_right_one_repeats_the_call(browser):
    with Server("--http-port", 0, env={"GEARFIT_TOKENS": "open-sesame"}) as server, browser.new_context() as context:
        page = context.new_page()
        page.goto(server.url)
        page.get_by_label("needs a token").fill("wrong")
        page.keyboard.press("Enter")
        expect(page.locator("#sign-in")).to_contain_text("refused this token")
        page.get_by_label("needs a token").fill("open-sesame")
        page.keyboard.press("Enter")
        expect(page.locator("#results-headline")).to_contain_text("order codes fit")
        expect(page.locator("#sign-in")).to_be_hidden()


def test_installed_gearbox_has_checks_and_replacements(blank_page, server):
    page = blank_page
    prices = {"items": [{"code": "PS90-010-S2", "article_number": "4711", "price": 900}]}
    motor = M19 | {"rated_torque_nm": 8, "peak_torque_nm": 20, "rated_speed_rpm": 3000, "max_speed_rpm": 8000}
    open_link(page, server, {"axis": build_steady_axis(60, motor=motor), "price_list": prices}, tab="installed")
    page.get_by_label("Order code or article number").fill("4711")
    expect(page.locator("#installed-results-headline")).to_contain_text("PS90-010-S2")
    expect(page.locator("#installed-verdict")).to_contain_text("✓ Approved")
    expect(page.locator("#installed-results")).to_contain_text(re.compile(r"60 Nm\s*93 Nm"))  # Parker's nominal torque
    expect(page.locator("#installed-results")).to_contain_text(re.compile(r"output shaft diameter: 22 mm → \d"))
    assert list_serious_findings(page) == []


def test_layout_and_accessibility_at_1280_px_and_on_a_phone(page):
    for index in range(2):
        page.locator("#ranking input").nth(index).check()
    page.evaluate("scrollTo(0, 0)")
    expect(page.locator("#checks tr.check").first).to_be_in_viewport()
    for width in (1280, 390):
        page.set_viewport_size({"width": width, "height": 800})
        assert page.evaluate(FIND_OVERFLOWING) == []
        assert max(button.bounding_box()["height"] for button in page.locator("#ranking button.code").all()) < 50
        assert list_serious_findings(page) == []
    expect(page.locator("#summary-bar .verdict")).to_be_in_viewport()
    page.locator("#axis-tab").press("ArrowLeft")
    expect(page.locator("#bom")).to_be_visible()
    assert list_serious_findings(page) == []


def test_lower_bound_and_a_drive_limit_above_the_motor_peak_are_named(page):
    page.get_by_role("button", name=re.compile(r"^PLS 142 HP ?\(")).click()
    expect(page.locator("#recommendation")).to_contain_text("the motor was checked with a peak of 35 Nm")
    expect(page.locator("#recommendation")).not_to_contain_text("Limit the motor's torque")
    expect(page.locator("#checks tr.check", has_text="shaft length")).to_contain_text("mm minimum")
