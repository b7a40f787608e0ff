"""A strategy for transfer matrices that have no positive realization, by construction.

The flawed entry is first built with its dominant poles on the boundary of stability. Its response
is then a sum of powers of one decaying mode u, which is e^(-at) or a^k, plus at most one wave.
A shift of s or a scaling of z moves the poles afterwards, and keeps the flaw.
"""

from flint import fmpq
from hypothesis import strategies as st

from ..algebra.bivariate import Bivariate, HybridFunction
from ..algebra.polynomial import X
from ..algebra.rational_function import RationalFunction
from ..algebra.rationals import ONE, ZERO
from ..model.domain import Domain
from ..model.problem import AnyProblem, HybridProblem, Problem
from .choices import (
    BELOW_ONE,
    NONNEGATIVE,
    POSITIVE,
    Options,
    Size,
    alphas,
    at_least,
    checked,
    rationals,
    require_choice,
)

_LEAST_DEGREE = {
    "negative-feedthrough": 1,
    "negative-start": 2,
    "negative-tail": 2,
    "dominant-wave": 2,
    "dip": 3,
    "level-wave": 3,
}
# By Niven's theorem, no angle with one of these cosines is a rational multiple of pi.
_COSINES = rationals("1/3 -1/3 2/3 1/4 3/4 3/5 -3/5 4/5 -3/4")


def unrealizable_transfers(
    domain: str = "continuous",
    *,
    order: Size = (1, 4),
    inputs: Size = 1,
    outputs: Size = 1,
    stable: bool | None = None,
    reason: str | None = None,
) -> st.SearchStrategy[AnyProblem]:
    """Transfer matrices in which one entry, of degree `order`, has no positive realization.

    `reason` is "negative-feedthrough", "negative-start", "negative-tail", "dominant-wave", "dip" or
    "level-wave", and None draws them all. A hybrid entry has the flaw as s or z goes to infinity.
    """
    options = at_least(checked(domain, order, inputs, outputs, stable), 1, "a flawed entry")
    if reason is None:
        names = [name for name, least in _LEAST_DEGREE.items() if least <= options.order[1]]
        return _problems(options, names)
    require_choice("reason", reason, _LEAST_DEGREE)
    return _problems(at_least(options, _LEAST_DEGREE[reason], f"the reason {reason}"), [reason])


@st.composite
def _problems(draw: st.DrawFn, options: Options, reasons: list[str]) -> AnyProblem:
    reason = draw(st.sampled_from(reasons))
    degree = draw(st.integers(*at_least(options, _LEAST_DEGREE[reason], reason).order))
    inputs, outputs = draw(st.integers(*options.inputs)), draw(st.integers(*options.outputs))
    place = draw(st.integers(0, outputs - 1)), draw(st.integers(0, inputs - 1))
    hybrid = options.domain is Domain.HYBRID
    discrete = draw(st.booleans()) if hybrid else options.domain is Domain.DISCRETE
    stable = not draw(st.booleans()) if options.stable is None else options.stable
    flawed = _flawed(draw, reason, degree, discrete, stable)
    rows = tuple(
        tuple(flawed if (i, j) == place else _lag(draw, discrete) for j in range(inputs))
        for i in range(outputs)
    )
    if not hybrid:
        return Problem(options.domain, rows, draw(alphas(options.domain)))
    other = _lag(draw, not discrete) + 1
    pairs = [[(other, f) if discrete else (f, other) for f in row] for row in rows]
    return HybridProblem(tuple(tuple(_product(*pair) for pair in row) for row in pairs))


def _product(in_s: RationalFunction, in_z: RationalFunction) -> HybridFunction:
    return HybridFunction(
        Bivariate(in_s.num.coefficients) * in_z.num, Bivariate(in_s.den.coefficients) * in_z.den
    )


def _lag(draw: st.DrawFn, discrete: bool) -> RationalFunction:
    """A stable positive function of degree 1."""
    return RationalFunction(draw(POSITIVE), X - (draw(BELOW_ONE) if discrete else -draw(POSITIVE)))


def _flawed(
    draw: st.DrawFn, reason: str, degree: int, discrete: bool, stable: bool
) -> RationalFunction:
    a = draw(BELOW_ONE if discrete else POSITIVE)
    weights = _weights(draw, reason, degree - _LEAST_DEGREE[reason], a if discrete else None)
    function = _wave(draw, discrete) if reason.endswith("wave") else RationalFunction(0)
    for power, weight in enumerate(weights):
        function += RationalFunction(weight, X - (a**power if discrete else -a * power))
    if discrete:
        inner = X / draw(BELOW_ONE if stable else rationals("1 2 3/2"))
    else:
        inner = X + (draw(POSITIVE) if stable else -draw(rationals("0 1 2 1/2")))
    moved = RationalFunction(function.num.compose(inner) * inner[1], function.den.compose(inner))
    return moved + (-draw(POSITIVE) if reason == "negative-feedthrough" else draw(NONNEGATIVE))


def _weights(draw: st.DrawFn, reason: str, spare: int, ratio: fmpq | None) -> list[fmpq]:
    """The weights of 1, u, u^2, ..., where u has this ratio in discrete time.

    The `spare` last ones are positive, and only make up the degree.
    """
    first, margin = draw(POSITIVE), draw(POSITIVE)
    faster = [draw(POSITIVE) for _ in range(spare)]
    match reason:
        case "negative-start":
            return [first, -sum(faster, first + margin), *faster]
        case "negative-tail":
            return [-first, first + margin, *faster]
        case "dominant-wave":
            return [ZERO, *faster]
        case "level-wave":  # the response stays above the margin, so only the poles forbid it
            return [1 + margin, *faster]
        case "dip":
            # (u - bottom)^2 - depth is positive at both ends, and too deep for the rest to fill.
            bottom = ratio ** draw(st.integers(1, 3)) if ratio else draw(BELOW_ONE)
            depth = min(bottom, 1 - bottom) ** 2 * draw(BELOW_ONE)
            room = depth / sum(faster, ONE)
            shape = [bottom**2 - depth, -2 * bottom, ONE, *(x * room for x in faster)]
            return [x / depth for x in shape]
    return [first, *faster]


def _wave(draw: st.DrawFn, discrete: bool) -> RationalFunction:
    """The function whose response is a cosine that never decays."""
    if discrete:
        cosine = draw(_COSINES)
        return RationalFunction(X - cosine, X**2 - X * (2 * cosine) + 1)
    return RationalFunction(X, X**2 + draw(POSITIVE) ** 2)
