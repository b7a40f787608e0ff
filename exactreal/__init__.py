"""Exact, certified positive realizations of transfer matrices."""

from .errors import CertificateError, ExactRealError, InputError

__version__ = "0.1.0"
__all__ = ["CertificateError", "ExactRealError", "InputError"]
