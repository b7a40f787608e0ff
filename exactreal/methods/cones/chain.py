"""A chain of states p_0 = 1, p_(k+1) = (x - node_k) p_k / gain_k, in exact arithmetic."""

from collections.abc import Iterable, Sequence

from flint import fmpq

from ...algebra.cones import cone_weights, weights_on
from ...algebra.matrix import Matrix, block_diagonal, side_by_side
from ...algebra.numbers import Number, approximate, height
from ...algebra.polynomial import UNIT, Polynomial, X
from ...algebra.rational_function import RationalFunction
from ...algebra.rationals import ONE, ZERO, simplest_near
from ...deadline import checkpoint
from ...model.problem import Problem
from ...model.system import System

_PLAIN_LENGTH = 8
_MAX_SIMPLEX_WORK = 3_000_000


class Chain:
    """It grows only while every output of its states stays >= 0.

    Gains are 1 in a short chain. In a long one they offset the dominant pole `top`, so that the
    entries keep a size that floats can hold.
    """

    def __init__(self, column: Problem, top: Number, length: int) -> None:
        self.column, self.den = column, column.denominator
        self.top = top if length > _PLAIN_LENGTH else None
        self.nodes: list[Number] = []
        self.gains: list[Number] = []
        self.outputs: list[list[Number]] = []
        # The state after the last node, times each numerator.
        self.numerators = column.column_numerators

    def _next_outputs(self) -> list[Number]:
        return [num[self.den.degree - 1] for num in self.numerators]

    def extend(self, nodes: Iterable[Number]) -> bool:
        """Add a state for each node. False when one would have a negative output."""
        for node in nodes:
            checkpoint()
            outputs = self._next_outputs()
            if any(x < 0 for x in outputs):
                return False
            gain = self.gains[-1] if self.nodes and node == self.nodes[-1] else self._gain(node)
            step = X - node
            self.numerators = [
                (num * step - self.den * x) / gain for num, x in zip(self.numerators, outputs)
            ]
            self.nodes.append(node)
            self.gains.append(gain)
            self.outputs.append(outputs)
        return True

    def _gain(self, node: Number) -> Number:
        if self.top is None or not node < self.top:
            return ONE
        rough = approximate(self.top, 256) - approximate(node, 256)
        if rough > 0 and height(rough) > 24:
            return simplest_near(rough, rough / 50)
        return rough if rough > 0 else ONE

    def remainder(self) -> Problem:
        """What a system fed by the last state has to realize."""
        return self.column.with_transfer(
            [RationalFunction(num, self.den)] for num in self.numerators
        )

    def feeding(self, tail: System) -> System:
        """The chain followed by a realization of its remainder."""
        size = len(self.nodes)
        if size == 0:
            return self.column.system(tail.A, tail.B, tail.C)
        feed = {(size + i, size - 1): x * self.gains[-1] for (i, _), x in tail.B.entries.items()}
        A = block_diagonal([self._bidiagonal(), tail.A])
        C = side_by_side([Matrix.from_columns(self.outputs), tail.C])
        return self._system(A + Matrix(*A.shape, feed), C)

    def closed(self, supports: Iterable[Sequence[int]] = ()) -> System | None:
        """End with one more state that feeds back into the others, if the signs allow it.

        The proposed supports of that feedback are tried first, then the exact simplex method.
        """
        outputs, size = self._next_outputs(), len(self.nodes) + 1
        if any(x < 0 for x in outputs):
            return None
        states = [UNIT % self.den]
        for node, gain in zip(self.nodes, self.gains):
            checkpoint()
            states.append(states[-1] * (X - node) % self.den / gain)
        *generators, target = map(self._coordinates, [*states, states[-1] * X % self.den])
        free = None if self.column.is_discrete else size - 1
        tried = (weights_on(generators, target, sorted({*s, size - 1}), free) for s in supports)
        weights = next((found for found in tried if found is not None), None)
        work = size * self.den.degree**2 * max(map(height, target))
        if weights is None and work <= _MAX_SIMPLEX_WORK:
            weights = cone_weights(generators, target, free)
        if weights is None:
            return None
        entries = {(k, size - 1): x for k, x in weights.items()} | self._bidiagonal().entries
        entries |= {(size - 1, size - 2): self.gains[-1]} if self.gains else {}
        return self._system(
            Matrix(size, size, entries), Matrix.from_columns([*self.outputs, outputs])
        )

    def _coordinates(self, state: Polynomial) -> list[Number]:
        return [state[k] for k in range(self.den.degree)]

    def _bidiagonal(self) -> Matrix:
        size = len(self.nodes)
        below = {(k + 1, k): gain for k, gain in enumerate(self.gains[:-1])}
        return Matrix(size, size, {(k, k): node for k, node in enumerate(self.nodes)} | below)

    def _system(self, A: Matrix, C: Matrix) -> System:
        return self.column.system(A, Matrix(A.rows, 1, {(0, 0): 1}), C).trimmed()


def simple_node(top: Number, gap: fmpq, tolerance: fmpq, discrete: bool) -> fmpq:
    """The simplest rational within the tolerance of top - gap. Discrete nodes stop at 0."""
    bits = 64 + int((abs(approximate(top, 8)) / tolerance).ceil().bit_length())
    node = simplest_near(approximate(top, bits) - gap, tolerance)
    return ZERO if discrete and node < 0 else node
