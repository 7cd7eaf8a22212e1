"""The columns of a price list, and the units and words that its cells may hold."""

from gearfit.files.tables.headings import normalize_key
from gearfit.files.tables.schema import ColumnSpec
from gearfit.solver.spec.enums import ArticleStatus


def _build_lookup[T](words_by_value: dict[T, str]) -> dict[str, T]:
    return {normalize_key(word): value for value, words in words_by_value.items() for word in words.split("|")}


PRICE_SPECS = (
    ColumnSpec("code", str, "order code|gearbox code|Bestellcode|Bestellbezeichnung", "type|Typ", required=True),
    ColumnSpec(
        "price",
        aliases="unit price|net price|Preis|Stückpreis|Einzelpreis|Nettopreis",
        weak_aliases="cost|unit cost|standard cost|purchase price|list price|standard price|Einkaufspreis|EK|EK-Preis"
        "|Listenpreis|Standardpreis|NETPR",
    ),
    ColumnSpec(
        "currency",
        str,
        "Währung",
        weak_aliases="curr|crcy|currency code|currency name|ccy|WAERS|Whg|Whrg|Währ|WKZ|Valuta|devise|moneda",
    ),
    ColumnSpec(
        "price_unit",
        str,
        "per|price per|price quantity|price qty|Preiseinheit|PE|PEINH|Preis je|Preis pro|pro|je",
        weak_aliases="cost unit|pricing unit|price base quantity|price base qty|base quantity|price basis|Preisbasis"
        "|base qty|Basismenge|Preismenge|Preismengeneinheit|KPEIN",
    ),
    ColumnSpec("price_unit_key", str, "PEH|Preiskennzeichen|Preis-KZ|Preisschlüssel|price key|price indicator"),
    ColumnSpec(
        "unit",
        str,
        "units|UoM|U/M|unit of measure|base unit|base unit of measure|sales unit|order unit|purchase unit|price UoM"
        "|purch. unit of measure|price per code|Einheit|Mengeneinheit|ME|MEINS|BME|BPRME|OPU|OUn|BUn",
        repeatable=True,
    ),
    ColumnSpec("quantity", str, "qty|order qty|order quantity|Menge|Bestellmenge|Anzahl|Stückzahl", repeatable=True),
    ColumnSpec(
        "stock",
        aliases="in stock|on hand|Bestand|Lagerbestand|Lager",
        weak_aliases="qty on hand|quantity on hand|on hand qty|on hand quantity|stock qty|stock quantity|inventory"
        "|LABST",
    ),
    ColumnSpec(
        "available_stock",
        aliases="available|available qty|qty available|available quantity|quantity available|free stock|free qty"
        "|unrestricted|unrestricted stock|verfügbar|verfügbarer Bestand|frei verwendbar",
        repeatable=True,
    ),
    ColumnSpec(
        "lead_time_days",
        aliases="delivery time|Lieferzeit",
        weak_aliases="planned delivery time|planned deliv time|lead time calculation|Planlieferzeit|WBZ|PLIFZ"
        "|Wiederbeschaffungszeit",
    ),
    ColumnSpec("lead_time_unit", str, "time unit|delivery time unit|lead time UoM|Zeiteinheit|ZE|ZEH"),
    ColumnSpec(
        "article_number",
        str,
        "article|article no|item|item no|item number|material|material no|material number|part|part no|part number|SKU"
        "|internal reference|default code|product code|Artikel|Artikelnummer|Artikel-Nr|Art-Nr"
        "|Materialnummer|Sachnummer",
        repeatable=True,
    ),
    ColumnSpec(
        "description",
        str,
        "name|text|short text|material description|Bezeichnung|Benennung|Beschreibung|Kurztext|Materialkurztext",
        repeatable=True,
    ),
    ColumnSpec("supplier", str, "vendor|supplier name|vendor name|Lieferant|Kreditor", repeatable=True),
    ColumnSpec(
        "status", str, "state|item status|material status|article status|lifecycle|Materialstatus|Artikelstatus"
    ),
    ColumnSpec("full_code", str, "complete code|complete order code"),
    ColumnSpec("blocked", bool, "purchasing blocked|inactive|gesperrt|Sperre|Einkaufssperre"),
    ColumnSpec("obsolete", bool, "discontinued|deleted|deletion flag|Löschvormerkung|Löschkennzeichen|LVORM|LOEKZ"),
    ColumnSpec("active", bool, "is active|orderable|aktiv|bestellbar"),
    ColumnSpec("successor_code", str, "successor|replaced by|superseded by|replacement|Nachfolger|ersetzt durch"),
    ColumnSpec(
        "from_quantity",
        float,
        "from qty|qty from|quantity from|break qty|break quantity|scale quantity|ab Menge|Menge ab|Staffelmenge",
        weak_aliases="min qty|min quantity|minimum quantity|min order qty|MOQ|Mindestmenge",
    ),
    ColumnSpec("discount_percent", float, "disc|Rabatt|Nachlass"),
    ColumnSpec("valid_from", str, "effective from|start date|date start|gültig ab|gültig von|DATAB"),
    ColumnSpec("valid_to", str, "valid until|effective to|end date|date end|expiry date|gültig bis|DATBI"),
    # Its codes are those of other parts, so it is never chosen as the column of codes.
    ColumnSpec(
        "related_code",
        str,
        "replaces|predecessor|substitute|alternative|used on|used in|where used|fits|spare for|suitable for|parent"
        "|Vorgänger|Ersatz|passend für|Verwendung",
        repeatable=True,
    ),
)
STATUSES = _build_lookup(
    {
        ArticleStatus.ACTIVE: "active|released|approved|available|valid|aktiv|frei|freigegeben|gültig",
        ArticleStatus.BLOCKED: "blocked|inactive|on hold|locked|gesperrt|inaktiv",
        ArticleStatus.OBSOLETE: "obsolete|discontinued|deleted|superseded|end of life|EOL|abgekündigt"
        "|ausgelaufen|gelöscht",
    }
)

