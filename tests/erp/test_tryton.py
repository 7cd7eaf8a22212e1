"""The example connector, between a real Tryton server and a real gearfit server on loopback."""

import os
import socket
import subprocess
import sys
from decimal import Decimal
from pathlib import Path

import pytest
lazy import proteus

from tests.support.processes import EXAMPLES, is_listening, wait_until

pytestmark = pytest.mark.erp

USER, PASSWORD = "admin", "made-up-test-password"


@pytest.fixture(scope="module")
def tryton_url(tmp_path_factory):
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    environment = os.environ | {
        "DB_NAME": "erp",
        "TRYTOND_DATABASE__URI": "sqlite://",
        "TRYTOND_DATABASE__PATH": str(tmp_path_factory.mktemp("tryton")),
        "TRYTOND_WEB__LISTEN": f"127.0.0.1:{port}",
    }
    subprocess.run([sys.executable, Path(__file__).with_name("seed_tryton.py"), PASSWORD], env=environment, check=True)
    command = [sys.executable, "-c", "from trytond.cli import main; main()"]
    with subprocess.Popen(command, env=environment) as tryton:
        try:
            wait_until(lambda: is_listening(port), 120)
            url = f"http://127.0.0.1:{port}/erp/rpc/"
            with proteus.config.set_xmlrpc_session(url, USER, PASSWORD):
                yield url
        finally:
            tryton.terminate()


@pytest.mark.parametrize(
    ("machine_count", "expected_lines"),
    [
        # Each axis takes its cheapest gearbox. The blocked G-011, at 99, is not bought.
        (
            1,
            {
                ("Drives Ltd", "G-010", 2, "515.00"),
                ("Gears Ltd", "G-007", 1, "480.00"),
                ("Gears Ltd", "K-085", 3, "105.50"),
            },
        ),
        # Five outfeed axes switch to ratio 10 to reach 15 pieces: 6,155.25 against 10 × 515 + 5 × 480 = 7,550.
        (5, {("Gears Ltd", "G-010", 15, "410.35"), ("Drives Ltd", "K-085", 15, "88.15")}),
    ],
)
def test_the_draft_purchases_total_what_gearfit_computed(tryton_url, server, machine_count, expected_lines):
    purchase_model = proteus.Model.get("purchase.purchase")
    earlier_ids = [purchase.id for purchase in purchase_model.find()]
    arguments = ["Case packer", "loads.yaml", "--count", str(machine_count), "--gearfit", server.address]
    result = subprocess.run(
        [sys.executable, "connector.py", *arguments],
        env=os.environ | {"TRYTON_URL": tryton_url, "TRYTON_USER": USER, "TRYTON_PASSWORD": PASSWORD},
        cwd=EXAMPLES / "tryton",
        capture_output=True,
        text=True,
        timeout=300,
    )
    assert result.returncode == 0, result.stderr
    purchases = purchase_model.find([("id", "not in", earlier_ids)])
    assert {purchase.state for purchase in purchases} == {"draft"}
    assert {
        (purchase.party.name, line.product.code, line.quantity, f"{line.unit_price:.2f}")
        for purchase in purchases
        for line in purchase.lines
    } == expected_lines
    total = sum(quantity * Decimal(price) for *_, quantity, price in expected_lines)
    assert sum(purchase.untaxed_amount for purchase in purchases) == total
    assert f"Total in Tryton: {total}; in gearfit: {total}" in result.stdout
