import pytest

from gearfit.catalog import InputError, load_catalog
from gearfit.catalog.documents import MAX_NESTING, parse_json, parse_yaml
from gearfit.catalog.loader import BUILT_IN_DIRECTORY

PARKER = (BUILT_IN_DIRECTORY / "parker-ps.yaml").read_text(encoding="utf-8")


def load_text(tmp_path, text):
    (tmp_path / "mine.yaml").write_text(text, encoding="utf-8")
    return load_catalog([tmp_path], built_in=False)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("[27, 76, 172, 300]", "[27, -76, 172, 300]", "nominal_torque_nm: for size 90, must be above zero"),
        ("[27, 76, 172, 300]", "[27, 76, 172]", "has 3 values"),
        ("noise_db: ", "noise_bd: ", "did you mean 'noise_db'"),
        ("{ratio: [10, 100]}", "{ratio: [10, 101]}", "no gearbox has 101"),
        ("code: MU60-003", "code: MU60-001", "occurs twice"),
        ("format_version: 1", "format_version: 2", "upgrade gearfit"),
    ],
)
def test_error_reports_file_and_line(tmp_path, old, new, message):
    line = PARKER[: PARKER.index(old)].count("\n") + 1
    with pytest.raises(InputError, match=rf"mine.yaml, line {line}\b.*{message}"):
        load_text(tmp_path, PARKER.replace(old, new, 1))


def test_overlapping_and_missing_rows_are_refused(tmp_path):
    with pytest.raises(InputError, match="already given for size 60, ratio 3"):
        load_text(tmp_path, PARKER.replace("{ratio: [10, 100]}", "{ratio: [3, 10, 100]}"))
    with pytest.raises(InputError, match="size 60, ratio 100, nominal_torque_nm: is required"):
        load_text(tmp_path, PARKER.replace("{ratio: [10, 100]}", "{ratio: [10]}"))


def test_version_depends_only_on_content(tmp_path):
    version = load_text(tmp_path, PARKER).version
    assert load_text(tmp_path, "# a comment\n" + PARKER).version == version
    assert load_text(tmp_path, PARKER.replace("[27, 76,", "[28, 76,")).version != version


@pytest.mark.parametrize("parse", [parse_yaml, parse_json])
def test_nesting_is_bounded(parse):
    assert parse("[" * MAX_NESTING + "]" * MAX_NESTING)
    for depth in (MAX_NESTING + 1, 200_000):
        with pytest.raises(InputError, match="nest"):
            parse("[" * depth + "]" * depth)


def test_aliases_are_bounded():
    thousand = "a: &a [" + "1, " * 999 + "]\n"  # with the list itself, 1,000 values
    assert len(parse_yaml(thousand + "b: [" + "*a, " * 1000 + "]")["b"]) == 1000
    with pytest.raises(InputError, match="aliases"):
        parse_yaml(thousand + "b: [" + "*a, " * 1001 + "]")
    with pytest.raises(InputError, match="nest"):
        parse_yaml("a: &a [*a, *a]")


def test_yaml_keeps_text_merges_and_refuses_repeats():
    assert parse_yaml("a: &a {x: 010, y: no}\nb: {<<: *a, y: 1:30}")["b"] == {"x": "010", "y": "1:30"}
    with pytest.raises(InputError, match="line 2: 'a' is given twice"):
        parse_yaml("a: 1\na: 2")
