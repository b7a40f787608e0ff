"""Rationals as `fmpq`: conversions, and the simplest one in an interval."""

from fractions import Fraction

from flint import arb, fmpq, fmpz

ZERO = fmpq(0)
ONE = fmpq(1)


def rational(value: int | float | Fraction | fmpz | fmpq) -> fmpq:
    """The exact value. A float counts as the binary fraction that it stores."""
    if isinstance(value, fmpq):
        return value
    if isinstance(value, float | Fraction):
        return fmpq(*value.as_integer_ratio())
    return fmpq(value)


def to_fraction(value: fmpq) -> Fraction:
    return Fraction(int(value.p), int(value.q))


def midpoint(enclosure: arb) -> fmpq:
    mantissa, exponent = enclosure.mid().man_exp()
    return fmpq(mantissa) * fmpq(2) ** int(exponent)


def endpoints(enclosure: arb) -> tuple[fmpq, fmpq]:
    centre, radius = midpoint(enclosure), midpoint(enclosure.rad())
    return centre - radius, centre + radius


def simplest_in(low: fmpq, high: fmpq, *, closed: bool = True) -> fmpq:
    """The rational of smallest denominator, then of smallest size, between low and high."""
    if low > high or (low == high and not closed):
        raise ValueError("the interval is empty")
    if low < 0 < high or (closed and low <= 0 <= high):
        return ZERO
    if high <= 0:
        return -simplest_in(-high, -low, closed=closed)
    # Continued fractions of a/b and c/d, as far as they agree; d = 0 stands for infinity.
    a, b, c, d = low.p, low.q, high.p, high.q
    top, bottom, last_top, last_bottom = fmpz(1), fmpz(0), fmpz(0), fmpz(1)
    while True:
        whole = a // b
        first = whole if closed and whole * b == a else whole + 1
        if first * d < c or (closed and first * d == c):
            return fmpq(first * top + last_top, first * bottom + last_bottom)
        top, last_top = whole * top + last_top, top
        bottom, last_bottom = whole * bottom + last_bottom, bottom
        a, b, c, d = d, c - whole * d, b, a - whole * b


def simplest_near(value: float | fmpq, tolerance: float | fmpq) -> fmpq:
    """The simplest rational within an absolute tolerance of the value."""
    centre, radius = rational(value), rational(tolerance)
    return simplest_in(centre - radius, centre + radius)
