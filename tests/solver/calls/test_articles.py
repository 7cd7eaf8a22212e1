"""Articles of a price list: status, validity, suppliers, breaks, article numbers and quotes."""

import copy
import datetime
import json

import pytest

from gearfit.catalog import InputError, load_catalog
from gearfit.solver import Configurator
from tests.support.catalogs import FIRST_SERIES

MOVE = {"distance_mm": 1200, "time_s": 0.9, "pause_s": 0.6}
BELT = {"mass_kg": 60, "pulley_diameter_mm": 63.66, "friction_coefficient": 0.03, "friction_torque_nm": 2}
BELT |= {"pulley_mass_kg": 1.5, "pulley_supported": True, "repeats": "there_and_back", "move": MOVE}
GANTRY = {"belt": BELT, "motor": {"designation": "AM8043-0H10-0000"}, "ambient_c": 35, "life_h": 20000}
STEADY = {"steady": {"torque_nm": 20, "speed_rpm": 100}, "motor": {"designation": "AM8043-0H10-0000"}}
PLE_FULL_CODE = "PLE080-010-SSSA3AE-E19/40/80/100/B5/M6"
BLOCKED = {"status": "blocked", "successor_code": "100232", "valid_to": "2026-12-31"}
ITEMS = {
    "100231": {"code": "PS90-005-S2", "price": 640, "stock": 4, **BLOCKED},
    "100232": {"code": "PS90-005-L2", "price": 820, "discount_percent": 30, "stock": 20},
    "100233": {"code": "PS90-007-S2", "price": 700, "stock": 20, "price_breaks": [{"min_quantity": 10, "price": 520}]},
    "100240": {"code": "MU90-085", "price": 95, "stock": 40},
}


def build_list(changes=None, **fields):
    """Return the price list with `changes`, which update or add items by article number."""
    changes = changes or {}
    items = [
        {"article_number": number, "supplier": "Parker", "lead_time_days": 21}
        | ITEMS.get(number, {})
        | changes.get(number, {})
        for number in ITEMS | changes
    ]
    return {"currency": "EUR", "as_of_date": "2027-01-08", "items": copy.deepcopy(items), **fields}


def run_check(configurator, code, changes=None, axis=STEADY, **fields):
    return configurator.check({"axis": axis, "order_code": code, "price_list": build_list(changes), **fields})


def select_codes(configurator, axis=STEADY, **fields):
    return [each.order_code for each in configurator.select({"axis": axis, "limit": 1000, **fields}).candidates]


def get_article_note(candidate):
    return next((each.note for each in candidate.checks if each.rule == "article" and each.status.word == "fail"), None)


def get_lines(candidate):
    return [(line.article_number, line.code, line.quantity, line.unit_price) for line in candidate.order_lines]


def test_blocked_article_is_never_offered(configurator):
    response = configurator.select({"axis": GANTRY, "price_list": build_list(), "objectives": ["price"], "limit": 1000})
    assert "PS90-005-S2" not in {each.gearbox_code for each in response.candidates}
    first = response.candidates[0]
    assert (first.price, response.as_of_date) == (669, "2027-01-08")  # 820 less 30 %, and 95
    assert get_lines(first) == [("100232", "PS90-005-L2", 1, 574), ("100240", "MU90-085", 1, 95)]


def test_check_reports_blocked_article_with_checked_successor(configurator):
    response = run_check(configurator, "PS90-005-S2", axis=GANTRY)
    assert response.candidate.verdict.word == "rejected"
    assert [each.code for each in get_article_note(response.candidate).components] == [
        "article_blocked",
        "article_successor",
    ]
    assert (response.successor.order_code, response.successor.price) == ("PS90-005-L2/MU90-085", 669)


def test_audit_reports_successor(configurator):
    row = {"request": {"axis": STEADY, "price_list": build_list()}, "installed_order_code": "100231"}
    audit = configurator.select_row(row).audit
    assert (audit.state.word, audit.successor.gearbox_code) == ("unsuitable", "PS90-005-L2")


