"""The McMillan degree and a minimal realization, which need not be positive."""

from functools import lru_cache

from ..algebra.linear import companion, echelon
from ..algebra.matrix import Matrix, stacked
from .problem import Problem
from .system import System


def krylov_form(column: Problem) -> System:
    """The minimal realization of a single-input problem on the basis B, AB, A^2 B, ..."""
    degree = column.denominator.degree
    C = Matrix.from_rows(f.markov(degree) for (f,) in column.transfer)
    B = Matrix(degree, 1, {(0, 0): 1} if degree else {})
    return column.system(companion(column.denominator), B, C)


@lru_cache(maxsize=16)
def minimal_realization(problem: Problem) -> System:
    """A realization with as few states as any, positive or not."""
    outputs, inputs = problem.shape
    if inputs == 1:
        return krylov_form(problem)
    if outputs < inputs:
        return minimal_realization(problem.transposed()).transposed()
    every = range(outputs)
    controllable = problem.parallel(
        [
            problem.embedded(krylov_form(problem.select(every, [j])), every, [j])
            for j in range(inputs)
        ]
    )
    # The rows of the echelon form span what the outputs see, and are the new coordinates.
    blocks = [controllable.C]
    while len(blocks) < problem.denominator.degree:
        blocks.append(blocks[-1] @ controllable.A)
    basis, pivots = echelon(stacked(blocks))
    A = (basis @ controllable.A).select(None, pivots)
    return problem.system(A, basis @ controllable.B, controllable.C.select(None, pivots))


def mcmillan_degree(problem: Problem) -> int:
    if 1 in problem.shape:
        return problem.denominator.degree
    return minimal_realization(problem).order
