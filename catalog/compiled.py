"""A cache of the loaded built-in catalog, kept beside the package's bytecode.

Parsing and validating the data files takes about as long as the rest of a command's start-up.
"""

import hashlib
import os
import pickle
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from pydantic import VERSION as PYDANTIC_VERSION

from gearfit.catalog.model import Catalog

_PACKAGE_DIRECTORY = Path(__file__).parent


def load_compiled(data_directory: Path, load: Callable[[], Catalog]) -> Catalog:
    """Return the result of `load`, from the cache if neither `data_directory` nor this package has changed.

    Like a `.pyc` file, the cache is written only where the package's directory is writable, so whoever can replace
    it can also replace the code.
    """
    digest = hashlib.sha256(f"{sys.version} {PYDANTIC_VERSION}".encode())
    for source in sorted([*data_directory.iterdir(), *_PACKAGE_DIRECTORY.glob("*.py")]):
        digest.update(source.read_bytes())
    cache_directory = data_directory.with_name("__pycache__")
    path = cache_directory / f"catalog.{digest.hexdigest()[:16]}.pickle"
    with suppress(OSError, EOFError, pickle.UnpicklingError):
        catalog: Catalog = pickle.loads(path.read_bytes())
        return catalog
    catalog = load()
    _ = catalog.version  # cached in the instance, and so in the file
    with suppress(OSError):
        cache_directory.mkdir(exist_ok=True)
        for stale_path in cache_directory.glob("catalog.*.pickle"):
            stale_path.unlink()
        temporary_path = path.with_suffix(f".{os.getpid()}")
        temporary_path.write_bytes(pickle.dumps(catalog))
        temporary_path.replace(path)
    return catalog
