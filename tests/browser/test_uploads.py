"""The tabs for machines and bills of materials, with their files and questions."""

import io
import json
import re

import openpyxl
import pytest
from playwright.sync_api import expect

from gearfit.files.mapping import SavedMapping
from tests.support.axes import build_steady_axis
from tests.support.pages import (
    MARKUP,
    download_file,
    list_serious_findings,
    open_axis,
    open_link,
    press_button,
    upload_file,
    wait_for_result,
)
from tests.support.processes import EXAMPLES

pytestmark = pytest.mark.browser

ONE_AXIS = "Name,Torque [Nm],Speed [rpm]\nFeed,{},100\n"


@pytest.fixture
def machine_tab(blank_page, server):
    open_link(blank_page, server, {"axis": build_steady_axis(20)}, tab="machine")
    return blank_page


@pytest.fixture
def bom_tab(blank_page, server):
    open_link(blank_page, server, {"axis": build_steady_axis(20)}, tab="bom")
    return blank_page


def upload_example(page, label, name):
    upload_file(page, label, name, (EXAMPLES / name).read_bytes())


def download_workbook(page):
    return openpyxl.load_workbook(io.BytesIO(download_file(page, "Download the result")))


def join_cells(sheet):
    return " ".join(str(cell) for row in sheet.values for cell in row)


def test_axes_are_collected_saved_and_reopened(blank_page, server):
    page = blank_page
    open_axis(page, server, build_steady_axis(20, name="Feed", requirements={"series": ["spn-u4"]}))
    press_button(page, "Add to the machine")
    page.get_by_label("Name", exact=True).fill(MARKUP)
    press_button(page, "Add to the machine")
    page.locator("#machine-tab").click()
    expect(page.locator("#machine-results-headline")).to_contain_text("2 axes, 1 distinct gearbox")
    assert "U4" in join_cells(
        openpyxl.load_workbook(io.BytesIO(download_file(page, "Request for quotation: SPN"))).active
    )
    saved = download_file(page, "Save the machine")
    assert [axis["name"] for axis in json.loads(saved)["axes"]] == ["Feed", MARKUP]
    press_button(page, "Remove Feed")
    expect(page.locator("#machine-results-headline")).to_contain_text("1 axis")
    upload_file(page, "Open a saved machine", "machine.json", saved)
    expect(page.locator("#machine-results-headline")).to_contain_text("2 axes")
    expect(page.locator("#machine-results")).to_contain_text(MARKUP)
    assert page.evaluate("window.hit") is None
    assert list_serious_findings(page) == []


def test_curve_point_keeps_totals_and_download_and_ends_with_its_workbook(machine_tab):
    page, headline = machine_tab, machine_tab.locator("#machine-results-headline")
    upload_example(page, "Price list", "made-up-prices.csv")
    upload_example(page, "Machine workbook", "case-packer.xlsx")
    expect(headline).to_contain_text("12 axes", timeout=90_000)
    optimum = headline.inner_text(), page.locator("#machine-summary").inner_text()
    other_point = page.locator("#machine-results .point[aria-pressed=false]").first
    part_count = int(other_point.get_attribute("aria-label").split()[0])
    other_point.press("Enter")
    expect(headline).to_contain_text(f"{part_count} distinct gearboxes", timeout=90_000)
    workbook = download_workbook(page)
    headings, *rows = workbook["Axes"].values
    assert len({row[headings.index("gearfit_gearbox_code")] for row in rows}) == part_count
    assert workbook["Curve"].max_row > 1
    assert re.search(rf"max_distinct_parts\D+{part_count}", join_cells(workbook["Totals"]))
    page.go_back()
    expect(headline).to_have_text(optimum[0], timeout=90_000)
    expect(page.locator("#machine-summary")).to_have_text(optimum[1])
    other_point.press("Enter")
    expect(headline).to_contain_text(f"{part_count} distinct gearboxes", timeout=90_000)
    with page.expect_request("**/optimize-workbook*") as sent:
        upload_file(page, "Machine workbook", "other.csv", ONE_AXIS.format(20))
    assert "max_distinct_parts" not in sent.value.post_data_json


def test_assumptions_and_unsolved_axis_are_shown_and_downloaded(machine_tab):
    page = machine_tab
    headings = "Name,Torque [Nm],Speed [rpm],Mass [kg],Pulley diameter [mm],Distance [mm],Move time [s],Orientation"
    upload_file(
        page, "Machine workbook", "m.csv", f"{headings}\nBelt,,,50,120,1000,2,horizontal\nPress,900000,100,,,,,\n"
    )
    expect(page.locator("#machine-results-headline")).to_contain_text("nothing fits Press")
    expect(page.locator("#machine-results tr.explanation")).to_contain_text(re.compile("friction", re.IGNORECASE))
    workbook = download_workbook(page)
    assert "Press" in join_cells(workbook["Totals"])
    assert "friction" in join_cells(workbook["Axes"]).lower()


