"""Fixes entries of a positive realization at 0 or at short decimals until no freedom is left.

Given all of [A B] but one column for each input, the equations for the change of basis are linear.
So those columns and C are left to follow, and come out in the field of the coefficients. They are
kept clear of 0 meanwhile, unless the transfer matrix itself forces a zero there.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from flint import fmpq

from ...algebra.rationals import ZERO, rational
from .descent import Goal, descend
from .frame import Frame, decade
from .orbit import Point
from .tableaux import Array, Mask

RANK_TOLERANCE = 1e-9
_NEGLIGIBLE = 1e-7
_PATIENCE = 3


class Pinning:
    """A positive realization in floats, and the exact values that its entries have been given."""

    def __init__(self, frame: Frame, point: Point, following: Mask) -> None:
        self.point = point
        self.values: dict[tuple[int, int], fmpq] = {}
        self._following = following & point.live
        self._signed = point.signed(frame.is_discrete)
        self._goal = Goal.above(self._signed)
        self._row_units, self._col_units = frame.units(point.order)
        self._tangent: Array | None = None

    def settle(self, *, by_rows: bool) -> bool:
        """Pin entries, column by column or row by row. False when one could not be rounded."""
        self._keep_clear(self._signed & self._following)
        spine = self._spine(by_rows)
        self._keep_clear(spine)
        self._sparsify(self._signed & ~self._following & ~spine)
        self._zero(self._open(self._signed) & (self.point.entries < _NEGLIGIBLE))
        places = [(int(i), int(j)) for i, j in np.argwhere(self._open(self.point.live))]
        places.sort(key=lambda p: (self._following[p], p if by_rows else p[::-1]))
        return all(self._round(place) for place in places if self._can_move(place))

    def _open(self, among: Mask) -> Mask:
        return among & ~self._goal.pinned

    def _attempt(self, goal: Goal, *, rescale: bool = False) -> bool:
        point = descend(self.point, goal, patience=_PATIENCE, rescale=rescale)
        if point is None or np.abs(point.entries).max() > 30 * np.abs(self.point.entries).max():
            return False
        self.point, self._goal, self._tangent = point, goal, None
        return True

    def _only(self, *places: tuple[int, int]) -> Mask:
        mask = np.zeros_like(self._signed)
        for place in places:
            mask[place] = True
        return mask

    def _spine(self, by_rows: bool) -> Mask:
        """The strongest flows that link every state to one that follows.

        States cut off from those would have to carry some of the poles, which may be irrational.
        """
        order, spine = self.point.order, np.zeros_like(self._signed)
        flows, marks, following = (
            (m.T if by_rows else m)[:order, :order]
            for m in (self.point.entries, spine, self._following)
        )
        linked = following.all(axis=0)
        while linked.any() and not linked.all():
            offers = np.where(linked[:, None] & ~linked, flows, -np.inf)
            i, j = np.unravel_index(offers.argmax(), offers.shape)
            marks[i, j] = linked[j] = True
        return spine

    def _keep_clear(self, entries: Mask) -> None:
        """Lift entries off 0 and hold them there; pin those that will not lift."""
        self._hold(entries & (self.point.entries > 1e-2))
        low = entries & (self._goal.levels == 0)
        for margin in (1e-2, 1e-3):
            if self._attempt(self._goal.setting(low, margin)):
                self._hold(low)
                return
        for i, j in np.argwhere(low):
            entry = self._only((i, j))
            if any(self._attempt(self._goal.setting(entry, margin)) for margin in (3e-3, 3e-5)):
                self._hold(entry)
        stuck = low & (self._goal.levels == 0)
        self._hold(stuck & (self.point.entries > 1e-5))
        self._sparsify(stuck)

    def _hold(self, entries: Mask) -> None:
        self._goal = self._goal.setting(entries, np.minimum(self.point.entries / 8, 1e-2))

    def _zero(self, entries: Mask) -> bool:
        if not self._attempt(self._goal.setting(entries, 0, pin=True)):
            return False
        self.values |= {(int(i), int(j)): ZERO for i, j in np.argwhere(entries)}
        return True

    def _sparsify(self, candidates: Mask) -> None:
        """Zero as many as will go, smallest first, in batches that grow while they succeed."""
        pending, batch = self._open(candidates), 1
        while pending.any():
            places = np.argwhere(pending)[np.argsort(self.point.entries[pending], kind="stable")]
            gone = int((self.point.entries[pending] < _NEGLIGIBLE).sum())
            size = min(len(places), batch if batch == 1 else max(batch, gone))
            chosen = self._only(*map(tuple, places[:size]))
            succeeded = self._zero(chosen)
            if succeeded or size == 1:
                pending &= ~chosen
            batch = min(2 * size, self.point.order) if succeeded else 1

    def _can_move(self, place: tuple[int, int]) -> bool:
        """Whether the entry can still change while the pinned ones stay."""
        if self._tangent is None:
            _, sizes, axes = np.linalg.svd(self.point.jacobian(np.flatnonzero(self._goal.pinned)))
            self._tangent = axes[(sizes > RANK_TOLERANCE).sum() :]
        (row,) = self.point.jacobian(np.flatnonzero(self._only(place)))
        return bool(np.linalg.norm(self._tangent @ row) > 1e-6)

    def _round(self, place: tuple[int, int]) -> bool:
        unit = self._row_units[place[0]] * self._col_units[place[1]]
        entries = self.point.entries
        held = self._goal.setting(self._open(self._signed), entries / 3)
        for value in _decimals(float(entries[place]), unit):
            goal = held.setting(self._only(place), float(value / unit), pin=True)
            if self._attempt(goal, rescale=True):
                self.values[place] = value
                return True
        return False


def _decimals(size: float, unit: fmpq) -> Iterator[fmpq]:
    """Decimals near size * unit, the shortest first."""
    if abs(size) < _NEGLIGIBLE:
        yield ZERO
    value = rational(size) * unit
    power = decade(value)
    seen = {ZERO}
    for digits in range(12):
        spacing = power / 10**digits
        below = spacing * (value / spacing).floor()
        for candidate in sorted((below, below + spacing), key=lambda x: abs(x - value)):
            if candidate not in seen:
                seen.add(candidate)
                yield candidate
