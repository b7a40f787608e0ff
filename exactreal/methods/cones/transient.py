"""Plans for a chain that shrinks the subdominant modes until the polytope can take over.

A node at distance g left of the dominant pole is an Euler step of length 1/g. It multiplies a
mode at offset y by |1 + y/g|, so a step that suits a slow mode inflates the fast ones. A plan has
one run of steps for each mode, fastest first, long enough to outlast what the later runs inflate.
One more run, of chosen step and length, carries the response through its dips: as that step
shrinks and that run grows, the chain follows the response, so some plan works if h > 0.
"""

import heapq
import math
from collections.abc import Iterator
from typing import NamedTuple

from flint import acb, arb, ctx

from ...algebra.modes import Mode, expand, log_size
from ...algebra.numbers import Number, ball
from ...algebra.rationals import midpoint
from ...model.problem import Problem
from .chain import simple_node

_KILLED = -1e8  # the logarithm of a factor 0
_TIGHTNESS = (0.0, 3.0, 12.0, 48.0)  # logarithms of extra shrinking, for repeated poles


class Run(NamedTuple):
    node: Number
    length: int


class Plan(NamedTuple):
    """`runs[pace]` is the run through the dips; `step` numbers its step length, longest first."""

    runs: list[Run]
    step: int
    pace: int

    @property
    def length(self) -> int:
        return sum(run.length for run in self.runs)


class Planner:
    """For a column whose outputs all have the one dominant pole, with a positive coefficient."""

    def __init__(self, column: Problem, top: Number) -> None:
        self.top, self.discrete = top, column.is_discrete
        (self.dominant, *others), self.bits = expand(
            [num for (num,) in column.numerators], column.denominator
        )
        with ctx.workprec(self.bits):
            self.modes = sorted(others, key=self._best_gap)  # slowest first
            offsets = [abs(mode.pole - self.dominant.pole).mid() for mode in others]
            widest = self.dominant.pole.real.mid() if self.discrete else None
            self.gaps = self._ladder(offsets or [widest or arb(1)], widest)
        self.too_long: dict[int, int] = {}

    def _best_gap(self, mode: Mode) -> arb:
        offset = mode.pole - self.dominant.pole
        gap = (abs(offset) ** 2 / -offset.real).mid()
        return min(gap, self.dominant.pole.real.mid()) if self.discrete else gap

    def _ladder(self, offsets: list[arb], widest: arb | None) -> list[arb]:
        shortest = min(offsets) / (4 if self.dominant.multiplicity == 1 else 4096)
        widest = widest or max(offsets) * 4096
        rungs = min(80, max(1, math.ceil(2 * log_size(widest / shortest) / math.log(2))))
        ratio = max(arb(2).sqrt(), ((widest / shortest) ** (arb(1) / rungs)).mid())
        return [(widest / ratio**k).mid() for k in range(rungs - 1, -1, -1)]

    def plans(self, max_length: int) -> Iterator[Plan]:
        """Plans from short to long. Set `too_long[step]` to skip paces known to go negative."""
        repeated = any(mode.multiplicity > 1 for mode in [self.dominant, *self.modes])
        queue = [
            (0.0, step, int(step > 0), tight)
            for step in range(len(self.gaps))
            for tight in _TIGHTNESS[: 4 if repeated else 2]
        ]
        queue += [(0.0, 0, 1, 0.0)]
        built: dict[tuple[int, int, float], Plan] = {}
        heapq.heapify(queue)
        while queue:
            _, step, count, tight = heapq.heappop(queue)
            if count >= self.too_long.get(step, max_length + 1):
                continue
            if plan := built.pop((step, count, tight), None):
                yield plan
                continue
            with ctx.workprec(self.bits):
                plan = self._plan(step, count, tight, max_length)
            if plan:
                built[step, count, tight] = plan
                heapq.heappush(queue, (plan.length + tight / 100, step, count, tight))
            if count:
                longer = count + 1 + count // 4
                heapq.heappush(queue, (longer, step, longer, tight))

    def _plan(self, step: int, count: int, tight: float, max_length: int) -> Plan | None:
        gap = self.gaps[step]
        pace = Run(self._node(gap, gap / 20), count)
        ending = Run(self.top, self.dominant.multiplicity - 1)
        # Logarithms of each mode's size at the end, against its share of the polytope.
        sizes = [self._size(mode) + math.log(len(self.modes) / 0.9) + tight for mode in self.modes]
        sizes = self._after(pace, sizes)
        before: list[Run] = []
        after = [ending]
        for k, mode in enumerate(self.modes):
            if sizes[k] > 0:
                run = self._run_against(mode, sizes[k])
                if run.length > max_length:
                    return None
                sizes = self._after(run, sizes)
                (before if self._best_gap(mode) > gap and count else after).insert(0, run)
        plan = Plan([*before, pace, *after], step, len(before))
        return plan if plan.length <= max_length else None

    def _size(self, mode: Mode) -> float:
        """The mode against the dominant one, once that has been made simple."""
        offset = mode.pole - self.dominant.pole
        ratios = (
            c * offset ** (self.dominant.multiplicity - 1) / (main[-1] * offset.real**level)
            for row, main in zip(mode.laurent, self.dominant.laurent)
            for level, c in enumerate(row)
        )
        return max(map(log_size, ratios)) + math.log(mode.copies)

    def _node(self, gap: arb, tolerance: arb) -> Number:
        return simple_node(self.top, midpoint(gap), midpoint(tolerance), self.discrete)

    def _factor(self, mode: Mode, node: Number) -> float:
        if node == mode.exact:
            return _KILLED
        point = acb(ball(node, self.bits))
        return max(log_size((mode.pole - point) / (self.dominant.pole - point)), -self.bits / 2)

    def _after(self, run: Run, sizes: list[float]) -> list[float]:
        if not run.length:
            return sizes
        factors = (self._factor(mode, run.node) for mode in self.modes)
        return [size + run.length * factor for factor, size in zip(factors, sizes)]

    def _run_against(self, mode: Mode, size: float) -> Run:
        gap = self._best_gap(mode)
        if mode.exact is None or (self.discrete and mode.exact < 0):
            node = self._node(gap, gap / 20)
        elif mode.factor.degree == 1:
            return Run(mode.exact, mode.multiplicity)
        else:
            node = self._node(gap, gap * arb(-min(size + 1, self.bits / 4)).exp())
        shrink = -self._factor(mode, node)
        return Run(node, math.ceil(size / max(shrink, 1e-12)) + mode.multiplicity - 1)
