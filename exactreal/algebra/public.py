"""Numbers as users get them. FLINT's `fmpq` neither adds to a Fraction nor equals one."""

from fractions import Fraction
from typing import Any

from . import numbers
from .rationals import to_fraction


class Algebraic(numbers.Algebraic):
    """An irrational real algebraic number, with exact arithmetic, order and equality.

    It mixes with int and Fraction, and a result that is rational comes back as a Fraction.
    """

    def _plain(self) -> numbers.Algebraic:
        return numbers.Algebraic(self.field, self.value)

    def __add__(self, other: numbers.Operand) -> Any:
        return public(self._plain() + other)

    def __mul__(self, other: numbers.Operand) -> Any:
        return public(self._plain() * other)

    def __rtruediv__(self, other: numbers.Operand) -> Any:
        return public(other / self._plain())

    def __pow__(self, exponent: int) -> Any:
        return public(self._plain() ** exponent)

    def __neg__(self) -> "Algebraic":
        return Algebraic(self.field, -self.value)

    def __reduce__(self) -> tuple[Any, ...]:
        return public, (self._plain(),)


def public(value: numbers.Number) -> Fraction | Algebraic:
    if isinstance(value, numbers.Algebraic):
        return Algebraic(value.field, value.value)
    return to_fraction(value)
