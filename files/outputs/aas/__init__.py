"""A result as an Asset Administration Shell. `export` is the front door, and imports without the `aas` extra."""
