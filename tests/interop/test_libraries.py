"""Models in from python-control, SciPy and SymPy, systems out, and back again."""

import sys
from dataclasses import replace

import control
import numpy as np
import pytest
import sympy
from flint import fmpq
from scipy import signal
from sympy.physics import control as symbolic

from exactreal import ExactRealError, InputError
from exactreal.inputs import read_matrix, read_problem
from exactreal.model.domain import Domain
from exactreal.model.system import HybridSystem, System
from tests.inputs.plain import assert_means

s, z, p, x = sympy.symbols("s z p x")
LAG = symbolic.TransferFunction(1, s + 1, s)
MATRICES = [[-1, 0], [0.5, -2]], [[1, 0], [0, 1]], [[0, 1]], [[0, 0.25]]
MATRICES_MEAN = "[[0.5/((s+1)*(s+2)), 1/(s+2)+0.25]]"
SYSTEM = System(Domain.CONTINUOUS, *(read_matrix(m, "M") for m in MATRICES))
TWO_BY_TWO = control.tf([[[1], [2]], [[0], [1, 0]]], [[[1, 1], [1]], [[1], [1, 0.5]]], 0.1)


@pytest.mark.parametrize(
    ("model", "plain"),
    [
        (control.tf([1, 0.1], [2, 3, 1]), "(s+0.1)/(2*s^2+3*s+1)"),
        (control.tf(2, 1), "2"),
        (TWO_BY_TWO, "[[1/(z+1), 2], [0, z/(z+0.5)]]"),
        (control.ss(*MATRICES), MATRICES_MEAN),
        (control.ss([], [], [], [[1, 2]]), "[[1, 2]]"),
        (control.zpk([-1], [-2, -1 + 2j, -1 - 2j], 3), "3*(s+1)/((s+2)*(s^2+2*s+5))"),
        ([[control.tf(1, [1, 1]), 2]], "[[1/(s+1), 2]]"),
        (signal.lti([1, 3], [2, 1]), "(s+3)/(2*s+1)"),
        (signal.dlti([1], [1, -0.5]), "1/(z-0.5)"),
        (signal.TransferFunction([[0, 1], [1, 0]], [1, 1]), "[[1/(s+1)], [s/(s+1)]]"),
        (signal.lti([], [-0.1 + 0.3j, -0.1 - 0.3j], 2), "2/(s^2+0.2*s+0.1)"),
        (signal.lti(*MATRICES), MATRICES_MEAN),
        (1 / (s + sympy.Rational(1, 3)) + 0.1, "1/(s+1/3)+0.1"),
        (sympy.Float(0.1 + 0.2) / z, "0.30000000000000004/z"),
        (sympy.Matrix([[1 / (s * z - 1)], [2]]), "[[1/(s*z-1)], [2]]"),
        ((sympy.Poly(s + 3), sympy.Poly(s**2 + 1)), "(s+3)/(s^2+1)"),
        (symbolic.TransferFunction(p + 3, 2 * p**2 + 1, p), "(s+3)/(2*s^2+1)"),
        (symbolic.TransferFunction(1, z, z), "1/z"),
        (symbolic.Feedback(LAG, LAG), "(s+1)/((s+1)^2+1)"),
        (symbolic.TransferFunctionMatrix([[LAG, LAG * LAG]]), "[[1/(s+1), 1/(s+1)^2]]"),
        (symbolic.StateSpace(*map(sympy.Matrix, MATRICES)), MATRICES_MEAN),
    ],
    ids=lambda value: type(value).__name__,
)
def test_model_in(model, plain):
    assert_means(read_problem(model), plain)


@pytest.mark.parametrize(
    ("model", "domain", "dt"),
    [
        (control.tf(1, [1, 1], 0), "continuous", None),
        (control.tf(1, [1, 1], True), "discrete", None),
        (control.tf(1, [1, 1], 1), "discrete", 1),
        (control.ss(*MATRICES, 0.1), "discrete", fmpq(1, 10)),
        (signal.dlti(1, [1, 1], dt=0), "discrete", None),
        (signal.dlti(*MATRICES, dt=0.1), "discrete", fmpq(1, 10)),
    ],
    ids=lambda value: type(value).__name__,
)
def test_each_library_has_its_own_dt(model, domain, dt):
    problem = read_problem(model)
    assert (problem.domain, problem.dt) == (domain, dt)


@pytest.mark.parametrize("show", [str, repr])
@pytest.mark.parametrize(
    "model",
    [
        TWO_BY_TWO,
        control.tf([1, 1e-5], [1, 0, 2], name="plant"),
        control.zpk([2j, -2j], [0, -2, -1 + 2j, -1 - 2j], -3, display_format="zpk"),
        control.ss(*MATRICES, True),
        signal.dlti([1], [0.5 + 0.5j, 0.5 - 0.5j], 2, dt=0.1),
        signal.lti([1], [1, 2]),
        signal.lti(*MATRICES),
        symbolic.TransferFunctionMatrix([[LAG], [LAG]]),
        symbolic.StateSpace(*map(sympy.Matrix, MATRICES)),
    ],
    ids=lambda value: type(value).__name__,
)
def test_what_a_library_prints_reads_as_the_model(model, show):
    assert read_problem(show(model)) == read_problem(model)


