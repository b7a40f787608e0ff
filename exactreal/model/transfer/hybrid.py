"""The transfer matrix of a hybrid system: by elimination if sparse, else by interpolation in z."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import count, islice, product

from ...algebra.bivariate import Bivariate, HybridFunction
from ...algebra.linear import characteristic_polynomial, inverse
from ...algebra.matrix import Matrix
from ...algebra.numbers import common_field, lift
from ...algebra.polynomial import Polynomial, X
from ...deadline import checkpoint
from ..problem import HybridProblem
from ..system import HybridSystem
from .elimination import Edge, eliminated, removal_plan

_UNIT = Bivariate([1])


class _Ratio:
    """A fraction in s and z that is kept in lowest terms."""

    def __init__(self, num: Bivariate, den: Bivariate = _UNIT) -> None:
        function = HybridFunction(num, den)
        self.function = function if den == _UNIT else function.reduced
        self.num, self.den = self.function.num, self.function.den

    def __add__(self, other: _Ratio) -> _Ratio:
        if self.den == other.den:
            return _Ratio(self.num + other.num, self.den)
        return _Ratio(self.num * other.den + other.num * self.den, self.den * other.den)

    def __mul__(self, other: _Ratio) -> _Ratio:
        return _Ratio(self.num * other.num, self.den * other.den)

    def __truediv__(self, other: _Ratio) -> _Ratio:
        return _Ratio(self.num * other.den, self.den * other.num)

    def __neg__(self) -> _Ratio:
        return _Ratio(-self.num, self.den)


def hybrid_transfer(system: HybridSystem) -> HybridProblem:
    field = common_field(x for matrix in system.matrices.values() for x in matrix.entries.values())
    system = HybridSystem(*(m.mapped(lambda x: lift(field, x)) for m in system.matrices.values()))
    edges = _pencil(system.A0, system.A1, system.A2)
    diagonal = [edges.pop((k, k), Bivariate()) for k in range(system.order)]
    edges |= {(k, ~j): x for (k, j), x in _pencil(system.B0, system.B1, system.B2).items()}
    edges |= {(~i, k): Bivariate([x]) for (i, k), x in system.C.entries.items()}
    if (plan := removal_plan(edges, system.order)) is not None:
        pivots = [_Ratio(Bivariate([0, X]) - x) for x in diagonal]
        gains = eliminated({edge: _Ratio(x) for edge, x in edges.items()}, pivots, plan)
    else:
        gains = _interpolated(system)

    def entry(i: int, j: int) -> HybridFunction:
        direct = _Ratio(Bivariate([system.D.get(i, j)]))
        return (gains[i, j] + direct if (i, j) in gains else direct).function

    outputs, inputs = system.D.shape
    return HybridProblem(tuple(tuple(entry(i, j) for j in range(inputs)) for i in range(outputs)))


def _pencil(constant: Matrix, of_s: Matrix, of_z: Matrix) -> dict[Edge, Bivariate]:
    return {
        place: Bivariate([Polynomial([constant.get(*place), of_z.get(*place)]), of_s.get(*place)])
        for place in constant.entries | of_s.entries | of_z.entries
    }


def _interpolated(system: HybridSystem) -> dict[Edge, _Ratio]:
    """The determinant and the numerators have degree at most N in z, so N + 1 slices fix them."""
    points, dens, nums = zip(*islice(_slices(system), system.order + 1))
    basis = _lagrange_basis(points)

    def through(values: Sequence[Polynomial]) -> Bivariate:
        terms = (Bivariate(value.coefficients) * weight for value, weight in zip(values, basis))
        return sum(terms, Bivariate())

    den = through(dens)
    return {place: _Ratio(through([num[place] for num in nums]), den) for place in nums[0]}


def _slices(system: HybridSystem) -> Iterator[tuple[int, Polynomial, dict[Edge, Polynomial]]]:
    """For z = 0, 1, ...: det(szI - A0 - A1 s - A2 z) and each numerator over it, in s."""
    leading = characteristic_polynomial(system.A1)
    for z in count():
        checkpoint()
        scale = inverse(Matrix.identity(system.order) * z - system.A1)
        if scale is None:
            continue
        A, fast = scale @ (system.A0 + system.A2 * z), scale @ system.B1
        state, direct = scale @ (system.B0 + system.B2 * z) + A @ fast, system.C @ fast
        den = characteristic_polynomial(A) * leading(z)
        nums = {}
        for i, j in product(range(direct.rows), range(direct.cols)):
            # The matrix determinant lemma: det(sI - A + b c) = det(sI - A) (1 + c (sI - A)^-1 b).
            closed = characteristic_polynomial(A - state.select(None, [j]) @ system.C.select([i]))
            nums[i, j] = closed * leading(z) + den * (direct.get(i, j) - 1)
        yield z, den, nums


def _lagrange_basis(points: Sequence[int]) -> list[Polynomial]:
    whole = Polynomial.from_roots(points)
    others = [whole // (X - point) for point in points]
    return [other / other(point) for other, point in zip(others, points)]
