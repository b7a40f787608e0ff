"""Counting distinct real roots. Each interval is first mapped onto the positive half-line."""

from collections.abc import Iterable
from itertools import pairwise

from .polynomials import (
    Polynomial,
    derivative,
    primitive,
    remainder_chain,
    shifted,
    stretched,
    stripped,
)
from .rationals import ONE, Number


def positive_roots(p: Polynomial) -> int:
    """How many roots are > 0. The polynomial 0 is given none."""
    p = primitive(stripped(stripped(p)[::-1])[::-1])
    # Descartes' rule of signs is exact when it gives 0 or 1. This also proves both ends nonzero.
    if (changes := _sign_changes(c.sign() for c in p)) <= 1:
        return changes
    ends = [(q[-1].sign(), q[0].sign()) for q in remainder_chain(p, derivative(p))]
    at_zero, at_infinity = zip(*ends)
    return _sign_changes(at_zero) - _sign_changes(at_infinity)


def roots_from(p: Polynomial, start: Number) -> int:
    """How many roots are >= start."""
    moved = shifted(p, start)
    return positive_roots(moved) + (moved[-1].sign() == 0)


def roots_below(p: Polynomial, end: Number) -> int:
    """How many roots are < end."""
    return positive_roots(stretched(shifted(p, end), -ONE))


def roots_between(p: Polynomial, low: Number, high: Number) -> int:
    """How many roots lie strictly between low and high > low."""
    on_unit_interval = primitive(stretched(shifted(p, low), high - low))
    return positive_roots(shifted(on_unit_interval[::-1], ONE))


def _sign_changes(signs: Iterable[int]) -> int:
    return sum(a != b for a, b in pairwise(sign for sign in signs if sign))
