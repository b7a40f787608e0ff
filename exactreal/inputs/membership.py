"""Finding one number field inside another without building their compositum.

Lattice reduction proposes the embedding and exact arithmetic confirms it. A miss proves nothing.
"""

from flint import fmpq_poly, fmpz_mat

from ..algebra.fields import GENERATOR, RealField
from ..algebra.numbers import ball, element
from ..algebra.rationals import midpoint
from .limits import Budget


def find_embedding(small: RealField, large: RealField, budget: Budget) -> fmpq_poly | None:
    """The generator of the small field as a polynomial in that of the large one."""
    if large.degree % small.degree:
        return None
    size = large.degree + 1
    heights = large.polynomial.height_bits() * large.degree + small.polynomial.height_bits()
    bits = 16 * size
    while bits <= 2 * size * (heights + 32):
        cost = 200 + size**3 * bits / 400 + size * bits**2 / 4e4
        if 4 * cost > budget.left:
            break
        budget.spend(cost)
        image = _proposal(small, large, bits)
        if image is not None and large.substitute(small.modulus, image).is_zero():
            low, high = small.interval
            if large.sign(image - low) > 0 > large.sign(image - high):
                return image
        bits *= 2
    return None


def _proposal(small: RealField, large: RealField, bits: int) -> fmpq_poly | None:
    """From a short integer relation between the one generator and the powers of the other."""
    numbers = [element(large, GENERATOR**k) for k in range(large.degree)]
    numbers.append(element(small, GENERATOR))
    spare = large.polynomial.height_bits() * large.degree + small.polynomial.height_bits() + 32
    scaled = [(midpoint(ball(x, bits + spare)) * 2**bits).floor() for x in numbers]
    rows = [[*(int(i == j) for j in range(len(scaled))), x] for i, x in enumerate(scaled)]
    *relation, weight, _ = fmpz_mat(rows).lll().tolist()[0]
    return fmpq_poly(relation) / -weight if weight else None
