"""Where the nodes, arrows and labels of a small diagram go. Points are complex, in inches.

A few arrangements of the nodes are tried. In each, every arrow takes the bend and every label the
place that runs into least, and the arrangement with the least clutter in all wins.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

Points: TypeAlias = NDArray[np.complex128]
Edge: TypeAlias = tuple[int, int]  # from, to

RADIUS = 0.16

_SPAN = 6.6
_MAX_GAP = 1.45
_LEVEL = 0.72
_BENDS = (0, 0.12, -0.12, 0.22, -0.22, 0.35, -0.35, 0.5, -0.5)
_LOOP_RADIUS = 0.13
_LETTER = 0.068
_LINE = 0.15
_STEPS = np.linspace(0, 1, 90)


class Graph(NamedTuple):
    """Nodes are numbered: the inputs, then the states, then the outputs."""

    inputs: int
    states: int
    outputs: int
    weights: Mapping[Edge, str]


class Drawing(NamedTuple):
    nodes: Points
    arrows: dict[Edge, Points]
    labels: dict[Edge, complex]
    clutter: float


def arrange(graph: Graph) -> Drawing:
    drawings = (_routed(graph, nodes) for nodes in _arrangements(graph))
    return min(drawings, key=lambda drawing: round(drawing.clutter, 6))


def _arrangements(graph: Graph) -> Iterator[Points]:
    inputs = list(range(graph.inputs))
    states = list(range(graph.inputs, graph.inputs + graph.states))
    outputs = [len(inputs + states) + k for k in range(graph.outputs)]
    layers = _layers(graph, inputs, states)
    for level in (_LEVEL, 1.6 * _LEVEL):
        yield _in_columns([inputs, *layers, outputs], level)
    if graph.states < 3:
        return
    for order in (states, states[::-1], [state for layer in layers for state in layer]):
        row = _in_columns([inputs, *([state] for state in order), outputs], _LEVEL)
        for drop in (0, 0.9j, 1.4j):  # ports below a row of states can reach them all
            yield row - drop * ~np.isin(np.arange(len(row)), states)
        for turn in (0, 0.5):
            ring = _in_columns([inputs, [], states, [], outputs], _LEVEL)
            ring[inputs + outputs] += 0.3 * np.sign(ring[inputs + outputs].real)
            angles = 2 * np.pi * (np.arange(graph.states) + turn) / graph.states
            height = min(1.7, 0.45 + 0.17 * graph.states)
            ring[order] = -1.75 * np.cos(angles) + 1j * height * np.sin(angles)
            yield ring


def _layers(graph: Graph, inputs: list[int], states: list[int]) -> list[list[int]]:
    """The states by their distance from the inputs. Those that none reaches come last."""
    layers: list[list[int]] = []
    layer, left = inputs, states
    while left:
        layer = [k for k in left if any((j, k) in graph.weights for j in layer)] or left
        layers.append(layer)
        left = [k for k in left if k not in layer]
    return layers


def _in_columns(columns: Sequence[Sequence[int]], level: float) -> Points:
    nodes = np.zeros(sum(map(len, columns)), complex)
    tallest = max(map(len, columns))
    gap = min(_MAX_GAP + 0.25 * (tallest - 1), _SPAN / (len(columns) - 1))
    for x, column in enumerate(columns):
        for y, node in enumerate(column):
            across, up = x - (len(columns) - 1) / 2, (len(column) - 1) / 2 - y
            nodes[node] = complex(gap * across, level * up)
    return nodes


def _routed(graph: Graph, nodes: Points) -> Drawing:
    arrows: dict[Edge, Points] = {}
    clutter = 0.0
    # Short arrows choose first, and loops last, since a loop can turn to any free side.
    for edge in sorted(graph.weights, key=lambda e: round(abs(nodes[e[0]] - nodes[e[1]]), 6) or 99):
        drawn = np.concatenate([np.empty(0, complex), *arrows.values()])
        others = np.delete(nodes, edge)
        options = _loops(nodes[edge[0]]) if edge[0] == edge[1] else _arcs(nodes, edge, graph)
        rated = [(price + _collisions(path, others, drawn), path) for price, path in options]
        price, arrows[edge] = min(rated, key=lambda option: round(option[0], 6))
        clutter += price
    labels, crowding = _labels(graph, nodes, arrows)
    height = np.ptp(np.concatenate([nodes, *arrows.values()]).imag)
    return Drawing(nodes, arrows, labels, clutter + crowding + 0.8 * height + height**2 / 8)


def _arcs(nodes: Points, edge: Edge, graph: Graph) -> Iterator[tuple[float, Points]]:
    start, end = nodes[edge[0]], nodes[edge[1]]
    for bend in _BENDS:
        if bend > 0 or edge[::-1] not in graph.weights:  # a pair bends apart
            control = (start + end) / 2 + 1j * bend * (end - start) * (1 + 0.5 / abs(end - start))
            path = (1 - _STEPS) ** 2 * start + 2 * _STEPS * (1 - _STEPS) * control + _STEPS**2 * end
            outside = path[(abs(path - start) > RADIUS) & (abs(path - end) > RADIUS)]
            if len(outside) > 4:
                yield 2 * abs(bend) + 0.1 * abs(end - start), outside


def _loops(node: complex) -> Iterator[tuple[float, Points]]:
    for eighth in (0, 4, 1, -1, 3, -3, 2, -2):
        direction = 1j * np.exp(1j * math.pi * eighth / 4)
        circle = -direction * np.exp(-2j * math.pi * _STEPS[::2])
        path = node + direction * (RADIUS + 0.6 * _LOOP_RADIUS) + _LOOP_RADIUS * circle
        yield 0.3 * (eighth % 4 != 0), path[abs(path - node) > RADIUS]


def _collisions(path: Points, nodes: Points, drawn: Points) -> float:
    through_nodes = (abs(path[:, None] - nodes) < RADIUS + 0.09).any(axis=0).sum()
    gaps = abs(path[::2, None] - drawn).min(axis=1, initial=math.inf)
    spacing = 2 * abs(path[1] - path[0])
    return float(30 * through_nodes + 7 * spacing * (gaps < 0.06).sum() + (gaps[-1] < 0.07))


def _labels(
    graph: Graph, nodes: Points, arrows: dict[Edge, Points]
) -> tuple[dict[Edge, complex], float]:
    labels: dict[Edge, complex] = {}
    crowding = 0.0
    for edge in sorted(arrows, key=lambda e: e[0] != e[1]):
        size = label_size(graph.weights[edge])
        places, prices = _label_places(arrows[edge], size, nodes[edge[0]], edge[0] == edge[1])
        rest = np.concatenate([np.empty(0, complex), *(arrows[e] for e in arrows if e != edge)])
        prices += 3 * _overlaps(places, rest, size + 0.03 + 0.03j).any(axis=1)
        prices += 10 * _overlaps(places, nodes, size + RADIUS * (1 + 1j)).sum(axis=1)
        sizes = np.array([size + label_size(graph.weights[e]) for e in labels], complex)
        prices += 10 * _overlaps(places, np.array([*labels.values()], complex), sizes).sum(axis=1)
        best = int(prices.round(6).argmin())
        labels[edge], crowding = complex(places[best]), crowding + float(prices[best])
    return labels, crowding


def label_size(text: str) -> complex:
    """Half the width and half the height."""
    return complex(_LETTER * len(text) + 0.04, _LINE) / 2


def _label_places(
    path: Points, size: complex, node: complex, is_loop: bool
) -> tuple[Points, NDArray[np.float64]]:
    """Places on an arrow, or just outside a loop, with a price for leaving the middle."""
    offsets = np.array([0, -0.25, 0.25]) if is_loop else np.linspace(-0.32, 0.32, 17)
    places = path[np.rint((0.5 + offsets) * (len(path) - 1)).astype(int)]
    if is_loop:
        tip = path[len(path) // 2]
        away = places - (tip - _LOOP_RADIUS * (tip - node) / abs(tip - node))
        away /= abs(away)
        places += away.real * (size.real + 0.03) + 1j * away.imag * (size.imag + 0.03)
    hides_an_end = _overlaps(places, path[[0, -1]], size + 0.07 + 0.07j).any(axis=1)
    return places, abs(offsets) + 4.0 * hides_an_end


def _overlaps(places: Points, others: Points, reach: complex | Points) -> NDArray[np.bool_]:
    gaps, box = places[:, None] - others, np.asarray(reach, complex)
    return np.asarray((abs(gaps.real) < box.real) & (abs(gaps.imag) < box.imag), bool)
