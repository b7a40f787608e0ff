import random
from dataclasses import replace
from fractions import Fraction

import pytest
import sympy
from flint import fmpq
from hypothesis import given
from hypothesis import strategies as st

from exactreal.algebra.fields import RealField
from exactreal.algebra.matrix import Matrix
from exactreal.algebra.numbers import Algebraic
from exactreal.algebra.polynomial import Polynomial, X
from exactreal.algebra.rational_function import RationalFunction
from exactreal.algebra.roots import nth_root, real_roots, sqrt
from exactreal.model.domain import Domain
from exactreal.model.system import HybridSystem, System
from exactreal.model.transfer import transfer_of
from exactreal.model.transfer.markov import by_markov_parameters

ROOT_2 = sqrt(fmpq(2))


def continuous(A, B, C, D=None):
    return System(Domain.CONTINUOUS, A, B, C, D or Matrix(C.rows, B.cols))


def random_matrix(rng, rows, cols, density, unit=1):
    def entry():
        return fmpq(rng.randint(-4, 4), rng.randint(1, 3)) + unit * rng.randint(-1, 1)

    places = [(i, j) for i in range(rows) for j in range(cols) if rng.random() < density]
    return Matrix(rows, cols, {place: entry() for place in places})


def random_system(seed, order, density, outputs=2, inputs=2, unit=1):
    rng = random.Random(seed)
    shapes = (order, order), (order, inputs), (outputs, order), (outputs, inputs)
    return continuous(*(random_matrix(rng, *shape, density, unit) for shape in shapes))


def to_sympy(matrix):
    return sympy.Matrix(*matrix.shape, [x for row in matrix for x in row])


def values(problem, *point):
    return Matrix.from_rows([f(*point) for f in row] for row in problem.transfer)


@given(
    st.integers(0, 1000),
    st.integers(0, 12),
    st.sampled_from([0.15, 0.4, 1]),
    st.integers(1, 3),
    st.integers(1, 3),
)
def test_agrees_with_a_linear_solve(seed, order, density, outputs, inputs):
    system = random_system(seed, order, density, outputs, inputs)
    A, B, C, D = map(to_sympy, system.matrices.values())
    point = Fraction(1009, 97)
    expected = C * (point * sympy.eye(order) - A).inv() * B + D
    assert to_sympy(values(transfer_of(system), point)) == expected


@given(st.integers(0, 1000), st.integers(1, 5), st.sampled_from([1, ROOT_2]))
def test_elimination_and_markov_parameters_agree(seed, order, unit):
    system = replace(random_system(seed, order, 0.6, 2, 3, unit), D=Matrix(2, 3))
    assert by_markov_parameters(system) == {(i, j): f for i, j, f in transfer_of(system).entries()}


@pytest.mark.parametrize(("order", "density"), [(4, 0.5), (12, 1)])
def test_algebraic_entries_agree_with_floats(order, density):
    import numpy as np

    system = random_system(3, order, density, 1, 1, nth_root(fmpq(2), 3))
    A, B, C, D = map(np.array, system.matrices.values())
    expected = C @ np.linalg.solve(20 * np.eye(order) - A, B) + D
    assert np.array(values(transfer_of(system), 20)) == pytest.approx(expected, rel=1e-11)


def test_a_prime_that_hides_a_pole_is_outvoted():
    prime = int(sympy.nextprime(2**62))
    system = continuous(
        Matrix.diagonal([1, 2]), Matrix.from_rows([[1], [1]]), Matrix.from_rows([[1, prime]])
    )
    expected = RationalFunction(1, X - 1) + RationalFunction(prime, X - 2)
    assert by_markov_parameters(system) == {(0, 0): expected}


def test_keeps_the_domain_and_cancels_hidden_modes():
    A, B, C = (
        Matrix.from_rows([[0, 1], [1, 0]]),
        Matrix.from_rows([[1], [1]]),
        Matrix(1, 2, {(0, 0): 1}),
    )
    problem = transfer_of(System(Domain.DISCRETE, A, B, C, Matrix(1, 1), dt=fmpq(1, 10)))
    assert (str(problem), problem.dt) == ("1/(z - 1)", fmpq(1, 10))


def modal_form(function, *, symmetric=False):
    poles = [pole for pole, _ in real_roots(function.den, function.num.field)]
    residues = [function.laurent(pole, 1)[0] for pole in poles]
    right = [sqrt(residue) for residue in residues] if symmetric else [1] * len(poles)
    left = right if symmetric else residues
    return continuous(
        Matrix.diagonal(poles), Matrix.from_columns([right]), Matrix.from_rows([left])
    )


