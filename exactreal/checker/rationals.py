"""What every number can do, and the rationals. `fractions` is not used since it has no meter."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable

from .limits import OPERATION, STEP, charge, product_cost, words


class Number(ABC):
    """An exact real number.

    `x == y` and `x.is_zero` compare how numbers are written: true is a proof and false is not.
    Only `sign`, and the inequalities built on it, prove that two numbers differ.
    """

    __slots__ = ()
    denominator: int
    size: int
    is_zero: bool

    @abstractmethod
    def __add__(self, other: Number | int) -> Number: ...

    @abstractmethod
    def __mul__(self, other: Number | int) -> Number: ...

    @abstractmethod
    def __neg__(self) -> Number: ...

    @abstractmethod
    def inverse(self) -> Number: ...

    @abstractmethod
    def sign(self) -> int: ...

    def __radd__(self, other: int) -> Number:
        return self + other

    def __rmul__(self, other: int) -> Number:
        return self * other

    def __sub__(self, other: Number | int) -> Number:
        return self + -other

    def __abs__(self) -> Number:
        return self * self.sign()

    def __pow__(self, exponent: int) -> Number:
        power: Number = ONE
        for bit in f"{exponent:b}":
            power = power * power * self if bit == "1" else power * power
        return power

    def __lt__(self, other: Number | int) -> bool:
        return (self - other).sign() < 0

    def __le__(self, other: Number | int) -> bool:
        return (self - other).sign() <= 0

    def __gt__(self, other: Number | int) -> bool:
        return (self - other).sign() > 0

    def __ge__(self, other: Number | int) -> bool:
        return (self - other).sign() >= 0


class Rational(Number):
    """In lowest terms, with a denominator > 0. `ratio` makes one from any two integers."""

    __slots__ = ("denominator", "is_zero", "numerator", "size")

    def __init__(self, numerator: int, denominator: int = 1) -> None:
        self.numerator = numerator
        self.denominator = denominator
        self.size = (numerator.bit_length() + denominator.bit_length()) // 30 + 1
        self.is_zero = numerator == 0

    def __add__(self, other: Number | int) -> Number:
        if type(other) is not Rational:
            return self + Rational(other) if isinstance(other, int) else other + self
        a, b, c, d = self.numerator, self.denominator, other.numerator, other.denominator
        if b == d == 1:
            charge(OPERATION + 2 * (self.size + other.size))
            return Rational(a + c)
        charge(OPERATION + 3 * (self.size * words(d) + other.size * words(b)))
        shared = math.gcd(b, d)
        top = a * (d // shared) + c * (b // shared)
        common = math.gcd(top, shared)
        return Rational(top // common, (b // shared) * (d // common))

    def __mul__(self, other: Number | int) -> Number:
        if type(other) is not Rational:
            return self * Rational(other) if isinstance(other, int) else other * self
        a, b, c, d = self.numerator, self.denominator, other.numerator, other.denominator
        if b == d == 1:
            charge(OPERATION + 2 * product_cost(self.size, other.size))
            return Rational(a * c)
        charge(OPERATION + 3 * (self.size + 2) * (other.size + 2))
        first, second = math.gcd(a, d), math.gcd(c, b)
        return Rational((a // first) * (c // second), (b // second) * (d // first))

    def __neg__(self) -> Rational:
        return Rational(-self.numerator, self.denominator)

    def inverse(self) -> Rational:
        """Only for a number that is known not to be 0."""
        return Rational(self.denominator * self.sign(), abs(self.numerator))

    def sign(self) -> int:
        return (self.numerator > 0) - (self.numerator < 0)

    def __eq__(self, other: object) -> bool:
        return (
            type(other) is Rational
            and self.numerator == other.numerator
            and self.denominator == other.denominator
        )

    def __hash__(self) -> int:
        return hash((self.numerator, self.denominator))


ZERO = Rational(0)
ONE = Rational(1)


def ratio(top: int, bottom: int) -> Rational:
    """top / bottom, where bottom is not 0."""
    common = gcd((top, bottom)) if bottom > 0 else -gcd((top, bottom))
    return Rational(top // common, bottom // common)


def gcd(integers: Iterable[int]) -> int:
    common = 0
    for n in integers:
        charge(OPERATION + 3 * words(common) * words(n))
        common = math.gcd(common, n)
        if common == 1:
            break
    return common


def lcm(integers: Iterable[int]) -> int:
    multiple = 1
    for n in integers:
        charge(STEP + 4 * words(multiple) * words(n))
        multiple *= n // math.gcd(multiple, n)
    return multiple
