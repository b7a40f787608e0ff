"""The rank of the Hankel matrix, which bounds the order of any realization."""

from ..algebra.linear import independent_columns
from ..algebra.matrix import Matrix
from ..deadline import checkpoint
from ..model.problem import Problem
from .findings import NO_BOUND, Bound, entry_name

_MAX_CELLS = 1_000_000
_MAX_MINOR = 400


def degree_bound(problem: Problem) -> Bound:
    """The McMillan degree, or less where proving it would be too much work."""
    i, j, widest = max(problem.entries(), key=lambda entry: entry[2].degree)
    if widest.degree == 0:
        return NO_BOUND
    if problem.shape != (1, 1) and widest.degree < _MAX_MINOR:
        rows, cols = _invertible_minor(problem)
        if len(rows) > widest.degree:
            evidence = {"kind": "hankel-minor", "rows": rows, "cols": cols}
            return Bound(len(rows), evidence, f"the Hankel matrix has rank at least {len(rows)}")
    reason = f"{entry_name(problem, i, j)} has degree {widest.degree}"
    return Bound(widest.degree, {"kind": "entry-degree", "entry": (i, j)}, reason)


def _invertible_minor(problem: Problem) -> tuple[list[tuple[int, int]], list[tuple[int, int]]]:
    rows, cols = _indices(problem), _indices(problem.transposed())
    side = max(_MAX_MINOR, _MAX_CELLS // min(len(rows), len(cols)))
    rows, cols = rows[:side], cols[:side]
    count = rows[-1][1] + cols[-1][1] + 1
    markov = {(i, j): f.markov(count) for i, j, f in problem.entries()}
    checkpoint()
    table = Matrix.from_rows([markov[i, j][k + shift] for j, shift in cols] for i, k in rows)
    kept_cols = independent_columns(table)[:_MAX_MINOR]
    kept_rows = independent_columns(table.select(None, kept_cols).T)
    if len(kept_rows) < len(kept_cols):
        return [], []
    return [rows[i] for i in kept_rows], [cols[j] for j in kept_cols]


def _indices(problem: Problem) -> list[tuple[int, int]]:
    """Pairs (output, power). Powers past the degree of an output's denominator add no rank."""
    outputs, inputs = problem.shape
    depths = [problem.select([i], range(inputs)).denominator.degree for i in range(outputs)]
    return [(i, k) for k in range(max(depths)) for i in range(outputs) if k < depths[i]]
