"""The first sort key of a ranking: the verdict, then design concerns, then missed guidelines, then open limits.

Each choice has a byte of flags. Every flag comes from a single rule, so the flags of several rules combine with OR.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from gearfit.solver.spec.requests import Guidelines

type Flags = NDArray[np.uint8]

UNPUBLISHED_LIMIT, LOW_MARGIN, HIGH_INERTIA_RATIO, ABOVE_RATED_SPEED, DESIGN_CONCERN, NOT_APPROVED, REJECTED = (
    np.uint8(1 << bit) for bit in range(7)
)
GUIDELINE_FLAGS = {
    "min_margin": LOW_MARGIN,
    "max_inertia_ratio": HIGH_INERTIA_RATIO,
    "within_rated_speed": ABOVE_RATED_SPEED,
}

_GUIDELINE_MASK = LOW_MARGIN | HIGH_INERTIA_RATIO | ABOVE_RATED_SPEED
_DEFAULT_GUIDELINES = Guidelines()


def resolve_guidelines(guidelines: Guidelines | None, objectives: Sequence[str]) -> Guidelines | None:
    """Return the guidelines that apply to a request with these fields, or None."""
    if guidelines is None:
        return None if objectives else _DEFAULT_GUIDELINES
    return guidelines if guidelines.enabled else None


def compute_tier(flags: Flags) -> Flags:
    """Return the sort key of `flags`, in which the guideline flags are replaced by their count. Lower is better.

    UNPUBLISHED_LIMIT counts only beside NOT_APPROVED, so a caller that clears the verdict clears both.

    >>> flags = np.array([0, LOW_MARGIN, ABOVE_RATED_SPEED, LOW_MARGIN | HIGH_INERTIA_RATIO, NOT_APPROVED])
    >>> compute_tier(flags).tolist()
    [0, 2, 2, 4, 32]
    """
    is_open = flags & UNPUBLISHED_LIMIT & (flags >= NOT_APPROVED)
    return (
        flags & ~(_GUIDELINE_MASK | UNPUBLISHED_LIMIT)
        | np.bitwise_count(flags & _GUIDELINE_MASK) * np.uint8(2)
        | is_open
    )


def list_missed_guidelines(flags: int) -> list[str]:
    return [name for name, flag in GUIDELINE_FLAGS.items() if flags & int(flag)]
