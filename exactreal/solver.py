"""From a problem to a certified verdict, within the limits given."""

from collections.abc import Callable
from dataclasses import replace

from . import deadline
from .certificate.writing import certify_impossible, certify_realized, certify_undecided
from .errors import CertificateError, MethodFailed, TimeLimitReached
from .methods.catalogue import HYBRID_METHODS, METHODS
from .methods.contest import Candidate, Contest
from .methods.portfolio import run_formulas, run_searches
from .methods.search import Search
from .model.problem import AnyProblem, HybridProblem
from .model.result import Failure, Result
from .obstructions.bounds import lower_bound, raised_bound
from .obstructions.existence import find_obstruction, plain_obstruction
from .obstructions.findings import NO_BOUND, Bound, Obstruction
from .obstructions.hankel import degree_bound

__all__ = ["METHODS", "solve"]

_PROOF = "impossibility proof"
_CHECKER = "checker"


def solve(
    problem: AnyProblem,
    method: str | None,
    search: Search,
    time_limit: float,
    progress: Callable[[str], None] | None = None,
) -> Result:
    contest = Contest(problem, search, progress)
    obstruction, cut = None, None
    try:
        with deadline.time_limit(time_limit):
            if method is None:
                obstruction = _run_everything(contest)
            else:
                _run_alone(contest, method)
    except TimeLimitReached:
        cut = time_limit
    if progress:
        progress("checking the certificate")
    if result := _certified(contest, obstruction, cut):
        return result
    reason = _undecided_reason(contest, method, cut)
    try:
        return certify_undecided(problem, method, reason, contest.bound, contest.failures)
    except CertificateError:
        return certify_undecided(problem, method, reason, NO_BOUND, contest.failures)


def _run_everything(contest: Contest) -> Obstruction | None:
    problem = contest.problem
    if obstruction := plain_obstruction(problem):
        return obstruction
    if isinstance(problem, HybridProblem):
        contest.attempt("state-diagram")
        contest.attempt("reduced-diagram")
    else:
        run_formulas(contest, problem)
    if not contest.best:
        contest.announce(_PROOF)
        try:
            if obstruction := find_obstruction(problem):
                return obstruction
        except MethodFailed as doubt:
            contest.failures.append(Failure(_PROOF, str(doubt)))
            contest.search = replace(contest.search, effort=0)  # a realization is unlikely
    if isinstance(problem, HybridProblem):
        contest.bound = lower_bound(problem)
    else:
        run_searches(contest, problem)
    return None


def _run_alone(contest: Contest, method: str) -> None:
    problem = contest.problem
    if isinstance(problem, HybridProblem) != (method in HYBRID_METHODS):
        contest.failures.append(Failure(method, f"it is not for {problem.domain} systems"))
        contest.bound = lower_bound(problem)
    elif isinstance(problem, HybridProblem):
        contest.attempt(method)
        contest.bound = lower_bound(problem)
    else:
        contest.bound = degree_bound(problem)
        if method == "chain":  # its search starts from the bound
            contest.bound = raised_bound(problem, contest.bound)
        contest.attempt(method)
        if not contest.is_minimal:
            contest.bound = raised_bound(problem, contest.bound)


def _certified(
    contest: Contest, obstruction: Obstruction | None, cut: float | None
) -> Result | None:
    """The first answer that the checker accepts. No method is trusted, so it may accept none."""
    problem, failures = contest.problem, contest.failures
    if obstruction:
        try:
            return certify_impossible(problem, obstruction, failures)
        except CertificateError as error:
            failures.append(
                Failure(_CHECKER, f"it refused the proof that {obstruction.reason}: {error}")
            )
    for candidate in contest.candidates:
        for bound in (contest.bound, NO_BOUND):
            reason = _realized_reason(candidate, bound, cut)
            try:
                return certify_realized(
                    problem, candidate.system, candidate.method, reason, bound, failures
                )
            except (CertificateError, MethodFailed) as error:
                failures.append(
                    Failure(_CHECKER, f"it refused the {candidate.method} system: {error}")
                )
    return None


def _states(count: int) -> str:
    return f"{count} state{'s' * (count != 1)}"


def _realized_reason(candidate: Candidate, bound: Bound, cut: float | None) -> str:
    if candidate.order == 0:
        return "A constant gain needs no states."
    if candidate.order == bound.order:
        return f"{_states(candidate.order)}, and no fewer will do: {bound.reason}."
    reason = f"{_states(candidate.order)}; {_known(bound)}."
    return reason if cut is None else f"{reason} The time limit of {cut:g} s ended the search."


def _known(bound: Bound) -> str:
    if not bound.order:
        return "no lower bound is proved"
    return f"any positive realization needs at least {_states(bound.order)}, as {bound.reason}"


def _undecided_reason(contest: Contest, method: str | None, cut: float | None) -> str:
    failed = dict(contest.failures)
    if cut is not None:
        cause = f"The time limit of {cut:g} s was reached"
    elif _CHECKER in failed:
        cause = f"The checker has the last word, and {failed[_CHECKER]}"
    elif method is not None:
        limit = " (max_order)" if contest.hit_order_limit else ""
        cause = f"The {method} method does not apply: {failed[method]}{limit}"
    elif _PROOF in failed:
        cause = f"No verdict was proved: {failed[_PROOF]}"
    elif contest.bound.order > contest.search.max_order:
        cause = f"The limit max_order = {contest.search.max_order} is below the lower bound"
    elif contest.hit_order_limit:
        cause = (
            f"The limit max_order = {contest.search.max_order} was reached: nothing was found that "
            "rules out a positive realization, but none that small was found"
        )
    else:
        last = "state-diagram" if isinstance(contest.problem, HybridProblem) else "polytope"
        cause = f"No obstruction was found, but the {last} method fails: {failed.get(last)}"
    known = _known(contest.bound)
    return f"{cause}. {known[0].upper()}{known[1:]}."
