"""What a construction may spend."""

from collections.abc import Callable
from dataclasses import dataclass

from ..errors import OrderLimitReached
from ..model.problem import Problem
from ..model.system import System


@dataclass(frozen=True)
class Search:
    """Limits for one call of a method.

    A system above `max_order` is of no use to the caller, and none exists below `lower_bound`.
    `effort` scales counts of restarts and iterations, never time, so that answers repeat.
    """

    max_order: int = 2000
    lower_bound: int = 0
    effort: int = 1

    def allow(self, order: int) -> None:
        if order > self.max_order:
            raise OrderLimitReached(f"it needs {order} states, above the limit of {self.max_order}")


Method = Callable[[Problem, Search], System]
