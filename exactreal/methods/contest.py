"""The best realization so far, and the record of what failed."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

from ..algebra.numbers import Algebraic, height
from ..deadline import checkpoint
from ..errors import MethodFailed, OrderLimitReached
from ..model.problem import AnyProblem
from ..model.result import Failure
from ..model.system import AnySystem
from ..obstructions.findings import NO_BOUND
from .catalogue import method_named
from .search import Search

_SHORT_BITS = 16


class Candidate(NamedTuple):
    """Fewer states win, then entries in the problem's own field, then shorter entries."""

    order: int
    needs_extension: bool
    size: int
    is_short: bool
    method: str
    system: AnySystem


class Contest:
    def __init__(
        self, problem: AnyProblem, search: Search, progress: Callable[[str], None] | None = None
    ) -> None:
        self.problem, self.search, self.progress = problem, search, progress
        self.bound = NO_BOUND
        self.candidates: list[Candidate] = []  # best first
        self.failures: list[Failure] = []
        self.hit_order_limit = False

    @property
    def best(self) -> Candidate | None:
        return self.candidates[0] if self.candidates else None

    @property
    def is_minimal(self) -> bool:
        return self.best is not None and self.best.order <= self.bound.order

    @property
    def is_won(self) -> bool:
        """Whether the bound is met without leaving the problem's own field."""
        return self.is_minimal and not self.candidates[0].needs_extension

    def announce(self, stage: str) -> None:
        checkpoint()
        if self.progress:
            known = f" (best so far: {self.best.order} states)" if self.best else ""
            self.progress(stage + known)

    def attempt(
        self,
        name: str,
        method: Callable[[Any, Search], AnySystem] | None = None,
        *,
        max_order: int | None = None,
    ) -> None:
        """Run a method, by default the one of that name, and keep its system or its failure."""
        self.announce(name)
        if max_order is None:
            best = self.best
            max_order = best.order - (not best.needs_extension) if best else self.search.max_order
        search = replace(
            self.search,
            max_order=min(max_order, self.search.max_order),
            lower_bound=self.bound.order,
        )
        try:
            system = (method or method_named(name))(self.problem, search)
            search.allow(system.order)
        except MethodFailed as error:
            if isinstance(error, OrderLimitReached) and search.max_order == self.search.max_order:
                self.hit_order_limit = True
            self.failures = [f for f in self.failures if f.method != name] + [
                Failure(name, str(error))
            ]
        else:
            self.candidates.append(self._rated(name, system))
            self.candidates.sort(key=lambda candidate: candidate[:3])

    def _rated(self, name: str, system: AnySystem) -> Candidate:
        entries = [x for matrix in system.matrices.values() for x in matrix.entries.values()]
        base = self.problem.base_field
        outside = any(
            isinstance(x, Algebraic) and (base is None or x.field.degree > base.degree)
            for x in entries
        )
        heights = list(map(height, entries))
        is_short = max(heights, default=0) <= _SHORT_BITS
        return Candidate(system.order, outside, sum(heights), is_short, name, system)
