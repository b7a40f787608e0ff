"""Hypothesis strategies and an assertion, for testing code that deals with positive systems."""

from importlib.util import find_spec

if find_spec("hypothesis") is None:
    raise ImportError('exactreal.strategies needs Hypothesis: pip install "exactreal[strategies]"')

from .assertion import assert_positive_realization
from .positive import positive_systems, realizable_transfers
from .unrealizable import unrealizable_transfers

__all__ = [
    "assert_positive_realization",
    "positive_systems",
    "realizable_transfers",
    "unrealizable_transfers",
]
