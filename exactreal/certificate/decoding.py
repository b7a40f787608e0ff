"""The JSON values of a certificate back to exact objects. Run the checker on it first."""

from typing import Any

from flint import fmpq, fmpq_poly, fmpz

from ..algebra.bivariate import Bivariate, HybridFunction
from ..algebra.matrix import Matrix
from ..algebra.numbers import Number
from ..algebra.polynomial import Polynomial
from ..algebra.rational_function import RationalFunction
from ..algebra.roots import real_roots
from ..model.domain import Domain
from ..model.problem import AnyProblem, HybridProblem, Problem
from ..model.system import AnySystem, HybridSystem, System


def decode_rational(text: str) -> fmpq:
    top, _, bottom = text.partition("/")
    return fmpq(fmpz(top), fmpz(bottom or "1"))


def decode_number(value: Any) -> Number:
    if isinstance(value, str):
        return decode_rational(value)
    low, high = map(decode_rational, value["interval"])
    defining, image = (
        Polynomial(fmpq_poly([decode_rational(c) for c in reversed(coefficients)]))
        for coefficients in (value["root_of"], value.get("value", ["1", "0"]))
    )
    return image(next(root for root, _ in real_roots(defining) if low < root < high))


def decode_polynomial(coefficients: list[Any]) -> Polynomial:
    return Polynomial(map(decode_number, reversed(coefficients)))


def decode_matrix(value: Any) -> Matrix:
    entries = {(i, j): decode_number(x) for i, j, x in value["entries"]}
    return Matrix(value["rows"], value["cols"], entries)


def decode_function(value: Any) -> RationalFunction:
    return RationalFunction(decode_polynomial(value["num"]), decode_polynomial(value["den"]))


def _decode_hybrid_function(value: Any) -> HybridFunction:
    num, den = (Bivariate(map(decode_polynomial, reversed(value[key]))) for key in ("num", "den"))
    return HybridFunction(num, den)


def decode_problem(value: Any) -> AnyProblem:
    rows, domain = value["transfer"], Domain(value["domain"])
    if domain is Domain.HYBRID:
        return HybridProblem(tuple(tuple(map(_decode_hybrid_function, row)) for row in rows))
    alpha, dt = (decode_rational(value[key]) if key in value else None for key in ("alpha", "dt"))
    return Problem(domain, tuple(tuple(map(decode_function, row)) for row in rows), alpha, dt)


def decode_system(value: Any, problem: AnyProblem) -> AnySystem:
    matrices = {name: decode_matrix(matrix) for name, matrix in value.items()}
    if isinstance(problem, HybridProblem):
        return HybridSystem(**matrices)
    return System(problem.domain, **matrices, alpha=problem.alpha, dt=problem.dt)
