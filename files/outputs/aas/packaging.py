"""Serialize a shell as JSON, or as an AASX package (IDTA 01005): a zip file in the Open Packaging Conventions."""

import io
import json
import zipfile

from aas_core3 import jsonization
from aas_core3 import types as aas

_ORIGIN_PATH = "/aasx/aasx-origin"
_SHELL_PATH = "/aasx/data.json"  # XML would name the metamodel's version, and readers of 3.1 skip that of 3.0
_DECLARATION = '<?xml version="1.0" encoding="utf-8"?>\n'
_CONVENTIONS = "http://schemas.openxmlformats.org/package/2006"
_CONTENT_TYPES = (
    f'{_DECLARATION}<Types xmlns="{_CONVENTIONS}/content-types">'
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
    '<Default Extension="json" ContentType="application/json"/>'
    '<Default Extension="html" ContentType="text/html"/>'
    f'<Override PartName="{_ORIGIN_PATH}" ContentType="text/plain"/>'
    "</Types>"
)
_UNIX = 3
_READABLE_FILE = 0o100644 << 16


def serialize_json(environment: aas.Environment) -> bytes:
    return _dump_json(environment).encode()


def _dump_json(environment: aas.Environment) -> str:
    """Serialize to ASCII, since some readers decode with the platform's code page."""
    return json.dumps(jsonization.to_jsonable(environment), separators=(",", ":")) + "\n"


def serialize_aasx(environment: aas.Environment, reports: dict[str, str]) -> bytes:
    """`reports` holds HTML by its path in the package."""
    parts = {
        "/[Content_Types].xml": _CONTENT_TYPES,
        "/_rels/.rels": _build_relationships_xml("aasx-origin", [_ORIGIN_PATH]),
        _ORIGIN_PATH: "",
        _get_relationships_path(_ORIGIN_PATH): _build_relationships_xml("aas-spec", [_SHELL_PATH]),
        _SHELL_PATH: _dump_json(environment),
    }
    if reports:
        parts |= {_get_relationships_path(_SHELL_PATH): _build_relationships_xml("aas-suppl", list(reports)), **reports}
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as package:
        for path, text in parts.items():
            entry = zipfile.ZipInfo(path.removeprefix("/"))  # dated 1980, so that equal results give equal files
            entry.create_system, entry.external_attr = _UNIX, _READABLE_FILE
            package.writestr(entry, text.encode(errors="replace"), zipfile.ZIP_DEFLATED)
    return content.getvalue()


def _get_relationships_path(path: str) -> str:
    directory, _, name = path.rpartition("/")
    return f"{directory}/_rels/{name}.rels"


def _build_relationships_xml(kind: str, targets: list[str]) -> str:
    links = "".join(
        f'<Relationship Id="R{number}" Type="http://admin-shell.io/aasx/relationships/{kind}" Target="{target}"/>'
        for number, target in enumerate(targets, 1)
    )
    return f'{_DECLARATION}<Relationships xmlns="{_CONVENTIONS}/relationships">{links}</Relationships>'
