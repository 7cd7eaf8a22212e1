"""A real Chromium with the page of a real server."""

import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.support.pages import wait_for_result

expect.set_options(timeout=30_000)

ONLY_LOOPBACK = ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]


@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"), args=ONLY_LOOPBACK)


@pytest.fixture
def blank_page(browser, server):
    """Fail on a script error or on a request to another host. Without the CSP, user text must be inert by itself."""
    permissions, viewport = ["clipboard-read", "clipboard-write"], {"width": 1280, "height": 800}
    with browser.new_context(permissions=permissions, bypass_csp=True, viewport=viewport) as context:
        page, errors = context.new_page(), []
        page.on("pageerror", errors.append)
        page.on("request", lambda sent: sent.url.startswith((server.url, "blob:", "file:")) or errors.append(sent.url))
        yield page
        assert not errors


@pytest.fixture
def page(blank_page, server):
    blank_page.goto(server.url)
    wait_for_result(blank_page)
    return blank_page
