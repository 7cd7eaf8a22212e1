"""Sample sizes of the seeded property tests. `make test` draws a third, and `make test-thorough` all of them."""

import os

_DIVISOR = 1 if os.environ.get("THOROUGH_TESTS") else 3


def scale_count(count):
    """Scale a sample size, or a bound on a count that grows with it."""
    return count // _DIVISOR
