"""Polynomials and fractions in s and z, for hybrid systems."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property, reduce
from itertools import zip_longest

from flint import fmpq, fmpq_mpoly_ctx

from ..deadline import checkpoint
from .numbers import Number, Operand
from .polynomial import Polynomial, as_polynomial
from .rational_function import RationalFunction
from .rationals import ZERO

_NOTHING = Polynomial()


class Bivariate:
    """A polynomial in s and z: `rows[i]` is the coefficient of s^i, a polynomial in z."""

    def __init__(self, rows: Iterable[Polynomial | Operand] = ()) -> None:
        kept = [as_polynomial(row) for row in rows]
        while kept and not kept[-1]:
            kept.pop()
        self.rows = tuple(kept)
        self.degree_s = len(kept) - 1
        self.degree_z = max((row.degree for row in kept), default=-1)

    @staticmethod
    def from_terms(terms: Mapping[tuple[int, int], Operand]) -> Bivariate:
        """From {(power of s, power of z): coefficient}."""
        height, width = (max((key[axis] for key in terms), default=-1) + 1 for axis in (0, 1))
        return Bivariate(
            Polynomial(terms.get((i, j), 0) for j in range(width)) for i in range(height)
        )

    def terms(self) -> Iterator[tuple[tuple[int, int], Number]]:
        for i, row in enumerate(self.rows):
            yield from (((i, j), c) for j, c in enumerate(row.coefficients) if c)

    def row(self, power: int) -> Polynomial:
        """The coefficient of s^power, a polynomial in z."""
        return self.rows[power] if 0 <= power <= self.degree_s else _NOTHING

    def column(self, power: int) -> Polynomial:
        """The coefficient of z^power, a polynomial in s."""
        return Polynomial(row[power] for row in self.rows)

    def section(self, variable: str, point: Operand) -> Polynomial:
        """The polynomial in "s" or "z" that is left with the other variable fixed at the point."""
        if variable == "s":
            return Polynomial(row(point) for row in self.rows)
        return Polynomial(self.column(j)(point) for j in range(self.degree_z + 1))

    def __getitem__(self, powers: tuple[int, int]) -> Number:
        return self.row(powers[0])[powers[1]]

    def __bool__(self) -> bool:
        return bool(self.rows)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Bivariate) and self.rows == other.rows

    def __hash__(self) -> int:
        return hash(self.rows)

    def __repr__(self) -> str:
        from .text import bivariate_text

        return bivariate_text(self)

    def __call__(self, s: Operand, z: Operand) -> Number:
        return self.section("s", z)(s)

    def __neg__(self) -> Bivariate:
        return self * -1

    def __add__(self, other: Bivariate) -> Bivariate:
        return Bivariate(a + b for a, b in zip_longest(self.rows, other.rows, fillvalue=_NOTHING))

    def __sub__(self, other: Bivariate) -> Bivariate:
        return self + -other

    def __mul__(self, other: Bivariate | Polynomial | Operand) -> Bivariate:
        """The product. A Polynomial counts as one in z."""
        if not isinstance(other, Bivariate):
            return Bivariate(row * other for row in self.rows)
        total = [_NOTHING] * (self.degree_s + other.degree_s + 1)
        right = [(j, b) for j, b in enumerate(other.rows) if b]
        for i, a in enumerate(self.rows):
            checkpoint()
            for j, b in right if a else ():
                total[i + j] += a * b
        return Bivariate(total)

    def __floordiv__(self, divisor: Bivariate) -> Bivariate:
        """The quotient, where the division is exact."""
        rest, quotient = list(self.rows), []
        for i in range(self.degree_s - divisor.degree_s, -1, -1):
            checkpoint()
            quotient.append(rest.pop() // divisor.rows[-1])
            for j, row in enumerate(divisor.rows[:-1]):
                rest[i + j] -= quotient[-1] * row
        return Bivariate(reversed(quotient))

    def shifted(self, amount: Operand) -> Bivariate:
        """p(s + amount, z)."""
        columns = [self.column(j).shifted(amount) for j in range(self.degree_z + 1)]
        return Bivariate(Polynomial(c[i] for c in columns) for i in range(self.degree_s + 1))

    def gcd(self, other: Bivariate) -> Bivariate:
        """A greatest common divisor, up to a constant."""
        if all(row.flint is not None for row in self.rows + other.rows):
            ring = fmpq_mpoly_ctx.get(("s", "z"))
            left, right = (
                ring.from_dict({key: c for key, c in p.terms() if isinstance(c, fmpq)})
                for p in (self, other)
            )
            terms = left.gcd(right).to_dict()
            return Bivariate.from_terms({(int(i), int(j)): c for (i, j), c in terms.items()})
        content = _content(self).gcd(_content(other))
        if _coprime_in_s(self, other):
            return Bivariate([content])
        first, second = _primitive(self), _primitive(other)
        while second:
            while first.degree_s >= second.degree_s:
                step = [ZERO] * (first.degree_s - second.degree_s)
                first = first * second.rows[-1] - Bivariate([*step, *second.rows]) * first.rows[-1]
            first, second = second, _primitive(first)
        return first * content


def _content(polynomial: Bivariate) -> Polynomial:
    return reduce(Polynomial.gcd, polynomial.rows, _NOTHING)


def _primitive(polynomial: Bivariate) -> Bivariate:
    content = _content(polynomial)
    rows = [row // content for row in polynomial.rows]
    return Bivariate(row / rows[-1].leading for row in rows)


def _coprime_in_s(first: Bivariate, second: Bivariate) -> bool:
    """A cheap sufficient test: a common factor survives fixing z where the degree in s does."""
    if not first or not second:
        return False
    z = next(z for z in range(7, 8 + first.degree_z) if first.rows[-1](z))
    return first.section("s", z).gcd(second.section("s", z)).degree == 0


class HybridFunction:
    """num / den in s and z, not reduced: a fraction as typed may have the signs a method needs.

    It is proper when den has the term s^q1 z^q2 of its two degrees, and num has no higher power.
    That term is scaled to 1.
    """

    def __init__(self, num: Bivariate, den: Bivariate) -> None:
        if not den:
            raise ZeroDivisionError("the denominator is zero")
        scale = 1 / den.rows[-1].leading
        self.num, self.den = num * scale, den * scale
        self.degrees = (den.degree_s, den.degree_z)

    @property
    def is_proper(self) -> bool:
        q1, q2 = self.degrees
        return self.den[q1, q2] != 0 and self.num.degree_s <= q1 and self.num.degree_z <= q2

    @property
    def feedthrough(self) -> Number:
        return self.num[self.degrees]

    @property
    def remainder(self) -> Bivariate:
        """The numerator of the strictly proper part."""
        return self.num - self.den * self.feedthrough

    @cached_property
    def reduced(self) -> HybridFunction:
        """The same function in lowest terms."""
        shared = self.num.gcd(self.den)
        return HybridFunction(self.num // shared, self.den // shared)

    def limit(self, variable: str) -> RationalFunction:
        """The function of the other variable that is left as "s" or "z" goes to infinity."""
        q1, q2 = self.degrees
        if variable == "s":
            return RationalFunction(self.num.row(q1), self.den.row(q1))
        return RationalFunction(self.num.column(q2), self.den.column(q2))

    def __call__(self, s: Operand, z: Operand) -> Number:
        return self.num(s, z) / self.den(s, z)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, HybridFunction) and self.num * other.den == other.num * self.den

    def __hash__(self) -> int:
        return hash(self.reduced.degrees)

    def __repr__(self) -> str:
        from .text import function_text

        return function_text(self)
