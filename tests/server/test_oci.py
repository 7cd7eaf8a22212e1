"""OCI punch-out over HTTP. No request here leaves the server under test; tests/browser/ completes a punch-out."""

import json
from html.parser import HTMLParser
from urllib.parse import urlencode

import httpx
import pytest

from gearfit.catalog import InputError
from gearfit.server.oci import Cart, build_cart_fields, parse_punch_out, parse_return_origin
from tests.support.processes import Server, run_gearfit

ORIGIN = "https://erp.example"
LINE = {"code": "PS90-005-L2", "quantity": 2, "article_number": "100232", "unit_price": 584.1, "lead_time_days": 5}


@pytest.fixture(scope="module")
def http():
    with (
        Server("--http-port", 0, "--oci-return-origin", "HTTPS://ERP.example:443/") as server,
        httpx.Client(base_url=server.url, trust_env=False) as client,
    ):
        yield client


def find_elements(html, *tags):
    elements, parser = [], HTMLParser()
    parser.handle_starttag = lambda tag, attributes: elements.append(dict(attributes)) if tag in tags else None
    parser.feed(html)
    return elements


def build_fields(currency="EUR", **changes):
    return dict(build_cart_fields(Cart.parse({"currency": currency, "lines": [LINE | changes]})))


@pytest.mark.parametrize("method", ["GET", "POST"])
def test_the_cart_returns_to_the_hook_with_the_erps_parameters_as_text(http, method):
    text = '"><script>é&'
    parameters = {"HOOK_URL": f"{ORIGIN}/cart?{urlencode({'id': text})}", "~OkCode": "ADDI", "~target": "_top"}
    sent = parameters | {"password": "s3cret"}
    page = http.request(method, "/oci", **{"params" if method == "GET" else "data": sent})
    (session,) = (each["content"] for each in find_elements(page.text, "meta") if each.get("name") == "oci-session")
    assert "s3cret" not in page.text
    cart = json.dumps({"currency": "EUR", "lines": [LINE | {"description": text}]})
    response = http.post("/oci-cart", data={"session": session, "cart": cart})
    form, *inputs, script = find_elements(response.text, "form", "input", "script")
    assert (form["action"], form["target"], script) == (f"{ORIGIN}/cart", "_top", {"src": "page/oci-return.js"})
    assert f"form-action {ORIGIN};" in response.headers["content-security-policy"]
    assert {each["name"]: each["value"] for each in inputs} == {
        "id": text,
        "~OkCode": "ADDI",
        "~target": "_top",
        "NEW_ITEM-DESCRIPTION[1]": text,
        "NEW_ITEM-MATNR[1]": "100232",
        "NEW_ITEM-MANUFACTMAT[1]": "PS90-005-L2",
        "NEW_ITEM-QUANTITY[1]": "2",
        "NEW_ITEM-UNIT[1]": "PCE",
        "NEW_ITEM-PRICE[1]": "584.10",
        "NEW_ITEM-CURRENCY[1]": "EUR",
        "NEW_ITEM-PRICEUNIT[1]": "1",
        "NEW_ITEM-LEADTIME[1]": "5",
        "NEW_ITEM-LONGTEXT_1:132[]": f"Order code: PS90-005-L2\n{text}\nArticle: 100232",
    }


@pytest.mark.parametrize(
    "hook_url",
    [
        "",
        "http://erp.example/",
        "https://erp.example:8443/",
        "https://erp.example.other.example/",
        "https://erp.example@other.example/",
        "https://other.example\\@erp.example/",
        "//erp.example/",
        "javascript:void(0)",
    ],
)
def test_any_other_origin_is_refused(hook_url):
    with pytest.raises(InputError) as error_info:
        parse_punch_out([("HOOK_URL", hook_url)], [ORIGIN])
    assert error_info.value.violations[0].code == "hook_origin_not_allowed"


def test_both_routes_check_the_origin_and_the_cart(http):
    other, allowed = ({"HOOK_URL": url} for url in ("https://other.example/", ORIGIN))
    cart = json.dumps({"lines": [LINE]})
    responses = [
        http.get("/oci", params=other),
        http.get("/oci"),
        http.post("/oci-cart", data={"session": urlencode(other), "cart": cart}),
        http.post("/oci-cart", data={"session": urlencode(allowed), "cart": "{"}),
        http.post("/oci-cart", data={"session": urlencode(allowed), "cart": '{"lines": []}'}),
    ]
    assert [response.status_code for response in responses] == [400] * 5
    data = {"session": urlencode(allowed), "cart": cart}
    assert http.post("/oci-cart", data=data, headers={"Sec-Fetch-Site": "cross-site"}).status_code == 403


def test_punch_out_is_off_by_default(server):
    assert httpx.get(f"{server.url}/oci", params={"HOOK_URL": ORIGIN}, trust_env=False).status_code == 404


def test_a_return_origin_has_no_path_and_needs_http():
    for text in ("*", "erp.example", f"{ORIGIN}/cart"):
        with pytest.raises(InputError, match="is not an origin"):
            parse_return_origin(text)
    error = run_gearfit("serve", "--port", 0, "--oci-return-origin", ORIGIN).stderr
    assert "--oci-return-origin: requires --http-port" in error


@pytest.mark.parametrize(("length", "fits"), [(40, True), (41, False)])
def test_a_code_is_never_truncated(length, fits):
    fields = build_fields(code=(code := "X" * length))
    assert (fields.get("NEW_ITEM-MANUFACTMAT[1]"), "X" in fields["NEW_ITEM-DESCRIPTION[1]"]) == (
        code if fits else None,
        fits,
    )
    assert code in fields["NEW_ITEM-LONGTEXT_1:132[]"]


def test_an_incomplete_code_and_a_price_without_currency_go_to_the_long_text():
    fields = build_fields(currency="", code_is_incomplete=True)
    assert fields.keys().isdisjoint({"NEW_ITEM-MANUFACTMAT[1]", "NEW_ITEM-PRICE[1]"})
    assert all(text in fields["NEW_ITEM-LONGTEXT_1:132[]"] for text in ("Incomplete", "584.10"))
