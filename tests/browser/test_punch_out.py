"""A complete OCI punch-out in Chromium, from and to a stand-in for the ERP on loopback."""

import queue
import threading
from html import escape
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl

import pytest
from playwright.sync_api import expect

from tests.support.processes import EXAMPLES, Server

pytestmark = pytest.mark.browser


class Receiver(BaseHTTPRequestHandler):
    """Serves the form that starts a punch-out, and queues each cart that is posted back."""

    def do_GET(self):
        hook_url = escape(f"{self.server.origin}/cart?session=a%26b")
        inputs = f'<input name="HOOK_URL" value="{hook_url}"><input name="~OkCode" value="ADDI">'
        self.send_html(f'<form method="post" action="{self.server.catalog_url}">{inputs}<button>Open</button></form>')

    def do_POST(self):
        body = self.rfile.read(int(self.headers["Content-Length"])).decode()
        self.server.carts.put((self.path, dict(parse_qsl(body))))
        self.send_html("<p id=received>Received</p>")

    def send_html(self, html):
        self.send_response(200)
        self.send_header("Content-Type", "text/html; charset=utf-8")
        self.end_headers()
        self.wfile.write(html.encode())


@pytest.fixture(scope="module")
def erp():
    with ThreadingHTTPServer(("127.0.0.1", 0), Receiver) as receiver:
        receiver.origin, receiver.carts = f"http://127.0.0.1:{receiver.server_port}", queue.SimpleQueue()
        threading.Thread(target=receiver.serve_forever, daemon=True).start()
        prices = EXAMPLES / "made-up-prices.csv"
        with Server("--http-port", 0, "--oci-return-origin", receiver.origin, "--prices", prices) as server:
            receiver.catalog_url = f"{server.url}/oci"
            yield receiver
        receiver.shutdown()


@pytest.fixture
def page(browser, erp):
    with browser.new_context() as context:  # the content security policy is in force
        page = context.new_page()
        page.goto(erp.origin)
        page.get_by_role("button", name="Open").click()
        expect(page.locator("#results-headline")).to_contain_text("order codes fit")
        yield page


def send_cart(page, erp):
    page.get_by_role("button", name="Send to the ERP").click()
    expect(page.locator("#received")).to_be_visible()
    path, fields = erp.carts.get(timeout=5)
    assert (path, fields["session"], fields["~OkCode"]) == ("/cart", "a&b", "ADDI")
    return fields


def test_the_chosen_candidate_returns_to_the_hook_url(page, erp):
    assert "HOOK_URL" not in page.url
    button = page.locator("#ranking button.code").filter(has_text="/MU").first
    gearbox_code, kit_code = button.text_content().strip().split("/")
    button.click()
    fields = send_cart(page, erp)
    assert [fields[f"NEW_ITEM-MANUFACTMAT[{number}]"] for number in (1, 2)] == [gearbox_code, kit_code]
    price_lines = (EXAMPLES / "made-up-prices.csv").read_text()
    assert f"{gearbox_code},{fields['NEW_ITEM-PRICE[1]']}," in price_lines
    assert (fields["NEW_ITEM-CURRENCY[1]"], fields["NEW_ITEM-QUANTITY[1]"]) == ("EUR", "1")


def test_a_machine_returns_its_purchase_lines(page, erp):
    page.get_by_role("tab", name="Machine").click()
    page.get_by_label("Machine workbook").set_input_files(EXAMPLES / "case-packer.xlsx")
    expect(page.locator("#machine-results-headline")).to_contain_text("12 axes")
    headline = page.locator("#machine-results-headline").text_content()
    fields = send_cart(page, erp)
    numbers = range(1, sum(name.startswith("NEW_ITEM-QUANTITY") for name in fields) + 1)
    total = sum(float(fields[f"NEW_ITEM-PRICE[{n}]"]) * int(fields[f"NEW_ITEM-QUANTITY[{n}]"]) for n in numbers)
    assert f"{total:,.2f} EUR" in headline
