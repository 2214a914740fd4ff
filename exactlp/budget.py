"""The time and the pivots that a piece of work may take, and where it reports its progress."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from time import monotonic

from .errors import InputError, LimitReached

_SHARED: ContextVar["Budget | None"] = ContextVar("budget", default=None)


class Budget:
    """Every long loop calls `tick`, which is where a limit takes effect."""

    __slots__ = ("_deadline", "_limit", "_outer", "_progress", "_stage", "_start", "pivot_limit", "pivots")

    def __init__(
        self,
        time_limit: float | None = None,
        progress: Callable[[str], None] | None = None,
        pivot_limit: int | None = None,
    ) -> None:
        try:
            self._limit = None if time_limit is None else float(time_limit)
        except (TypeError, ValueError):
            self._limit = -1
        except OverflowError:
            self._limit = float("inf") if time_limit is not None and time_limit > 0 else -1
        if self._limit is not None and not self._limit >= 0:
            raise InputError("the time limit must be a number of seconds, zero or more")
        self._start = monotonic()
        self._deadline = None if self._limit is None else self._start + self._limit
        self._progress, self._outer = progress, _SHARED.get()
        self._stage: str | None = None
        self.pivots, self.pivot_limit = 0, pivot_limit

    @contextmanager
    def during(self, stage: str) -> Iterator[None]:
        """Report this stage for all the work inside, in place of the stages of its parts."""
        former, self._stage = self._stage, stage
        try:
            self.tick(stage)
            yield
        finally:
            self._stage = former

    def rename(self, stage: str) -> None:
        """Inside `during`, change the stage that it reports."""
        self._stage = stage

    @contextmanager
    def shared(self) -> Iterator[None]:
        """Hold every solve inside to this budget too, however deep in the work it is started."""
        token = _SHARED.set(self if self._deadline is not None else self._outer)
        try:
            yield
        finally:
            _SHARED.reset(token)

    def spent(self) -> float:
        """The seconds since the work began."""
        return monotonic() - self._start

    def remaining(self) -> float:
        """The seconds left."""
        own = float("inf") if self._deadline is None else max(0.0, self._deadline - monotonic())
        return own if self._outer is None else min(own, self._outer.remaining())

    def is_out_of_pivots(self) -> bool:
        """Whether the work has needed more pivots than it may take."""
        return self.pivot_limit is not None and self.pivots > self.pivot_limit

    def tick(self, stage: str) -> None:
        """Report the stage of the work, and raise LimitReached if the time or the pivots have run out."""
        stage = self._stage or stage
        if self._outer is not None:
            self._outer.tick(stage)
        if self.is_out_of_pivots():
            raise LimitReached(f"more pivots are needed than the limit of {self.pivot_limit:,}; no verdict is claimed")
        if self._deadline is not None and monotonic() >= self._deadline:
            raise LimitReached(f"the time limit of {self._limit:g} s was reached while {stage}; no verdict is claimed")
        if self._progress is not None:
            self._progress(f"{stage} ({self.pivots:,} pivots)" if self.pivots and not self._stage else stage)
