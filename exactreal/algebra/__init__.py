"""Exact arithmetic on FLINT: numbers, polynomials, fractions and matrices over ordered fields.

This layer knows nothing of systems. Everything works over the real algebraic numbers, and takes
FLINT's rational types as a fast path.
"""