CURRENCY_CODES = (
    "AUD BRL CAD CHF CNY CZK DKK EUR GBP HKD HUF INR JPY KRW MXN NOK NZD PLN RON RUB SEK SGD THB TRY TWD USD ZAR"
)
# The ISO codes that each sign or name can mean. Excel writes a locale beside a sign, as in [$$-409].
CURRENCIES_BY_SIGN = {
    **{"€": "EUR", "Euro": "EUR", "£": "GBP", "RMB": "CNY", "zł": "PLN", "Kč": "CZK", "Ft": "HUF", "Fr": "CHF"},
    **{"SFr": "CHF", "lei": "RON", "₹": "INR", "₩": "KRW", "₽": "RUB", "₺": "TRY", "GBp": "GBX", "pence": "GBX"},
    **{"US$": "USD", "C$": "CAD", "CA$": "CAD", "A$": "AUD", "R$": "BRL", "¥": "JPY CNY", "kr": "SEK NOK DKK"},
    **{"$-409": "USD", "$-1009": "CAD", "$-C09": "AUD", "GBX": "GBX", "EURO": "EUR"},
    **dict.fromkeys(("$", "Dollar"), "USD CAD AUD NZD SGD HKD TWD MXN BRL"),
}
# C62 and H87 are the UN/ECE codes for one piece.
PIECE_COUNTS = _build_lookup(
    {
        1: "pc|pcs|pce|piece|pieces|e|ea|each|st|stk|stck|Stück|unit|units|u|un|no|nos|item|set|Satz|kit|pièce|unité|pz"
        "|szt|ks|шт|個|个|台|件|C62|H87",
        100: "C",
    }
)
# The words that may stand beside a currency and a price unit without changing either.
PRICE_BASES = frozenset({"net", "netto", "list", "gross", "brutto"})
PRICE_WORDS = PRICE_BASES.union(
    (word for word, count in PIECE_COUNTS.items() if count == 1),
    ("price", "prices", "preis", "preise", "preisliste", "all", "alle", "are", "in"),
    ("excl", "ex", "exkl", "zzgl", "ohne", "vat", "tax", "mwst", "exw", "fca", "dap", "ddp"),
)
TIME_UNITS = _build_lookup(
    {
        "day": "d|t|tg|kt|day|days|calendar days|Tag|Tage|Tagen|Kalendertage",
        "workday": "AT|WT|workdays|working day|working days|business day|business days|Arbeitstage|Werktage",
        "week": "w|wk|wks|week|weeks|wo|Woche|Wochen",
        "month": "m|mo|mon|mth|mths|month|months|Monat|Monate|Monaten",
    }
)
IN_STOCK_WORDS = _build_lookup(
    {True: "yes|ja|stock|in stock|ex stock|from stock|available|immediate|ab Lager|auf Lager|lagernd|sofort"}
)
