"""Reading a price list: its questions, its notes and its spellings."""

import io
import random

import openpyxl
import pytest

from gearfit.files.mapping import TableOptions
from gearfit.files.questions import QuestionsError
from gearfit.files.readers.prices import read_prices
from gearfit.files.tables.source import Source
from gearfit.solver.spec.tables import TableMapping
from tests.support.boms import encode_csv, encode_xlsx

SMALL, LARGE = "PS60-010-S2", "PS90-010-S2"


@pytest.fixture
def read_content(configurator):
    def read_with_mapping(content, mapping=None):
        source = Source("prices", content.encode() if isinstance(content, str) else content)
        return read_prices(source, TableOptions.from_mapping(mapping), configurator.catalog)

    return read_with_mapping


def list_prices(result):
    return [item.price for item in result.price_list.items]


def test_an_erp_export(read_content):
    content = "Material;Kurztext;Nettopreis;Währung;Preiseinheit;Frei verwendbar;Lieferzeit [Wochen]\n"
    price_list = read_content(f"{content}100231;{LARGE};64.000,00;EUR;100;4;3").price_list
    (item,) = price_list.items
    assert (price_list.currency, item.code, item.price, item.stock, item.lead_time_days) == ("EUR", LARGE, 640, 4, 21)


def test_a_struck_price_is_a_question(read_content):
    book = openpyxl.load_workbook(io.BytesIO(encode_xlsx(Prices=[["Code", "Price"], [SMALL, 100], [LARGE, 500]])))
    book.active["B2"].font = openpyxl.styles.Font(strike=True)
    book.save(content := io.BytesIO())
    with pytest.raises(QuestionsError) as raised:
        read_content(content.getvalue())
    (question,) = raised.value.questions
    assert (question.code, question.location.row) == ("struck_row", 2)
    assert [list_prices(read_content(content.getvalue(), each)) for each in question.answers] == [[500], [100, 500]]


@pytest.mark.parametrize(
    ("content", "code", "prices"),
    [
        (f"Code,Last cost,Moving price\n{SMALL},400,410", "possible_price", [400]),
        (f"Code,Cost,Moving price\n{SMALL},400,410", "possible_price", [400]),
        (f"Code,Price,Quantité\n{SMALL},40000,100\n{LARGE},500,1", "possible_price_unit", [400, 500]),
        (f"Code,Qty,Total price\n{SMALL},10,4050", "price_is_total", [405]),
        (f"Code,Price,PE\n{SMALL},800,2", "price_unit_keys", [400]),
        (f"Code,Price,Unit\n{SMALL},400,BOX", "price_unit_unclear", [400]),
        (f"Code,Price [EUR],Note\n{SMALL},400,net USD\n{LARGE},500,", "possible_currency", [400, 500]),
        (f"No,Price,See\n{SMALL},400,{LARGE}", "price_codes_differ", [400]),
        (f"Prices in thousand EUR\nCode,Price\n{SMALL},400", "price_scale_unclear", [400]),
        (
            encode_xlsx(Old=[["Code", "Price"], [SMALL, 3]], New=[["Code", "Price"], [SMALL, 5]]),
            "several_price_sheets",
            [3],
        ),
    ],
    ids=range(10),
)
def test_the_first_answers_resolve_all_questions(read_content, content, code, prices):
    with pytest.raises(QuestionsError) as raised:
        read_content(content)
    answers = [question.answers[0] for question in raised.value.questions]
    mapping = TableMapping(
        columns=sum((each.columns for each in answers), ()), keep=sum((each.keep for each in answers), ())
    )
    assert (raised.value.questions[0].code, list_prices(read_content(content, mapping))) == (code, prices)


@pytest.mark.parametrize(
    ("delimiter", "price", "price_unit", "expected"),
    [(";", "400,00", "1,0", 400), (",", "400.00", "1.000", 400), (";", "400.000,00", "1.000", 400)],
)
def test_a_price_unit_has_the_notation_of_the_table(read_content, delimiter, price, price_unit, expected):
    content = encode_csv([["Code", "Price", "Price unit"], [SMALL, price, price_unit]], delimiter)
    assert list_prices(read_content(content)) == [expected]


@pytest.mark.parametrize(
    "template", ["{}\nDelivery: 5 EUR per 10 pcs", "Spare kit per 10 units\n{}", "Freight cost per 10 pcs\n{}"]
)
def test_a_piece_count_in_other_text_is_a_question(read_content, template):
    content = template.format(f"Code,Price\n{SMALL},400")
    with pytest.raises(QuestionsError) as raised:
        read_content(content)
    (question,) = raised.value.questions
    assert sorted(list_prices(read_content(content, answer)) for answer in question.answers) == [[40], [400]]


