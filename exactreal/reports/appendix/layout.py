"""Fitting formulas to the line: rows of short formulas, long sums, and matrices in blocks."""

from collections.abc import Iterable, Sequence

from .document import Display
from .formulas import LINE, width

_MAX_MATRIX_ROWS = 24
_MAX_MATRIX_COLUMNS = 20
_BLOCK_ROWS = 14
_MAX_SUM_LINES = 12
_END_ALIGNED = r" \end{aligned}"


def display(*formulas: str, end: str = ".") -> Display:
    """The formulas as one punctuated list, on as few rows as fit and as evenly as they go."""
    marks = [*"," * (len(formulas) - 1), end]
    punctuated = [
        formula.replace(_END_ALIGNED, mark + _END_ALIGNED)
        if _END_ALIGNED in formula
        else formula + mark
        for formula, mark in zip(formulas, marks)
    ]
    rows = _rows(punctuated, LINE)
    narrower = (_rows(punctuated, LINE * tenths / 10) for tenths in (6, 7, 8, 9))
    return Display(next((even for even in narrower if len(even) == len(rows)), rows))


def _rows(formulas: list[str], room: float) -> tuple[str, ...]:
    rows: list[str] = []
    used = room
    for formula in formulas:
        size = LINE if _END_ALIGNED in formula else width(formula)
        if (used := used + 2 + size) <= room:
            rows[-1] += rf" \qquad {formula}"
        else:
            rows.append(formula)
            used = size
    return tuple(rows)


def fits(formula: str) -> bool:
    return width(formula) <= LINE


def wrapped(left: str, relation: str, pieces: Sequence[str]) -> str:
    """An equation whose right side may break between pieces. A very long one loses its middle."""
    room = LINE - width(left) - 3
    lines, used = [pieces[0]], width(pieces[0])
    for piece in pieces[1:]:
        if (used := used + width(piece) + 0.44) <= room:
            lines[-1] += f" {piece}"
        else:
            lines.append(piece)
            used = width(piece)
    if len(lines) == 1:
        return f"{left} {relation} {lines[0]}"
    if len(lines) > _MAX_SUM_LINES:
        lines[2:-1] = [r"\cdots"]
    # After an empty group, a sign that starts a line is spaced as an operation.
    rest = (
        f"{{}} {line}" if line[1:2] == " " else line.replace("-", "{-}", line[0] == "-")
        for line in lines[1:]
    )
    body = r" \\ & \qquad ".join([lines[0], *rest])
    return rf"\begin{{aligned}} {left} & {relation} {body}{_END_ALIGNED}"


def bracketed(cells: Iterable[Iterable[str]]) -> str:
    rows = r" \\ ".join(" & ".join(row) for row in cells)
    return rf"\begin{{bmatrix}} {rows} \end{{bmatrix}}"


def in_one_piece(name: str, relation: str, cells: Sequence[Sequence[str]]) -> str | None:
    """The equation of a matrix, or None if it is too large for that."""
    if len(cells) > _MAX_MATRIX_ROWS or len(cells[0]) > _MAX_MATRIX_COLUMNS:
        return None
    formula = f"{name} {relation} {bracketed(cells)}"
    return formula if fits(formula) else None


def in_blocks(name: str, relation: str, cells: Sequence[Sequence[str]]) -> list[str]:
    """A matrix as submatrices that each fit the page, labelled with their rows and columns."""
    widths = [max(width(bracketed([[cell]])) for cell in column) - 0.4 for column in zip(*cells)]
    room = LINE - width(name) - 7
    parts = next(
        count
        for count in range(1, len(widths) + 1)
        if all(
            len(span) == 1
            or (len(span) <= _MAX_MATRIX_COLUMNS and sum(widths[k] for k in span) < room)
            for span in _spans(len(widths), count)
        )
    )
    return [
        f"{name}[{_label(rows)}, {_label(cols)}] {relation} "
        + bracketed(cells[i][cols.start : cols.stop] for i in rows)
        for rows in _spans(len(cells), -(-len(cells) // _BLOCK_ROWS))
        for cols in _spans(len(widths), parts)
    ]


def _spans(size: int, count: int) -> list[range]:
    return [range(size * k // count, size * (k + 1) // count) for k in range(count)]


def _label(span: range) -> str:
    return str(span.stop) if len(span) == 1 else f"{span.start + 1}{{:}}{span.stop}"
