"""What a construction may spend."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Search:
    """Limits for one call of a method.

    A system above `max_order` is of no use to the caller, and none exists below `lower_bound`.
    `effort` scales counts of restarts and iterations, never time, so that answers repeat.
    """

    max_order: int = 2000
    lower_bound: int = 0
    effort: int = 1
