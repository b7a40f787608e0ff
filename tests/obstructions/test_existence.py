import json
from fractions import Fraction

import mpmath
import pytest
from hypothesis import given
from hypothesis import strategies as st

import exactreal
from exactreal.obstructions.existence import find_obstruction, plain_obstruction
from exactreal.strategies import realizable_transfers, unrealizable_transfers
from tests.audit import evidence_kinds

DOMAINS = ["continuous", "fractional", "discrete", "hybrid"]


@pytest.mark.parametrize(
    ("transfer", "kinds", "words"),
    [
        ("(1-s)/(s+1)", ["negative-feedthrough"], "D = -1"),
        ("-2/((s+1)(s+3))", ["negative-markov"], "order 1 at t = 0 is -2"),
        ("1/(z+1/2)", ["negative-markov"], "step 2: it is -1/2"),
        ("1/(z-1) - 4.0001/(z-0.999) + 4/(z-0.998)", ["negative-markov"], "step 667"),
        ("1/(s+2) - 1e-30/(s+1)", ["negative-derivative"], "-1, has a negative residue"),
        ("1/(s+1) - 5/(s+2) + 5/(s+3) + 1/(s+10^6)", ["negative-derivative"], "near t = 1/2"),
        ("1/(s+1) - 9/(s+sqrt(5)) + 9/(s+3)", ["negative-response"], "negative at t ="),
        ("1/(s+1) - 4/(s+2) + 4/(s+3)", ["exponential-zero"], "t = 0.693147"),
        ("2/(s+1)^3 - 2sqrt(2)/(s+1)^2 + 2/(s+1)", ["polynomial-zero"], "t = 1.41421"),
        ("1/(s^2+2s+5)", ["outer-pole"], "-1 ± 2i"),
        ("1/(s+1) + 1e-9/((s+1-1e-40)^2+2)", ["outer-pole"], "right of"),
        ("1/(z-1) + 1e-9/(z+1.000001)", ["outer-pole"], "further from the origin"),
        ("1/(s+sqrt(2)) + 1/(2((s+sqrt(2))^2+1))", ["level-pole"], "decays no faster"),
        ("1/(z-1) + z/(2(z^2-1.2z+1))", ["irrational-rotation"], "root of unity"),
        ("1/(z-1) + 1/(200(z+1)^2)", ["subsequence", "negative-derivative"], "steps 1, 3"),
        (
            "z/(z^2-4) + 1/(z^2-1) + z^2/(2(z^4-1.2z^2+1))",
            ["subsequence", "irrational-rotation"],
            "steps 2, 4",
        ),
        ("[[1/(s+1), 2], [1/(s^2+1), 0]]", ["outer-pole"], "entry [1, 0]"),
        ("-z/(s*z-1)", ["limit", "negative-markov"], "z goes to infinity"),
        ("s/(s*z+s-1)", ["limit", "negative-markov"], "s goes to infinity"),
    ],
)
def test_each_kind_of_obstruction(transfer, kinds, words):
    result = exactreal.realize(transfer)
    assert result.verdict == "impossible"
    assert evidence_kinds(result, "obstruction") == kinds
    assert words in result.reason


@pytest.mark.parametrize("depth", [1, 6, 12, 40])
def test_the_response_is_negative_at_the_time_named(depth):
    result = exactreal.realize(f"(1 - 1e-{depth})/(s+1) - 4/(s+2) + 4/(s+3)")
    time = Fraction(json.loads(result.to_json())["evidence"]["obstruction"]["time"])
    with mpmath.workdps(100):
        u = mpmath.exp(-mpmath.mpmathify(time))
        assert (1 - mpmath.mpf(10) ** -depth) * u - 4 * u**2 + 4 * u**3 < 0


def test_a_dip_that_stays_above_zero_is_no_obstruction():
    problem = exactreal.read_problem("(1 + 1e-40)/(s+1) - 4/(s+2) + 4/(s+3)")
    assert find_obstruction(problem) is None


def test_a_touch_that_cannot_be_proved_is_undecided():
    # The response is e^-t (1 - 2e^-t)^2 (1 + e^(-sqrt(2) t)): its poles have no common step.
    terms = " + ".join(
        f"{c}/(s+{k}) + {c}/(s+{k}+sqrt(2))" for k, c in enumerate(["1", "(-4)", "4"], 1)
    )
    result = exactreal.realize(terms)
    assert result.verdict == "undecided"
    assert "touch zero near t = 0.693147" in result.reason


@pytest.mark.parametrize("domain", DOMAINS)
@given(data=st.data())
def test_a_positive_system_meets_no_obstruction(domain, data):
    problem = data.draw(realizable_transfers(domain, order=(1, 6), inputs=(1, 2), outputs=(1, 2)))
    assert plain_obstruction(problem) is None
    assert find_obstruction(problem) is None


@pytest.mark.parametrize("domain", DOMAINS)
@given(data=st.data())
def test_what_is_built_unrealizable_is_proved_impossible(domain, data):
    problem = data.draw(unrealizable_transfers(domain, order=(1, 6), inputs=(1, 2)))
    assert exactreal.realize(problem).verdict == "impossible"
