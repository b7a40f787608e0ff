"""Python values: coefficient lists, arrays, dicts and matrices, and noise in their floats."""

import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy as np
import pytest

from exactreal import InputError
from exactreal.algebra.matrix import Matrix
from exactreal.inputs import read_matrix, read_problem
from tests.inputs.plain import assert_means


@pytest.mark.parametrize(
    ("value", "plain"),
    [
        (([1, 3], [1, 3, 2]), "(s+3)/(s^2+3*s+2)"),
        (((1, 3), (1, 2)), "(s+3)/(s+2)"),
        ((0.1, [Fraction(1, 3), Decimal("0.70"), "1/7"]), "0.1/(s^2/3+0.7*s+1/7)"),
        ((np.array([0.1]), np.array([1, 0.3], dtype=np.float32)), "0.1/(s+0.3)"),
        ((np.int64(2), np.poly1d([1, 1])), "2/(s+1)"),
        (("s+3", "s^2/2+1"), "(s+3)/(s^2/2+1)"),
        (("1 3", "1, 3, 2"), "(s+3)/(s^2+3*s+2)"),
        (([[[1, 2]]], [[[1, 3]]]), "(s+2)/(s+3)"),
        (([[[1], [2, 0]]], [[[1, 1], [1, 2]]]), "[[1/(s+1), 2*s/(s+2)]]"),
        (([[0, 1], [2, 0]], [1, 1]), "[[1/(s+1)], [2*s/(s+1)]]"),
        ([[([1], [1, 1]), 2]], "[[1/(s+1), 2]]"),
        ([[[[1], [1, 1]], 2]], "[[1/(s+1), 2]]"),
        ([[[[1], [1, 1]]]], "1/(s+1)"),
        ([["1/(s+1)", 0.5], [0, "1/s"]], "[[1/(s+1), 0.5], [0, 1/s]]"),
        ((("1/s", "1"), ("0", "2")), "[[1/s, 1], [0, 2]]"),
        (np.eye(2), "[[1, 0], [0, 1]]"),
        (Fraction(2, 3), "2/3"),
        (mpmath.mpf(0.1 + 0.2), "0.30000000000000004"),
        ({"transfer": "1/s", "name": "integrator"}, "1/s"),
        ({"num": [1], "den": [1, -0.5], "dt": 0.1}, "1/(z-0.5)"),
        ({"num": [1], "den": [1, -0.5], "inverse_powers": True}, "z/(z-0.5)"),
        ({"zeros": [], "poles": [-1 + 2j, -1 - 2j], "gain": 3}, "3/(s^2+2*s+5)"),
        ({"A": [[-1, 0], [1, -2]], "B": [1, 0], "C": [0, 1]}, "1/((s+1)*(s+2))"),
        ({"A": [], "B": [], "C": [], "D": [[1, 2]]}, "[[1, 2]]"),
        (([[-1]], [[1, 2]], [[3]], 0), "[[3/(s+1), 6/(s+1)]]"),
        (dict(A0=2, A1=0, A2=0, B0=3, B1=0, B2=1, C=1, D=0), "(3+z)/(s*z-2)"),  # noqa: C408
    ],
)
def test_value(value, plain):
    assert_means(read_problem(value), plain)


def _cyclic():
    items = []
    items.append(items)
    return items