def test_sympy_radicals_roots_and_fractional_powers():
    expression = sympy.GoldenRatio / (sympy.sqrt(s) + sympy.CRootOf(x**3 - 3 * x + 1, 1))
    assert read_problem(expression) == read_problem("(1+√5)/2/(s^0.5 + root(x^3-3x+1, 2))")


@pytest.mark.parametrize(
    ("model", "options", "message"),
    [
        (sympy.exp(-s) / s, {}, "exp"),
        (1 / (s + p), {}, "'p'"),
        (1 / (s + sympy.I), {}, "complex"),
        (1 / (s + sympy.pi), {}, "algebraic"),
        (sympy.cbrt(-2) / s, {}, "complex"),
        (sympy.CRootOf(x**3 - x - 1, 1) / s, {}, "no such root"),
        (control.frd([1], [1]), {}, "FrequencyResponseData"),
        (control.tf(1, [1, 1]), {"domain": "discrete"}, "contradicts"),
        (signal.dlti(1, [1, 1]), {"domain": "continuous"}, "contradicts"),
        (signal.lti([], [1j], 1), {}, "conjugate"),
    ],
    ids=lambda value: type(value).__name__,
)
def test_bad_model(model, options, message):
    with pytest.raises(InputError, match=message):
        read_problem(model, **options)


@pytest.mark.parametrize("convert", ["to_control", "to_scipy", "to_matlab"])
@pytest.mark.parametrize(
    "system",
    [
        SYSTEM,
        SYSTEM.restricted([]),
        replace(SYSTEM, domain=Domain.DISCRETE),
        replace(SYSTEM, domain=Domain.DISCRETE, dt=fmpq(1, 10)),
    ],
    ids=["continuous", "static", "discrete", "sampled"],
)
def test_round_trip(system, convert):
    assert read_problem(getattr(system, convert)()) == read_problem(system)


def test_the_libraries_compute_the_same_response():
    assert np.allclose(SYSTEM.to_control()(1.0), [[0.5 / 6, 1 / 3 + 0.25]])
    num, den = signal.ss2tf(*(getattr(SYSTEM.to_scipy(), key) for key in "ABCD"))
    assert np.polyval(num[0], 1) / np.polyval(den, 1) == pytest.approx(0.5 / 6)


def test_sympy_round_trip_is_exact():
    A = read_matrix("[-1 - sqrt(2)/3, 0; 1/3, 1 - root(x^3-3x+1, 2)]", "A")
    system = replace(SYSTEM, A=A)
    model = system.to_sympy()
    assert model.state_matrix[0, 0] == -1 - sympy.sqrt(2) / 3
    assert float(model.state_matrix[1, 1]) == pytest.approx(1 - 2 * np.cos(4 * np.pi / 9))
    assert read_problem(model) == read_problem(system)


def test_matlab_text():
    system = replace(SYSTEM, A=read_matrix("[1-sqrt(2), 0; 1/3, root(x^3-x-1, 1)]", "A"))
    assert system.to_matlab().startswith("A = [1-sqrt(2), 0;\n     1/3, 1.324717957244746];\n")
    fractional = replace(SYSTEM, domain=Domain.FRACTIONAL, alpha=fmpq(1, 2))
    assert read_problem(fractional.to_matlab()) == read_problem(fractional)
    hybrid = HybridSystem(*(read_matrix(k, "M") for k in range(8)))
    assert read_problem(hybrid.to_matlab()) == read_problem(hybrid)


def test_a_long_chain_is_written_entry_by_entry():
    A = read_matrix(np.eye(60, k=-1), "A")
    B = read_matrix(np.eye(60, 1), "B")
    text = System(Domain.DISCRETE, A, B, B.T, read_matrix(0, "D")).to_matlab()
    assert text.startswith("A = zeros(60, 60);\nA(2, 1) = 1;\n")


def test_a_library_is_not_handed_a_system_that_it_would_misread():
    fractional = replace(SYSTEM, domain=Domain.FRACTIONAL, alpha=fmpq(1, 2))
    huge = replace(SYSTEM, A=SYSTEM.A * 10**400)
    discrete = replace(SYSTEM, domain=Domain.DISCRETE)
    for convert, message in [
        (fractional.to_control, "fractional"),
        (fractional.to_scipy, "fractional"),
        (fractional.to_sympy, "fractional"),
        (discrete.to_sympy, "discrete"),
        (huge.to_scipy, "range"),
    ]:
        with pytest.raises(InputError, match=message):
            convert()


def test_a_missing_library_names_its_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "control", None)
    with pytest.raises(ExactRealError, match=r"exactreal\[control\]") as caught:
        SYSTEM.to_control()
    assert isinstance(caught.value, ImportError)
