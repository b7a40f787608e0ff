"""The domain, alpha and sampling time follow the variables and the options."""

from fractions import Fraction

import pytest
from flint import fmpq

from exactreal import InputError
from exactreal.inputs import read_problem
from tests.inputs.plain import assert_means


@pytest.mark.parametrize(
    ("value", "options", "domain"),
    [
        ("3", {}, "continuous"),
        ("3", {"domain": "Discrete"}, "discrete"),
        ("3", {"domain": "hybrid"}, "hybrid"),
        ("z/z", {}, "discrete"),
        ("z/(z s)", {}, "hybrid"),
        ("[1/s, 1/z]", {}, "hybrid"),
        ("1/(z+1)", {"domain": "hybrid"}, "hybrid"),
        ("1/(s^0.5 - s^0.5 + s)", {}, "fractional"),
        ("1/(s^2.0+1)", {}, "continuous"),
        ("1/(s+1)", {"alpha": 1}, "continuous"),
        ("1/(s+1)", {"dt": 0}, "continuous"),
        (([1], [1, 1]), {"domain": "discrete"}, "discrete"),
        (([1], [1, 1]), {"dt": True}, "discrete"),
        (([1], [1, 1]), {"inverse_powers": True}, "discrete"),
    ],
)
def test_domain(value, options, domain):
    assert read_problem(value, **options).domain == domain


@pytest.mark.parametrize(
    ("value", "given", "alpha", "plain"),
    [
        ("1/(s^1.4+3s^0.7+2)", None, "7/10", "1/(s^2+3*s+2)"),
        ("1/(s^(1/2)+s^(1/3))", None, "1/6", "1/(s^3+s^2)"),
        ("1/(s^1.5+1)", None, "3/4", "1/(s^2+1)"),
        ("1/(s+sqrt(s)+1)", None, "1/2", "1/(s^2+s+1)"),
        ("1/((s^0.5)^3+s⁰˙⁵)", None, "1/2", "1/(s^3+s)"),
        ("s^-0.5", None, "1/2", "1/s"),
        ("1/(s+1)", 0.25, "1/4", "1/(s^4+1)"),
        ("1/(s^0.5+1)", "1/4", "1/4", "1/(s^2+1)"),
        ("1/(λ²+1)", Fraction(4, 5), "4/5", "1/(s^2+1)"),
        ("1/(lambda(lambda+1))", "0,8", "4/5", "1/(s^2+s)"),
        (r"\frac{\lambda}{s^{2\alpha}+s^\alpha+1}", 0.7, "7/10", "s/(s^2+s+1)"),
        ("1/(s^(alpha+1)+1)", 0.5, "1/2", "1/(s^3+1)"),
        ("alpha = 0.3; G = 1/(s^alpha+1)", None, "3/10", "1/(s+1)"),
        (([1], [1, 2]), 0.5, "1/2", "1/(s+2)"),
    ],
)
def test_fractional(value, given, alpha, plain):
    problem = read_problem(value, alpha=given)
    assert (problem.domain, str(problem.alpha)) == ("fractional", alpha)
    assert_means(problem, plain)
    assert read_problem(str(problem), alpha=problem.alpha) == problem


def test_a_missing_alpha_is_one_and_says_so():
    problem = read_problem("1/(s^(2alpha)+lambda+1)")
    assert problem.alpha == 1
    assert "No alpha" in problem.notes[0]


@pytest.mark.parametrize(
    ("value", "options", "message"),
    [
        ("1/(s+1)", {"domain": "discrete"}, "domain discrete contradicts the variable s"),
        ("1/(z+1)", {"domain": "continuous"}, "contradicts the variable z"),
        ("1/(s^0.5+1)", {"domain": "continuous"}, "contradicts the power"),
        ("1/(z+1)", {"alpha": 0.5}, "alpha = 1/2 contradicts"),
        ("1/(s^0.5 z+1)", {}, "contradicts"),
        ("1/(s+1)", {"dt": 0.1}, "sampling time contradicts"),
        ("1/(z+1)", {"dt": 0}, "dt = 0"),
        ("1/(z+1)", {"dt": -2}, "positive"),
        ("tf(1, [1 1], 0.1)", {"dt": 0.2}, "two sampling times"),
        (([1], [1, 1]), {"domain": "hybrid"}, "hybrid"),
        ("1/s", {"domain": "sampled"}, "unknown domain 'sampled'"),
        ("1/(λ+1)", {"alpha": 0}, "0 < alpha <= 1"),
        ("1/(λ+1)", {"alpha": "1.5"}, "0 < alpha <= 1"),
        ("1/(λ+1)", {"alpha": "sqrt(1/2)"}, "alpha must be rational"),
        ("1/(λ+1)", {"alpha": float("nan")}, "alpha"),
        ("1/(s^0.5+1)", {"alpha": 0.3}, "alpha = 3/10 does not divide"),
        ("1/(s^alpha+s)", {}, "alpha is needed"),
        ("1/(s^(2alpha-1)+s^alpha)", {}, "alpha is needed"),
        ("1/(s+alpha)", {"alpha": 0.5}, "alpha may stand only"),
        ("1/(s+1)^alpha", {}, "alpha may stand only"),
        ("1/(s^(alpha^2)+1)", {}, "alpha"),
        ("1/(z^0.5+1)", {}, "only s has fractional powers"),
        ("1/sqrt(s+1)", {}, "not rational"),
        ("1/s", {"inverse_powers": "no"}, "true or false"),
    ],
)
def test_contradiction(value, options, message):
    with pytest.raises(InputError, match=message):
        read_problem(value, **options)


def test_a_problem_passes_through_and_may_gain_a_sampling_time():
    problem = read_problem("1/(z-0.5)")
    assert read_problem(problem, domain="discrete") is problem
    assert read_problem(problem, dt=0.1).dt == fmpq(1, 10)
    for options in ({"domain": "continuous"}, {"alpha": 0.5}, {"dt": 0}):
        with pytest.raises(InputError):
            read_problem(problem, **options)


@pytest.mark.parametrize(
    ("text", "degrees"),
    [
        ("(s+1)/((s+1)(sz-1))", (2, 1)),
        ("(s+z)/((s+z)(sz-1))", (1, 1)),
        ("1/(sz-1) + 1/((sz-1)(z+2))", (1, 2)),
        ("(1+1/z)/(s-1/z)", (1, 1)),
    ],
)
def test_hybrid_fractions_stay_as_typed_while_they_are_proper(text, degrees):
    assert read_problem(text).transfer[0][0].degrees == degrees
