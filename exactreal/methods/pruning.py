"""Taking redundant states off a positive realization, exactly.

A state whose future outputs are a nonnegative mix of other states' can hand its inflows to them.
That drops the inner generators of a cone, and lets the parts of a matrix share their states. The
same holds for the dual system.
"""

from dataclasses import replace

import numpy as np

from ..algebra.linear import echelon
from ..algebra.matrix import Matrix, stacked
from ..algebra.numbers import Number
from ..algebra.rationals import ONE
from ..errors import MethodFailed
from ..model.system import System
from .cones.membership import confirmed_weights

MAX_ORDER = 120


def pruned(system: System) -> System:
    """A smaller positive system with the same transfer matrix."""
    if system.order > MAX_ORDER or not all(m.is_rational for m in system.matrices.values()):
        raise MethodFailed(f"pruning needs rational entries and at most {MAX_ORDER} states")
    current, idle, flips = system, 0, 0
    while idle < 2:
        smaller = _without_redundant_states(current).trimmed()
        idle = idle + 1 if smaller.order == current.order else 0
        current, flips = smaller.transposed(), flips + 1
    if current.order == system.order:
        raise MethodFailed("no state is redundant")
    return current.transposed() if flips % 2 else current


def _behaviours(system: System) -> Matrix:
    """Column k holds the future outputs from state k, in a basis of their span."""
    basis, _ = echelon(system.C)
    newest = basis
    while basis.rows < system.order:
        newest = newest @ system.A
        larger, _ = echelon(stacked([basis, newest]))
        if larger.rows == basis.rows:
            break
        basis = larger
    return basis


def _without_redundant_states(system: System) -> System:
    behaviours = _behaviours(system)
    if behaviours.rows in (0, system.order):
        return system
    vectors = behaviours.T.dense()
    floats = _well_scaled(behaviours)
    kept = list(range(system.order))
    handover = Matrix.identity(system.order)
    for state in reversed(range(system.order)):
        others = [k for k in kept if k != state]
        generators = [vectors[k] for k in others]
        weights = confirmed_weights(
            generators, vectors[state], floats[:, others], floats[:, state], None
        )
        if weights is not None:
            step: dict[tuple[int, int], Number] = {(k, k): ONE for k in others}
            step |= {(others[k], state): x for k, x in weights.items()}
            handover, kept = Matrix(system.order, system.order, step) @ handover, others
    return replace(system, A=handover @ system.A, B=handover @ system.B).restricted(kept)


def _well_scaled(behaviours: Matrix) -> np.ndarray:
    """The columns in floats, with unit size and rows made orthonormal."""
    columns = behaviours.T.dense()
    sizes = [max(max(column), -min(column)) or ONE for column in columns]
    floats = np.array([[float(x / size) for x in column] for column, size in zip(columns, sizes)])
    return np.asarray(np.linalg.qr(floats)[0].T)
