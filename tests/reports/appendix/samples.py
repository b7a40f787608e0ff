"""Certificates to write appendices of: small ones of every kind, and ones too large for a page."""

import random
from fractions import Fraction
from functools import cache

from exactreal import Matrix, System, realize
from exactreal.certificate.writing import certify_realized
from exactreal.model.domain import Domain
from exactreal.model.transfer import transfer_of
from exactreal.obstructions.hankel import degree_bound
from tests.checker.honest import FIXTURES, HONEST

SMALL = HONEST | FIXTURES


def certified(A, B, C):
    A, B, C = map(Matrix.from_rows, (A, B, C))
    system = System(Domain.CONTINUOUS, A, B, C, Matrix(C.rows, B.cols))
    problem = transfer_of(system)
    return certify_realized(problem, system, "given", "", degree_bound(problem))


def dense(order, outputs=1, inputs=1, largest=9):
    draw = random.Random(order)

    def rows(height, width):
        return [
            [Fraction(draw.randint(1, largest), draw.choice([1, 2, 7])) for _ in range(width)]
            for _ in range(height)
        ]

    A = rows(order, order)
    for k in range(order):
        A[k][k] = -order * largest
    return certified(A, rows(order, inputs), rows(outputs, order))


def ring(order):
    """Long runs of equal entries, on and off the diagonal, with a few that break them."""
    A = [[0] * order for _ in range(order)]
    for k in range(order):
        A[k][k], A[k][k - 1], A[k - 3][k] = -9 - (k == 7), 2, Fraction(1, 3) * (k > 10)
    B = [[int(k == 1)] for k in range(order)]
    return certified(A, B, [[int(3 < k < 8) for k in range(order)]])


@cache
def large():
    poles = "*".join(f"(s + {2 * k})" for k in range(1, 8))
    zeros = "*".join(f"(s + {2 * k + 1})" for k in range(1, 7))
    powers = " + ".join(f"s^{a} z^{b}" for a in range(8) for b in range(9))
    return {
        "dense": dense(24),
        "ring": ring(60),
        "too many entries": dense(42, largest=2),
        "long entries": dense(5, 2, 3, largest=10**40),
        "wide": dense(2, 6, 14),
        "huge number": realize(f"{'7' * 900}/(s + 1/{'3' * 60})", method="gilbert"),
        "roots": realize(f"{zeros}/({poles} + 1)", method="gilbert"),
        "hybrid": realize(f"1/(s^8 z^9 - ({powers}))", method="state-diagram"),
    }
