"""A realized hybrid system: its signs, and the `double-expansion` that proves its identity."""

from collections.abc import Iterator
from typing import Any

from .fields import generators_of
from .limits import OPERATION, charge, reserve
from .polynomials import added, multiple
from .problem import Problem, Table
from .rationals import ONE, ZERO, Number
from .reading import Matrix, Reader
from .rejection import require
from .signs import check_feedthrough, require_nonnegative
from .sparse import Graph, Operator, Vector, combination, vector
from .syntax import kind_of, members

_NAMES = "A0 A1 A2 B0 B1 B2 C D"


def check_hybrid(reader: Reader, problem: Problem, order: int, value: Any, identity: Any) -> None:
    *values, D = members(value, _NAMES, "system")
    shapes = {"A": (order, order), "B": (order, problem.inputs), "C": (problem.outputs, order)}
    system = {
        name: reader.matrix(matrix, *shapes[name[0]], f"system.{name}", in_base=False)
        for name, matrix in zip(_NAMES.split(), values)
    }
    generators = generators_of(x for matrix in system.values() for x in matrix.values())
    require(len(generators) <= 1, "the matrices of a hybrid system use two generators")
    check_feedthrough(reader, problem, D)
    for name, matrix in system.items():
        require_nonnegative(matrix, name, metzler=name == "A2")
    _check_coupling(system)
    kind_of(identity, ("double-expansion",), "evidence.identity")
    members(identity, "kind", "evidence.identity")
    generator = next(iter(generators), None)
    for i, row in enumerate(problem.transfer):
        for j, f in enumerate(row):
            rest = [added(a, multiple(b, -f.feedthrough)) for a, b in zip(f.num, f.den)]
            num, den = ([reader.fields.lifted(r, generator) for r in t] for t in (rest, f.den))
            for a, b, term in _expansion(system, i, j, den):
                require(
                    term == _coefficient(num, a, b),
                    f"the system's transfer matrix is not T: entry ({i}, {j}) differs",
                )


def _check_coupling(system: dict[str, Matrix]) -> None:
    """A0 + A1 A2 >= 0, a column at a time. Where A2 has no column, A0 >= 0 has settled it."""
    A1 = Operator(system["A1"])
    A0, A2 = _columns(system["A0"]), _columns(system["A2"])
    for j, column in A2.items():
        total = combination([(A1, vector(column))], [(ONE, vector(A0.get(j, {})))])
        require_nonnegative({(i, j): x for i, x in total.numbers().items()}, "(A0 + A1 A2)")


def _columns(matrix: Matrix) -> dict[int, dict[int, Number]]:
    columns: dict[int, dict[int, Number]] = {}
    for (i, j), x in matrix.items():
        columns.setdefault(j, {})[i] = x
    return columns


def _coefficient(table: Table, a: int, b: int) -> Number:
    return table[a][b] if 0 <= a < len(table) and 0 <= b < len(table[0]) else ZERO


def _expansion(
    system: dict[str, Matrix], output: int, column: int, den: Table
) -> Iterator[tuple[int, int, Number]]:
    """Each (a, b, c x[a, b]) of the box, on the states that lie between input and output."""
    charge(OPERATION * sum(map(len, system.values())))
    arrows = [place for name in ("A0", "A1", "A2") for place in system[name]]
    inputs = [_columns(system[name]).get(column, {}) for name in ("B0", "B1", "B2")]
    row = {j: x for (i, j), x in system["C"].items() if i == output}
    states = Graph(arrows).reached(i for b in inputs for i in b)
    states &= Graph((j, i) for i, j in arrows).reached(row)
    A0, A1, A2 = (
        Operator({(i, j): x for (i, j), x in system[name].items() if i in states and j in states})
        for name in ("A0", "A1", "A2")
    )
    b0, b1, b2 = (vector({i: x for i, x in b.items() if i in states}) for b in inputs)
    c = Operator({(0, j): x for j, x in row.items() if j in states})
    zero = vector({})
    above: dict[int, Vector] = {}
    for a in range(len(states) + len(den)):
        current: dict[int, Vector] = {}
        size = 0
        for b in range(len(states) + len(den[0])):
            charge(OPERATION)
            if not (b - 1 in above or b - 1 in current or b in above or _near(den, a, b)):
                continue  # x[a, b] is 0, and so is the numerator outside its table
            x = combination(
                [
                    (A0, above.get(b - 1, zero)),
                    (A1, current.get(b - 1, zero)),
                    (A2, above.get(b, zero)),
                ],
                [
                    (_coefficient(den, a - 1, b - 1), b0),
                    (_coefficient(den, a, b - 1), b1),
                    (_coefficient(den, a - 1, b), b2),
                ],
            )
            if x.entries:
                current[b] = x
                size += x.size
                reserve(size)
            yield a, b, combination([(c, x)]).numbers().get(0, ZERO)
        above = current


def _near(table: Table, a: int, b: int) -> bool:
    """Whether [a, b] is in the table or one step past it."""
    return a <= len(table) and b <= len(table[0])
