"""Runs the descent from seeded starts, order by order, and makes the smallest success exact."""

from collections.abc import Iterator, Sequence
from itertools import chain, islice

import numpy as np
from threadpoolctl import threadpool_limits

from ...model.system import System
from .descent import Goal, descend
from .exact import exact_system
from .frame import Frame
from .orbit import Point
from .starts import random_start

_PATIENCE = 20
_POINTS_MADE_EXACT = 4


def smallest_found(
    minimal: System, orders: Sequence[int], effort: int, *, static: bool = False
) -> System | None:
    """A positive system at the last of the descending orders before one that the search misses.

    With `static`, A is 0 and stays 0, so that only the product C B is factored.
    """
    # One thread is faster at these sizes, and makes the rounding the same on every core count.
    with threadpool_limits(1, user_api="blas"), np.errstate(all="ignore"):
        frame = Frame(minimal)
        reached = []
        for order in orders:
            points = _positive_points(frame, order, effort, static)
            if (first := next(points, None)) is None:
                break
            reached.append(chain([first], points))
        for found in reversed(reached):
            for point in islice(found, _POINTS_MADE_EXACT * effort):
                if (system := exact_system(frame, point)) is not None:
                    return system
    return None


def _positive_points(frame: Frame, order: int, effort: int, static: bool) -> Iterator[Point]:
    degree = frame.system.order
    for seed in range(effort * _restarts(order)):
        try:
            start = random_start(frame, _hidden(order - degree, seed), seed, static)
        except np.linalg.LinAlgError:  # no dominant mode to lean on
            continue
        goal = Goal.above(start.signed(frame.is_discrete))
        if point := descend(start, goal, patience=_PATIENCE, balance=True):
            yield point


def _restarts(order: int) -> int:
    return 12 if order <= 12 else 5 if order <= 16 else 2


def _hidden(extra: int, seed: int) -> tuple[int, int]:
    """How many extra states no output sees, and how many no input reaches."""
    unreached = (0, extra, extra // 2)[seed % 3]
    return extra - unreached, unreached
