"""Rank 3: a polygon with few corners between the columns and the nonnegative orthant.

In the column space, up to scale, the columns span an inner polygon and the orthant cuts an outer
one. The corners of any polygon between them are the columns of a factor W. Walking along
tangents to the inner polygon gives the fewest corners from a given start, and the starts worth
trying are the outer corners and the ends of the inner sides (Aggarwal, Booth, O'Rourke, Suri and
Yap, 1989; Gillis and Glineur, 2012).
"""

from collections.abc import Iterator, Sequence
from itertools import combinations

from ...algebra.cones import Vector
from ...algebra.linear import echelon
from ...algebra.matrix import Matrix
from ...algebra.numbers import Number, height
from ...algebra.rationals import ZERO
from ...deadline import checkpoint
from .extreme import Factors, mixture


def nested_polygon(matrix: Matrix) -> Factors:
    """The smallest factorization whose W has rank 3, for a rank-3 matrix of extreme columns."""
    coordinates, pivots = echelon(matrix)
    basis = matrix.select(None, pivots)
    sides = basis.dense()
    inner = [_scaled(point, sides) for point in coordinates.T.dense()]
    best: Sequence[Vector] = inner
    for start in _starts(inner, sides):
        checkpoint()
        best = min(best, _walk(start, inner, sides, len(best)) or best, key=_cost)
    corners = [_with_unit_entry(corner, sides) for corner in best]
    return basis @ Matrix.from_columns(corners), mixture(corners, coordinates.T.dense())


def _cost(polygon: Sequence[Vector]) -> tuple[int, int]:
    return len(polygon), sum(height(x) for corner in polygon for x in corner)


def _dot(u: Vector, v: Vector) -> Number:
    return u[0] * v[0] + u[1] * v[1] + u[2] * v[2]


def _cross(u: Vector, v: Vector) -> Vector:
    return [u[i - 2] * v[i - 1] - u[i - 1] * v[i - 2] for i in range(3)]


def _scaled(point: Vector, sides: Sequence[Vector]) -> Vector:
    """The multiple whose column sums to 1, which puts all points in one plane."""
    total = sum((_dot(side, point) for side in sides), ZERO)
    return [x / total for x in point]


def _with_unit_entry(point: Vector, sides: Sequence[Vector]) -> Vector:
    least = min(value for side in sides if (value := _dot(side, point)))
    return [x / least for x in point]


def _exit(origin: Vector, through: Vector, sides: Sequence[Vector]) -> Vector:
    """Where the ray from one point through another leaves the outer polygon."""
    direction = [y - x for x, y in zip(origin, through)]
    length = min(
        -_dot(side, origin) / rate for side in sides if (rate := _dot(side, direction)) < 0
    )
    return [x + length * step for x, step in zip(origin, direction)]


def _tangent(origin: Vector, inner: Sequence[Vector]) -> Vector:
    """An inner corner such that the inner polygon is left of the ray to it."""
    return next(end for end in inner if end != origin and _holds(_cross(origin, end), inner))


def _holds(side: Vector, points: Sequence[Vector]) -> bool:
    return all(_dot(side, point) >= 0 for point in points)


def _starts(inner: Sequence[Vector], sides: Sequence[Vector]) -> Iterator[Vector]:
    for first, second in combinations(sides, 2):
        corner = _cross(first, second)
        if any(corner) and (_holds(corner, sides) or _holds([-x for x in corner], sides)):
            yield _scaled(corner, sides)
    for point in inner:
        yield _exit(_tangent(point, inner), point, sides)


def _walk(
    start: Vector, inner: Sequence[Vector], sides: Sequence[Vector], most: int
) -> list[Vector] | None:
    """The corners met on following tangents once around, or None when they are too many."""
    corners = [start]
    while len(corners) < most:
        corners.append(_exit(corners[-1], _tangent(corners[-1], inner), sides))
        if len(corners) > 2 and _holds(_cross(corners[-1], start), inner):
            return corners
    return None
