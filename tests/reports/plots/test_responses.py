"""The plotted responses against closed forms, series and SciPy."""

import math

import mpmath
import numpy as np
import pytest
import sympy
from scipy import signal

import exactreal
from exactreal.reports.plots.curves import curves_of
from exactreal.reports.plots.fractional import fractional_responses
from exactreal.reports.plots.responses import impulse, roots_of, step
from exactreal.reports.plots.views import View, delayed_parts

TIMES = [0.01, 0.3, 1.0, 2.5, 7.0]


def function(text, **options):
    return exactreal.read_problem(text, **options).transfer[0][0]


def prabhakar(alpha, beta, power, pole, time):
    """The inverse transform of s^(-beta) / (s^alpha - pole)^power, by its power series."""
    with mpmath.workdps(120):
        a, t = mpmath.mpf(alpha), mpmath.mpf(time)
        terms = (
            mpmath.binomial(k + power - 1, k)
            * mpmath.mpmathify(pole) ** k
            * t ** (a * (k + power) + beta - 1)
            * mpmath.rgamma(a * (k + power) + beta)
            for k in range(400)
        )
        return complex(mpmath.fsum(terms))


@pytest.mark.parametrize(
    ("num", "den"),
    [
        ([1, 5, 8], [1, 7, 16, 10]),
        ([1], [1, 3, 3, 1]),
        ([2, 1], [1, 0, 2, 0, 1]),
        ([1], [1, -1, 0]),
    ],
)
def test_continuous_responses_agree_with_scipy(num, den):
    times = np.linspace(0, 6, 25)
    for ours, theirs in ((impulse, signal.impulse), (step, signal.step)):
        expected = theirs((num, den), T=times)[1]
        assert ours(function((num, den)), times.tolist()) == pytest.approx(expected, abs=1e-9)


def test_the_step_response_starts_at_the_feedthrough():
    assert step(function("2 + sqrt(2)/(s+1)"), [0, 1]) == pytest.approx(
        [2, 2 + 2**0.5 * (1 - math.exp(-1))]
    )


def test_nearly_equal_poles_do_not_cancel_into_noise():
    close = function("1/((s+1)(s+1+1e-40)(s+1+2e-40)(s+1+3e-40))")
    assert impulse(close, TIMES) == pytest.approx([t**3 * math.exp(-t) / 6 for t in TIMES])


def test_discrete_responses_agree_with_scipy():
    num, den = [2, 1, 0.5], [1, -0.25, -0.5]
    curves = curves_of(View({"": function((num, den), domain="discrete")}, True))
    for ours, theirs in ((curves.impulses, signal.dimpulse), (curves.steps, signal.dstep)):
        assert ours[0] == pytest.approx(theirs((num, den, 1), n=len(curves.times))[1][0].ravel())


@pytest.mark.parametrize(
    ("alpha", "pole", "power"),
    [
        ("0.5", -1, 1),
        ("0.7", -2, 2),
        ("0.3", -1, 1),
        ("0.8", 2, 1),
        ("0.95", -1, 12),
        ("0.5", 0, 3),
    ],
)
def test_fractional_responses_are_mittag_leffler_functions(alpha, pole, power):
    problem = exactreal.read_problem(f"1/(lambda - ({pole}))^{power}", alpha=alpha)
    responses = fractional_responses(problem.transfer[0][0], problem.alpha, TIMES)
    for beta, values in enumerate(responses):
        expected = [prabhakar(alpha, beta, power, pole, time).real for time in TIMES]
        assert values == pytest.approx(expected, rel=1e-7, abs=0)


def test_a_fractional_oscillation_is_followed_over_many_turns():
    problem = exactreal.read_problem("1/(lambda^2 + 1) + 2", alpha="0.95")
    times = [1.0, 15.0, 50.0]
    impulses, steps = fractional_responses(problem.transfer[0][0], problem.alpha, times)
    assert impulses == pytest.approx([prabhakar("0.95", 0, 1, 1j, t).imag for t in times])
    assert steps == pytest.approx([2 + prabhakar("0.95", 1, 1, 1j, t).imag for t in times])
    assert mpmath.mp.dps == 15


def test_a_hybrid_function_splits_by_powers_of_the_delay():
    s, z, w = sympy.symbols("s z w")
    transfer = (2 * s * z**2 + z + 3) / (s * z**2 + z**2 - s * z - 2)
    series = sympy.series(transfer.subs({s: 3, z: 1 / w}), w, 0, 4).removeO()
    parts = delayed_parts(function(str(transfer)), 4)
    assert [str(part(3)) for part in parts] == [str(series.coeff(w, i)) for i in range(4)]


def test_roots_come_with_their_conjugates_and_multiplicities():
    roots = roots_of(function("1/(s (s+2)^3 (s^2+2s+5))").den)
    assert dict(roots) == {0: 1, -2: 3, -1 + 2j: 1, -1 - 2j: 1}
