"""Reading a shell back with the parser of aas-test-engines, which shares no code with the library that wrote it."""

import io
import json
import zipfile

from aas_test_engines import file as engines
from aas_test_engines.result import Level
from aas_test_engines.test_cases.v3_0 import json_to_obj

SIZING = "https://admin-shell.io/idta/PowerDriveTrainSizing/1/0"
PARTS_LIST = "https://admin-shell.io/idta/HierarchicalStructures/1/1/Submodel"
_NODE = "https://admin-shell.io/idta/HierarchicalStructures/Node/1/0"


def _assert_passes(result):
    assert result.level is Level.INFO, "\n".join(result.to_lines())


def _get_raw_value(value):
    return getattr(value, "raw_value", value)


class Element:
    """`element["SizingResult/Verdict"]` goes down by idShort."""

    def __init__(self, parsed):
        self.parsed = parsed
        holders = (getattr(parsed, name, None) for name in ("submodel_elements", "statements", "value"))
        inner = next((each for each in holders if isinstance(each, list)), [])
        self.children = {_get_raw_value(each.id_short): Element(each) for each in inner if hasattr(each, "id_short")}

    def __getitem__(self, path):
        first, _, rest = path.partition("/")
        return self.children[first][rest] if rest else self.children[first]

    @property
    def semantic_id(self):
        return _get_raw_value(self.parsed.semantic_id.keys[0].value)

    @property
    def value(self):
        value = self.parsed.value
        if isinstance(value, list):
            return _get_raw_value(value[0].text)
        return _get_raw_value(value)

    @property
    def exact(self):
        return next(
            float(_get_raw_value(q.value)) for q in self.parsed.qualifiers if _get_raw_value(q.type) == "ExactValue"
        )

    @property
    def nodes(self):
        return [child for child in self.children.values() if child.semantic_id == _NODE]

    def walk(self):
        yield self
        for node in self.nodes:
            yield from node.walk()

    def get_messages(self, criticality):
        found = self["SizingResult/Messages"].children.values()
        return [each["MessageText"].value for each in found if each["CriticalityOfMessage"].value == criticality]


class Shell:
    """A JSON or AASX file, which must pass aas-test-engines without a warning."""

    def __init__(self, content):
        self.files = {}
        if content.startswith(b"PK"):
            _assert_passes(engines.check_aasx_file(io.BytesIO(content)))
            with zipfile.ZipFile(io.BytesIO(content)) as package:
                self.files = {f"/{name}": package.read(name).decode() for name in package.namelist()}
        result, environment = json_to_obj(json.loads(self.files.get("/aasx/data.json", content)), "Environment")
        _assert_passes(result)
        (shell,) = environment.asset_administration_shells
        self.id, self.summary = _get_raw_value(shell.id), _get_raw_value(shell.description[0].text)
        submodels = [Element(each) for each in environment.submodels]
        self.axes = [each for each in submodels if each.semantic_id == SIZING]
        (self.parts,) = [each["EntryNode"] for each in submodels if each.semantic_id == PARTS_LIST]

    def get_report(self, axis):
        return self.files[axis["SizingProjectInformation/SizingProjectLink"].value]
