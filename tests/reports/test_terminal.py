"""The text of a result."""

import json
import re
from fractions import Fraction

import pytest
import sympy

import exactreal
from exactreal.algebra.matrix import Matrix
from exactreal.reports.terminal import matrices_text


def text_of(transfer, **options):
    return str(exactreal.realize(transfer, **options))


def test_a_small_result_in_full():
    assert text_of("1/(s + 1/2) + 3", method="gilbert").splitlines()[:5] == [
        "Problem  T(s) = (3*s + 5/2)/(s + 1/2)",
        "Domain   continuous time",
        "Verdict  realized with 1 state, minimal",
        "Method   gilbert",
        "Stable   yes",
    ]
    assert "\nA = [ -1/2 ]\n\nB = [ 1 ]\n\nC = [ 1 ]\n\nD = [ 3 ]\n" in text_of("1/(s + 1/2) + 3")


@pytest.mark.parametrize(
    ("transfer", "options", "expected"),
    [
        ("1/(s^0.7 + 1)", {}, "fractional, with lambda = s^alpha and alpha = 7/10"),
        ("1/(z - 2)", {"dt": "0.1"}, "discrete time, dt = 1/10"),
        ("1/(z - 2)", {}, "Stable   no"),
        ("1/(s*z - 1)", {}, "T(s, z) = 1/(s*z - 1)"),
        ("[[1/s, 2]]", {}, "T[0, 1] = 2\nDomain   continuous time; 1 output, 2 inputs"),
        ("1/(s + 0.33333333333333)", {"tolerance": "1e-9"}, "\nNote     "),
        ("-1/s", {}, "checked: it proves that no positive realization exists"),
    ],
)
def test_what_was_read_and_found_is_stated(transfer, options, expected):
    assert expected in text_of(transfer, **options)


def test_a_constant_gain_shows_only_d():
    assert re.findall(r"^(\w) = ", text_of("[[1, 2]]"), re.MULTILINE) == ["D"]


def test_minimal_is_said_only_when_the_order_meets_the_bound():
    result = exactreal.realize("(s*z + 1)/(s*z - s - 1)", method="state-diagram")
    assert result.order > result.lower_bound
    assert f"{result.order} states, lower bound {result.lower_bound}" in str(result)
    assert "minimal" not in str(result)


def test_undecided_lists_each_failed_condition():
    result = exactreal.realize("1/(s+1) + 1/((s+2)^2 + 9)", max_order=3)
    words = " ".join(str(result).split())
    assert result.verdict == "undecided"
    assert len(result.failures) > 1
    assert all(f"{method} {condition}" in words for method, condition in result.failures)


def test_columns_are_aligned():
    matrix = Matrix.from_rows([[Fraction(-1, 2), 0], [3, 100]])
    assert matrices_text({"A": matrix}) == "A = [ -1/2    0 ]\n    [    3  100 ]"


def test_radicals_have_decimals_beside_them():
    assert "A = [ -1 + sqrt(2) ] ≈ [ 0.414214 ]" in text_of("1/(s + 1 - sqrt(2))")


def test_long_algebraic_numbers_are_named_once_and_defined_truly():
    text = text_of("(s+2)(s+4)/((s+1)(s+3)(s+5) + 1)", method="gilbert")
    assert text.count("x^3 + 9*x^2 + 23*x + 16") == 1
    s = sympy.Symbol("s")
    den = sympy.Poly((s + 1) * (s + 3) * (s + 5) + 1)
    found = re.findall(r"(r\d) = real root (\d) from the left of p1 ≈ (\S+)", text)
    roots = {name: den.nroots()[int(k) - 1] for name, k, _ in found}
    assert [float(shown) for _, _, shown in found] == pytest.approx([*roots.values()], rel=1e-5)
    formulas = re.findall(r"a\d = (.*) ≈", text)
    residues = [(x + 2) * (x + 4) / den.diff()(x) for x in roots.values()]
    assert len(formulas) == 3
    assert [sympy.sympify(f).subs(roots) for f in formulas] == pytest.approx(residues)


def test_a_large_sparse_matrix_is_listed_and_says_what_it_leaves_out():
    text = matrices_text({"A": Matrix.diagonal(range(1, 1001))})
    assert "A is 1000 x 1000" in text
    assert "A[41, 41] = 42" in text
    assert "and 940 more" in text
    assert "The certificate holds every entry exactly" in text


def test_a_dense_matrix_of_long_numbers_is_rounded_and_says_so():
    rows = [[Fraction(3**60 * (i + j + 1) + 1, 3**60) for j in range(6)] for i in range(6)]
    lines = matrices_text({"A": Matrix.from_rows(rows)}).splitlines()
    assert lines[0].split() == ["A", "≈", "[", *"123456", "]"]
    assert "certificate" in lines[-1]


def test_long_numbers_and_formulas_stay_on_the_screen():
    poles = " + ".join(f"1/(s + {k})" for k in range(1, 41))
    for text in (text_of(poles), text_of("1/(s + 1/3^400)")):
        assert max(map(len, text.splitlines())) <= 100
        assert len(text.splitlines()) < 90
    assert "(191 digits)" in text
    assert ")/(s^40 + 820*s^39" in " ".join(text_of(poles).split())


def test_labels_in_a_certificate_cannot_drive_the_terminal():
    certificate = json.loads(exactreal.realize("1/s").to_json())
    text = str(exactreal.load(certificate | {"reason": "\x1b[2J\nVerdict  impossible"}))
    assert "\x1b" not in text
    assert "\nVerdict  impossible" not in text
