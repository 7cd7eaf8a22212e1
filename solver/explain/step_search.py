"""Search the steps of a numeric relaxation with few evaluations."""

from collections.abc import Callable

# The estimate ignores terms that do not scale, such as rotor torque, so it is often slightly too high.
_LIKELY_OFFSETS = (-1, -2, -3, -5, 0)


def find_highest_feasible_step(steps: range, suggested: int, is_feasible: Callable[[int], bool]) -> int | None:
    """Return a feasible step whose successor is infeasible.

    Return None if the steps near `suggested` and the lowest step are all infeasible.

    >>> [find_highest_feasible_step(range(100), 50, lambda step: step <= last) for last in (-1, 3, 47, 49, 80, 99)]
    [None, 3, 47, 49, 80, 99]
    """
    failed = [steps.stop]
    for low in dict.fromkeys([*(max(suggested + offset, steps.start) for offset in _LIKELY_OFFSETS), steps.start]):
        if is_feasible(low):
            break
        failed.append(low)
    else:
        return None
    high, stride = min(step for step in failed if step > low), 1 if low > steps.start else len(steps)
    while high - low > 1:
        step = min(low + stride, (low + high) // 2)
        low, high = (step, high) if is_feasible(step) else (low, step)
        stride *= 2
    return low
