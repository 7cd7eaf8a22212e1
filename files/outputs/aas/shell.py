"""The shell of a result, with one sizing submodel for each axis and one parts list."""

import hashlib
import json
from enum import Enum
from typing import Any

from aas_core3 import types as aas

from gearfit.files.outputs.aas import elements as builders
from gearfit.files.outputs.aas import hierarchy, sizing
from gearfit.files.outputs.aas.content import Result
from gearfit.files.outputs.aas.messages import summarize_result


def build_environment(result: Result) -> aas.Environment:
    digest = _compute_digest(result)

    def derive_identifier(role: str) -> str:
        return builders.derive_identifier(f"{digest}:{role}")

    # Without a name, a constant id would make unrelated assets overwrite each other, so the content decides.
    asset_id = builders.sanitize_text(result.asset_id) or builders.derive_identifier(
        f"asset:{result.asset_key or digest}"
    )
    submodels = [
        sizing.build_submodel(sized_axis, derive_identifier(f"axis{number}"), number, result, asset_id)
        for number, sized_axis in enumerate(result.axes, 1)
    ]
    submodels.append(hierarchy.build_submodel(result.root, derive_identifier("parts"), asset_id))
    shell = aas.AssetAdministrationShell(
        derive_identifier("shell"),
        aas.AssetInformation(aas.AssetKind.TYPE, global_asset_id=asset_id),
        id_short=builders.format_id_short(result.root.name, "Gearfit"),
        display_name=builders.build_display_name(result.root.name),
        description=builders.build_english_text(summarize_result(result)),
        submodels=[builders.build_submodel_reference(each.id) for each in submodels],
    )
    return aas.Environment(asset_administration_shells=[shell], submodels=submodels)


def _compute_digest(result: Result) -> str:
    """Hash `result` for the shell and submodel ids, so that a changed result overwrites no earlier one."""
    plain = json.loads(json.dumps(result, default=_to_jsonable), parse_int=float)  # 2 and 2.0 hash alike
    return hashlib.sha256(json.dumps(plain, sort_keys=True).encode()).hexdigest()


def _to_jsonable(value: Any) -> Any:
    if isinstance(value, Enum):
        return value.value
    return {name: each for name, each in vars(value).items() if name != "report_path"}  # both formats share their ids
