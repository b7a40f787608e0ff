"""Factorization on the columns that generate the others. At rank 1 or 2 it meets the rank."""

from collections.abc import Sequence
from typing import TypeAlias

from ...algebra.cones import Vector, cone_weights
from ...algebra.linear import echelon
from ...algebra.matrix import Matrix

Factors: TypeAlias = tuple[Matrix, Matrix]


def extreme_columns(matrix: Matrix) -> Factors:
    """A smallest set of columns whose cone holds them all, and the weights of each column."""
    coordinates = echelon(matrix)[0]
    points = coordinates.T.dense()
    kept = list(range(matrix.cols))
    for j in reversed(range(matrix.cols)):
        others = [k for k in kept if k != j]
        if cone_weights([points[k] for k in others], points[j]) is not None:
            kept = others
    return matrix.select(None, kept), mixture([points[k] for k in kept], points)


def mixture(generators: Sequence[Vector], points: Sequence[Vector]) -> Matrix:
    """The weights >= 0 of each point, as a column. The generators' cone must hold the points."""
    entries = {}
    for j, point in enumerate(points):
        weights = cone_weights(generators, point)
        if weights is None:
            raise ValueError(f"point {j} is outside the cone")
        entries.update({(k, j): x for k, x in weights.items()})
    return Matrix(len(generators), len(points), entries)
