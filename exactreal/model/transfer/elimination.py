"""Transfer functions of a sparse system, by removing the states of its signal-flow graph.

Each round removes states that are not neighbours, so a chain halves and the large fractions
meet only in the last few rounds.
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import Protocol, Self, TypeVar

from ...deadline import checkpoint

# (to, from). States count from 0; the inputs and the outputs are the negative numbers ~0, ~1, ...
Edge = tuple[int, int]

_CHEAP_STATE = 9  # paths through a state of a tridiagonal system with one input and one output
_PATHS_PER_STATE = 16


class Quotient(Protocol):
    def __add__(self, other: Self, /) -> Self: ...
    def __mul__(self, other: Self, /) -> Self: ...
    def __truediv__(self, other: Self, /) -> Self: ...
    def __neg__(self) -> Self: ...


Gain = TypeVar("Gain", bound=Quotient)

# A state, with the nodes that it leads to and those that lead to it when its turn comes.
Removal = tuple[int, list[int], list[int]]


def balanced_sum(terms: Sequence[Gain]) -> Gain:
    """The sum of one or more terms, added in pairs of like size."""
    checkpoint()
    half = len(terms) // 2
    return balanced_sum(terms[:half]) + balanced_sum(terms[half:]) if half else terms[0]


def removal_plan(edges: Iterable[Edge], order: int) -> list[list[Removal]] | None:
    """The rounds in which to remove the states, or None when the graph would fill up."""
    targets: dict[int, set[int]] = {state: set() for state in range(order)}
    sources: dict[int, set[int]] = {state: set() for state in range(order)}

    def link(to: int, source: int) -> None:
        if to != source and to >= 0:
            sources[to].add(source)
        if to != source and source >= 0:
            targets[source].add(to)

    for edge in edges:
        link(*edge)
    ports = [
        {node for nodes in side.values() for node in nodes if node < 0}
        for side in (targets, sources)
    ]
    allowance = _PATHS_PER_STATE * order * max(1, *map(len, ports))
    rounds: list[list[Removal]] = []
    while targets:
        checkpoint()
        paths = {state: len(targets[state]) * len(sources[state]) for state in targets}
        limit = max(_CHEAP_STATE, 2 * min(paths.values()))
        touched: set[int] = set()
        rounds.append([])
        for state in sorted(paths, key=paths.__getitem__):
            if state in touched or paths[state] > limit:
                continue
            allowance -= paths[state]
            if allowance < 0:
                return None
            after, before = sorted(targets.pop(state)), sorted(sources.pop(state))
            rounds[-1].append((state, after, before))
            touched.update(after, before)
            for to in after:
                sources.get(to, set()).discard(state)
                for source in before:
                    link(to, source)
            for source in before:
                targets.get(source, set()).discard(state)
    return rounds


def eliminated(
    edges: Mapping[Edge, Gain], pivots: Sequence[Gain], plan: list[list[Removal]]
) -> dict[Edge, Gain]:
    """The gain for each (output, input) that a path joins.

    State k obeys pivots[k] x_k = the sum of its incoming edges, which include no loop.
    """
    gains, pivots = dict(edges), list(pivots)
    for removals in plan:
        added: dict[Edge, list[Gain]] = {}
        for state, after, before in removals:
            checkpoint()
            entering = [(source, gains.pop((state, source)) / pivots[state]) for source in before]
            for to in after:
                leaving = gains.pop((to, state))
                for source, gain in entering:
                    added.setdefault((to, source), []).append(leaving * gain)
        for (to, source), terms in added.items():
            total = balanced_sum(terms)
            if to == source >= 0:
                pivots[to] += -total
            else:
                gains[to, source] = gains[to, source] + total if (to, source) in gains else total
    return {(~to, ~source): gain for (to, source), gain in gains.items()}
