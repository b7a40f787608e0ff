"""Coefficient lists and zero-pole-gain forms, as expressions in a variable."""

from collections.abc import Callable

from ..errors import InputError
from .limits import MAX_DEGREE, past_limit
from .syntax import Call, FromRoots, Items, Name, Node, Power, Product, Sum, error_at, integer
from .tables import Table, table_of


def from_coefficients(num: Node, den: Node, variable: str, *, inverse: bool = False) -> Node:
    """num/den, entry by entry. Powers descend, or with `inverse` run 1, z^-1, z^-2, ..."""

    def entry(parts: list[Node]) -> Node:
        top, bottom = (_polynomial(part, variable, inverse) for part in parts)
        return Product([top], [bottom], parts[1].at)

    return _entrywise([_grid(num), _grid(den)], entry, num)


def from_polynomials(num: Node, den: Node) -> Node:
    """The entrywise quotient of two matrices of expressions."""
    return _entrywise([table_of(num), table_of(den)], lambda x: Product(x[:1], x[1:], den.at), num)


def from_zeros_and_poles(zeros: Node, poles: Node, gain: Node, variable: str) -> Node:
    def entry(parts: list[Node]) -> Node:
        top, bottom = (FromRoots(_vector(part), variable, part.at) for part in parts[:2])
        return Product([parts[2], top], [bottom], gain.at)

    grids = [_grid(zeros), _grid(poles), table_of(gain)]
    if len(grids[2]) == 1 and len(grids[2][0]) == len(grids[0]) > 1:
        grids[2] = [[x] for x in grids[2][0]]  # SciPy lists one gain for each output
    return _entrywise(grids, entry, zeros)


def _entrywise(grids: list[Table], entry: Callable[[list[Node]], Node], first: Node) -> Node:
    """Combine tables of one shape. A 1 x 1 table, such as a common denominator, serves all."""
    shapes = [(len(grid), len(grid[0]) if grid else 0) for grid in grids]
    larger = set(shapes) - {(1, 1)}
    if not larger:
        return entry([grid[0][0] for grid in grids])
    if len(larger) > 1:
        sizes = " and ".join(f"{rows} x {cols}" for rows, cols in shapes)
        raise error_at(first.at, f"the parts of the model have different shapes, {sizes},")
    height, width = larger.pop()
    if height * width > MAX_DEGREE:
        raise past_limit(f"the model at {first.at}", MAX_DEGREE, "entries")
    full = [g if shape != (1, 1) else [g[0] * width] * height for g, shape in zip(grids, shapes)]
    rows = ([entry(list(parts)) for parts in zip(*row)] for row in zip(*full))
    return Items([Items(row, first.at) for row in rows], first.at)


def _grid(node: Node) -> Table:
    """The vectors that a list holds, by output and input."""
    if not isinstance(node, Items):
        return [[node]]
    inner = [item for item in node.items if isinstance(item, Items)]
    if not inner:
        return [node.items] if node.style == "{" and node.items else [[node]]
    if len(inner) == len(node.items) and any(map(_is_row_of_vectors, inner)):
        return table_of(node)
    if node.style == "{":
        return [node.items]
    return [[item] for item in node.items]  # SciPy: one row of coefficients for each output


def _is_row_of_vectors(node: Items) -> bool:
    return node.style == "{" or any(isinstance(item, Items) for item in node.items)


def _vector(node: Node) -> list[Node]:
    items = node.items if isinstance(node, Items) else [node]
    if len(items) > MAX_DEGREE + 1:
        raise past_limit(f"the degree of the list at {node.at}", MAX_DEGREE)
    return items


def _polynomial(node: Node, variable: str, inverse: bool) -> Node:
    if isinstance(node, Call) and node.function == "conv":
        return Product([_polynomial(x, variable, inverse) for x in node.arguments], [], node.at)
    x = Name(variable, node.at)
    if isinstance(node, Call) and node.function == "poly":
        roots = _vector(node.arguments[0])
        shift = Power(x, integer(len(roots) * inverse, node.at), node.at)
        return Product([FromRoots(roots, variable, node.at)], [shift], node.at)
    if not isinstance(node, Items):
        return node
    coefficients = _vector(node)
    if not coefficients:
        raise InputError(f"the list of coefficients at {node.at} is empty")
    top = 0 if inverse else len(coefficients) - 1
    terms: list[Node] = [
        Product([Call("constant", [c], c.at), Power(x, integer(top - k, c.at), c.at)], [], c.at)
        for k, c in enumerate(coefficients)
    ]
    return Sum(terms, node.at)
