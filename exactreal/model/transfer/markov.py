"""Transfer functions of a system in one field, from its first 2N Markov parameters.

Nothing fills up, so this suits the systems that are too tangled for elimination.
"""

from collections.abc import Iterator, Sequence
from itertools import count
from operator import mul
from typing import Any

from flint import fmpq, fmpq_poly, fmpz, fmpz_mod_poly_ctx, fmpz_poly

from ...algebra.matrix import Matrix
from ...algebra.numbers import Algebraic, Number
from ...algebra.polynomial import UNIT, Polynomial, X
from ...algebra.rational_function import RationalFunction
from ...deadline import checkpoint
from ..system import System

_PRIME_BITS = 62


def by_markov_parameters(system: System) -> dict[tuple[int, int], RationalFunction]:
    """Each entry of C (xI - A)^-1 B."""
    if system.C.rows < system.B.cols:
        return {(j, i): f for (i, j), f in by_markov_parameters(system.transposed()).items()}
    # Whole numbers need no gcd after each product.
    (A, rate), (B, gain_in), (C, gain_out) = map(_cleared, (system.A, system.B, system.C))
    rational = all(matrix.is_rational for matrix in (A, B, C))
    functions, den = {}, UNIT
    for j in range(B.cols):
        for i, terms in enumerate(_sequences(A, B.column(j), C, rational)):
            if not _annihilates(den, terms):
                den = _integer_recurrence(terms) if rational else _recurrence(terms)
            num = numerator_over(den, terms) * (rate / (gain_in * gain_out))
            functions[i, j] = RationalFunction(num.scaled(rate), den.scaled(rate))
    return functions


def numerator_over(den: Polynomial, markov: Sequence[Number]) -> Polynomial:
    """The numerator, over this denominator, of the function with these first Markov parameters."""
    return Polynomial((den * Polynomial(markov[: den.degree][::-1])).coefficients[den.degree :])


def _cleared(matrix: Matrix) -> tuple[Matrix, fmpq]:
    """The matrix times the least integer that clears its denominators, and that integer."""
    scale = fmpz(1)
    for x in matrix.entries.values():
        scale = scale.lcm(x.value.denom() if isinstance(x, Algebraic) else x.q)
    return matrix * scale, fmpq(scale)


def _sequences(A: Matrix, b: list[Number], C: Matrix, rational: bool) -> list[list[Any]]:
    """For each row c of C, the numbers c A^k b for k < 2N."""

    def plain(x: Any) -> Any:
        return int(x.p) if rational else x

    rows: list[tuple[list[int], list[Any]]] = [([], []) for _ in range(A.rows + C.rows)]
    for offset, matrix in ((0, A), (A.rows, C)):
        for (i, j), x in matrix.entries.items():
            rows[offset + i][0].append(j)
            rows[offset + i][1].append(plain(x))
    vector, outputs = [plain(x) for x in b], []
    for _ in range(2 * A.rows):
        checkpoint()
        entry = vector.__getitem__
        vector = [sum(map(mul, weights, map(entry, columns))) for columns, weights in rows]
        outputs.append(vector[A.rows :])
    return [list(terms) for terms in zip(*outputs)]


def _annihilates(den: Polynomial, terms: Sequence[Any]) -> bool:
    """Whether the recurrence holds N times in a row. By Cayley-Hamilton it then always does."""
    product = den * Polynomial(terms[: len(terms) // 2 + den.degree][::-1])
    return not any(product[den.degree + k] for k in range(len(terms) // 2))


def _recurrence(terms: Sequence[Number]) -> Polynomial:
    """The monic polynomial of the shortest recurrence: a Pade denominator, by Euclid."""
    previous, rest = X ** len(terms), Polynomial(terms[::-1])
    earlier, den = Polynomial(), UNIT
    while rest.degree >= den.degree:
        checkpoint()
        rest, den = rest.monic(), den / rest.leading
        quotient, remainder = divmod(previous, rest)
        previous, rest, earlier, den = rest, remainder, den, earlier - quotient * den
    return den.monic()


def _integer_recurrence(terms: Sequence[int]) -> Polynomial:
    """The same for an integer system, where the polynomial is integral, from word-sized primes."""
    series = fmpz_poly(list(terms))
    known: list[int] = []
    modulus = 1
    for prime in _primes():
        checkpoint()
        ring = fmpz_mod_poly_ctx(prime)
        residues: list[Any] = ring(series).coeffs()
        image = [
            int(c) for c in ring.minpoly(residues + [0] * (len(terms) - len(residues))).coeffs()
        ]
        if len(image) < len(known):
            continue  # this prime divides a Hankel minor
        if len(image) > len(known):
            known, modulus = [0] * len(image), 1
        inverse, half = pow(modulus, -1, prime), prime // 2
        steps = [((c - k) * inverse + half) % prime - half for c, k in zip(image, known)]
        known = [k + step * modulus for k, step in zip(known, steps)]
        modulus *= prime
        if not any(steps) and _annihilates(den := Polynomial(fmpq_poly(known)), terms):
            return den
    raise AssertionError("the primes do not end")


def _primes() -> Iterator[int]:
    return (n for n in count(2**_PRIME_BITS + 1, 2) if fmpz(n).is_prime())