@pytest.mark.parametrize(
    ("successor_code", "expected"), [("100233", "PS90-007-S2"), ("XY-1", "PS90-005-L2"), ("100231", "PS90-005-S2")]
)
def test_successor_chain_ends(configurator, successor_code, expected):
    changes = {"100232": {"status": "obsolete", "successor_code": successor_code}}
    assert run_check(configurator, "100231", changes).successor.gearbox_code == expected


@pytest.mark.parametrize(
    ("as_of_date", "code"),
    [
        ("2027-01-31", "article_not_yet_valid"),
        ("2027-02-01", None),
        ("2027-02-28", None),
        ("2027-03-01", "article_expired"),
    ],
)
def test_validity_includes_both_ends(configurator, as_of_date, code):
    changes = {"100240": {"valid_from": "2027-02-01", "valid_to": "2027-02-28"}}
    response = run_check(configurator, "100232", changes, as_of_date=as_of_date)
    assert (getattr(get_article_note(response.candidate), "code", None), response.as_of_date) == (code, as_of_date)


def test_as_of_date_defaults_to_today(configurator):
    before = datetime.date.today().isoformat()
    response = configurator.select({"axis": STEADY, "price_list": build_list(as_of_date="")})
    assert response.as_of_date in (before, datetime.date.today().isoformat())


@pytest.mark.parametrize("number", ["100232", " 000000100232"])
def test_check_accepts_article_number(configurator, number):
    assert run_check(configurator, number, axis=GANTRY).candidate.order_code == "PS90-005-L2/MU90-085"


@pytest.mark.parametrize(
    ("code", "fields", "expected"),
    [
        ("999999", {}, "unknown_code_or_article"),
        ("100232", {"excluded_codes": ["999999"]}, "unknown_code_or_article"),
        ("100240", {}, "article_not_a_gearbox"),
        ("PS90-011-S2", {}, "unknown_order_code"),
    ],
)
def test_unresolved_article_number_names_cause(configurator, code, fields, expected):
    with pytest.raises(InputError) as error:
        run_check(configurator, code, **fields)
    assert error.value.violations[0].code == expected


def test_motor_accepts_article_number(configurator):
    axis = STEADY | {"motor": {"designation": "m-7"}}
    assert run_check(configurator, "100232", {"M-7": {"code": "NX420EAP"}}, axis).candidate.motor == "NX420EAP"


def test_article_number_with_two_codes_is_ambiguous(configurator):
    with pytest.raises(InputError, match=r"order_code: .*PS90-005-L2, PS90-010-S2"):
        run_check(configurator, "100232", {"0100232": {"code": "PS90-010-S2"}})


@pytest.mark.parametrize(("quantity", "expected"), [(9, 700), (10, 520)])
def test_price_break_applies_to_whole_quantity(configurator, quantity, expected):
    candidate = run_check(configurator, "100233", axis=STEADY | {"quantity": quantity}).candidate
    assert (candidate.price, get_lines(candidate)[0]) == (expected + 95, ("100233", "PS90-007-S2", quantity, expected))


def test_changed_break_is_not_served_from_cache(configurator):
    request = {"axis": STEADY | {"quantity": 10}, "order_code": "100233", "price_list": build_list()}
    assert configurator.check(request).candidate.price == 615
    request["price_list"]["items"][2]["price_breaks"][0]["price"] = 500
    assert configurator.check(request).candidate.price == 595


