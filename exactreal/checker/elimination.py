"""Coprime polynomials and invertible matrices: quickly modulo a prime, or else exactly.

The modular tests take only rationals. They can prove yes, and their no decides nothing.
"""

from collections import deque
from collections.abc import Sequence
from operator import mul

from .limits import OBJECT_WORDS, OPERATION, STEP, charge, reserve
from .polynomials import Polynomial, as_pivot, cancelled, primitive, remainder_chain, stripped
from .rationals import Number, Rational

PRIME = 2**61 - 1


def residues(numbers: Sequence[Number]) -> list[int] | None:
    """The numbers modulo the prime, if each is a rational that has a value there."""
    charge(sum(4 * OPERATION + 10 * x.size for x in numbers))
    found = [
        x.numerator * pow(x.denominator, -1, PRIME) % PRIME
        for x in numbers
        if isinstance(x, Rational) and x.denominator % PRIME
    ]
    return found if len(found) == len(numbers) else None


def coprime(monic: Polynomial, other: Polynomial) -> bool:
    """Whether they have no common root. A factor of a monic polynomial survives the prime."""
    a, b = residues(monic), residues(stripped(other))
    if a is not None and b is not None and _coprime_modulo(a, b):
        return True
    return len(deque(remainder_chain(monic, other), maxlen=1)[0]) == 1


def _coprime_modulo(a: list[int], b: list[int]) -> bool:
    while any(b):
        b = b[next(k for k, c in enumerate(b) if c) :]
        inverse = pow(b[0], -1, PRIME)
        while len(a) >= len(b):
            a = _cancelled_modulo(a, b, inverse)
        a, b = b, a
    return len(a) == 1


def _cancelled_modulo(row: list[int], pivot: list[int], inverse: int) -> list[int]:
    charge(OPERATION + STEP * len(pivot) + 10 * len(row))
    factor = row[0] * inverse % PRIME
    return [(x - factor * y) % PRIME for x, y in zip(row[1:], pivot[1:])] + row[len(pivot) :]


def series_modulo(num: list[int], den: list[int], length: int) -> list[int]:
    """The first terms of the series num / den, as in series.py."""
    reserve(length * OBJECT_WORDS)
    charge(length * (OPERATION + STEP * len(den)))
    terms: list[int] = []
    tail = den[1:]
    for k in range(length):
        given = num[k] if k < len(num) else 0
        terms.append((given - sum(map(mul, tail, reversed(terms)))) % PRIME)
    return terms


def invertible_modulo(rows: list[list[int]]) -> bool:
    while rows:
        place = next((k for k, row in enumerate(rows) if row[0]), None)
        if place is None:
            return False
        pivot = rows.pop(place)
        inverse = pow(pivot[0], -1, PRIME)
        rows = [_cancelled_modulo(row, pivot, inverse) for row in rows]
    return True


def eliminated(rows: list[list[Number]], columns: int) -> list[list[Number]] | None:
    """What Gaussian elimination leaves once the first columns are gone. None if it finds no pivot.

    Each row that is left is a combination of the given ones, with 0 in those columns.
    """
    rows = list(rows)
    for _ in range(columns):
        place = next((k for k, row in enumerate(rows) if not row[0].is_zero), None)
        if place is None:
            return None
        pivot, size = as_pivot(rows.pop(place)), 0
        for k, row in enumerate(rows):
            rows[k] = primitive(cancelled(row, pivot))
            size += sum(x.size + OBJECT_WORDS for x in rows[k])
            reserve(size)
    return rows
