"""The problem of a certificate: its domain and its matrix of functions."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from .elimination import coprime
from .polynomials import added, multiple, padded, product
from .rationals import Number, Rational
from .reading import Reader, require_monic
from .rejection import require
from .series import Series
from .syntax import choice, count, filled, items, mapping, members, rational

DOMAINS = ("continuous", "fractional", "discrete", "hybrid")
Table = list[list[Number]]


class Function:
    """num / d = feedthrough + r / d, where d is monic of degree n and r has n coefficients."""

    def __init__(self, num: list[Number], d: list[Number]) -> None:
        self.num, self.d, self.n = num, d, len(d) - 1
        self.feedthrough = padded(num, len(d))[0]
        self.r = added(num, multiple(d, -self.feedthrough))[1:]

    @cached_property
    def markov(self) -> Series:
        return Series(self.r, self.d)

    def require_reduced(self) -> None:
        require(coprime(self.d, self.r), "the entry is not in lowest terms")


@dataclass(frozen=True)
class HybridFunction:
    num: Table
    den: Table

    @property
    def feedthrough(self) -> Number:
        return self.num[0][0]

    def require_limit(self, variable: str, limit: Function) -> None:
        num, den = (
            table[0] if variable == "s" else [row[0] for row in table]
            for table in (self.num, self.den)
        )
        require(
            product(num, limit.d) == product(limit.num, den),
            f"the function given is not the entry's limit as {variable} goes to infinity",
        )


# A limit in one variable leaves a function of the other.
LIMIT_DOMAINS = {"s": "discrete", "z": "continuous"}


@dataclass(frozen=True)
class Problem:
    """The entries are HybridFunctions in the hybrid domain, and Functions in the others."""

    domain: str
    transfer: Sequence[Sequence[Any]]
    alpha: Rational | None = None

    @property
    def time(self) -> str:
        """The domain, with fractional counted as continuous."""
        return "continuous" if self.domain == "fractional" else self.domain

    @property
    def outputs(self) -> int:
        return len(self.transfer)

    @property
    def inputs(self) -> int:
        return len(self.transfer[0])

    def position(self, value: Any, where: str) -> tuple[int, int]:
        i, j = items(value, where, 2)
        return count(i, f"{where}[0]", self.outputs), count(j, f"{where}[1]", self.inputs)

    def entry(self, value: Any, where: str) -> Any:
        i, j = self.position(value, where)
        return self.transfer[i][j]


def read_problem(reader: Reader, value: Any) -> Problem:
    domain = choice(mapping(value, "problem").get("domain"), DOMAINS, "problem.domain")
    has_dt = domain == "discrete" and "dt" in value
    extra = "alpha" if domain == "fractional" else "dt" if has_dt else ""
    _, transfer, *_ = members(value, f"domain transfer {extra}", "problem")
    alpha = rational(value["alpha"], "problem.alpha") if domain == "fractional" else None
    require(alpha is None or 0 < alpha <= 1, "problem.alpha must lie in (0, 1]")
    require(not has_dt or rational(value["dt"], "problem.dt") > 0, "problem.dt must be > 0")
    read = _read_hybrid_function if domain == "hybrid" else read_function
    rows = [
        [read(reader, x, f"problem.transfer[{i}][{j}]") for j, x in enumerate(row)]
        for i, row in enumerate(grid(transfer, "problem.transfer"))
    ]
    return Problem(domain, rows, alpha)


def grid(value: Any, where: str, shape: tuple[int, int] | None = None) -> list[list[Any]]:
    """Rows of one length, at least 1 by 1, and of this shape if one is given."""
    rows = filled(value, where)
    height, width = shape or (len(rows), len(filled(rows[0], f"{where}[0]")))
    return [items(row, f"{where}[{i}]", width) for i, row in enumerate(items(rows, where, height))]


def read_function(reader: Reader, value: Any, where: str) -> Function:
    top, bottom = members(value, "num den", where)
    num = reader.polynomial(top, f"{where}.num", in_base=True)
    den = reader.polynomial(bottom, f"{where}.den", in_base=True)
    require_monic(den, f"{where}.den")
    require(len(num) <= len(den), f"{where}.num must not be longer than den")
    return Function(num, den)


def _read_hybrid_function(reader: Reader, value: Any, where: str) -> HybridFunction:
    top, bottom = members(value, "num den", where)
    bottom = grid(bottom, f"{where}.den")
    top = grid(top, f"{where}.num", (len(bottom), len(bottom[0])))
    num, den = (
        [reader.polynomial(row, f"{where}.{key}[{a}]", in_base=True) for a, row in enumerate(t)]
        for key, t in (("num", top), ("den", bottom))
    )
    require_monic(den[0], f"{where}.den[0]")
    return HybridFunction(num, den)
