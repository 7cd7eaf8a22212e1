"""The product catalog: its schema, built-in data, loader and order codes."""

from gearfit.catalog.errors import InputError, Violation
from gearfit.catalog.loader import load_catalog
from gearfit.catalog.model import Catalog

__all__ = ["Catalog", "InputError", "Violation", "load_catalog"]
