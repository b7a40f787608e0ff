"""Realizing a transfer matrix piece by piece: it is realizable exactly when each entry is."""

from dataclasses import replace

from ..model.problem import Problem
from ..model.system import System
from .search import Method, Search


def by_columns(problem: Problem, search: Search, method: Method) -> System:
    outputs, inputs = range(problem.shape[0]), range(problem.shape[1])
    parts, room = [], search.max_order
    for j in inputs:
        part = method(problem.select(outputs, [j]), replace(search, max_order=room, lower_bound=0))
        parts.append(problem.embedded(part, outputs, [j]))
        room -= part.order
    return problem.parallel(parts)


def by_rows(problem: Problem, search: Search, method: Method) -> System:
    def dual(column: Problem, limits: Search) -> System:
        return method(column.transposed(), limits).transposed()

    return by_columns(problem.transposed(), search, dual).transposed()
