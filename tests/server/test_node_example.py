import subprocess

import pytest

from tests.support.processes import EXAMPLES


@pytest.mark.node
def test_node_selects_with_only_the_proto(server):
    printed = subprocess.check_output(["node", EXAMPLES / "node" / "select.js", server.address], text=True, timeout=60)
    assert printed.splitlines()[0] == "PS90-010-S2/MU90-085 VERDICT_APPROVED"
