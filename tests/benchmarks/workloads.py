"""Seeded problems of any order, as the text that a user would give."""

import math

from flint import fmpq, fmpz_mat, fmpz_poly


def polynomial_text(polynomial, variable="s"):
    terms = reversed(list(enumerate(polynomial.coeffs())))
    return " + ".join(f"{c}*{variable}^{k}" for k, c in terms if c).replace("+ -", "- ")


def fraction_text(num, den):
    return f"({polynomial_text(num)})/({polynomial_text(den)})"


def rational_poles(random, order):
    """Numerator and denominator of a sum of positive residues over distinct integer poles."""
    factors = [fmpz_poly([k, 1]) for k in random.sample(range(1, order + 10), order)]
    den = math.prod(factors)
    return sum(random.randint(1, 9) * (den // factor) for factor in factors), den


def dense_system(random, order):
    """Integer matrices A, B, C of a stable positive system with no zero entry."""
    A = [[random.randint(1, 9) for _ in range(order)] for _ in range(order)]
    for k, row in enumerate(A):
        row[k] = -sum(row)
    B, C = ([random.randint(1, 5) for _ in range(order)] for _ in range(2))
    return A, [[b] for b in B], [C]


def transfer_text(A, B, C):
    A, B, C = map(fmpz_mat, (A, B, C))
    return fraction_text((A - B * C).charpoly() - A.charpoly(), A.charpoly())


def gilbert(random, order):
    return fraction_text(*rational_poles(random, order))


def gilbert_matrix(random, order):
    """6 x 6, with a residue of full rank at each of order / 6 poles."""
    factors = [fmpz_poly([k + 1, 1]) for k in range(order // 6)]
    den = math.prod(factors)
    rows = (
        ", ".join(
            fraction_text(sum(random.randint(1, 9) * (den // f) for f in factors), den)
            for _ in range(6)
        )
        for _ in range(6)
    )
    return "[[" + "], [".join(rows) + "]]"


def ladder(random, order):
    """A chain of compartments, fed and observed at one end. Its poles are irrational."""
    num, den = fmpz_poly(), fmpz_poly([1])
    for _ in range(order):
        num, den = den, fmpz_poly([random.randint(11, 20), 1]) * den - random.randint(1, 25) * num
    return fraction_text(num, den)


def erlang(_, order):
    return f"1/(s+1)^{order}"


def delay(_, order):
    return f"1/z^{order}"


def wave(_, order):
    """Degree 3, with an oscillation that needs a cycle of about this many states."""
    frequency = fmpq(10 * order, 32)
    return f"1/(s+1) + (s+2)/(2((s+2)^2 + ({frequency})^2))"


def hybrid(random, order):
    degree = order // 3
    powers = [f"s^{i}*z^{j}" for i in range(degree + 1) for j in range(degree + 1)]
    num = " + ".join(f"{random.randint(1, 4)}*{power}" for power in powers)
    den = " - ".join([powers[-1], *(f"{random.randint(1, 4)}*{power}" for power in powers[:-1])])
    return f"({num})/({den})"


def dense(random, order):
    return transfer_text(*dense_system(random, order))