@pytest.mark.parametrize("heading", ["Price [ct]", "Price (2 pcs)", "Price (box of 10)", "Price per box", "Price/5"])
def test_unread_terms_in_the_price_heading_are_a_question(read_content, heading):
    with pytest.raises(QuestionsError) as raised:
        read_content(f"Code,{heading}\n{SMALL},400")
    assert [question.location.column for question in raised.value.questions] == ["B"]


@pytest.mark.parametrize("heading", ["Price (net)", "Price (EUR, excl. VAT)", "Price (2027)", "Preis [€/Stk.]"])
def test_an_ordinary_price_heading_is_no_question(read_content, heading):
    assert list_prices(read_content(f"Code;{heading}\n{SMALL};400")) == [400]


@pytest.mark.parametrize("heading", ["Price in EUR per 100", "EUR Price/100", "Net price € (per 100 pcs)"])
def test_a_price_heading_states_its_terms_in_any_order(read_content, heading):
    price_list = read_content(f"Code;{heading};Lieferzeit in AT\n{SMALL};40000;10").price_list
    assert (price_list.currency, price_list.items[0].price, price_list.items[0].lead_time_days) == ("EUR", 400, 14)


def test_a_stated_price_unit_answers_for_the_heading(read_content):
    content = f"Code,Price (box of 10)\n{SMALL},4000"
    assert read_with_answer(read_content, content, "price_unit_unclear", "10").items[0].price == 400


def test_an_unread_price_unit_in_a_cell_is_refused(read_content):
    with pytest.raises(QuestionsError, match="is not an amount"):
        read_content(f"Code,Price\n{SMALL},4000 EUR/box")


def test_all_questions_and_invalid_cells_come_at_once(read_content):
    with pytest.raises(QuestionsError) as raised:
        read_content(f"Code;Price;Unit\n{SMALL};400 EUR;BOX\n{LARGE};500 USD;EA\nU44.4;-5;EA")
    assert [question.code for question in raised.value.questions] == ["price_unit_unclear", "exchange_rate_missing"]
    assert "row 4, column B" in raised.value.violations[-1].field


def test_notes_name_what_was_changed_or_not_read(read_content):
    content = f"Code,Price,Surcharge,Plant\n{SMALL},400,20,Ulm\n{SMALL},410,,\n{LARGE},0,,\nExport stopped,,,"
    notes = {note.code: note for note in read_content(content).notes}
    assert notes["unread_columns"].parameters["headings"] == "Surcharge, Plant"
    codes = [notes[code].parameters["codes"] for code in ("price_repeated", "price_placeholder", "price_without_code")]
    assert codes == [SMALL, LARGE, "row 5"]
    assert read_content(f"Made-up prices\nCode,Price\n{SMALL},400").notes == []


@pytest.mark.parametrize("seed", range(20))
def test_every_spelling_gives_the_same_prices(read_content, seed):
    rng = random.Random(seed)
    cents = {code: rng.randrange(20_000, 900_000) for code in (SMALL, LARGE, "U44.4")}
    delimiter, piece_count = rng.choice(",;\t|"), rng.choice([1, 10, 100])
    group_mark, decimal_mark = rng.choice([("", "."), (",", "."), (".", ","), ("'", "."), (" ", ","), ("", ",")])
    marks, template = str.maketrans({",": group_mark, ".": decimal_mark}), rng.choice(["{}", "{} €", "EUR {}", "€{}"])
    rows = [[rng.choice(["code", "ORDER CODE", "Artikel"]), rng.choice(["Price", "preis [EUR]"]), "Price unit"]]
    for code, amount in cents.items():
        rows.append([code, template.format(f"{amount * piece_count / 100:,.2f}".translate(marks)), piece_count])
    order = rng.sample(range(3), 3)
    content = encode_csv([["Price list"], [], *([row[index] for index in order] for row in rows)], delimiter)
    assert list_prices(read_content(content)) == [amount / 100 for amount in cents.values()]


@pytest.mark.parametrize("seed", range(3))
def test_arbitrary_text_gives_the_same_prices_or_a_question(read_content, seed):
    rng, read_count = random.Random(seed), 0
    alphabet = [*'aeiouAXZ  ,;"\t:=-./0123456789ßäЖ中ي€$\u202e😀', "per ", "100", "price", "USD", "\n"]
    for _ in range(40):
        title, first, second = ("".join(rng.choices(alphabet, k=rng.randint(1, 8))) for _ in range(3))
        rows = [[title], ["Code", "Price", "Remark"], [SMALL, "400.50", first], [LARGE, "500.00", second]]
        try:
            prices = list_prices(read_content(encode_csv(rows)))
        except QuestionsError:
            continue
        assert prices == [400.5, 500], rows
        read_count += 1
    assert read_count > 30


