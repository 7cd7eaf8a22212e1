import pytest

from gearfit.catalog import InputError
from gearfit.files.outputs.aas.export import export_shell
from gearfit.solver.spec.axis import Axis
from gearfit.solver.spec.boms import AuditBomRequest, AuditBomResponse, Bom, BomDrive, BomItem, BomPair
from gearfit.solver.spec.enums import BomKind, SolveStatus, Verdict
from gearfit.solver.spec.requests import CheckRequest
from tests.support.axes import M19, build_steady_axis
from tests.support.shells import Shell

CODE = "PS90-010-S2/MU90-085"
REQUEST = AuditBomRequest.parse({"files": [{"name": "bom.csv"}]})


def export_bom_shell(*items, pairs=(), drives=()):
    bom = Bom(name="bom.csv", items=list(items), pairs=list(pairs))
    answer = AuditBomResponse(status=SolveStatus.OPTIMAL, boms=[bom], drives=list(drives))
    return Shell(export_shell(REQUEST, answer, "aasx", "aas").content)


def test_drive_has_worst_status_of_its_rows(configurator):
    axis = build_steady_axis(60, motor=M19, requirements={"min_ratio": 10, "max_ratio": 10})
    parsed_request = CheckRequest.parse({"axis": axis, "order_code": CODE, "explain": True})
    checked = configurator.check(parsed_request)
    assert checked.candidate.verdict is Verdict.APPROVED
    shell = export_bom_shell(
        BomItem(row=2, kind=BomKind.GEARBOX, code=CODE, verdict=Verdict.APPROVED),
        BomItem(row=3, kind=BomKind.ADAPTER, verdict=Verdict.REJECTED, finding="The kit is of another frame."),
        pairs=[BomPair(gearbox_row=2, adapter_row=3)],
        drives=[BomDrive(axis=parsed_request.axis, candidate=checked.candidate, load=checked.load, quantity=1)],
    )
    (axis,) = shell.axes
    assert axis.get_messages("Error") == ["Rejected: do not order.", "The kit is of another frame."]
    assert 'class="result rejected"' in shell.get_report(axis)
    assert "The kit is of another frame." in shell.get_report(axis)


def test_long_finding_is_split_at_sentence_ends(configurator):
    checked = configurator.check({"axis": build_steady_axis(60), "order_code": CODE})
    finding = " ".join([f"See {CODE}."] * 100)
    drive = BomDrive(axis=Axis(), candidate=checked.candidate, load=checked.load, finding=finding)
    (axis,) = export_bom_shell(drives=[drive]).axes
    pieces = [
        text for level in ("Warning", "Information") for text in axis.get_messages(level) if text.startswith("See ")
    ]
    assert (len(pieces), " ".join(pieces)) == (3, finding)


@pytest.mark.parametrize(
    ("kind", "summary"),
    [(BomKind.OTHER, "Nothing was checked."), (BomKind.UNKNOWN, "Not approved"), (BomKind.GEARBOX, "Not approved")],
)
def test_a_row_without_a_verdict_approves_nothing(kind, summary):
    assert export_bom_shell(BomItem(row=2, kind=kind)).summary.startswith(summary)


def test_fractional_quantity_is_not_rounded():
    cable, unknown = export_bom_shell(BomItem(row=2, quantity=2.5, description="a\x00b"), BomItem(row=3)).parts.nodes
    assert (cable["BulkCount"].value, cable["BulkCount"].exact, unknown["BulkCount"].value) == (None, 2.5, None)
    assert cable["Name"].value == "a␀b"


def test_assembly_is_repeated_under_each_parent():
    items = [BomItem(row=2), BomItem(row=3), BomItem(row=4, parent_rows=[2, 3]), BomItem(row=5, parent_rows=[4])]
    names = [node["Name"].value for node in export_bom_shell(*items).parts.walk()]
    assert names == ["bom.csv", "row 2", "row 4", "row 5", "row 3", "row 4", "row 5"]


def test_each_use_of_a_part_has_its_own_share_of_the_total():
    uses = [BomItem(row=row, quantity=row, total_quantity=row) for row in (2, 3)]
    shell = export_bom_shell(*uses, BomItem(row=4, parent_rows=[2, 3], quantity=5, total_quantity=25))
    assert [node.nodes[0]["TotalQuantity"].value for node in shell.parts.nodes] == ["10", "15"]


def test_too_deep_or_too_large_tree_is_refused():
    chain = [BomItem(row=1), *(BomItem(row=row, parent_rows=[row - 1]) for row in range(2, 32))]
    assert len(list(export_bom_shell(*chain[:30]).parts.walk())) == 31
    with pytest.raises(InputError, match="aas: a shell holds up to 30 levels"):
        export_bom_shell(*chain)
    doubling = [BomItem(row=1), *(BomItem(row=row, parent_rows=[row - 1] * 2) for row in range(2, 29))]
    with pytest.raises(InputError, match="aas: a shell holds up to 20,000 parts"):
        export_bom_shell(*doubling)