def without_history(system):
    """The system as a certificate gives it back: its fields know nothing of their subfields."""
    fields = {}

    def fresh(x):
        if not isinstance(x, Algebraic):
            return x
        field = RealField(x.field.key[2], x.field.index, x.field.interval)
        return Algebraic(fields.setdefault(field, field), x.value)

    return continuous(*(matrix.mapped(fresh) for matrix in system.matrices.values()))


@pytest.mark.parametrize(
    ("degree", "constant", "symmetric"),
    [(12, 1, False), (6, 1, True), (6, ROOT_2, False), (5, nth_root(fmpq(2), 3), False)],
)
def test_conjugate_blocks_need_no_splitting_field(degree, constant, symmetric):
    den = Polynomial.from_roots(range(-3 * degree, 0, 3)) + constant
    function = RationalFunction(den.derivative() + 1, den)
    problem = transfer_of(without_history(modal_form(function, symmetric=symmetric)))
    assert problem.transfer == ((function,),)
    assert (problem.base_field and problem.base_field.degree) == (den.field and den.field.degree)


def test_a_rational_denominator_with_algebraic_residues():
    den = Polynomial.from_roots(range(-18, 0, 3)) + 1
    function = RationalFunction(X * ROOT_2 + 1, den)
    assert transfer_of(modal_form(function)).transfer == ((function,),)


def test_conjugate_poles_with_unrelated_residues_are_added_in_a_common_field():
    system = continuous(
        Matrix.diagonal([root for root, _ in real_roots(X**2 - 2)] + [sqrt(fmpq(3))]),
        Matrix.from_columns([[1, 1, 1]]),
        Matrix.from_rows([[1, 2, 1]]),
    )
    expected = 1 / (5 + 2**0.5) + 2 / (5 - 2**0.5) + 1 / (5 - 3**0.5)
    assert float(transfer_of(system).transfer[0][0](5)) == pytest.approx(expected, rel=1e-13)


def test_a_symmetric_chain_with_twelve_square_roots_is_a_continued_fraction():
    squares = list(sympy.primerange(38))
    order = len(squares) + 1
    entries = {(k, k): -k for k in range(order)}
    for k, square in enumerate(squares):
        entries[k, k + 1] = entries[k + 1, k] = sqrt(fmpq(square))
    B = Matrix(order, 1, {(0, 0): 1})
    expected = Fraction(1, 50 + order - 1)
    for k in reversed(range(order - 1)):
        expected = 1 / (50 + k - squares[k] * expected)
    assert values(transfer_of(continuous(Matrix(order, order, entries), B, B.T)), 50) == [
        [expected]
    ]


def test_a_ring_of_a_thousand_states():
    order = 1000
    entries = {(k, k): -2 for k in range(order)} | {((k + 1) % order, k): 1 for k in range(order)}
    B, C = Matrix(order, 1, {(0, 0): 1}), Matrix(1, order, {(0, order - 1): 1})
    problem = transfer_of(continuous(Matrix(order, order, entries), B, C))
    assert problem.transfer == ((RationalFunction(1, (X + 2) ** order - 1),),)


@pytest.mark.parametrize(("order", "density"), [(0, 1), (1, 1), (3, 0.5), (7, 0.1), (10, 1)])
def test_hybrid_systems_agree_with_a_linear_solve(order, density):
    rng = random.Random(order)
    shapes = [(order, order)] * 3 + [(order, 2)] * 3 + [(1, order), (1, 2)]
    system = HybridSystem(*(random_matrix(rng, *shape, density) for shape in shapes))
    A0, A1, A2, B0, B1, B2, C, D = map(to_sympy, system.matrices.values())
    problem = transfer_of(system)
    assert all(f.is_proper for _, _, f in problem.entries())
    for s, z in (Fraction(101, 7), Fraction(89, 3)), (Fraction(-53, 11), Fraction(211, 13)):
        pencil = s * z * sympy.eye(order) - A0 - A1 * s - A2 * z
        assert to_sympy(values(problem, s, z)) == C * pencil.inv() * (B0 + B1 * s + B2 * z) + D


def test_a_hybrid_system_with_a_radical_comes_in_lowest_terms():
    one, zero = Matrix.identity(1), Matrix(1, 1)
    system = HybridSystem(one * ROOT_2, one, one * -ROOT_2, one * ROOT_2, one, zero, one, zero)
    assert str(transfer_of(system)) == "1/(z - 1)"
