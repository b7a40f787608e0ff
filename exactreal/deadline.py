"""A cooperative time limit: long loops call `checkpoint`, which raises once the time is up."""

import math
import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from .errors import TimeLimitReached

_deadline: ContextVar[float] = ContextVar("deadline", default=math.inf)


@contextmanager
def time_limit(seconds: float) -> Iterator[None]:
    """Make `checkpoint` raise inside the block after this many seconds."""
    token = _deadline.set(time.monotonic() + seconds)
    try:
        yield
    finally:
        _deadline.reset(token)


def checkpoint() -> None:
    if time.monotonic() > _deadline.get():
        raise TimeLimitReached


def seconds_left() -> float:
    """For libraries that run their own loops and take a limit."""
    return max(0.0, _deadline.get() - time.monotonic())
