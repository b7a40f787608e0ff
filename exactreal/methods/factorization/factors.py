"""Splits a matrix into blocks, and tries the factorizations of each from the cheapest up."""

from collections.abc import Iterator

from ...algebra.linear import echelon, rank
from ...algebra.matrix import Matrix, side_by_side, stacked
from ...algebra.text import value_text
from ...errors import MethodFailed
from ...model.domain import Domain
from ...model.system import System, reachable
from .extreme import Factors, extreme_columns
from .polygons import nested_polygon

_MAX_SEARCHED_SIZE = 10
_MAX_SEARCHED_ENTRIES = 400


def nonnegative_factors(matrix: Matrix, effort: int) -> Factors:
    """W, H >= 0 with W @ H == matrix, and as few columns in W as could be found.

    That number is the rank when the rank is at most 2, and is never above the smaller side.
    Effort 0 keeps to exact constructions. A negative entry raises MethodFailed.
    """
    if place := matrix.first_negative():
        value = value_text(matrix.get(*place))
        raise MethodFailed(f"entry [{place[0]}, {place[1]}] = {value} is negative")
    if not matrix.entries:
        return Matrix(matrix.rows, 0), Matrix(0, matrix.cols)
    if 1 in matrix.shape or rank(matrix) == min(matrix.shape):
        return _trivial(matrix)
    lefts, rights = [], []
    for rows, cols in _blocks(matrix):
        W, H = _block_factors(matrix.select(rows, cols), effort)
        lefts.append(Matrix.identity(matrix.rows).select(None, rows) @ W)
        rights.append(H @ Matrix.identity(matrix.cols).select(cols))
    return side_by_side(lefts), stacked(rights)


def _trivial(matrix: Matrix) -> Factors:
    if matrix.cols <= matrix.rows:
        return matrix, Matrix.identity(matrix.cols)
    return Matrix.identity(matrix.rows), matrix


def _blocks(matrix: Matrix) -> Iterator[tuple[list[int], list[int]]]:
    """The rows and columns of each group that the entries other than 0 connect."""
    edges = [(i, matrix.rows + j) for i, j in matrix.entries]
    edges += [(j, i) for i, j in edges]
    pending = {i for i, _ in matrix.entries}
    while pending:
        group = sorted(reachable(edges, [min(pending)]))
        pending.difference_update(group)
        rows = [k for k in group if k < matrix.rows]
        yield rows, [k - matrix.rows for k in group[len(rows) :]]


def _transposed(factors: Factors) -> Factors:
    return factors[1].T, factors[0].T


def _block_factors(matrix: Matrix, effort: int) -> Factors:
    least = rank(matrix)
    if least == min(matrix.shape):
        return _trivial(matrix)
    columns, mixing = extreme_columns(matrix)
    if columns.cols == least:
        return columns, mixing
    # What is left has no row and no column that the others generate, and factors no worse.
    spreading, core = _transposed(extreme_columns(columns.T))
    W, H = _core_factors(core, least, effort)
    return spreading @ W, H @ mixing


def _core_factors(core: Matrix, least: int, effort: int) -> Factors:
    found = [_trivial(core)]
    if least == 3 < min(core.shape):
        found += [nested_polygon(core), _transposed(nested_polygon(core.T))]
    best = min(found, key=lambda factors: factors[0].cols)
    # At rank 3 a factorization of size 3 is a nested triangle, so the polygons have settled that.
    sizes = range(min(best[0].cols - 1, _MAX_SEARCHED_SIZE), max(least, 4) - 1, -1)
    if effort < 1 or not sizes or sizes[0] * sum(core.shape) > _MAX_SEARCHED_ENTRIES:
        return best
    return _searched(core, sizes, effort) or best


def _searched(matrix: Matrix, sizes: range, effort: int) -> Factors | None:
    """Factors are a positive realization of matrix / z, so the search for those finds them."""
    from ..similarity.restarts import smallest_found

    B, pivots = echelon(matrix)
    A, C, D = Matrix(B.rows, B.rows), matrix.select(None, pivots), Matrix(*matrix.shape)
    found = smallest_found(System(Domain.DISCRETE, A, B, C, D), sizes, effort, static=True)
    return (found.C, found.B) if found else None