def test_cheapest_orderable_supplier_is_used(configurator):
    other = {"200233": {"code": "PS90-007-S2", "supplier": "Dealer", "price": 700.3, "currency": "usd", "stock": 0}}
    price_list = build_list(other, exchange_rates=[{"currency": "USD", "rate": 0.95}])

    def get_line(code="PS90-007-S2", axis=STEADY, **fields):
        request = {"axis": axis, "order_code": code, "price_list": price_list, **fields}
        line = configurator.check(request).candidate.order_lines[0]
        return line.supplier, line.unit_price

    assert get_line() == ("Dealer", 665.29)  # 665.285 rounds up; as a float it is just below
    assert get_line("100233") == get_line(excluded_codes=["200233"]) == ("Parker", 700)
    assert get_line(axis=STEADY | {"requirements": {"stock_only": True}}) == ("Parker", 700)
    assert get_line(axis=STEADY | {"quantity": 10}) == ("Parker", 520)


def test_blocked_article_leaves_other_supplier_orderable(configurator):
    other = {"200231": {"code": "PS90-005-S2", "supplier": "Dealer", "price": 660}}
    assert run_check(configurator, "PS90-005-S2", other).candidate.price == 755
    assert get_article_note(run_check(configurator, "100231", other).candidate).code == "article_blocked"


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"currency": "USD"}, "currency"),
        ({"valid_from": "2027-02-01", "valid_to": "2027-01-01"}, "valid_from"),
        ({"price_breaks": [{"min_quantity": 1, "price": 5}]}, "price_breaks[0]"),
    ],
)
def test_inconsistent_item_is_rejected(configurator, changes, field):
    with pytest.raises(InputError) as error:
        run_check(configurator, "100232", {"100232": changes})
    assert error.value.violations[0].field == f"price_list.items[1].{field}"


def test_excluded_codes_need_no_price_list(configurator):
    all_codes = select_codes(configurator)
    remaining = select_codes(configurator, excluded_codes=["ps90 i=10", "MU115-089"])
    assert remaining == [code for code in all_codes if "PS90-010-S2" not in code and "MU115-089" not in code]
    assert len(remaining) < len(all_codes) - 2


def test_misspelt_exclusion_is_rejected(configurator):
    with pytest.raises(InputError, match=r"excluded_codes\[1\]: 'PS90-011-S2'"):
        select_codes(configurator, excluded_codes=["PS90-010-S2", "PS90-011-S2"])


def test_unorderable_motor_is_not_chosen_among_many(whole_catalog_configurator):
    request = {"axis": {"steady": STEADY["steady"], "motor_filter": {"maker": "Beckhoff"}}, "limit": 5}
    first = whole_catalog_configurator.select(request).candidates[0].motor
    obsolete = {"items": [{"code": first, "status": "obsolete"}]}
    for fields in ({"price_list": obsolete}, {"excluded_codes": [first[:6]]}):
        motors = [each.motor for each in whole_catalog_configurator.select(request | fields).candidates]
        assert len(motors) == 5
        assert first not in motors


def test_blocked_full_code_fails_check(whole_catalog_configurator):
    changes = {"7": {"code": "SP075S-MF1-5-1E1", "status": "blocked"}}
    assert get_article_note(run_check(whole_catalog_configurator, "7", changes).candidate).code == "article_blocked"


@pytest.mark.parametrize("full_code", [PLE_FULL_CODE, "PLE080-010 / AM8043-0H10-0000"])
def test_expired_full_code_applies_only_without_orderable_bare_code(whole_catalog_configurator, full_code):
    expired = {"7": {"code": full_code, "price": 380, "valid_to": "2026-12-31"}}
    both = expired | {"8": {"code": "PLE080-010", "price": 400}}
    candidate = run_check(whole_catalog_configurator, "PLE080-010", both).candidate
    assert (get_article_note(candidate), candidate.order_lines[0].article_number, candidate.price) == (None, "8", 400)
    assert candidate.order_code in select_codes(whole_catalog_configurator, price_list=build_list(both))
    for code, changes in (("7", both), ("PLE080-010", expired)):
        rejected = run_check(whole_catalog_configurator, code, changes).candidate
        assert get_article_note(rejected).code == "article_expired"


