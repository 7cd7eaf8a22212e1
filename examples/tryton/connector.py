"""Choose the gearboxes for a Tryton production BOM, and create draft purchase orders for them.

Set TRYTON_URL, TRYTON_USER and TRYTON_PASSWORD, then run: python connector.py "Case packer" loads.yaml --count 5
"""

import argparse
import os
from collections import defaultdict
from decimal import Decimal
from pathlib import Path

import proteus
import yaml

from gearfit.server.client import Client


def read_price_list(currency):
    """Return one price item per product and supplier. The supplier's product code is the maker's order code."""
    items = []
    for offer in proteus.Model.get("purchase.product_supplier").find([("code", "!=", None)]):
        (product,) = [offer.product] if offer.product else offer.template.products
        prices = [{"min_quantity": int(each.quantity), "price": float(each.unit_price)} for each in offer.prices]
        items.append(
            {
                "code": offer.code,
                "article_number": product.code,
                "description": product.name,
                "supplier": offer.party.code,
                "status": "active" if product.active and product.purchasable else "blocked",
                "currency": offer.currency.code,
                "price": next((each["price"] for each in prices if each["min_quantity"] <= 1), None),
                "price_breaks": [each for each in prices if each["min_quantity"] > 1],
                "lead_time_days": offer.lead_time and offer.lead_time.days,
            }
        )
    return {"currency": currency, "items": items}


def read_axes(bom_name, loads, price_list):
    """Return one axis per motor in the BOM. `loads` maps a motor's article number to the rest of its axis."""
    (bom,) = proteus.Model.get("production.bom").find([("name", "=", bom_name)])
    output_count = sum(output.quantity for output in bom.outputs)
    quantities = defaultdict(float)
    for line in bom.inputs:
        quantities[line.product.code] += line.quantity / output_count
    if missing := loads.keys() - quantities.keys():
        raise SystemExit(f"The BOM {bom_name} has no line for {', '.join(sorted(missing))}")
    codes = {item["article_number"]: item["code"] for item in price_list["items"]}
    return [
        load | {"quantity": quantities[number], "motor": {"designation": codes[number]}}
        for number, load in loads.items()
    ]


def create_purchases(purchase_lines):
    """Create one draft purchase per supplier. Tryton looks up the unit prices itself."""
    lines_by_supplier = defaultdict(list)
    for line in purchase_lines:
        lines_by_supplier[line.supplier].append(line)
    purchases = []
    for supplier, lines in lines_by_supplier.items():
        purchase = proteus.Model.get("purchase.purchase")()
        (purchase.party,) = proteus.Model.get("party.party").find([("code", "=", supplier)])
        for line in lines:
            order_line = purchase.lines.new()
            (order_line.product,) = proteus.Model.get("product.product").find([("code", "=", line.article_number)])
            order_line.quantity = line.quantity
            order_line.description = f"For {', '.join(line.axis_names)}. {line.note}".strip()
        purchase.save()
        purchases.append(purchase)
    return purchases


def order_gearboxes(arguments, config):
    currency = proteus.Model.get("company.company")(config.context["company"]).currency.code
    price_list = read_price_list(currency)
    loads = {str(number): load for number, load in yaml.safe_load(arguments.loads.read_bytes()).items()}
    axes = read_axes(arguments.bom, loads, price_list)
    with Client(arguments.gearfit) as client:
        request = {"axes": axes, "price_list": price_list, "machine_count": arguments.count, "approved_only": True}
        response = client.optimize_machine(request)

    problems = [f"{axis.axis_name}: {axis.reason}" for axis in response.unsolved_axes]
    problems += [conflict.message for conflict in response.conflicts]
    problems += [f"{line.code} has no price" for line in response.purchase_lines if line.unit_price is None]
    if problems or not response.purchase_lines:
        raise SystemExit("\n".join([*problems, "No purchase was created."]))
    purchases = create_purchases(response.purchase_lines)
    for purchase in purchases:
        print(f"Draft purchase {purchase.id} from {purchase.party.name}: {purchase.untaxed_amount} {currency}")
    tryton_total, gearfit_total = sum(each.untaxed_amount for each in purchases), Decimal(repr(response.total_price))
    print(f"Total in Tryton: {tryton_total:.2f}; in gearfit: {gearfit_total:.2f}")
    if tryton_total != gearfit_total:
        raise SystemExit("The totals differ; review the drafts before you confirm them.")


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("bom", help="the name of the production BOM")
    parser.add_argument("loads", type=Path, help="a YAML file of axes, keyed by their motor's article number")
    parser.add_argument("--count", type=int, default=1, help="the number of machines to build")
    parser.add_argument("--gearfit", default="127.0.0.1:50051", help="the gRPC address of the gearfit server")
    arguments = parser.parse_args()
    login = (os.environ[name] for name in ("TRYTON_URL", "TRYTON_USER", "TRYTON_PASSWORD"))
    with proteus.config.set_xmlrpc_session(*login) as config:
        order_gearboxes(arguments, config)


if __name__ == "__main__":
    main()
