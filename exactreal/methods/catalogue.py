"""The methods by name. Each is imported when first used, since the searches load SciPy."""

from collections.abc import Callable
from importlib import import_module
from typing import Any

from .search import Search

_HOMES = {
    "second-order": "papers.second_order:second_order",
    "third-order": "papers.third_order:third_order",
    "decomposition": "papers.decomposition:decomposition",
    "gilbert": "papers.gilbert:gilbert",
    "cascade": "papers.cascade:cascade",
    "companion": "papers.companion:companion",
    "tridiagonal": "papers.tridiagonal:tridiagonal",
    "symmetric": "papers.symmetric:symmetric",
    "benvenuti": "papers.benvenuti:benvenuti",
    "state-diagram": "papers.hybrid:state_diagram",
    "reduced-diagram": "papers.hybrid:hybrid_reduced",
    "similarity": "similarity:similarity",
    "chain": "cones.chain_search:chain",
    "polytope": "cones.construction:invariant_cone",
}

METHODS = tuple(_HOMES)
HYBRID_METHODS = ("state-diagram", "reduced-diagram")


def method_named(name: str) -> Callable[[Any, Search], Any]:
    module, _, function = _HOMES[name].partition(":")
    method: Callable[[Any, Search], Any] = getattr(
        import_module(f".{module}", __package__), function
    )
    return method
