"""Power series num(y) / den(y). These lists start with the lowest power, and den starts with 1.

The lists of r and d, read this way, give the Markov parameters of r / d.
"""

from collections import deque
from collections.abc import Iterator
from itertools import chain, repeat

from .limits import held, reserve
from .polynomials import Polynomial, convolution, dot, graded, multiple
from .rationals import ONE, ZERO, Number, Rational, lcm


class Series:
    """Term k is scaled term k over `scale * step^k`. Scaling spares a gcd at every step."""

    def __init__(self, num: Polynomial, den: Polynomial) -> None:
        self.step: Number = ONE
        for k, c in enumerate(den):
            if c.denominator > 1:
                self.step *= (c * self.step**k).denominator
        num = graded(num, self.step)
        self.scale = Rational(lcm(c.denominator for c in num))
        self._num, self._den = multiple(num, self.scale), graded(den, self.step)

    def scaled_terms(self) -> Iterator[Number]:
        tail = self._den[1:]
        latest: deque[Number] = deque(maxlen=len(tail))
        for c in chain(self._num, repeat(ZERO)):
            term = c - dot(tail, latest)
            reserve(term.size * len(tail))
            latest.appendleft(term)
            yield term

    def terms(self, start: int = 0, stride: int = 1) -> Iterator[Number]:
        for k, term in enumerate(self.scaled_terms()):
            if k >= start and (k - start) % stride == 0:
                yield term if term.is_zero else term * (self.scale * self.step**k).inverse()

    def sign_of_term(self, k: int) -> int:
        """Times den(-y) above and below, den is even, so half of the terms can be dropped."""
        num, den = self._num, self._den
        while k:
            mirror = graded(den, -ONE)
            num, den = (
                held(convolution(p, mirror, i) for i in range(first, end, 2))
                for p, first, end in (
                    (num, k % 2, min(k + 1, len(num) + len(den) - 1)),
                    (den, 0, min(k + 1, 2 * len(den) - 1)),
                )
            )
            k //= 2
        return num[0].sign() if num else 0
