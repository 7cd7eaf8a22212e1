"""The flag `--aas`, which `select`, `check`, `machine` and `bom` share."""

from pathlib import Path
from typing import Annotated

import typer

lazy from gearfit.catalog.errors import InputError
lazy from gearfit.files.outputs.aas.export import Answer, export_shell, prepare_request, require_library
lazy from gearfit.files.saving import check_output_path, write_atomically
lazy from gearfit.solver.spec.exports import AasFormat, Subject

_FLAG = "--aas"
_FORMATS: dict[str, AasFormat] = {".json": "json", ".aasx": "aasx"}

Aas = Annotated[
    Path | None,
    typer.Option(_FLAG, metavar="FILE", help="Also write the result as an Asset Administration Shell: JSON or AASX."),
]
AssetId = Annotated[
    str, typer.Option(metavar="IRI", help="The global asset id of the shell. Default: derived from the names.")
]


def check_aas_path(aas: Path | None, *inputs: Path | None, output: Path | None = None) -> None:
    """Validate the output path and the optional dependency before any work starts."""
    if aas:
        check_output_path(aas, inputs, list(_FORMATS))
        if output and output.resolve() == aas.resolve():
            raise InputError(_FLAG, "names the same file as --output; choose another name")
        require_library(_FLAG)


def prepare_aas_request[AnySubject: Subject](aas: Path | None, request: AnySubject) -> AnySubject:
    """Return `request`, extended to produce the data that `write_shell` needs if `aas` is set."""
    if not aas:
        return request

    return prepare_request(request, _FLAG)


def write_shell(aas: Path | None, request: Subject, answer: Answer, asset_id: str = "") -> None:
    """Write the shell of `answer`, which may come from a server, to `aas` if that is set."""
    if aas:
        content = export_shell(request, answer, _FORMATS[aas.suffix.lower()], _FLAG, asset_id).content
        with write_atomically(aas) as stream:
            stream.write(content)
