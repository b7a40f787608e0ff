"""Realizations from invariant cones, for one input and any number of outputs.

Over the common denominator d, a state is a polynomial p modulo d. The input is 1, the dynamics
multiply by x, and output i is L_i(p), the coefficient of x^(n-1) in p num_i modulo d. Polynomials
with outputs >= 0, whose cone holds 1 and is invariant, are the states of a positive system.
"""
