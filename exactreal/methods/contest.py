"""The best realization so far, and the record of what failed."""

import sys
from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from typing import Any, NamedTuple

from ..algebra.numbers import height, lies_in
from ..deadline import checkpoint
from ..errors import MethodFailed, OrderLimitReached
from ..model.problem import AnyProblem, HybridProblem
from ..model.result import Failure
from ..model.system import AnySystem
from ..obstructions.findings import NO_BOUND
from .catalogue import method_named
from .search import Search

BREAKDOWN = "its arithmetic broke down"


class Candidate(NamedTuple):
    """Fewer states win, then entries in the problem's own field, then shorter entries."""

    order: int
    needs_extension: bool
    size: int
    longest: int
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
        return self.is_minimal and self._is_tidy(self.candidates[0])

    def _is_tidy(self, candidate: Candidate) -> bool:
        """Whether its entries are in the problem's field, rounded with care and not too long."""
        if candidate.needs_extension or candidate.method.startswith("polytope"):
            return False
        return candidate.longest <= self._tidy_bits

    @cached_property
    def _tidy_bits(self) -> int:
        if isinstance(self.problem, HybridProblem) or self.problem.base_field:
            return sys.maxsize
        parts = (p for _, _, f in self.problem.entries() for p in (f.num, f.den))
        return 32 + 2 * max(height(c) for p in parts for c in p.coefficients)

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
            max_order = best.order - self._is_tidy(best) if best else self.search.max_order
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
            self._note(Failure(name, str(error)))
        except (ArithmeticError, ValueError) as error:  # overflow, NaN or a singular float matrix
            self._note(Failure(name, f"{BREAKDOWN}: {error}"))
        else:
            self.candidates.append(self._rated(name, system))
            self.candidates.sort(key=lambda candidate: candidate[:3])

    def _note(self, failure: Failure) -> None:
        self.failures = [*(old for old in self.failures if old.method != failure.method), failure]

    def _rated(self, name: str, system: AnySystem) -> Candidate:
        entries = [x for matrix in system.matrices.values() for x in matrix.entries.values()]
        outside = not all(lies_in(self.problem.base_field, x) for x in entries)
        heights = list(map(height, entries))
        return Candidate(system.order, outside, sum(heights), max(heights, default=0), name, system)