@pytest.mark.parametrize(
    ("value", "message"),
    [
        (None, "None"),
        (True, "bool"),
        ({1, 2}, "set"),
        (([1], [1, float("inf")]), r"inf is not a finite number at den\[1\]"),
        (([1], [1, 2j]), r"den\[1\].*complex"),
        (([1], [1, "2 +"]), r"column 4 of den\[1\]"),
        (([1], [1, 10**30000]), "limit"),
        (([1], [1] * 6000), "limit"),
        (([], [-1], 2), "ambiguous"),
        (("1/s", "1/(s+1)"), "ambiguous"),
        (([[[1], [1]]], [[[1, 1]], [[1, 2]]]), "1 x 2 and 2 x 1"),
        ([[1, 3], [1, 3, 2]], r"tf\(num, den\)"),
        (np.zeros((2, 2, 3)), "list"),
        (np.ma.masked_array([1, 2], [0, 1]), "masked"),
        ({"num": [1]}, "It has num"),
        ({"transfer": "1/s", "D": 1}, "It has D, transfer"),
        ({"transfer": "1/s", "alpah": 0.5}, "unknown key 'alpah'"),
        ({"A": [[1, 2]], "B": [[1]], "C": [[1]]}, "A is 1 x 2"),
        (_cyclic(), "limit"),
    ],
    ids=lambda value: type(value).__name__,
)
def test_bad_value(value, message):
    with pytest.raises(InputError, match=message):
        read_problem(value)


NOISY = ([-4.440892098500626e-16, 1.0000000000000002, 3], [1, 0.33333333333333337, 0.1234])


def test_noise_is_kept_and_pointed_out():
    problem = read_problem(NOISY)
    assert problem.feedthrough[0, 0] == Fraction("-4.440892098500626e-16")
    assert len(problem.notes) == 3
    assert "-4.440892098500626e-16 at num[0]" in problem.notes[0]
    assert "tolerance" in problem.notes[0]


def test_honest_decimals_get_no_remark():
    assert read_problem(([1e-7, 0.9048374180359595], [1, 0.1234, 12345.678])).notes == ()


def test_a_tolerance_reports_each_change():
    problem = read_problem(NOISY, tolerance=1e-9)
    assert_means(problem, "(s+3)/(s^2+s/3+0.1234)")
    assert problem.notes == (
        "The tolerance changed -4.440892098500626e-16 at num[0] to 0.",
        "The tolerance changed 1.0000000000000002 at num[1] to 1.",
        "The tolerance changed 0.33333333333333337 at den[1] to 1/3.",
    )


def test_a_tolerance_leaves_exact_numbers_and_rounds_large_ones_to_the_nearest():
    problem = read_problem(([Fraction(1, 10**12)], [1, 123456789012.00002]), tolerance=1e-9)
    assert_means(problem, "1e-12/(s+123456789012)")


@pytest.mark.parametrize(
    "value",
    [
        [[1, -0.5], [Fraction(1, 3), 0]],
        (("1", "-1/2"), ("1/3", Decimal(0))),
        np.array([[1, -0.5], [Fraction(1, 3), 0]], dtype=object),
        "[1 -0.5; 1/3 0]",
        "[[1, -.5], [1/3, 0]]",
        "1 -0.5\n1/3 0\n",
        "1, -0.5; 1/3, 0",
        r"\begin{bmatrix} 1 & -\frac12 \\ \frac13 & 0 \end{bmatrix}",
    ],
)
def test_matrix(value):
    assert read_matrix(value, "A") == [[1, Fraction(-1, 2)], [Fraction(1, 3), 0]]


def test_matrix_shapes():
    shapes = [read_matrix(x, "B").shape for x in (2, [1, 2], [], [[], []], np.zeros((0, 3)))]
    assert shapes == [(1, 1), (1, 2), (0, 0), (2, 0), (0, 3)]
    assert read_matrix([[[1]]], "A") == Matrix.identity(1)


@pytest.mark.parametrize(
    ("value", "message"),
    [([[1, 2], [3]], r"row 2.*B\[1\]"), ([["s"]], r"B\[0\]\[0\]"), ([[None]], r"B\[0\]\[0\]")],
)
def test_bad_matrix(value, message):
    with pytest.raises(InputError, match=message):
        read_matrix(value, "B")


def test_reading_imports_no_heavy_library():
    script = (
        "import sys; from exactreal.inputs import read_problem;"
        "read_problem(([1], [1, 0.5])); read_problem('1/(s+sqrt(2))');"
        "print({'numpy', 'scipy', 'sympy', 'control'} & set(sys.modules))"
    )
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert run.stdout == "set()\n"
