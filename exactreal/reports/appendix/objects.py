"""Matrices and transfer functions as equations that stay on the page."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

from ...algebra.bivariate import HybridFunction
from ...algebra.matrix import Matrix
from ...algebra.numbers import Number
from ...algebra.rational_function import RationalFunction
from .document import Block, Paragraph
from .layout import bracketed, display, fits, in_blocks, in_one_piece, wrapped
from .notation import MAX_VECTOR, Notation, terms_of
from .numerals import decimal, small

_MAX_UPRIGHT_VECTOR = 12
_MAX_SMALL_CELLS = 150
_MAX_CELLS = 1600
_MAX_BLOCKS = 12
_MAX_RUNS = 240
_FIRST_RUNS = 12
_MAX_FUNCTIONS = 25
_MAX_FUNCTION_LINES = 24

Function = RationalFunction | HybridFunction


class Run(NamedTuple):
    """Equal entries from (row, column) on, along a diagonal or along the only row or column."""

    row: int
    column: int
    length: int
    value: Number


def matrices(notation: Notation, named: Mapping[str, Matrix]) -> list[Block]:
    """The matrices: whole where they fit, and otherwise in blocks or by their entries."""
    whole: list[str] = []
    blocks: list[Block] = []
    for name, matrix in named.items():
        if formula := small_matrix(notation, name, matrix):
            whole.append(formula)
        else:
            blocks += _large_matrix(notation, name, matrix)
    if whole and blocks:
        blocks.append(Paragraph("Finally,"))
    return [*blocks, display(*whole)] if whole else blocks


def small_matrix(
    notation: Notation, name: str, matrix: Matrix, derived: bool = False
) -> str | None:
    """The matrix in one formula, or None if it is too large for that."""
    if not matrix.entries:
        return f"{name} = 0"
    size = matrix.rows * matrix.cols
    if min(matrix.shape) == 1 and size > _MAX_UPRIGHT_VECTOR:
        if size > MAX_VECTOR or (not derived and 4 * len(matrix.entries) < size):
            return None
        numbers = [x for row in matrix.dense() for x in row]
        rounded = derived or not all(map(notation.short, numbers))
        return notation.vector(name, numbers, rounded, is_row=matrix.rows == 1)
    if size > _MAX_SMALL_CELLS:
        return None
    relation, cells = _cells(notation, matrix, derived)
    if matrix.shape == (1, 1):
        return f"{name} {relation} {cells[0][0]}"
    return in_one_piece(name, relation, cells)


def _cells(notation: Notation, matrix: Matrix, derived: bool) -> tuple[str, list[list[str]]]:
    relation, forms = notation.several((x for row in matrix.dense() for x in row), derived)
    return relation, [forms[k : k + matrix.cols] for k in range(0, len(forms), matrix.cols)]


def _large_matrix(notation: Notation, name: str, matrix: Matrix) -> list[Block]:
    subject = rf"The ${matrix.rows} \times {matrix.cols}$ matrix ${name}$"
    runs, size = list(_runs(matrix)), matrix.rows * matrix.cols
    if size <= _MAX_CELLS and 4 * len(runs) > size and min(matrix.shape) > 1:
        pieces = in_blocks(name, *_cells(notation, matrix, False))
        if len(pieces) <= _MAX_BLOCKS:
            return [Paragraph(f"{subject} is, by ranges of rows and columns,"), display(*pieces)]
    if len(runs) <= _MAX_RUNS:
        text = f"{subject} has these entries, and zeros elsewhere:"
    else:
        text = (
            f"{subject} has {len(matrix.entries)} entries that are not zero. "
            "The certificate determines them all; among them are"
        )
        runs = runs[:_FIRST_RUNS]
    equations = []
    for run in runs:
        is_short = notation.short(run.value)
        value = (
            f"= {small(notation.exact(run.value))}"
            if is_short
            else rf"\approx {decimal(run.value)}"
        )
        place, span = _place(run, matrix)
        symbol = f"({name})" if "_" in name or " " in name else name
        equations.append(f"{symbol}_{{{place}}} {value}{span}")
    return [Paragraph(text), display(*equations)]


def _runs(matrix: Matrix) -> Iterator[Run]:
    down, across = int(matrix.rows > 1), int(matrix.cols > 1)

    def line(place: tuple[int, int]) -> tuple[int, int]:
        offset = (place[1] - place[0]) * down * across
        return abs(offset), offset

    places = sorted(matrix.entries, key=lambda place: (line(place), place))
    found = []
    for _, group in groupby(
        enumerate(places),
        lambda item: (
            item[1][0] - down * item[0],
            item[1][1] - across * item[0],
            matrix.entries[item[1]],
        ),
    ):
        members = [place for _, place in group]
        if len(members) > 2:
            yield Run(*members[0], len(members), matrix.entries[members[0]])
        else:
            found += members
    yield from (Run(i, j, 1, matrix.entries[i, j]) for i, j in sorted(found))


def _place(run: Run, matrix: Matrix) -> tuple[str, str]:
    """The subscript of a run, counted from 1, and the range of its index."""
    i, j = run.row + 1, run.column + 1
    first = max(i, j) if min(matrix.shape) == 1 else min(i, j)
    span = rf" \text{{ for }} {first} \le k \le {first + run.length - 1}"
    if min(matrix.shape) == 1:
        return (str(first), "") if run.length == 1 else ("k", span)
    if run.length == 1:
        return f"{i},{j}", ""
    return ",".join("k" if k == first else f"k+{k - first}" for k in (i, j)), span


def _quotient(notation: Notation, function: Function, variable: str) -> tuple[str, str]:
    signs, sums = zip(
        *(notation.summands(terms_of(p, variable)) for p in (function.num, function.den))
    )
    top, bottom = map(" ".join, sums)
    relation = "=" if set(signs) == {"="} else r"\approx"
    return relation, top if bottom == "1" else rf"\frac{{{top}}}{{{bottom}}}"


def _part(which: str, name: str) -> str:
    return rf"\operatorname{{{which}}} {name}"


def function_equations(
    notation: Notation, name: str, function: Function, variable: str
) -> list[str]:
    """One equation for the function, or three where its fraction is too long for a line."""
    formula = "{}({}) {} {}".format(name, variable, *_quotient(notation, function, variable))
    if fits(formula):
        return [formula]
    top, bottom = _part("num", name), _part("den", name)
    return [
        rf"{name}({variable}) = \frac{{{top}}}{{{bottom}}}",
        wrapped(top, *notation.summands(terms_of(function.num, variable))),
        wrapped(bottom, *notation.summands(terms_of(function.den, variable))),
    ]


def entry_name(name: str, i: int, j: int, shape: tuple[int, int]) -> str:
    return name if shape == (1, 1) else f"{name}_{{{i + 1},{j + 1}}}"


def transfer_matrix(
    notation: Notation, name: str, rows: Sequence[Sequence[Function]], variable: str
) -> list[Block]:
    """The transfer matrix: whole where it fits, and otherwise entry by entry."""
    shape = len(rows), len(rows[0])
    entries = [(i, j, f) for i, row in enumerate(rows) for j, f in enumerate(row)]
    if 1 < len(entries) <= _MAX_FUNCTIONS:
        table = [[_quotient(notation, f, variable) for f in row] for row in rows]
        formula = f"{name}({variable}) = " + bracketed((form for _, form in row) for row in table)
        if fits(formula) and all(sign == "=" for row in table for sign, _ in row):
            return [display(formula)]
    equations: list[str] = []
    first_with: dict[object, str] = {}
    for i, j, f in entries:
        if sum(1 + equation.count("\\\\") for equation in equations) > _MAX_FUNCTION_LINES:
            rest = f"and so on; the certificate lists all {len(entries)} entries."
            return [display(*equations, end=","), Paragraph(rest)]
        entry = entry_name(name, i, j, shape)
        own = function_equations(notation, entry, f, variable)
        if own[1:] and (earlier := first_with.setdefault(f.den, entry)) != entry:
            own = [own[0].replace(_part("den", entry), _part("den", earlier)), own[1]]
        equations += own
    return [display(*equations)]
