"""A system in floating point, for libraries that know only continuous and discrete time."""

from typing import Any

from ..errors import InputError
from ..model.system import System


def check_integer_order(system: System, library: str) -> None:
    if system.alpha is not None and system.alpha != 1:
        raise InputError(
            f"{library} has no fractional systems and would take this one for an ordinary one: "
            "convert the matrices one by one, as in system.A.to_numpy() or system.A.to_sympy()"
        )


def float_matrices(system: System, library: str) -> list[Any]:
    """A, B, C and D as arrays of the nearest floats."""
    check_integer_order(system, library)
    arrays = []
    for name, matrix in system.matrices.items():
        try:
            array = matrix.to_numpy()
            fits = all(0 < abs(array[place]) < float("inf") for place in matrix.entries)
        except OverflowError:
            fits = False
        if not fits:
            raise InputError(f"an entry of {name} is outside the range of floating point")
        arrays.append(array)
    return arrays
