"""Which methods are tried on a one-variable problem, and in which order."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial

from ..algebra.dominance import dominance
from ..algebra.numbers import lies_in
from ..algebra.roots import factors
from ..errors import MethodFailed, OrderLimitReached
from ..model.problem import Problem
from ..model.system import System
from ..obstructions.bounds import raised_bound
from ..obstructions.existence import find_obstruction, plain_obstruction
from ..obstructions.hankel import degree_bound
from .contest import Contest
from .search import Method, Search
from .splitting import by_columns, by_factors, by_rows, interleaved, peeled

_SHORT_BITS = 16
_SMALL_DEGREE = 6
_MAX_DECOMPOSED_DEGREE = 10
_MAX_SHRUNK_ORDER = 14
_MAX_TIDIED_ORDER = 20


def run_formulas(contest: Contest, problem: Problem) -> None:
    """The closed forms, which need no floating point and take little time."""
    contest.bound = degree_bound(problem)
    for name in _formulas(problem):
        best = contest.best
        if best and contest.is_won and (best.longest <= _SHORT_BITS or best.order > _SMALL_DEGREE):
            return
        contest.attempt(name, max_order=best.order if best else None)
    parts = factors(problem.denominator, problem.base_field)
    if not contest.best and len(parts) > 1 and any(factor.degree > 1 for factor, _ in parts):
        contest.attempt("partial-fractions", partial(by_factors, method=_by_formula))


def _by_formula(problem: Problem, search: Search) -> System:
    contest = Contest(problem, search)
    run_formulas(contest, problem)
    return _winner(contest)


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
    parts = factors(problem.denominator, problem.base_field)
    return by_poles + names if all(f.degree == 1 for f, _ in parts) else names + by_poles


def run_searches(contest: Contest, problem: Problem, *, is_part: bool = False) -> None:
    """Everything else, until the lower bound is met. A part of a problem gets less work."""
    if contest.is_won or (contest.is_minimal and contest.bound.order > _MAX_TIDIED_ORDER):
        return
    degree = contest.bound.order
    if not contest.is_minimal:
        contest.announce("lower bounds")
        contest.bound = raised_bound(problem, contest.bound)
    if contest.bound.order > contest.search.max_order:
        contest.hit_order_limit = True
        return
    stages: list[Callable[[Contest, Problem], None]]
    stages = [_at_the_degree] if contest.bound.order == degree else []
    stages.insert(len(stages) if contest.search.effort else 0, _at_any_order)
    stages += [_without_dominant_term, _longer_chain, _blocks]
    for stage in stages + ([_pieces_if_long] if is_part else [_pieces, _fewer]):
        if contest.is_won or (contest.best and contest.search.effort == 0):
            return
        stage(contest, problem)


def smallest(problem: Problem, search: Search) -> System:
    """The portfolio as one method, for the parts of a larger problem."""
    contest = Contest(problem, search)
    run_formulas(contest, problem)
    run_searches(contest, problem, is_part=True)
    return _winner(contest)


def _winner(contest: Contest) -> System:
    if contest.best and isinstance(contest.best.system, System):
        return contest.best.system
    if contest.hit_order_limit:
        raise OrderLimitReached(
            f"a part needs more than the {contest.search.max_order} states left"
        )
    raise MethodFailed("no method realizes one of the parts")


def _is_long(contest: Contest) -> bool:
    return not contest.best or contest.best.order > 2 * contest.bound.order


def _at_the_degree(contest: Contest, problem: Problem) -> None:
    if 1 in problem.shape and contest.bound.order <= _SMALL_DEGREE:
        contest.attempt("chain", max_order=contest.bound.order)
    if not contest.is_won:
        contest.attempt("similarity")


def _at_any_order(contest: Contest, _: Problem) -> None:
    if not contest.best:
        contest.attempt("polytope")
    if contest.best and not contest.is_minimal and contest.search.effort:
        _improve(contest, _pruned)


def _without_dominant_term(contest: Contest, problem: Problem) -> None:
    if problem.shape[1] == 1 and _is_long(contest):
        contest.attempt("peeling", _peeling)


def _longer_chain(contest: Contest, problem: Problem) -> None:
    if 1 in problem.shape:
        contest.attempt("chain")


def _blocks(contest: Contest, problem: Problem) -> None:
    if not contest.is_minimal and problem.denominator.degree <= _MAX_DECOMPOSED_DEGREE:
        contest.attempt("decomposition")


def _pieces(contest: Contest, problem: Problem) -> None:
    # Pruning seldom takes off more than half of the states of the parts.
    for name, least, method in _splittings(problem):
        room = 2 * contest.best.order if contest.best else contest.search.max_order
        if not contest.is_minimal and least < room:
            contest.attempt(name, partial(_then_pruned, method), max_order=room)


def _pieces_if_long(contest: Contest, problem: Problem) -> None:
    if _is_long(contest):
        _pieces(contest, problem)


def _fewer(contest: Contest, _: Problem) -> None:
    if contest.best and contest.bound.order < contest.best.order <= _MAX_SHRUNK_ORDER:
        from .similarity import shrink

        _improve(contest, shrink)


def _improve(contest: Contest, step: Callable[[Problem, System, Search], System]) -> None:
    best = contest.candidates[0]
    if isinstance(system := best.system, System):
        name = best.method.removesuffix(", reduced") + ", reduced"
        contest.attempt(name, lambda problem, search: step(problem, system, search))


def _pruned(_: Problem, system: System, __: Search) -> System:
    from .pruning import pruned

    return pruned(system)


def _then_pruned(method: Method, problem: Problem, search: Search) -> System:
    system = method(problem, search)
    with suppress(MethodFailed):
        return _pruned(problem, system, search)
    return system


def _splittings(problem: Problem) -> list[tuple[str, int, Method]]:
    """Ways to split the problem, each with the least number of states that its parts take."""
    ways: list[tuple[str, int, Method]] = []
    for name, view, split in (
        ("columns", problem, by_columns),
        ("rows", problem.transposed(), by_rows),
    ):
        outputs, inputs = view.shape
        least = sum(view.select(range(outputs), [j]).denominator.degree for j in range(inputs))
        if inputs > 1:
            ways.append((name, least, partial(split, method=smallest)))
    if problem.shape[1] == 1 and problem.is_discrete and problem.denominator.degree:
        period = dominance(problem.denominator, True, problem.base_field).period
        if period > 1:
            ways.append(
                ("interleaving", period, partial(interleaved, method=smallest, period=period))
            )
    return ways


def _peeling(column: Problem, search: Search) -> System:
    """A faint dominant term is slow to take over, so the rest may do better without it."""
    top = dominance(column.denominator, column.is_discrete, column.base_field).top
    if top is None or not lies_in(column.base_field, top):
        raise MethodFailed("the dominant pole lies outside the field of the coefficients")
    split = peeled(column, top)
    if split is None:
        raise MethodFailed("the dominant term has a negative coefficient")
    block, rest = split
    if plain_obstruction(rest) or find_obstruction(rest):
        raise MethodFailed("without the dominant term there is no positive realization")
    room = replace(search, max_order=search.max_order - block.order)
    return column.parallel([block, smallest(rest, room)])
