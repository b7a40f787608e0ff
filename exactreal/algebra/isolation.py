"""Real roots of irreducible integer polynomials: isolate by Descartes' rule, then narrow."""

from itertools import pairwise

from flint import fmpq, fmpz_poly

from ..deadline import checkpoint

Interval = tuple[fmpq, fmpq]

_SHIFT = fmpz_poly([1, 1])


def isolate(polynomial: fmpz_poly) -> list[Interval]:
    """Ascending intervals with one real root each, of an irreducible polynomial of degree > 1.

    No two touch, so that a checker can tell the roots apart by their intervals alone.
    """
    mirrored = polynomial(fmpz_poly([0, -1]))
    found = [(-high, -low) for low, high in reversed(_isolate_positive(mirrored))]
    found += _isolate_positive(polynomial)
    for k in range(len(found) - 1):
        while found[k][1] >= found[k + 1][0]:
            found[k] = bisect(polynomial, found[k])
            found[k + 1] = bisect(polynomial, found[k + 1])
    return found


def _isolate_positive(polynomial: fmpz_poly) -> list[Interval]:
    degree, coefficients = polynomial.degree(), polynomial.coeffs()
    leading = coefficients[-1].bit_length()
    # Fujiwara's bound on the roots, as a power of two.
    power = 1 + max(
        0,
        *(
            -((leading - 1 - c.bit_length()) // (degree - k))
            for k, c in enumerate(coefficients[:-1])
        ),
    )
    scaled = fmpz_poly([c << (power * k) for k, c in enumerate(coefficients)])
    found, pending = [], [(scaled, fmpq(0), fmpq(2**power))]
    while pending:
        checkpoint()
        piece, low, high = pending.pop()
        terms = piece.coeffs()
        changes = _sign_changes(fmpz_poly(terms[::-1])(_SHIFT))
        if changes == 1:
            found.append((low, high))
        elif changes > 1:
            left = fmpz_poly([c << (degree - k) for k, c in enumerate(terms)])
            left //= left.content()
            middle = (low + high) / 2
            pending += [(left(_SHIFT), middle, high), (left, low, middle)]
    return found


def _sign_changes(polynomial: fmpz_poly) -> int:
    return sum(a != b for a, b in pairwise(c > 0 for c in polynomial.coeffs() if c))


def bisect(polynomial: fmpz_poly, interval: Interval) -> Interval:
    low, high = interval
    middle = (low + high) / 2
    return (middle, high) if (polynomial(middle) > 0) == (polynomial(low) > 0) else (low, middle)


def narrow(polynomial: fmpz_poly, interval: Interval, width: fmpq) -> Interval:
    """Shrink an isolating interval to the width, by Abbott's quadratic interval refinement."""
    low, high = interval
    bits = 2
    while high - low > width:
        checkpoint()
        bits = min(bits, ((high - low) / width).ceil().bit_length())
        at_low, at_high = polynomial(low), polynomial(high)
        step = (high - low) / 2**bits
        guess = low + step * (at_low / (at_low - at_high) * 2**bits).floor()
        if (polynomial(guess) > 0) != (polynomial(guess + step) > 0):
            low, high, bits = guess, guess + step, 2 * bits
        else:
            (low, high), bits = bisect(polynomial, (low, high)), max(2, bits // 2)
    return low, high
