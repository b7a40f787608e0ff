"""The four kinds of time."""

from enum import StrEnum


class Domain(StrEnum):
    CONTINUOUS = "continuous"
    FRACTIONAL = "fractional"
    DISCRETE = "discrete"
    HYBRID = "hybrid"

    @property
    def variable(self) -> str:
        """The name of the variable x in C (xI - A)^-1 B + D."""
        return {"fractional": "lambda", "discrete": "z"}.get(self.value, "s")
