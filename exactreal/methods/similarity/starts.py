"""Seeded starting points: wide cones around the dominant mode."""

import numpy as np

from .orbit import Point
from .tableaux import Array


def random_start(
    core: Array, degree: int, hidden: tuple[int, int], seed: int, static: bool
) -> Point:
    """A realization with these numbers of unseen and unreached states beside the minimal ones.

    Its states lean equally on the dominant mode, and are otherwise orthogonal at random.
    """
    rng = np.random.default_rng(seed)
    unseen, unreached = hidden
    order = degree + unseen + unreached
    entries = _kalman_form(core, degree, hidden, rng, static)
    right, left = (np.pad(v, (unseen, unreached)) for v in _dominant_mode(core, degree, static))
    axes = _orthogonal(left, rng) * rng.choice([0.5, 1, 2])
    axes[:, 0] = right
    change = axes @ _orthogonal(np.ones(order), rng).T
    return Point(entries, np.eye(order), unseen, unreached, static).turned(change)


def _kalman_form(
    core: Array, degree: int, hidden: tuple[int, int], rng: np.random.Generator, static: bool
) -> Array:
    unseen, unreached = hidden
    places = [0] * unseen + [degree] * unreached
    entries = np.insert(np.insert(core, places, 0, axis=0), places, 0, axis=1)
    order = degree + unseen + unreached
    free = Point(entries, np.eye(order), unseen, unreached, static).free
    entries[free] = 0.1 * rng.standard_normal(free.sum())
    if not static:
        extra = [*range(unseen), *range(order - unreached, order)]
        entries[extra, extra] += np.trace(core[:degree, :degree]) / degree
    return entries


def _dominant_mode(core: Array, degree: int, static: bool) -> tuple[Array, Array]:
    """A direction inside the cone of every positive realization, and one inside its dual."""
    A, B, C = core[:degree, :degree], core[:degree, degree:], core[degree:, :degree]
    beyond = 1.0 if static else np.linalg.eigvals(A).real.max() + 0.05
    resolvent = np.linalg.inv(beyond * np.eye(degree) - A)
    right, left = resolvent @ B.sum(axis=1), C.sum(axis=0) @ resolvent
    return right / np.linalg.norm(right), left / np.linalg.norm(left)


def _orthogonal(first: Array, rng: np.random.Generator) -> Array:
    """A random orthogonal matrix whose first column points along the vector."""
    matrix = np.linalg.qr(np.column_stack([first, rng.standard_normal((len(first),) * 2)]))[0]
    matrix[:, 0] = first / np.linalg.norm(first)
    return matrix
