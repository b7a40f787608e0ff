"""Immutable sparse matrices of exact numbers."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from flint import fmpq, fmpq_mat

from ..deadline import checkpoint
from .numbers import Algebraic, Number, Operand, number
from .public import public
from .rationals import ZERO

if TYPE_CHECKING:
    import numpy as np


class Matrix:
    """An exact matrix. `M[i, j]` and iteration give Fractions, or Algebraic where irrational.

    Inside the package, `entries` maps each position that is not zero to its number.
    """

    def __init__(
        self, rows: int, cols: int, entries: Mapping[tuple[int, int], Operand] | None = None
    ) -> None:
        self.rows, self.cols = rows, cols
        self.entries = {place: number(x) for place, x in (entries or {}).items() if x}

    @staticmethod
    def from_rows(rows: Iterable[Iterable[Operand]], cols: int = 0) -> Matrix:
        """From lists of numbers. `cols` is the width when there are no rows."""
        table = [list(row) for row in rows]
        entries = {(i, j): x for i, row in enumerate(table) for j, x in enumerate(row)}
        return Matrix(len(table), len(table[0]) if table else cols, entries)

    @staticmethod
    def from_columns(columns: Iterable[Iterable[Operand]], rows: int = 0) -> Matrix:
        return Matrix.from_rows(columns, rows).T

    @staticmethod
    def from_flint(matrix: fmpq_mat) -> Matrix:
        return Matrix.from_rows(matrix.tolist(), matrix.ncols())

    @staticmethod
    def diagonal(values: Iterable[Operand]) -> Matrix:
        entries = {(k, k): x for k, x in enumerate(values)}
        return Matrix(len(entries), len(entries), entries)

    @staticmethod
    def identity(size: int) -> Matrix:
        return Matrix.diagonal([1] * size)

    @property
    def shape(self) -> tuple[int, int]:
        return self.rows, self.cols

    @property
    def T(self) -> Matrix:
        return Matrix(self.cols, self.rows, {(j, i): x for (i, j), x in self.entries.items()})

    @property
    def is_rational(self) -> bool:
        return all(isinstance(x, fmpq) for x in self.entries.values())

    def get(self, i: int, j: int) -> Number:
        return self.entries.get((i, j), ZERO)

    def row(self, i: int) -> list[Number]:
        return [self.get(i, j) for j in range(self.cols)]

    def column(self, j: int) -> list[Number]:
        return [self.get(i, j) for i in range(self.rows)]

    def dense(self) -> list[list[Number]]:
        return [self.row(i) for i in range(self.rows)]

    def select(
        self, rows: Iterable[int] | None = None, cols: Iterable[int] | None = None
    ) -> Matrix:
        """The submatrix of these distinct rows and columns, in this order. None keeps all."""
        new_row = {i: k for k, i in enumerate(range(self.rows) if rows is None else rows)}
        new_col = {j: k for k, j in enumerate(range(self.cols) if cols is None else cols)}
        entries = {
            (new_row[i], new_col[j]): x
            for (i, j), x in self.entries.items()
            if i in new_row and j in new_col
        }
        return Matrix(len(new_row), len(new_col), entries)

    def mapped(self, change: Callable[[Number], Number]) -> Matrix:
        """The matrix with a function applied to each entry that is not zero."""
        return Matrix(*self.shape, {place: change(x) for place, x in self.entries.items()})

    def first_negative(self, *, off_diagonal: bool = False) -> tuple[int, int] | None:
        places = (
            p for p, x in self.entries.items() if not (off_diagonal and p[0] == p[1]) and x < 0
        )
        return min(places, default=None)

    def apply(self, vector: Sequence[Number]) -> list[Number]:
        """The product with a column vector."""
        checkpoint()
        total: list[Number] = [ZERO] * self.rows
        for (i, j), x in self.entries.items():
            if vector[j]:
                total[i] += x * vector[j]
        return total

    def to_flint(self) -> fmpq_mat:
        """As a dense FLINT matrix. Every entry must be rational."""
        dense = fmpq_mat(self.rows, self.cols)
        for place, x in self.entries.items():
            if isinstance(x, Algebraic):
                raise ValueError(f"entry {place} is irrational: {x!r}")
            dense[place] = x
        return dense

    def to_fractions(self) -> list[list[Fraction]]:
        """The rows as lists of Fractions. Raises ValueError at an irrational entry."""
        return [[Fraction(int(x.p), int(x.q)) for x in row] for row in self.to_flint().tolist()]

    def to_numpy(self) -> np.ndarray[Any, np.dtype[np.float64]]:
        """The nearest floats."""
        import numpy as np

        array = np.zeros(self.shape)
        for place, x in self.entries.items():
            array[place] = float(x)
        return array

    def to_sympy(self) -> Any:
        """As an exact SymPy matrix."""
        from ..interop.sympy import matrix_to_sympy

        return matrix_to_sympy(self)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        return self.to_numpy().astype(dtype or float)

    def __getitem__(self, place: tuple[int, int]) -> Fraction | Algebraic:
        return public(self.get(range(self.rows)[place[0]], range(self.cols)[place[1]]))

    def __iter__(self) -> Iterator[list[Fraction | Algebraic]]:
        return ([public(x) for x in self.row(i)] for i in range(self.rows))

    def __eq__(self, other: object) -> bool:
        if isinstance(other, list):
            return list(self) == other
        if not isinstance(other, Matrix):
            return NotImplemented
        return self.shape == other.shape and self.entries == other.entries

    def __hash__(self) -> int:
        return hash((self.shape, frozenset(self.entries)))

    def __repr__(self) -> str:
        if self.rows * self.cols > 2500:
            return f"<{self.rows} x {self.cols} matrix, {len(self.entries)} entries not zero>"
        return "[" + ", ".join(f"[{', '.join(map(str, row))}]" for row in self.dense()) + "]"

    def __neg__(self) -> Matrix:
        return self * -1

    def __add__(self, other: Matrix) -> Matrix:
        if self.shape != other.shape:
            raise ValueError(f"cannot add shapes {self.shape} and {other.shape}")
        total = dict(self.entries)
        for place, x in other.entries.items():
            total[place] = total.get(place, ZERO) + x
        return Matrix(self.rows, self.cols, total)

    def __sub__(self, other: Matrix) -> Matrix:
        return self + -other

    def __mul__(self, factor: Operand) -> Matrix:
        scale = number(factor)
        return Matrix(self.rows, self.cols, {place: x * scale for place, x in self.entries.items()})

    def __matmul__(self, other: Matrix) -> Matrix:
        if self.cols != other.rows:
            raise ValueError(f"cannot multiply shapes {self.shape} and {other.shape}")
        if _is_dense_rational(self) and _is_dense_rational(other):
            return Matrix.from_flint(self.to_flint() * other.to_flint())
        by_row: dict[int, list[tuple[int, Number]]] = {}
        for (k, j), x in other.entries.items():
            by_row.setdefault(k, []).append((j, x))
        total: dict[tuple[int, int], Number] = {}
        for (i, k), x in self.entries.items():
            checkpoint()
            for j, y in by_row.get(k, ()):
                total[i, j] = total.get((i, j), ZERO) + x * y
        return Matrix(self.rows, other.cols, total)


def _is_dense_rational(matrix: Matrix) -> bool:
    return 4 * len(matrix.entries) > matrix.rows * matrix.cols > 0 and matrix.is_rational


def _place(blocks: Sequence[Matrix], *, down: bool, across: bool) -> Matrix:
    entries, top, left = {}, 0, 0
    for block in blocks:
        entries.update({(top + i, left + j): x for (i, j), x in block.entries.items()})
        top, left = top + down * block.rows, left + across * block.cols
    return Matrix(top if down else blocks[0].rows, left if across else blocks[0].cols, entries)


def block_diagonal(blocks: Sequence[Matrix]) -> Matrix:
    return _place(blocks, down=True, across=True)


def side_by_side(blocks: Sequence[Matrix]) -> Matrix:
    """One or more matrices of the same height, left to right."""
    return _place(blocks, down=False, across=True)


def stacked(blocks: Sequence[Matrix]) -> Matrix:
    """One or more matrices of the same width, top to bottom."""
    return _place(blocks, down=True, across=False)
