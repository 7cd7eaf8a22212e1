"""Actions on the page, for browser tests."""

import base64
import json
from urllib.parse import urlencode

from playwright.sync_api import expect

from tests.support.processes import ROOT

MARKUP = '<script>window.hit=1</script><img src=x onerror="window.hit=1">'


def wait_for_result(page, view_id="results"):
    expect(page.locator(f"#{view_id}-headline")).not_to_be_empty()
    expect(page.locator(f"#{view_id}")).not_to_have_attribute("aria-busy", "true")


def open_link(page, server, request, **view):
    encoded = {
        name: base64.b64encode(json.dumps(value).encode()) for name, value in {"request": request, "view": view}.items()
    }
    page.goto(f"{server.url}#{urlencode(encoded)}")


def open_axis(page, server, axis):
    open_link(page, server, {"axis": axis})
    wait_for_result(page)


def find_input(page, path):
    return page.locator(f'form:visible [name="{path}"]')


def press_button(page, name):
    page.get_by_role("button", name=name).first.click()


def download_file(page, button_name):
    with page.expect_download() as download:
        press_button(page, button_name)
    return download.value.path().read_bytes()


def upload_file(page, label, name, content):
    content = content.encode() if isinstance(content, str) else content
    file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
    page.locator("form:visible").get_by_label(label).set_input_files(file)


def search_motor(page, designation):
    page.get_by_label("Motor: order number").fill(designation)
    page.keyboard.press("Enter")


def list_serious_findings(page):
    page.add_script_tag(path=ROOT / "node_modules/axe-core/axe.min.js")
    findings = page.evaluate("axe.run().then(results => results.violations)")
    return [(each["id"], each["nodes"][0]["html"]) for each in findings if each["impact"] in ("serious", "critical")]
