"""Transfer functions of a system in one field, from its Markov parameters.

Nothing fills up, so this suits the systems that are too tangled for elimination.
"""

from collections.abc import Iterator, Sequence
from itertools import count
from operator import mul
from typing import Any

from flint import fmpq, fmpq_mat, fmpq_poly, fmpz, fmpz_mod_poly_ctx, fmpz_poly

from ...algebra.fields import RealField
from ...algebra.matrix import Matrix
from ...algebra.numbers import Algebraic, Number, common_field, element, value_in
from ...algebra.polynomial import UNIT, Polynomial
from ...algebra.rational_function import RationalFunction
from ...algebra.rationals import ONE, ZERO
from ...deadline import checkpoint
from ..system import System

_PRIME_BITS = 62


def by_markov_parameters(system: System) -> dict[tuple[int, int], RationalFunction]:
    """Each entry of C (xI - A)^-1 B."""
    if system.C.rows < system.B.cols:
        return {(j, i): f for (i, j), f in by_markov_parameters(system.transposed()).items()}
    # Whole numbers need no gcd after each product.
    (A, rate), (B, gain_in), (C, gain_out) = map(_cleared, (system.A, system.B, system.C))
    field = common_field(x for matrix in (A, B, C) for x in matrix.entries.values())
    functions, den = {}, _characteristic(A, field) if field else UNIT
    for j in range(B.cols):
        for i, terms in enumerate(_sequences(A, B.column(j), C, field is None)):
            if field is None and not _annihilates(den, terms):
                den = _recurrence(terms)
            num = numerator_over(den, terms) * (rate / (gain_in * gain_out))
            functions[i, j] = RationalFunction(num.scaled(rate), den.scaled(rate))
    return functions


def numerator_over(den: Polynomial, markov: Sequence[Number]) -> Polynomial:
    """The numerator, over this denominator, of the function with these first Markov parameters."""
    return Polynomial((den * Polynomial(markov[: den.degree][::-1])).coefficients[den.degree :])


def from_power_sums(sums: Sequence[Number]) -> Polynomial:
    """The monic polynomial whose roots have these power sums 1 to n, by Newton's identities."""
    descending: list[Number] = [ONE]
    for k in range(len(sums)):
        checkpoint()
        descending.append(-sum(map(mul, descending, sums[k::-1]), ZERO) / (k + 1))
    return Polynomial(descending[::-1])


def _cleared(matrix: Matrix) -> tuple[Matrix, fmpq]:
    """The matrix times the least integer that clears its denominators, and that integer."""
    scale = fmpz(1)
    for x in matrix.entries.values():
        scale = scale.lcm(x.value.denom() if isinstance(x, Algebraic) else x.q)
    return matrix * scale, fmpq(scale)


def _sequences(A: Matrix, b: list[Number], C: Matrix, rational: bool) -> list[list[Any]]:
    """For each row c of C, the numbers c A^k b for k < 2N, or k < N where det(xI - A) is used."""

    def plain(x: Any) -> Any:
        return int(x.p) if rational else x

    rows: list[tuple[list[int], list[Any]]] = [([], []) for _ in range(A.rows + C.rows)]
    for offset, matrix in ((0, A), (A.rows, C)):
        for (i, j), x in matrix.entries.items():
            rows[offset + i][0].append(j)
            rows[offset + i][1].append(plain(x))
    vector, outputs = [plain(x) for x in b], []
    for _ in range(2 * A.rows if rational else A.rows):
        checkpoint()
        entry = vector.__getitem__
        vector = [sum(map(mul, weights, map(entry, columns))) for columns, weights in rows]
        outputs.append(vector[A.rows :])
    return [list(terms) for terms in zip(*outputs)]


def _annihilates(den: Polynomial, terms: Sequence[Any]) -> bool:
    """Whether the recurrence holds N times in a row. By Cayley-Hamilton it then always does."""
    product = den * Polynomial(terms[: len(terms) // 2 + den.degree][::-1])
    return not any(product[den.degree + k] for k in range(len(terms) // 2))


def _characteristic(A: Matrix, field: RealField) -> Polynomial:
    """det(xI - A) from the traces of A^k. FLINT finds those, with A as a rational block matrix."""
    size, width = A.rows, field.degree
    blocks, power = fmpq_mat(size * width, size * width), fmpq_mat(size * width, size)
    for (i, j), x in A.entries.items():
        for b in range(width):
            for a, c in enumerate((value_in(field, x).left_shift(b) % field.modulus).coeffs()):
                blocks[i * width + a, j * width + b] = c
    for k in range(size):
        power[k * width, k] = 1
    traces = []
    for _ in range(size):
        checkpoint()
        power = blocks * power
        value = [sum((power[k * width + a, k] for k in range(size)), ZERO) for a in range(width)]
        traces.append(element(field, fmpq_poly(value)))
    return from_power_sums(traces)


def _recurrence(terms: Sequence[int]) -> Polynomial:
    """The polynomial of the shortest recurrence, which is integral, from word-sized primes."""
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