def test_unpriced_active_full_code_replaces_blocked_bare_code(whole_catalog_configurator):
    changes = {"7": {"code": PLE_FULL_CODE}, "8": {"code": "PLE080-010", "price": 400, "status": "blocked"}}
    candidate = run_check(whole_catalog_configurator, "PLE080-010", changes).candidate
    assert (get_article_note(candidate), candidate.order_lines[0].article_number) == (None, "7")


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"100233": {"stock": 0, "price": 1}}, []),
        ({"100232": {"stock": 1}}, []),
        ({"100232": {"stock": 0}}, ["availability"]),
        ({"100232": {"lead_time_days": 30}}, ["availability"]),
        ({"100240": {"price": 96}}, ["price"]),
        ({"100232": {"status": "obsolete"}}, ["price", "availability"]),
    ],
)
def test_quote_holds_until_its_own_articles_change(configurator, changes, expected):
    quoted = configurator.select({"axis": GANTRY, "price_list": build_list(), "objectives": ["price"]}).candidates[0]
    response = run_check(configurator, quoted.order_code, changes, GANTRY, quote_fingerprint=quoted.quote_fingerprint)
    assert response.quote_changes == expected


@pytest.mark.parametrize(("size", "expected"), [(90, ["ratings"]), (60, [])])
def test_quote_changes_with_its_own_ratings(configurator, tmp_path, size, expected):
    override = {"series": "parker-ps", "source": "a letter", "where": {"size": [size]}, "rows": {"noise_db": 50}}
    (tmp_path / "own.json").write_text(json.dumps({"format_version": 1, "overrides": [override]}))
    fingerprint = run_check(configurator, "100232").candidate.quote_fingerprint
    changed = Configurator(load_catalog([tmp_path], series=FIRST_SERIES))
    assert run_check(changed, "100232", quote_fingerprint=fingerprint).quote_changes == expected


@pytest.mark.parametrize("axis", [STEADY, {"steady": STEADY["steady"], "motor_filter": {"name_contains": "AM804"}}])
def test_every_selected_quote_holds_in_check(whole_catalog_configurator, axis):
    request = {"axis": axis, "price_list": build_list()}
    cheapest = whole_catalog_configurator.select(request | {"objectives": ["price"], "limit": 6}).candidates
    for quoted in cheapest + whole_catalog_configurator.select(request | {"ranking": "varied"}).candidates:
        fields = {"order_code": quoted.order_code, "quote_fingerprint": quoted.quote_fingerprint}
        response = whole_catalog_configurator.check(request | fields)
        assert (response.quote_changes, response.candidate.order_lines) == ([], quoted.order_lines)


@pytest.mark.parametrize(
    ("objectives", "expected"),
    [
        (["lead_time"], ("2", 410, 2)),
        (["lead_time", "price"], ("2", 410, 2)),
        (["price", "lead_time"], ("1", 400, 90)),
    ],
)
def test_leading_objective_chooses_supplier_and_quote_holds(whole_catalog_configurator, objectives, expected):
    items = [
        {"article_number": "1", "code": "PLE080-010", "price": 400, "lead_time_days": 90},
        {"article_number": "2", "code": "PLE080-010", "price": 410, "lead_time_days": 2},
        {"article_number": "3", "code": "PLE120-010", "price": 700, "lead_time_days": 30},
    ]
    request = {"axis": STEADY, "price_list": {"items": items}}
    first = whole_catalog_configurator.select(request | {"objectives": objectives}).candidates[0]
    assert (first.order_lines[0].article_number, first.price, first.lead_time_days) == expected
    request |= {"order_code": first.order_code, "quote_fingerprint": first.quote_fingerprint}
    response = whole_catalog_configurator.check(request)
    assert (response.quote_changes, response.candidate.order_lines) == ([], first.order_lines)
    items[int(expected[0]) - 1]["lead_time_days"] += 1
    assert whole_catalog_configurator.check(request).quote_changes == ["availability"]


def test_malformed_fingerprint_is_rejected(configurator):
    with pytest.raises(InputError, match="quote_fingerprint"):
        run_check(configurator, "100232", quote_fingerprint="abc")
