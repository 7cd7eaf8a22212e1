"""Create a Tryton database with made-up products, supplier prices and a BOM. The argument is the admin password."""

import sys
from datetime import timedelta
from decimal import Decimal

from proteus import Model
from trytond.modules.account.tests.tools import create_chart, get_accounts
from trytond.modules.company.tests.tools import create_company
from trytond.modules.currency.tests.tools import get_currency
from trytond.tests.tools import activate_modules

# Article number, order code, and for each supplier its unit price by minimum quantity.
ARTICLES = [
    ("M-100", "NX420EAP", {"Drives Ltd": {1: "800"}}),
    ("M-200", "NX430EAJ", {"Drives Ltd": {1: "900"}}),
    ("G-007", "PS90-007-S2", {"Gears Ltd": {1: "480.00"}}),
    ("G-010", "PS90-010-S2", {"Gears Ltd": {1: "520.00", 15: "410.35"}, "Drives Ltd": {1: "515.00"}}),
    ("G-011", "PS90-010-L2", {"Gears Ltd": {1: "99.00"}}),
    ("K-085", "MU90-085", {"Gears Ltd": {1: "105.50"}, "Drives Ltd": {1: "110.00", 10: "88.15"}}),
]
BLOCKED_ARTICLE = "G-011"


def create_record(model_name, **values):
    record = Model.get(model_name)(**values)
    record.save()
    return record


def main():
    activate_modules(["purchase", "production"])
    create_company(currency=(currency := get_currency("EUR")))
    create_chart()
    category = create_record(
        "product.category", name="Parts", accounting=True, account_expense=get_accounts()["expense"]
    )
    (unit,) = Model.get("product.uom").find([("name", "=", "Unit")])
    suppliers = {name: create_record("party.party", name=name) for name in ("Gears Ltd", "Drives Ltd")}

    def create_product(number, name, **values):
        values |= {"type": "goods", "default_uom": unit, "account_category": category}
        return create_record("product.template", name=name, code=number, **values).products[0]

    products = {}
    for number, code, prices_by_supplier in ARTICLES:
        products[number] = product = create_product(number, f"Part {code}", purchasable=True)
        for name, prices in prices_by_supplier.items():
            offer = Model.get("purchase.product_supplier")(template=product.template, party=suppliers[name])
            offer.code, offer.currency, offer.lead_time = code, currency, timedelta(days=14)
            for quantity, price in prices.items():
                offer.prices.new(quantity=quantity, unit_price=Decimal(price))
            offer.save()
    blocked = products[BLOCKED_ARTICLE].template
    blocked.purchasable = False
    blocked.save()

    bom = Model.get("production.bom")(name="Case packer")
    for number, quantity in (("M-100", 2), ("M-200", 1)):
        bom.inputs.new(product=products[number], quantity=quantity)
    bom.outputs.new(product=create_product("P-1", "Case packer", producible=True), quantity=1)
    bom.save()

    (user,) = Model.get("res.user").find([("login", "=", "admin")])
    user.password = sys.argv[1]
    user.save()


if __name__ == "__main__":
    main()
