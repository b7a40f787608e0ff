import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

import exactreal
from exactreal.certificate.writing import certify_undecided
from exactreal.obstructions.bounds import lower_bound
from exactreal.strategies import positive_systems


def proved(transfer):
    problem = exactreal.read_problem(transfer)
    bound = lower_bound(problem)
    assert certify_undecided(problem, None, "", bound).lower_bound == bound.order
    return bound.order, bound.evidence["kind"]


@pytest.mark.parametrize("frequency", [2, 3, 5, 40, 700])
def test_the_sector_bound_is_the_published_one(frequency):
    wanted = math.ceil(math.pi / math.atan(1 / frequency))
    assert proved(f"1/(s+1) + 1/(4((s+2)^2 + {frequency}^2))") == (wanted, "sector")


def test_a_pole_on_the_edge_of_the_sector_does_not_raise_the_bound():
    # -2 ± i is an eigenvalue of a cycle of four states whose dominant one is -1.
    assert proved("1/(s+1) + 1/(4((s+2)^2 + 1))") == (4, "sector")


def test_the_other_kinds():
    assert proved("7") == (0, "none")
    assert proved("(s+1)/((s+1)(s+2)^2)") == (2, "entry-degree")
    assert proved("[[1/(s+1), 0], [0, 1/(s+1)]]") == (2, "hankel-minor")
    assert proved("[[1/(s+sqrt(2)), 1/(s+1)], [1/(s+1), 1/(s+sqrt(2))]]") == (4, "hankel-minor")
    assert proved("1/(z-1) - 5/(z-1/2) + 6/(z-1/4)") == (4, "three-poles")
    assert proved("1/(s^3 z - 1)") == (3, "section")
    assert proved("z/((s+1)(z-1)) + z/(4((s+2)^2+4)(z-1))") == (7, "limit")


@pytest.mark.parametrize("domain", ["continuous", "discrete", "hybrid"])
@given(data=st.data())
def test_no_bound_exceeds_the_order_of_a_positive_system(domain, data):
    system = data.draw(positive_systems(domain, order=(1, 5), inputs=(1, 2), outputs=(1, 2)))
    assert proved(exactreal.transfer_matrix(system))[0] <= system.order
