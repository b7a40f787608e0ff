"""Text, files and other libraries' objects, to a Problem.

Every input first becomes one kind of syntax tree: text through `displays`, `tokens` and `parser`,
Python values through `objects`. Then `variables` decides the domain, and `evaluation` expands the
tree exactly, within the `limits`. Nothing is ever executed.
"""

from .reading import read_matrix, read_model, read_problem
from .syntax import shortened

__all__ = ["read_matrix", "read_model", "read_problem", "shortened"]
