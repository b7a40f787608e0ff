"""Nonnegative factorization of a matrix, exactly, with a small inner size."""

from .factors import nonnegative_factors

__all__ = ["nonnegative_factors"]
