import pytest
from hypothesis import given
from hypothesis import strategies as st

import exactreal
from exactreal.strategies import positive_systems
from tests.audit import answer


@pytest.mark.parametrize(
    "transfer",
    [
        "1/(s+1) + (s+2)/(3((s+2)^2+9)) + (s+3)/(3((s+3)^2+2))",
        "1/(s+1) + 1/(3((s+2)^2+4)^2)",
        "1/(s+1)^3 - 1/(s+1)^2 + 1/(s+1) + 1/(9((s+2)^2+4))",
        "1/(s^2+4s+1)^2 + (s+2)/(s^2+4s+1) + 1/(9((s+2)^2+9))",
        "1/(s+sqrt(2)) + (s+3)/(2((s+3)^2+sqrt(30)))",
        "1.05/(s+2) - 4/(s+3) + 4/(s+4) + (s+1000)/(s^2+3000s+1000001)",
        "1/((s+1)(s+1.001)(s+1.002)((s+3)^2+1))",
        "1/s + 1/(2((s+1)^2+9))",
        "1/(z-1) + 1/(9(z+1/2)^3) + 1/z^4",
        "1/(z-1) - 3.9/(z-0.999) + 4/(z-0.998)",
        "1/(z-1)^2 + 1/(z-1) + 1/(z+1)",
        "1/(z^2-2) + z/(z^4-1) + 1/(z-1/3)",
        "[[1/(s+1) + 1/((s+2)^2+4)], [1/(s+3)], [0], [1/(s+1)^2]]",
        "[[1/(z^2-1), 1/(z-1), 2], [z/(z^3-1/2), 1/z, 0]]",
    ],
)
def test_each_kind_of_realizable_function(transfer):
    assert answer(transfer, method="polytope").verdict == "realized"


def test_a_nearly_periodic_system_goes_through_its_subsequences():
    # With the pole -0.9999 left as it is, the last term needs thousands of steps to be outweighed.
    transfer = "1/(z-1) - 2/(z+0.9999) + 9/(z-0.99999)"
    assert answer(transfer + " - 1/(z-0.9998)", method="polytope").order < 30


def test_poles_past_the_range_of_floats():
    result = exactreal.realize("1/(s+1e400) + 1e400/(2((s+2e400)^2+9e800))")
    assert (result.order, result.minimal) == (10, True)


@pytest.mark.parametrize("domain", ["continuous", "discrete"])
@pytest.mark.parametrize("structure", ["sparse", "reducible", "periodic", "jordan"])
@given(data=st.data())
def test_every_positive_system_is_realized_again(domain, structure, data):
    system = data.draw(positive_systems(domain, order=(1, 6), outputs=(1, 2), structure=structure))
    result = exactreal.realize(exactreal.transfer_matrix(system), method="polytope")
    assert result.verdict == "realized"
    assert result.stable == exactreal.verify(result.problem, system).result.stable


@pytest.mark.parametrize(
    ("transfer", "words"),
    [
        ("-1/(s+1)", "starts out negative"),
        ("1/(s^2+1)", "one dominant real pole"),
        ("1/(s+1) - 5/(s+2) + 5/(s+3)", "within 40 states"),
    ],
)
def test_it_fails_where_nothing_exists(transfer, words):
    result = exactreal.realize(transfer, method="polytope", max_order=40)
    assert result.verdict == "undecided"
    assert words in result.reason
