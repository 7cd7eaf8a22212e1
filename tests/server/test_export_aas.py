import base64

import pytest

from gearfit.catalog import InputError
from tests.support.axes import M19, build_steady_axis
from tests.support.processes import post_json
from tests.support.shells import Shell

CODE = "PS90-010-S2/MU90-085"
AXIS = build_steady_axis(60, motor=M19, requirements={"series": ["parker-ps"], "min_ratio": 10, "max_ratio": 10})
BOM = f"Level,Description,Part No,Quantity\n0,Lift,A-1,1\n1,Motor,AM8042-0E10-0000,1\n1,Gearbox,{CODE},1\n"
SUBJECTS = {
    "select": {"axis": AXIS},
    "check": {"axis": AXIS, "order_code": CODE},
    "machine": {"axes": [AXIS]},
    "bom": {"files": [{"name": "lift.csv", "content": BOM.encode()}]},
}


@pytest.mark.parametrize("kind", SUBJECTS)
def test_each_subject_gives_a_package_with_its_report(client, kind):
    answer = client.export_aas({kind: SUBJECTS[kind], "format": "aasx"})
    shell = Shell(answer.content)
    (axis,) = shell.axes
    assert axis["SizingResult/MainComponent01/ManufacturerOrderCode"].value == CODE
    assert CODE in shell.get_report(axis)
    assert (answer.summary, answer.media_type) == (shell.summary, "application/asset-administration-shell-package")


def test_the_route_gives_json_by_default(server):
    answer = post_json(server, "export-aas", {"check": SUBJECTS["check"]}).json()
    (axis,) = Shell(base64.b64decode(answer["content"])).axes
    assert (answer["media_type"], answer["summary"]) == ("application/json", "Approved. A motor was not checked.")
    assert axis["SizingResult/MainComponent01/MaxTorqueUtilizationPercentage"].value == "65"  # 60 of 93 Nm


def test_a_fault_names_its_field(server, client):
    with pytest.raises(InputError, match=r"check\.order_code: 'PS91' is not"):
        client.export_aas({"check": {"axis": AXIS, "order_code": "PS91"}})
    refusal = post_json(server, "export-aas", {"check": SUBJECTS["check"], "format": "xml"})
    assert (refusal.status_code, "aasx" in refusal.text) == (400, True)