def test_an_article_list(read_content):
    content = f"""Material;Kurztext;MPN;Lieferant;Nettopreis;Ab Menge;Rabatt %;Status;Nachfolger;Gültig bis
100231;Getriebe alt;{SMALL};Nord;640,00;1;0;gesperrt;100232;31.12.2026
100232;Getriebe;{LARGE};Nord;700,00;1;30;aktiv;;01.02.2027
100232;Getriebe;{LARGE};Nord;520,00;10;30;aktiv;;01.02.2027
100232;Getriebe;{LARGE};Süd;600,00;1;0;aktiv;;
100232;Getriebe;{LARGE};Süd;600,00;5;10;aktiv;;"""
    blocked, north, south = read_content(content).price_list.items
    assert (blocked.article_number, blocked.description, blocked.code) == ("100231", "Getriebe alt", SMALL)
    assert (blocked.status.word, blocked.successor_code, blocked.valid_to) == ("blocked", "100232", "2026-12-31")
    assert (north.supplier, north.price, north.discount_percent, north.valid_to) == ("Nord", 700, 30, "2027-02-01")
    assert [(each.min_quantity, each.price) for each in north.price_breaks] == [(10, 520)]
    assert (south.price, south.discount_percent, south.price_breaks[0].price) == (600, 0, 540)  # 600 less 10 %


def read_with_answer(read_content, content, code, value):
    """Answer the only question, which has `code`, with `value` for its placeholder."""
    with pytest.raises(QuestionsError) as raised:
        read_content(content)
    (question,) = raised.value.questions
    assert question.code == code
    mapping = TableMapping(values=[{"field": question.answers[0].values[0].field, "value": value}])
    return read_content(content, mapping).price_list


def test_an_unknown_status_is_a_question(read_content):
    content = f"Code,Price,Status,Blocked\n{SMALL},400,Z1,\n{LARGE},500,,\nU44.4,300,active,x"
    items = read_with_answer(read_content, content, "price_status_unknown", "obsolete").items
    assert [item.status.word for item in items] == ["obsolete", "active", "blocked"]


def test_a_second_currency_needs_its_rate(read_content):
    content = f"Code,Price,Currency\n{SMALL},400,USD\n{LARGE},500,EUR\nU44.4,300,€"
    price_list = read_with_answer(read_content, content, "exchange_rate_missing", "0.92")
    assert (price_list.currency, [item.currency for item in price_list.items]) == ("EUR", ["USD", "", ""])
    assert [(each.currency, each.rate) for each in price_list.exchange_rates] == [("USD", 0.92)]
    assert read_content(f"Code,Price\n{SMALL},$400").price_list.currency == "$"


def test_a_bare_dollar_sign_beside_a_qualified_one_needs_the_currency(read_content):
    price_list = read_with_answer(read_content, f"Code;Price\n{SMALL};$400\n{LARGE};US$500", "currency_missing", "USD")
    assert (price_list.currency, [item.currency for item in price_list.items]) == ("USD", ["", ""])


def test_a_price_of_zero_needs_no_exchange_rate(read_content):
    price_list = read_content(f"Code,Price,Currency\n{SMALL},0,USD\n{LARGE},500,EUR").price_list
    assert [(item.price, item.currency) for item in price_list.items] == [(None, ""), (500, "")]


def test_keeping_the_currency_column_does_not_mix_currencies(read_content):
    content = f"Code,Price,Währung\n{SMALL},400,USD\n{LARGE},500,EUR"
    for mapping, expected in (
        (None, "exchange_rate_missing"),
        (TableMapping(keep=["Währung"]), "price_currencies_kept"),
    ):
        with pytest.raises(QuestionsError) as raised:
            read_content(content, mapping)
        (question,) = raised.value.questions
        assert (question.code, any(answer.keep for answer in question.answers)) == (expected, False)


def test_a_blank_currency_is_a_question(read_content):
    content = f"Code,Price,Currency\n{SMALL},400,\n{LARGE},500,EUR"
    assert read_with_answer(read_content, content, "currency_missing", "EUR").currency == "EUR"


def test_the_order_of_day_and_month_is_shown_or_asked(read_content):
    content = f"Code,Price,Valid to\n{SMALL},400,01/02/2027"
    assert read_with_answer(read_content, content, "date_order_unclear", "dmy").items[0].valid_to == "2027-02-01"
    for other_date, expected in (("12/31/2027", "2027-01-02"), ("31/12/2027", "2027-02-01")):
        assert read_content(f"{content}\n{LARGE},500,{other_date}").price_list.items[0].valid_to == expected


def test_a_discount_beside_two_prices_is_a_question(read_content):
    content = f"Code,List price,Discount %,Net price\n{SMALL},500,20,400"
    with pytest.raises(QuestionsError) as raised:
        read_content(content)
    (item,) = read_content(content, raised.value.questions[0].answers[0]).price_list.items
    assert (item.price, item.discount_percent) == (400, 0)
