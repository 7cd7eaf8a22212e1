"""Convert an audit of bills of materials to the content of a shell: the installed parts, with proposals as messages."""

from collections import defaultdict
from dataclasses import replace
from pathlib import PureWindowsPath

from gearfit.catalog.formatting import format_names
from gearfit.files.outputs.aas.content import Part, PartStatus, Result, SizedAxis, find_worst_status, to_part_status
from gearfit.files.outputs.aas.messages import INCOMPLETE, get_motor_status, get_motor_warning
from gearfit.solver.spec.answers import CheckResponse, LoadSummary
from gearfit.solver.spec.boms import AuditBomResponse, Bom, BomDrive, BomItem, BomProposal
from gearfit.solver.spec.enums import BomKind, Verdict
from gearfit.solver.spec.requests import CheckRequest, SizingRequest

_MAX_LISTED_ITEMS = 50


def build_result(answer: AuditBomResponse) -> Result:
    axes = [_build_sized_axis(drive, number) for number, drive in enumerate(answer.drives, 1)]
    item_labels: dict[int, list[str]] = defaultdict(list)
    names, roots = _shorten_file_names(answer.boms), []
    for bom in answer.boms:
        parts = {item.row: _build_part(item) for item in bom.items}
        labels = {item.row: item.label for item in bom.items}
        for pair in bom.pairs:
            label = labels[pair.gearbox_row]
            item_labels[pair.drive].append(label if len(answer.boms) == 1 else f"{label} of {names[bom.name]}")
            _link_drive_parts(
                axes[pair.drive], parts[pair.gearbox_row], parts.get(pair.motor_row), parts.get(pair.adapter_row)
            )
        roots.append(_build_tree(bom, parts, names[bom.name]))
    for index, items in item_labels.items():
        axes[index].notes.insert(0, f"Installed as item {format_names(items, _MAX_LISTED_ITEMS)}.")
    root = roots[0] if len(roots) == 1 else Part(name="Bills of materials", children=roots)
    root.notes += [_replace_file_names(note, names) for note in answer.assumptions]
    stems = sorted(PureWindowsPath(name).stem for name in names.values() if name)
    asset_key = f"bom:{stems}" if stems else ""
    return Result(root=root, axes=axes, catalog_version=answer.catalog_version, asset_key=asset_key)


def build_check_call(
    sized_axis: SizedAxis, request: SizingRequest, answer: AuditBomResponse
) -> tuple[CheckRequest, CheckResponse]:
    """Build the request and response of a drive's report. Validation is skipped, since a drive may have no load."""
    assert sized_axis.candidate, "every drive of a bill of materials has its gearbox"
    verdict = next(each for each in Verdict if each.word == sized_axis.status)
    axis = sized_axis.axis.model_copy(update={"name": sized_axis.name})
    check_request = CheckRequest.model_construct(
        axis=axis, order_code=sized_axis.candidate.order_code, accept_unrated=request.accept_unrated
    )
    return check_request, CheckResponse(
        candidate=replace(sized_axis.candidate, verdict=verdict),
        load=sized_axis.load or LoadSummary(),
        assumptions=[*sized_axis.errors, *sized_axis.warnings, *sized_axis.notes],
        catalog_version=answer.catalog_version,
        price_version=answer.price_version,
        currency=answer.currency,
    )


def _shorten_file_names(boms: list[Bom]) -> dict[str, str]:
    """Map each file's name to its base name, or to itself if the base names are not unique."""
    short = {bom.name: PureWindowsPath(bom.name).name for bom in boms}  # splits at both kinds of slash
    return short if len(set(short.values())) == len(short) else {name: name for name in short}


def _replace_file_names(text: str, short_names: dict[str, str]) -> str:
    for name in sorted(short_names, key=len, reverse=True):
        text = text.replace(name, short_names[name])
    return text


def _build_sized_axis(drive: BomDrive, number: int) -> SizedAxis:
    sized_axis = SizedAxis(
        name=f"Drive {number}", axis=drive.axis, candidate=drive.candidate, load=drive.load, quantity=drive.quantity
    )
    _add_finding(sized_axis, sized_axis.status, drive.finding)
    proposals = {"Proposal": drive.proposal, "Second source": drive.second_source}
    sized_axis.notes += [_describe_proposal(kind, proposal) for kind, proposal in proposals.items() if proposal]
    sized_axis.notes += drive.assumptions
    return sized_axis


def _describe_proposal(kind: str, proposal: BomProposal) -> str:
    candidate = proposal.replacement.candidate
    sentences = [f"{kind}: {candidate.order_code} ({proposal.verdict.word}).", proposal.reason]
    if candidate.code_is_incomplete:
        sentences.append(INCOMPLETE)
    return " ".join(filter(None, sentences))


def _add_finding(sized_axis: SizedAxis, status: PartStatus | None, finding: str) -> None:
    texts = {"rejected": sized_axis.errors, "approved": sized_axis.notes}.get(status or "approved", sized_axis.warnings)
    if finding and finding not in texts:
        texts.append(finding)


def _build_part(item: BomItem) -> Part:
    texts = {"Position": item.position, "PartNumber": item.number, "Kind": item.kind.word}
    return Part(
        name=item.description or item.number or item.label,
        quantity=item.quantity,
        total_quantity=item.total_quantity,
        order_code="" if item.kind is BomKind.UNKNOWN else item.code,
        status=_get_item_status(item),
        notes=[item.finding] if item.finding else [],
        texts=texts,
    )


def _get_item_status(item: BomItem) -> PartStatus | None:
    if item.kind is BomKind.UNKNOWN:
        return "unknown"
    if item.verdict:
        return to_part_status(item.verdict)
    return "confirm" if item.kind is BomKind.GEARBOX else None


def _link_drive_parts(sized_axis: SizedAxis, gearbox: Part, motor: Part | None, adapter: Part | None) -> None:
    """Make each part refer to `sized_axis`, and lower the axis's status to that of its worst part."""
    assert sized_axis.candidate, "every drive of a bill of materials has its gearbox"
    gearbox.maker, gearbox.code_is_incomplete = sized_axis.candidate.maker, sized_axis.candidate.code_is_incomplete
    for part in filter(None, (gearbox, motor, adapter)):
        part.texts["SizingProjectAxisReference"] = sized_axis.name
        if find_worst_status([sized_axis.status, part.status]) != sized_axis.status:
            sized_axis.best_possible_status = "rejected" if part.status == "rejected" else "confirm"
            _add_finding(sized_axis, part.status, " ".join(part.notes))
    if motor and motor.status == "approved" and get_motor_status(sized_axis) is None:
        motor.status = None
        motor.notes.append(get_motor_warning(sized_axis.candidate))


def _build_tree(bom: Bom, parts: dict[int, Part], name: str) -> Part:
    root = Part(name=name or "Bill of materials")
    for item in bom.items:
        for parent in [parts[row] for row in item.parent_rows] or [root]:
            parent.children.append(parts[item.row])
    return root
