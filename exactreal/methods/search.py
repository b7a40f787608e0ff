"""What a construction may spend, and the one condition that all of them share."""

from collections.abc import Callable
from dataclasses import dataclass

from ..errors import MethodFailed, OrderLimitReached
from ..model.problem import AnyProblem, Problem
from ..model.system import NegativeEntry, System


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


def require_nonnegative_feedthrough(problem: AnyProblem) -> None:
    if place := problem.feedthrough.first_negative():
        raise MethodFailed(str(NegativeEntry("D", *place, problem.feedthrough.get(*place))))
