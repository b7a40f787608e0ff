"""Which methods are tried on a one-variable problem, and in which order."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from ..algebra.dominance import dominance
from ..algebra.numbers import common_field
from ..algebra.roots import factors
from ..errors import MethodFailed, OrderLimitReached
from ..model.problem import Problem
from ..model.system import System
from ..obstructions.bounds import raised_bound
from ..obstructions.existence import find_obstruction, plain_obstruction
from ..obstructions.hankel import degree_bound
from .contest import Contest
from .search import Method, Search
from .splitting import by_columns, by_rows, peeled

_SMALL_DEGREE = 6
_SHORT_BITS = 16
_MAX_TIDIED_DEGREE = 20
_MAX_DECOMPOSED_DEGREE = 10
_MAX_SHRUNK_ORDER = 14


def run_formulas(contest: Contest, problem: Problem) -> None:
    """The closed forms, which need no floating point and take little time."""
    contest.bound = degree_bound(problem)
    for name in _formulas(problem):
        best = contest.best
        if best and contest.is_won and (best.longest <= _SHORT_BITS or best.order > _SMALL_DEGREE):
            return
        contest.attempt(name, max_order=best.order if best else None)


def _formulas(problem: Problem) -> list[str]:
    if 1 not in problem.shape:
        return ["gilbert"]
    degree = problem.denominator.degree
    applies = {
        "companion": problem.is_discrete,
        "second-order": degree <= 2,
        "tridiagonal": True,
        "benvenuti": degree == 3 and problem.is_discrete and problem.shape == (1, 1),
        "third-order": degree == 3,
    }
    names, by_poles = [name for name in applies if applies[name]], ["gilbert", "cascade"]
    poles_are_at_hand = all(
        f.degree == 1 for f, _ in factors(problem.denominator, problem.base_field)
    )
    return by_poles + names if poles_are_at_hand else names + by_poles


def run_searches(contest: Contest, problem: Problem) -> None:
    """Everything else, until the lower bound is met."""
    if contest.is_won:
        return
    degree = contest.bound.order
    if not contest.is_minimal:
        contest.announce("lower bounds")
        contest.bound = raised_bound(problem, contest.bound)
    if contest.bound.order > contest.search.max_order:
        contest.hit_order_limit = True
        return
    if contest.search.effort == 0 and not contest.best:
        contest.attempt("polytope")
    if contest.best and (
        contest.search.effort == 0 or (contest.is_minimal and degree > _MAX_TIDIED_DEGREE)
    ):
        return
    for stage in _stages(contest, problem, degree):
        if contest.is_won:
            return
        stage()


def _stages(contest: Contest, problem: Problem, degree: int) -> list[Callable[[], None]]:
    def same_order() -> None:
        if contest.bound.order == degree:
            if 1 in problem.shape and degree <= _SMALL_DEGREE:
                contest.attempt("chain", max_order=degree)
            if not contest.is_won:
                contest.attempt("similarity")

    def any_order() -> None:
        if not contest.best and contest.search.effort > 0:
            contest.attempt("polytope")
        if contest.best and not contest.is_minimal:
            _improve(contest, _pruned)

    def longer_chain() -> None:
        if 1 in problem.shape and not (
            contest.is_minimal and contest.bound.order == degree <= _SMALL_DEGREE
        ):
            contest.attempt("chain")

    def blocks() -> None:
        if not contest.is_minimal and degree <= _MAX_DECOMPOSED_DEGREE:
            contest.attempt("decomposition")

    def pieces() -> None:
        for name, method in _splittings(problem, contest.best.order if contest.best else None):
            if not contest.is_minimal:
                contest.attempt(name, _then_pruned(method), max_order=contest.search.max_order)

    def without_dominant_term() -> None:
        is_long = not contest.best or contest.best.order > 2 * contest.bound.order
        if problem.shape[1] == 1 and is_long:
            contest.attempt("peeling", _peeling)

    def fewer() -> None:
        if contest.best and contest.bound.order < contest.best.order <= _MAX_SHRUNK_ORDER:
            _improve(contest, _shrunk)

    return [same_order, any_order, without_dominant_term, longer_chain, blocks, pieces, fewer]


def _improve(contest: Contest, step: Callable[[Problem, System, Search], System]) -> None:
    best = contest.candidates[0]
    if isinstance(system := best.system, System):
        name = best.method.removesuffix(", reduced") + ", reduced"
        contest.attempt(name, lambda problem, search: step(problem, system, search))


def _pruned(_: Problem, system: System, __: Search) -> System:
    from .pruning import pruned

    return pruned(system)


def _shrunk(problem: Problem, system: System, search: Search) -> System:
    from .similarity import shrink

    return shrink(problem, system, search)


def _then_pruned(method: Method) -> Method:
    def run(problem: Problem, search: Search) -> System:
        system = method(problem, search)
        with suppress(MethodFailed):
            return _pruned(problem, system, search)
        return system

    return run


def _is_worth_splitting(problem: Problem, order_to_beat: int | None) -> bool:
    """Into columns. Pruning seldom takes off more than half of their states."""
    outputs, inputs = problem.shape
    least = sum(problem.select(range(outputs), [j]).denominator.degree for j in range(inputs))
    return inputs > 1 and (order_to_beat is None or least < 2 * order_to_beat)


def _splittings(problem: Problem, order_to_beat: int | None) -> list[tuple[str, Method]]:
    ways: list[tuple[str, Method]] = []
    if _is_worth_splitting(problem, order_to_beat):
        ways.append(("columns", lambda whole, search: by_columns(whole, search, smallest)))
    if _is_worth_splitting(problem.transposed(), order_to_beat):
        ways.append(("rows", lambda whole, search: by_rows(whole, search, smallest)))
    if problem.shape[1] == 1 and problem.is_discrete and problem.denominator.degree:
        poles = dominance(problem.denominator, True, problem.base_field)
        if poles.is_admissible and poles.period > 1:
            from .cones.construction import interleaved

            ways.append(
                (
                    "interleaving",
                    lambda whole, search: interleaved(whole, poles.period, search, smallest),
                )
            )
    return ways


def _peeling(column: Problem, search: Search) -> System:
    """A faint dominant term is slow to take over, so the rest may do better without it."""
    top = dominance(column.denominator, column.is_discrete, column.base_field).top
    if top is None or common_field([top], column.base_field) != column.base_field:
        raise MethodFailed("the dominant pole lies outside the field of the coefficients")
    split = peeled(column, top)
    if split is None:
        raise MethodFailed("the dominant term has a negative coefficient")
    block, rest = split
    if plain_obstruction(rest) or find_obstruction(rest):
        raise MethodFailed("without the dominant term there is no positive realization")
    room = replace(search, max_order=search.max_order - block.order)
    return column.parallel([block, smallest(rest, room)])


def smallest(problem: Problem, search: Search) -> System:
    """The whole portfolio as one method, for the parts of a larger problem."""
    contest = Contest(problem, search)
    run_formulas(contest, problem)
    run_searches(contest, problem)
    if contest.best and isinstance(contest.best.system, System):
        return contest.best.system
    if contest.hit_order_limit:
        raise OrderLimitReached(f"a part needs more than the {search.max_order} states left")
    raise MethodFailed("no method realizes one of the parts")