def test_edited_file_gives_a_new_result_and_can_be_removed(machine_tab):
    page, headline = machine_tab, machine_tab.locator("#machine-results-headline")
    upload_file(page, "Machine workbook", "m.csv", ONE_AXIS.format(20))
    expect(headline).to_contain_text("1 axis")
    upload_file(page, "Machine workbook", "m.csv", ONE_AXIS.format(20) + "Lift,300,50\n")
    expect(headline).to_contain_text("2 axes")
    expect(page.get_by_label("Machine workbook")).to_have_value("")  # so that choosing the same file is a change
    press_button(page, "Remove m.csv")
    expect(headline).to_have_text("Add axes, or choose a workbook")


def test_questions_are_controls_and_the_mapping_is_used_again(machine_tab, tmp_path):
    page, table = machine_tab, "Name,Tq,Speed [rpm],Shop\nFeed,177,100,7\n"
    upload_file(page, "Machine workbook", "m.csv", table)
    question = page.locator(".question:visible").filter(has_text="“Tq”")
    expect(question).to_contain_text("Sample: 177")
    assert list_serious_findings(page) == []
    assert not re.search(r"--map|mapping\.", page.locator("#machine-results").inner_text())
    question.get_by_label("Answer").select_option(label="Read as (field): Tq")
    expect(question.get_by_label("Field", exact=True)).to_have_attribute("list", "axes-fields")
    question.get_by_label("Field", exact=True).fill("Output torque [lb-in]")
    page.locator(".question:visible").filter(has_text="“Shop”").get_by_label("Answer").select_option(
        label="Ignore the column: Shop"
    )
    press_button(page, "Apply the answers")
    expect(page.locator("#machine-results-headline")).to_contain_text("1 axis")
    page.locator("#machine-form").get_by_text("Mapping", exact=True).click()
    (path := tmp_path / "mapping.yaml").write_bytes(download_file(page, "Download the mapping"))
    assert SavedMapping.read(path).map == {"Output torque [lb-in]": "Tq"}  # the command reads it too
    page.reload()
    page.locator("#machine-form").get_by_text("Mapping", exact=True).click()
    upload_file(page, "Use a saved mapping", "mapping.yaml", path.read_bytes())
    upload_file(page, "Machine workbook", "next.csv", table)
    expect(page.locator("#machine-results-headline")).to_contain_text("1 axis")
    expect(page.locator(".question:visible")).to_have_count(0)


def test_wrong_kind_of_file_names_its_cause(machine_tab):
    page, problems = machine_tab, machine_tab.locator("#machine-results-problems")
    upload_example(page, "Machine workbook", "../docs/page.png")
    expect(problems).to_contain_text("picture")
    upload_file(page, "Machine workbook", "a.pdf", b"%PDF-1.7\n\xe2\xe3\n")
    expect(problems).to_contain_text("PDF")
    upload_file(page, "Machine workbook", "m.csv", ONE_AXIS.format(20))
    upload_file(page, "Price list", "prices.csv", "Code,Price\n")
    expect(problems).to_contain_text(re.compile("price", re.IGNORECASE))
    upload_file(page, "Price list", "empty.csv", "")
    expect(page.locator("#toast")).to_contain_text("empty.csv is empty")
    page.locator("#bom-tab").click()
    upload_example(page, "Bills of materials", "made-up-prices.csv")
    expect(page.locator("#bom-results-problems")).to_contain_text("price list")


def test_bill_is_audited_and_second_sources_name_their_item(bom_tab, client):
    page = bom_tab
    upload_example(page, "Bills of materials", "cartoner-bom.csv")
    upload_example(page, "Loads by item", "cartoner-loads.csv")
    expect(page.get_by_role("button", name="Remove cartoner-loads.csv")).to_be_visible()
    wait_for_result(page, "bom-results")
    expect(page.locator("#bom-results-headline")).to_contain_text("4 drives")
    assert b"gearfit_verdict" in download_file(page, "Download cartoner-bom-audited.csv")
    bill, loads = (
        {"name": name, "content": (EXAMPLES / name).read_bytes()} for name in ("cartoner-bom.csv", "cartoner-loads.csv")
    )
    answer = client.audit_bom({"files": [bill], "loads": loads})
    labels = {item.row: item.label for item in answer.boms[0].items}
    pairs = [pair for pair in answer.boms[0].pairs if answer.drives[pair.drive].second_source]
    expected = {(labels[pair.gearbox_row], answer.drives[pair.drive].order_code) for pair in pairs}
    rows = page.locator(".card", has_text="Second sources").locator("tbody tr").all()
    assert expected
    assert {tuple(text.strip() for text in row.locator("td").all_text_contents()[:2]) for row in rows} == expected
    assert list_serious_findings(page) == []


def test_markup_in_a_bill_is_inert(bom_tab):
    quoted = MARKUP.replace('"', "'")
    upload_file(bom_tab, "Bills of materials", "b.csv", f"Level;Item;Description;Qty\n1;A1;Worm gearbox {quoted};1\n")
    expect(bom_tab.locator("#bom-results")).to_contain_text(quoted)
    assert bom_tab.evaluate("window.hit") is None
