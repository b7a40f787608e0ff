"""Writing a vector in a cone: floating point proposes the generators, exact arithmetic confirms."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from scipy.optimize import linprog, nnls

from ...algebra.cones import Vector, weights_on
from ...algebra.numbers import Number
from ...deadline import checkpoint

Floats = np.ndarray[Any, np.dtype[np.float64]]


def nearest_in_cone(columns: Floats, target: Floats) -> tuple[Floats, float]:
    """Weights >= 0 and the distance that is left, which is infinite if the solver gives up."""
    if not columns.size:
        return np.zeros(columns.shape[1]), float(np.linalg.norm(target))
    try:
        weights, distance = nnls(columns, target, maxiter=30 * columns.shape[1] + 100)
    except (RuntimeError, ValueError):
        return np.zeros(columns.shape[1]), np.inf
    return weights, float(distance)


def proposed_supports(columns: Floats, target: Floats) -> Iterator[list[int]]:
    """Sets of columns that seem to hold the target in their cone."""
    checkpoint()
    sizes = np.linalg.norm(columns, axis=0)
    columns = columns / np.where(sizes > 0, sizes, 1)
    target = target / (np.linalg.norm(target) or 1)
    weights, distance = nearest_in_cone(columns, target)
    if distance > 1e-6:
        return
    yield np.flatnonzero(weights).tolist()
    # Least squares may lean on a column by a weight at the level of noise; a vertex does not.
    vertex = linprog(np.ones(len(sizes)), A_eq=columns, b_eq=target, method="highs-ds")
    if vertex.success:
        yield np.flatnonzero(vertex.x > 0).tolist()


def confirmed_weights(
    generators: Sequence[Vector], target: Vector, columns: Floats, image: Floats, free: int | None
) -> dict[int, Number] | None:
    """Exact weights, given the generators and the target in any well-scaled float coordinates."""
    if free is not None:
        columns = np.column_stack([columns, -columns[:, free]])
    for support in proposed_supports(columns, image):
        chosen = sorted(
            {k for k in support if k < len(generators)} | ({free} if free is not None else set())
        )
        if (weights := weights_on(generators, target, chosen, free)) is not None:
            return weights
    return None
