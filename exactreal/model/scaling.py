"""Recognizing a system that is a diagonal scaling, by square roots, of one over the base field."""

from collections.abc import Iterator
from dataclasses import replace

from ..algebra.fields import RealField
from ..algebra.matrix import Matrix
from ..algebra.numbers import Number, descend, sign
from ..algebra.rationals import ONE
from ..algebra.roots import sqrt
from ..deadline import checkpoint
from .system import System

_PORT = -1  # stands for every input and output, as the other end of an entry of B or C


def links(system: System) -> Iterator[tuple[tuple[int, int], Number]]:
    """Each entry of A, B and C as ((to, from), value)."""
    yield from system.A.entries.items()
    yield from (((i, _PORT), x) for (i, _), x in system.B.entries.items())
    yield from (((_PORT, j), x) for (_, j), x in system.C.entries.items())


def unscaled(system: System, base: RealField | None) -> tuple[list[Number], System] | None:
    """Weights w and a system over the base field that diag(sqrt(w)) turns into this one."""
    ratios: dict[int, list[tuple[int, Number]]] = {}
    for (to, source), x in links(system):
        square = ONE if descend(base, x) is not None else descend(base, x * x)
        if square is None:
            return None
        ratios.setdefault(source, []).append((to, square))
        ratios.setdefault(to, []).append((source, 1 / square))
    weights: dict[int, Number] = {}
    for start in range(_PORT, system.order):
        pending = [] if start in weights else [start]
        weights.setdefault(start, ONE)
        for state in pending:
            for other, ratio in ratios.get(state, ()):
                if other not in weights:
                    weights[other] = weights[state] * ratio
                    pending.append(other)
    inner = []
    for matrix, rows_are_states, cols_are_states in (
        (system.A, 1, 1),
        (system.B, 1, 0),
        (system.C, 0, 1),
    ):
        entries = {}
        for (i, j), x in matrix.entries.items():
            checkpoint()
            ratio = (
                weights[j if cols_are_states else _PORT] / weights[i if rows_are_states else _PORT]
            )
            square = descend(base, x * x)
            root = None if square is None else descend(base, sqrt(square * ratio, base))
            if root is None:
                return None
            entries[i, j] = root * sign(x)
        inner.append(Matrix(*matrix.shape, entries))
    A, B, C = inner
    return [weights[state] for state in range(system.order)], replace(system, A=A, B=B, C=C)
