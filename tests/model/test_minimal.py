import pytest
import sympy
from flint import fmpq
from hypothesis import given
from hypothesis import strategies as st

from exactreal.algebra.polynomial import Polynomial, X
from exactreal.algebra.rational_function import RationalFunction
from exactreal.algebra.roots import sqrt
from exactreal.model.domain import Domain
from exactreal.model.minimal import mcmillan_degree, minimal_realization
from exactreal.model.problem import Problem
from exactreal.model.transfer import transfer_of
from exactreal.strategies import positive_systems


def hankel_rank(system):
    A, B, C = (
        sympy.Matrix(*m.shape, [x for row in m for x in row])
        for m in (system.A, system.B, system.C)
    )
    markov = [C * A**k * B for k in range(2 * system.order + 1)]
    size = system.order + 1
    blocks = [sympy.Matrix.hstack(*markov[i : i + size]) for i in range(size)]
    return sympy.Matrix.vstack(*blocks).to_DM().rank()


@given(positive_systems(order=(1, 5), inputs=(1, 3), outputs=(1, 3)))
def test_the_order_is_the_rank_of_the_hankel_matrix(system):
    problem = transfer_of(system)
    minimal = minimal_realization(problem)
    assert minimal.order == mcmillan_degree(problem) == hankel_rank(system)
    assert transfer_of(minimal) == problem


@st.composite
def entries(draw):
    poles = draw(st.lists(st.sampled_from([-1, -2]), max_size=3))
    num = [draw(st.integers(-2, 2)) for _ in range(len(poles) + 1)]
    return RationalFunction(Polynomial(num), Polynomial.from_roots(poles))


@given(
    st.integers(1, 3).flatmap(
        lambda m: st.lists(st.tuples(*[entries()] * m), min_size=1, max_size=3)
    )
)
def test_shared_and_repeated_poles_leave_no_spare_state(rows):
    problem = Problem(Domain.CONTINUOUS, tuple(rows))
    minimal = minimal_realization(problem)
    assert transfer_of(minimal) == problem
    assert minimal.order == mcmillan_degree(problem)
    assert minimal.order == 0 or minimal.order == hankel_rank(minimal)


@pytest.mark.parametrize(("corner", "degree"), [(2, 1), (3, 2)])
def test_the_degree_is_the_rank_of_an_algebraic_residue(corner, degree):
    root = sqrt(fmpq(2))
    rows = [[1, root], [root, corner]]
    transfer = tuple(tuple(RationalFunction(x, X + root) for x in row) for row in rows)
    problem = Problem(Domain.CONTINUOUS, transfer)
    assert mcmillan_degree(problem) == degree
    assert transfer_of(minimal_realization(problem)) == problem
