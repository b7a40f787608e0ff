"""Seeded random rational functions of degree up to 8, for the existence benchmark and tests."""

from flint import fmpq

from exactreal.algebra.matrix import Matrix
from exactreal.algebra.polynomial import Polynomial, X, product
from exactreal.algebra.rational_function import RationalFunction
from exactreal.model.domain import Domain
from exactreal.model.problem import Problem
from exactreal.model.system import System
from exactreal.model.transfer import transfer_of

MAX_DEGREE = 8


def problem(domain, function):
    alpha = fmpq(1, 2) if domain is Domain.FRACTIONAL else None
    return Problem(domain, ((function,),), alpha)


def planted(random, domain):
    """The transfer function of a positive system: dense, sparse, triangular or cyclic."""
    n = random.randint(1, MAX_DEGREE)
    density, shape = random.choice([0.2, 0.4, 1]), random.choice(["any", "any", "lower", "cyclic"])
    period = random.randint(2, 4)

    def entry(chance):
        return random.randint(1, 9) * (random.random() < chance)

    def allowed(i, j):
        return {"any": True, "lower": i >= j, "cyclic": (i - j) % period == 1}[shape]

    rows = [[entry(max(density, i == j + 1)) * allowed(i, j) for j in range(n)] for i in range(n)]
    A = Matrix.from_rows(rows)
    if domain is Domain.DISCRETE:
        A *= fmpq(1, random.randint(1, 30))
    else:
        leaks = [random.choice([0, 1, 1, 2, 5]) for _ in range(n)]
        A -= Matrix.diagonal(sum(A.column(k)) + leaks[k] for k in range(n))
    B = Matrix.from_columns([[entry(max(density, k == 0)) for k in range(n)]])
    C = Matrix.from_rows([[entry(max(density, k == n - 1)) for k in range(n)]])
    return transfer_of(System(domain, A, B, C, Matrix(1, 1))).transfer[0][0]


def _modes(random, domain, room):
    """Poles a +- bi below the dominant pole, which is 1 in discrete time and -1 otherwise."""
    while room > 0:
        is_pair = room > 1 and random.random() < 0.6
        if domain is Domain.DISCRETE:
            a, b = (fmpq(random.randint(low, 95), 100) for low in (-95, 5))
            if a * a + is_pair * b * b > fmpq(95, 100):
                continue
        else:
            a, b = -1 - fmpq(random.randint(2, 60), 10), fmpq(random.randint(2, 80), 10)
        room -= 1 + is_pair
        yield a, b * is_pair


def _sum_of_modes(random, domain, total):
    """A dominant mode of size 1, and others whose sizes add up to at most the total."""
    function = RationalFunction(1, X - (1 if domain is Domain.DISCRETE else -1))
    modes = list(_modes(random, domain, random.randint(1, MAX_DEGREE - 1)))
    for a, b in modes:
        size = total * fmpq(random.choice([-1, 1]) * random.randint(30, 99), 100 * len(modes))
        cosine, sine = random.choice([(5, 0), (4, 3), (3, -4), (0, 5)]) if b else (5, 0)
        function += RationalFunction(((X - a) * cosine + b * sine) * size / 5, (X - a) ** 2 + b * b)
    return function


def dominated(random, domain):
    """Realizable, since the dominant mode outweighs the rest at all times."""
    return _sum_of_modes(random, domain, 1)


def contested(random, domain):
    """The other modes are large enough to make a dip, which may or may not reach zero."""
    return _sum_of_modes(random, domain, random.randint(2, 5))


def coefficients(random, _):
    """Small random integer coefficients."""
    n = random.randint(1, MAX_DEGREE)
    num = [random.randint(-9, 9) for _ in range(random.randrange(n))] + [random.randint(1, 9)]
    return RationalFunction(
        Polynomial(num), Polynomial([*(random.randint(-9, 9) for _ in range(n)), 1])
    )


def poles_and_zeros(random, domain):
    """Random poles, sometimes repeated, under a dominant one, with random real zeros."""
    top = X - (1 if domain is Domain.DISCRETE else -1)
    others = [
        (X - a) ** 2 + b * b if b else X - a
        for a, b in _modes(random, domain, random.randint(1, 6))
    ]
    den = product([top, *others])
    if random.random() < 0.4:
        den *= random.choice([top, *others])
    low, high = (-10, 9) if domain is Domain.DISCRETE else (-60, -5)
    zeros = (fmpq(random.randint(low, high), 10) for _ in range(random.randrange(den.degree)))
    return RationalFunction(Polynomial.from_roots(zeros), den)


REALIZABLE = (planted, dominated)
ARBITRARY = (coefficients, contested, poles_and_zeros)


def sample(random, domain, count):
    """(family, problem) pairs; every other one is built to be realizable."""
    for k in range(count):
        families = ARBITRARY if k % 2 else REALIZABLE
        family = families[k // 2 % len(families)]
        yield family, problem(domain, family(random, domain))
