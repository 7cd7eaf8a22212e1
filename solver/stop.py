"""Deadlines and cancellation."""

import math
import threading
import time
from collections.abc import Callable

_INTERRUPT_INTERVAL_S = 0.01


class OutOfTimeError(Exception):
    """The deadline passed, or the caller cancelled."""


class _CancellationState:
    """The state that all `Stop` objects of one call share."""

    is_cancelled = False
    interrupt: Callable[[], None] | None = None


class Stop:
    """Ends a call at its deadline, or when another thread cancels it."""

    def __init__(self, timeout_s: float | None = None) -> None:
        self._deadline = math.inf if timeout_s is None else time.monotonic() + timeout_s
        self._state = _CancellationState()
        self._start_time: float | None = None

    def mark_started(self) -> Stop:
        """Return a copy that records now as the start of the call, unless a start is already recorded."""
        marked = self._copy_with_deadline(self._deadline)
        if marked._start_time is None:
            marked._start_time = time.monotonic()
        return marked

    def limit_to(self, seconds: float) -> Stop:
        """Return a copy whose deadline is at most `seconds` from now."""
        return self._copy_with_deadline(time.monotonic() + seconds)

    def limit_from_start(self, seconds: float) -> Stop:
        """Like `limit_to`, but counted from the recorded start if there is one."""
        return (
            self.limit_to(seconds) if self._start_time is None else self._copy_with_deadline(self._start_time + seconds)
        )

    def _copy_with_deadline(self, deadline: float) -> Stop:
        phase = Stop()
        phase._deadline, phase._state, phase._start_time = min(deadline, self._deadline), self._state, self._start_time
        return phase

    @property
    def interrupt(self) -> Callable[[], None] | None:
        """The callback that stops the running search, if any."""
        return self._state.interrupt

    @interrupt.setter
    def interrupt(self, stop_search: Callable[[], None] | None) -> None:
        self._state.interrupt = stop_search

    @property
    def remaining_s(self) -> float:
        return 0.0 if self._state.is_cancelled else max(self._deadline - time.monotonic(), 0.0)

    @property
    def is_cancelled(self) -> bool:
        return self._state.is_cancelled

    def check(self) -> None:
        if not self.remaining_s:
            raise OutOfTimeError

    def cancel(self) -> None:
        self._state.is_cancelled = True
        if self.interrupt:
            threading.Thread(target=self._repeat_interrupt, daemon=True).start()

    def _repeat_interrupt(self) -> None:
        # CP-SAT loses a stop that arrives just before its search starts.
        while interrupt := self.interrupt:
            interrupt()
            time.sleep(_INTERRUPT_INTERVAL_S)
