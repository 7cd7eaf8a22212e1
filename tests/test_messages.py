"""Typed messages, and the conventions that keep their codes and parameters usable by clients."""

import ast
import pickle
import re

import pytest

from gearfit.catalog.errors import InputError, Violation, truncate_violations
from gearfit.catalog.messages import Message, join_messages
from tests.support.processes import ROOT

LAYERS_BELOW_THE_COMMAND = ("catalog", "solver", "files", "server")


@pytest.fixture(scope="module")
def source_nodes():
    paths = [path.relative_to(ROOT) for layer in LAYERS_BELOW_THE_COMMAND for path in (ROOT / layer).rglob("*.py")]
    return [(path, node) for path in paths for node in ast.walk(ast.parse((ROOT / path).read_bytes()))]


def list_calls(source_nodes, name):
    return [
        (f"{path}:{node.lineno}", node)
        for path, node in source_nodes
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") == name
    ]


def test_a_message_has_its_parameters_and_renders_its_field_references():
    name, mass_kg = "{x} `y`", 1234.5
    remedy = Message("give_mass", t"give {'axis.belt.mass_kg':field}")
    message = Message("too_heavy", t"{name:quoted} weighs {mass_kg:number} kg; {remedy}")
    assert message == "'{x} `y`' weighs 1,234 kg; give belt.mass_kg"
    assert (message.code, message.field) == ("too_heavy", "axis.belt.mass_kg")
    assert message.parameters == {"name": "{x} `y`", "mass_kg": 1234.5}
    assert message.render(lambda part: f"<{part.field}>").endswith("kg; give <axis.belt.mass_kg>")


def test_joined_messages_keep_their_codes_through_a_pickle():
    joined = pickle.loads(pickle.dumps(join_messages([Message("first", t"One."), "", Message("second", t"Two.")])))
    assert (joined, [each.code for each in joined.components]) == ("One. Two.", ["first", "second"])


def test_truncating_twice_counts_every_omitted_violation():
    violations = [Violation(f"axes[{index}]", Message("invalid", t"is invalid")) for index in range(10)]
    error = InputError.from_violations(truncate_violations(truncate_violations(violations, 7), 2))
    assert [each.omitted_count for each in error.prefix_fields("machine").violations] == [0, 0, 8]


def test_codes_are_snake_case_and_parameters_are_names(source_nodes):
    calls = list_calls(source_nodes, "Message")
    assert len(calls) > 200
    for location, call in calls:
        code, template = call.args
        assert not isinstance(code, ast.Constant) or re.fullmatch("[a-z][a-z0-9_]+", code.value), location
        for part in getattr(template, "values", ()):
            if isinstance(part, ast.Interpolation) and not isinstance(part.value, ast.Constant):
                assert re.fullmatch(r"[\w.]+", ast.unparse(part.value)), location


def test_no_error_has_an_untyped_message(source_nodes):
    calls = [*list_calls(source_nodes, "InputError"), *list_calls(source_nodes, "Violation")]
    untyped = [location for location, call in calls if isinstance(call.args[-1], ast.Constant | ast.JoinedStr)]
    assert untyped == []


def test_no_flag_is_spelt_out_below_the_command(source_nodes):
    texts = [(path, node.value) for path, node in source_nodes if isinstance(getattr(node, "value", None), str)]
    assert [
        (str(path), text) for path, text in texts if re.search(r"(?<![\w-])--[a-z]{2}", text) and ">>>" not in text
    ] == []
