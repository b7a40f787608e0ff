import pickle
from fractions import Fraction

import mpmath
import pytest
from flint import fmpq
from hypothesis import given
from hypothesis import strategies as st

import exactreal
from exactreal.algebra.matrix import Matrix
from exactreal.algebra.numbers import Algebraic, approximate, common_field, lift, simplest_between
from exactreal.algebra.rationals import rational, simplest_in, to_fraction
from exactreal.algebra.roots import nth_root, sqrt
from exactreal.algebra.text import decimal_text, number_text, value_text
from exactreal.errors import FieldTooLarge

small = st.fractions(-5, 5, max_denominator=12)
radicals = st.tuples(small, small, st.sampled_from([(2, 2), (3, 2), (6, 2), (2, 3), (2, 4)]))


def both_ways(parts):
    a, b, (inside, n) = parts
    exact = rational(a) + rational(b) * nth_root(fmpq(inside), n)
    return exact, mpmath.mpmathify(a) + mpmath.mpmathify(b) * mpmath.root(inside, n)


@given(radicals, radicals, radicals)
def test_arithmetic_across_fields_agrees_with_mpmath(first, second, third):
    with mpmath.workdps(80):
        (x, fx), (y, fy), (z, fz) = map(both_ways, (first, second, third))
        exact, wanted = (x * y - z) / (1 + y * y), (fx * fy - fz) / (1 + fy * fy)
        assert abs(mpmath.mpmathify(to_fraction(approximate(exact, 250))) - wanted) < 1e-60
        assert (x < y) == (fx < fy - mpmath.mpf(10) ** -60)


def test_hidden_equalities_are_found():
    two, three = sqrt(fmpq(2)), sqrt(fmpq(3))
    nested = sqrt(5 + 2 * sqrt(fmpq(6)))
    assert nested == two + three
    assert hash(nested) == hash(two + three)
    assert nested - two - three == 0
    assert isinstance(two * three / sqrt(fmpq(6)), fmpq)
    assert sqrt(3 + 2 * two) == 1 + two


def test_a_tiny_difference_has_a_sign():
    close = approximate(sqrt(fmpq(2)), 3000)
    assert (sqrt(fmpq(2)) > close) == (close * close < 2)


def test_lifting_keeps_the_value():
    numbers = [sqrt(fmpq(2)), nth_root(fmpq(3), 3), sqrt(fmpq(8))]
    field = common_field(numbers)
    assert field.degree == 6
    assert [lift(field, x) for x in numbers] == numbers
    assert {lift(field, x).field for x in numbers} == {field}


def test_a_field_past_the_limit_is_refused():
    with pytest.raises(FieldTooLarge, match="limit"):
        nth_root(fmpq(2), 17) + nth_root(fmpq(3), 19)


def test_numbers_pickle_and_mix_with_fractions():
    x = pickle.loads(pickle.dumps(sqrt(fmpq(2)) + sqrt(fmpq(3))))
    assert isinstance(x, Algebraic)
    assert Fraction(1, 2) * (x * x - 5) == sqrt(fmpq(6))


def test_users_get_fractions_back():
    x = pickle.loads(pickle.dumps(Matrix.diagonal([sqrt(fmpq(2))])[0, 0]))
    assert isinstance(x, exactreal.Algebraic)
    rationals = [x * x, x**2, 2 / x * x, (1 - x) * (-1 - x) + 1, abs(-x) - x + 2, 2 * x / x]
    assert [(type(y), y + Fraction(1, 2)) for y in rationals] == [(Fraction, Fraction(5, 2))] * 6
    assert float(x) == 2**0.5


@given(small, small, st.booleans())
def test_no_simpler_rational_is_in_the_interval(a, b, closed):
    low, high = min(a, b), max(a, b) + Fraction(1, 97)
    grid = (Fraction(p, q) for q in range(1, 200) for p in sorted(range(-6 * q, 6 * q), key=abs))
    wanted = next(x for x in grid if (low <= x <= high if closed else low < x < high))
    assert to_fraction(simplest_in(rational(low), rational(high), closed=closed)) == wanted


def test_a_simple_rational_between_irrationals():
    assert simplest_between(sqrt(fmpq(2)), sqrt(fmpq(3))) == fmpq(3, 2)


def test_a_long_number_is_written_in_its_fields_generator():
    x = 1 / (nth_root(fmpq(10), 32) + fmpq(10) ** 99)
    assert "root(x^32 - 10, 2)^31" in number_text(x)


def test_text():
    assert number_text((sqrt(fmpq(20)) - 6) / 4) == "-3/2 + 1/2*sqrt(5)"
    assert number_text(-nth_root(fmpq(16), 3)) == "-2*2^(1/3)"
    assert number_text(sqrt(fmpq(2)) + sqrt(fmpq(3))) == "sqrt(5 + 2*sqrt(6))"
    assert value_text(sqrt(fmpq(2))) == "sqrt(2) ≈ 1.41421"
    assert decimal_text(fmpq(1, 3 * 10**400)) == "3.33333e-401"
    assert decimal_text(fmpq(0)) == "0"
