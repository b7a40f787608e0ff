"""Membership in a polyhedral cone, decided exactly. Floating point only proposes a support."""

from collections.abc import Sequence

from ..deadline import checkpoint
from .linear import solve
from .matrix import Matrix
from .numbers import Number
from .rationals import ONE, ZERO

Vector = Sequence[Number]


def weights_on(
    generators: Sequence[Vector], target: Vector, support: Sequence[int], free: int | None = None
) -> dict[int, Number] | None:
    """Weights >= 0 on the support that sum to the target. The `free` one may have either sign."""
    columns = Matrix.from_columns((generators[k] for k in support), len(target))
    solution = solve(columns, Matrix.from_columns([target]))
    if solution is None:
        return None
    weights = {support[k]: x for (k, _), x in solution.entries.items()}
    return weights if all(x > 0 or k == free for k, x in weights.items()) else None


def cone_weights(
    generators: Sequence[Vector], target: Vector, free: int | None = None
) -> dict[int, Number] | None:
    """Weights >= 0 with sum(weight * generator) = target, or None when there are none.

    The generator `free` may have a weight of either sign. Zero weights are left out. This is the
    first phase of the simplex method with Bland's rule, so it ends and its answer is a decision.
    """
    columns = [*generators, *([[-x for x in generators[free]]] if free is not None else [])]
    rows = [[column[i] for column in columns] + [x] for i, x in enumerate(target)]
    rows = [[-x for x in row] if row[-1] < 0 else row for row in rows]
    basis = [-1 - i for i in range(len(rows))]  # negative: an artificial variable
    cost = [sum(column, ZERO) for column in zip(*rows)]
    while rows and cost[-1] != 0:
        checkpoint()
        entering = next((j for j, x in enumerate(cost[:-1]) if x > 0), None)
        if entering is None:
            return None
        leaving = min(
            (i for i, row in enumerate(rows) if row[entering] > 0),
            key=lambda i: (rows[i][-1] / rows[i][entering], basis[i]),
        )
        scale = ONE / rows[leaving][entering]
        pivot = rows[leaving] = [x * scale for x in rows[leaving]]
        for row in [*rows, cost]:
            if row is not pivot and (factor := row[entering]):
                row[:] = [x - factor * y if y else x for x, y in zip(row, pivot)]
        basis[leaving] = entering
    weights = {j: row[-1] for j, row in zip(basis, rows) if j >= 0 and row[-1]}
    if free is not None and len(generators) in weights:
        weights[free] = -weights.pop(len(generators))
    return weights
