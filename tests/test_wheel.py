import json
import os
import shutil
import subprocess
import sys
import zipfile

from tests.support.processes import EXAMPLES, ROOT

SOURCES = ("catalog", "solver", "files", "server", "cli", "proto/gearfit/v1")


def test_the_wheel_holds_every_source_file_and_selects_outside_the_checkout(tmp_path):
    for directory in SOURCES:
        shutil.copytree(ROOT / directory, tmp_path / "source" / directory, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / name, tmp_path / "source")
    expected = {
        f"gearfit/{path.relative_to(tmp_path / 'source').as_posix().removeprefix('proto/gearfit/')}"
        for directory in SOURCES
        for path in (tmp_path / "source" / directory).rglob("*")
        if path.is_file()
    }
    subprocess.run(
        [sys.executable, "-m", "build", "--wheel", "--no-isolation", "-o", tmp_path, tmp_path / "source"],
        check=True,
        capture_output=True,
    )
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        assert expected <= set(wheel.namelist())
        wheel.extractall(tmp_path / "installed")
    # -S leaves out the editable install, so only the wheel's files and the dependencies can be imported.
    dependency_directories = [entry for entry in sys.path if entry.endswith(("site-packages", "dist-packages"))]
    path = os.pathsep.join([str(tmp_path / "installed"), *dependency_directories])
    command = [sys.executable, "-S", "-m", "gearfit.cli", "select", EXAMPLES / "indexing-axis.yaml", "--json"]
    printed = subprocess.check_output(command, cwd=tmp_path / "installed", env={"PYTHONPATH": path})
    assert json.loads(printed)["candidates"][0]["motor"] == "1FK7060-2AF71-1CH0"
