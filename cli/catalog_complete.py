"""`gearfit catalog complete`: save missing datasheet values as an override in the user's catalog."""

import contextlib
import re
from pathlib import Path
from typing import Annotated
lazy import tempfile

import typer
lazy import yaml

from gearfit.cli import options
lazy from gearfit.catalog import Catalog, InputError, load_catalog
lazy from gearfit.catalog.completion import build_override_document
lazy from gearfit.catalog.lint import lint_catalog
lazy from gearfit.catalog.loader import list_catalog_files
lazy from gearfit.catalog.messages import Message
lazy from gearfit.cli.terminal import Terminal
lazy from gearfit.files.saving import write_atomically

_FILE_PREFIX = "completed-"


def complete_catalog(
    name: Annotated[
        str, typer.Argument(help="A motor family, designation or order number, a gearbox size, or a gearbox code.")
    ],
    sets: Annotated[list[str], typer.Option("--set", metavar="FIELD=VALUE", help="A value to save. Repeatable.")],
    source: Annotated[str, typer.Option(metavar="TITLE", help="The document with these values. Answers cite it.")],
    into: Annotated[Path, typer.Option("--into", metavar="DIR", help="The catalog directory to write to.")],
    stages: Annotated[int | None, typer.Option(help="Limit a gearbox size to this number of stages.")] = None,
    catalogs: options.Catalogs = None,
) -> None:
    """Save values that the catalog lacks for a motor or gearbox, so that no answer asks for them again."""
    paths = _list_existing_files(into, catalogs or [])
    catalog = load_catalog(paths)
    document = build_override_document(catalog, name, options.parse_pairs("--set", sets), source, stages)
    content = yaml.safe_dump(document, sort_keys=False, allow_unicode=True, default_flow_style=None).encode()
    completed = _load_with_content(paths, content)
    target = _create_target_path(into, name)
    with write_atomically(target) as stream:
        stream.write(content)
    terminal = Terminal()
    terminal.print_line(f"Wrote {target}. To use it, pass --catalog {into} or set GEARFIT_CATALOG.")
    known_findings = set(lint_catalog(catalog))
    new_findings = [finding for finding in lint_catalog(completed) if finding not in known_findings]
    terminal.print_section("Check these", [f"{finding.subject}: {finding.message}" for finding in new_findings[:5]])


def _list_existing_files(into: Path, catalogs: list[Path]) -> list[Path]:
    """Return the files of `catalogs` and of `into`, which may be empty or not exist yet."""
    if into.exists() and not into.is_dir():
        raise InputError("into", Message("not_a_directory", t"is a file; name a directory"))
    paths = list_catalog_files([each for each in catalogs if each.resolve() != into.resolve()])
    with contextlib.suppress(InputError):
        paths += list_catalog_files([into])
    return list(dict.fromkeys(path.resolve() for path in paths))


def _load_with_content(paths: list[Path], content: bytes) -> Catalog:
    """Load the catalog with `content` as its last file, so that an override that breaks it is never saved."""
    with tempfile.TemporaryDirectory() as directory:
        (candidate := Path(directory, "override.yaml")).write_bytes(content)
        try:
            return load_catalog([*paths, candidate])
        except InputError as error:
            message = error.violations[0].message
            raise InputError("set", Message("invalid_override", t"cannot be saved: {message}")) from None


def _create_target_path(directory: Path, name: str) -> Path:
    """Create `directory`, and return a new file name that sorts after earlier ones, since the last override wins."""
    try:
        directory.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError("into", Message("unwritable", t"cannot be created ({error.strerror})")) from None
    matches = (re.match(rf"{_FILE_PREFIX}([0-9]+)-", path.name) for path in directory.iterdir())
    number = max((int(match[1]) for match in matches if match), default=0) + 1
    slug = "-".join(re.findall(r"[a-z0-9]+", name.lower()))[:60]
    return directory / f"{_FILE_PREFIX}{number:04}-{slug}.yaml"
