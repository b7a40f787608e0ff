"""Evidence about where the poles of one function are: thresholds and discs."""

from typing import Any, NamedTuple

from .polynomials import Polynomial, derivative
from .problem import Function
from .rationals import ZERO, Number, Rational
from .rejection import require
from .roots import roots_from
from .syntax import members, rational


class Disc(NamedTuple):
    re: Rational
    im: Rational
    radius: Rational


def clear_threshold(f: Function, value: Any, where: str) -> Rational:
    """A rational above every real pole."""
    threshold = rational(value, where)
    require(roots_from(f.d, threshold) == 0, f"{where} is not above every real pole")
    return threshold


def disc_with_pole(f: Function, value: Any, where: str) -> Disc:
    keys = "re im radius"
    disc = Disc(
        *(rational(x, f"{where}.{k}") for k, x in zip(keys.split(), members(value, keys, where)))
    )
    require(disc.radius >= 0, f"{where}.radius must be >= 0")
    f.require_reduced()
    # With n = 0 both sides are 0, so that case needs its own test.
    require(f.n >= 1, "the entry has no pole")
    require(
        _squared_modulus(f.d, disc) * f.n**2
        <= _squared_modulus(derivative(f.d), disc) * disc.radius**2,
        f"{where} is not shown to hold a pole",
    )
    return disc


def _squared_modulus(p: Polynomial, disc: Disc) -> Number:
    """|p|^2 at the centre of the disc."""
    re: Number = ZERO
    im: Number = ZERO
    for c in p:
        re, im = re * disc.re - im * disc.im + c, re * disc.im + im * disc.re
    return re * re + im * im
