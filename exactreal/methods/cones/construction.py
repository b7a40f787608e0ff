"""The construction that ends whenever a positive realization exists and `max_order` allows it."""

from dataclasses import replace

from ...algebra.dominance import dominance
from ...algebra.matrix import Matrix
from ...algebra.numbers import Number
from ...algebra.rationals import ONE
from ...errors import MethodFailed, OrderLimitReached
from ...model.minimal import krylov_form
from ...model.problem import Problem
from ...model.system import System
from ...obstructions.existence import plain_obstruction
from ..search import Method, Search
from ..splitting import by_columns, by_rows, peeled
from .chain import Chain
from .polytope import polytope
from .transient import Planner


def invariant_cone(problem: Problem, search: Search) -> System:
    """A transient chain into a polytope for each column, or each entry where a column resists."""
    if obstruction := plain_obstruction(problem):
        raise MethodFailed(obstruction.reason)
    outputs, inputs = problem.shape
    if inputs > outputs:
        return invariant_cone(problem.transposed(), search).transposed()
    return by_columns(problem, search, _column) if inputs > 1 else _column(problem, search)


def _column(column: Problem, search: Search) -> System:
    if column.denominator.degree == 0:
        return krylov_form(column)
    live = [i for i, _, function in column.entries() if function.degree]
    if len(live) < column.shape[0]:
        return column.embedded(_column(column.select(live, [0]), search), live, [0])
    poles = dominance(column.denominator, column.is_discrete, column.base_field)
    if poles.top is not None and poles.is_admissible:
        try:
            if poles.period > 1:
                return interleaved(column, poles.period, search, _column)
            if poles.top == 0 and column.is_discrete:
                return _delay_line(column, search)
            if all(num(poles.top) > 0 for (num,) in column.numerators):
                return _chain_into_polytope(column, poles.top, search)
        except MethodFailed:
            if len(live) == 1:
                raise
    if len(live) == 1:
        raise MethodFailed("it needs one dominant real pole, with a positive residue")
    return by_rows(column, search, _column)


def _delay_line(column: Problem, search: Search) -> System:
    system = krylov_form(column)
    if negative := system.negative_entry():
        raise MethodFailed(f"the impulse response is not nonnegative: {negative}")
    search.allow(system.order)
    return system


def _chain_into_polytope(column: Problem, top: Number, search: Search) -> System:
    planner = Planner(column, top)
    tried = set()
    for plan in planner.plans(search.max_order - 1):
        key = tuple((str(run.node), run.length) for run in plan.runs if run.length)
        if key in tried:
            continue
        tried.add(key)
        chain = Chain(column, top, plan.length)
        if not chain.extend(run.node for run in plan.runs for _ in range(run.length)):
            planner.went_negative(plan, len(chain.nodes))
        elif tail := _tail(chain.remainder(), top, search.max_order - plan.length):
            return chain.feeding(tail)
    raise OrderLimitReached(f"no invariant cone was found within {search.max_order} states")


def _tail(column: Problem, top: Number, max_order: int) -> System | None:
    """A Jordan block for the higher powers of the dominant pole, and the polytope for the rest."""
    split = peeled(column, top, lowest_power=2)
    if split is None:
        return None
    block, rest = split
    if not all(num(top) > 0 for (num,) in rest.numerators) or rest.denominator(top) != 0:
        return None
    cone = polytope(rest, max_order - block.order)
    return cone and column.parallel([block, cone])


def interleaved(column: Problem, period: int, search: Search, method: Method) -> System:
    """Realize the subsequences h(period * k + j) as outputs of one system, and slow that down."""
    search.allow(period)
    phases = column.with_transfer(
        [part] for (function,) in column.transfer for part in function.subsequences(period)
    )
    slow = method(phases, replace(search, lower_bound=0))
    size = slow.order
    A: dict[tuple[int, int], Number] = {(k + size, k): ONE for k in range(size * (period - 1))}
    A |= {(i, j + size * (period - 1)): x for (i, j), x in slow.A.entries.items()}
    C = {(i // period, j + size * (i % period)): x for (i, j), x in slow.C.entries.items()}
    total = size * period
    B = Matrix(total, 1, slow.B.entries)
    system = column.system(Matrix(total, total, A), B, Matrix(column.shape[0], total, C)).trimmed()
    search.allow(system.order)
    return system
