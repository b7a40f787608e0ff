"""From a positive realization in floats to an exact one, tested exactly."""

from collections.abc import Iterator
from itertools import islice

import numpy as np

from ...model.system import System
from .frame import Frame
from .lattice import rounded_basis
from .orbit import Point
from .pinning import Pinning
from .recognition import recognized
from .tableaux import Array, Mask, with_tableau
from .tidying import length, tidied

_MAX_READABLE_ORDER = 10
_MAX_PINNED_ORDER = 16


def exact_system(frame: Frame, point: Point) -> System | None:
    """An exact positive system near the point: a sparse one while that is worth its cost."""
    ways = [_sparse] if point.order <= _MAX_PINNED_ORDER else []
    if point.order == frame.system.order:
        ways.insert(point.order <= _MAX_READABLE_ORDER, rounded_basis)
    return next((tidied(system) for way in ways if (system := way(frame, point))), None)


def _sparse(frame: Frame, point: Point) -> System | None:
    """The shortest of a few sparse systems. Small ones are cheap, and are the ones people read."""
    wanted, tries = (3, 6) if point.order <= 5 else (2, 4) if point.order <= 7 else (1, 2)
    return min(islice(_pinned(frame, point, tries), wanted), key=length, default=None)


def _pinned(frame: Frame, point: Point, tries: int) -> Iterator[System]:
    for following, by_rows in _arrangements(point)[:tries]:
        pinning = Pinning(frame, point, following)
        if not pinning.settle(by_rows=by_rows):
            continue
        if (entries := recognized(frame, pinning.point, pinning.values)) is None:
            continue
        system = with_tableau(frame.system, entries)
        if system.negative_entry() is None and _same_transfer(system, frame.system):
            yield tidied(system.trimmed())


def _arrangements(point: Point) -> list[tuple[Mask, bool]]:
    """The entries to leave for last, and whether they are rows. Fuller ones come first."""
    by_columns = _fullest_columns(point.entries, point)
    by_rows = [mask.T for mask in _fullest_columns(point.entries.T, point)]
    pairs = [[(columns, False), (rows, True)] for columns, rows in zip(by_columns, by_rows)]
    if point.unreached > point.unseen:
        pairs = [pair[::-1] for pair in pairs]
    return [arrangement for pair in pairs for arrangement in pair]


def _fullest_columns(entries: Array, point: Point) -> list[Mask]:
    order = point.order
    inputs = entries.shape[1] - order
    fullness = np.log(np.maximum(entries[:order, :order], 0) + 1e-4)
    np.fill_diagonal(fullness, 0)
    ranked = np.argsort(-fullness.sum(axis=0), kind="stable")
    masks = []
    for first in range(1 if point.static else order):
        mask = np.zeros(entries.shape, dtype=bool)
        mask[order:] = mask[:, np.roll(ranked, -first)[:inputs]] = True
        masks.append(mask)
    return masks


def _same_transfer(first: System, second: System) -> bool:
    left, right = first.B, second.B
    for _ in range(first.order + second.order):
        if first.C @ left != second.C @ right:
            return False
        left, right = first.A @ left, second.A @ right
    return True
