"""Exact, certified positive realizations of transfer matrices.

The names in `__all__` are the public interface, with `exactreal.strategies`. Everything else may
change between releases.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .errors import CertificateError, ExactRealError, InputError

if TYPE_CHECKING:
    from .algebra.matrix import Matrix
    from .algebra.numbers import Algebraic
    from .api import realize
    from .certificate.reading import check, load
    from .checker import Claim
    from .inputs import read_problem
    from .model.problem import HybridProblem, Problem
    from .model.result import Result
    from .model.system import HybridSystem, System

__version__ = "0.1.0"
__all__ = [
    "Algebraic",
    "CertificateError",
    "Claim",
    "ExactRealError",
    "HybridProblem",
    "HybridSystem",
    "InputError",
    "Matrix",
    "Problem",
    "Result",
    "System",
    "check",
    "load",
    "read_problem",
    "realize",
]

# Each name is imported on first use, so that a command loads only what it runs.
_HOMES = {
    "algebra.matrix": ["Matrix"],
    "algebra.numbers": ["Algebraic"],
    "api": ["realize"],
    "certificate.reading": ["check", "load"],
    "checker": ["Claim"],
    "inputs": ["read_problem"],
    "model.problem": ["HybridProblem", "Problem"],
    "model.result": ["Result"],
    "model.system": ["HybridSystem", "System"],
}


def __getattr__(name: str) -> Any:
    for module, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f".{module}", __name__), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
