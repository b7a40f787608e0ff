"""The worked examples of the five papers, certified."""

from . import printed
from .checks import Titled, certified, expect, solved

_FRACTIONAL = (
    "[[(lambda + 2)/(lambda + 1), 1/(lambda^2 + 3 lambda + 2) + 2/(lambda + 2)], "
    "[2/(lambda + 1), (2 lambda + 5)/(lambda^2 + 4 lambda + 3) + 1/(2 lambda + 2)]]"
)
_THREE_POLES = {
    1: "1/(z - 1) - 2/(z - 1/2) + 2/(z - 1/4)",
    2: "1/(z - 1) - 4/(z - 1/2) + 6/(z - 1/4)",
}


def examples() -> dict[str, Titled]:
    """Each example by the stem of its files."""
    found = {
        f"continuous_{number}": (
            f"Example {number} of Kaczorek’s continuous-time paper",
            certified(realization),
        )
        for number, realization in printed.CONTINUOUS.items()
    }
    found["fractional"] = (
        "An example for the procedure of Kaczorek’s fractional paper",
        solved(_FRACTIONAL, "realized", alpha="7/10", method="gilbert"),
    )
    found["symmetric"] = _symmetric()
    for case, transfer in _THREE_POLES.items():
        found[f"discrete_{case}"] = (
            f"An example for Case {case} of Theorem 2 of Benvenuti, Farina, Anderson and De Bruyne",
            solved(transfer, "realized", method="benvenuti"),
        )
    for number, realization in enumerate((printed.HYBRID_FIRST, printed.HYBRID_ROW), 1):
        title = f"Example {number} of Kaczorek’s hybrid paper"
        found[f"hybrid_{number}"] = title, certified(realization)
    return found


def _symmetric() -> Titled:
    # Only this method's certificates claim that A is symmetric.
    paper = printed.SYMMETRIC
    result = solved(paper["transfer"], "realized", alpha=paper["alpha"], method="symmetric")
    expect(result.system == certified(paper).system, "the method gives the paper's matrices")
    return "The numerical example of Kaczorek and Borawski", result
