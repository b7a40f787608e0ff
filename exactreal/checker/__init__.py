"""The trusted part of exactreal: decides whether a certificate proves its claim.

It needs only the standard library, so this folder can be copied out and run alone.
docs/certificate.md is its specification, and docs/checker.md is a guide to reading it.
"""

from .claim import Claim
from .rejection import Rejected
from .verdicts import check

__all__ = ["Claim", "Rejected", "check"]
