"""The catalog that most tests size from."""

from gearfit.catalog import load_catalog

# `datasheets.py` transcribes these series independently, and the expected rankings assume only them.
FIRST_SERIES = ("neugart-pls-hp", "parker-ps", "spn-u4")


def load_first_series():
    return load_catalog(series=FIRST_SERIES)
