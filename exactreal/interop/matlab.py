"""A system as MATLAB or Octave statements."""

from flint import fmpq

from ..algebra.matrix import Matrix
from ..algebra.numbers import Number
from ..algebra.text import decimal_text, number_text, radical_form
from ..model.domain import Domain
from ..model.system import AnySystem

_DOUBLE_BITS = 53
_DOUBLE_DIGITS = 17
_LARGEST_DENSE = 2500


def system_to_matlab(system: AnySystem) -> str:
    """Short rationals and radicals are written exactly, and other numbers to 17 digits."""
    lines = [line for name, m in system.matrices.items() for line in _assignment(name, m)]
    if system.domain is Domain.HYBRID:
        lines.append("% T(s, z) = C (s z I - A0 - A1 s - A2 z)^-1 (B0 + B1 s + B2 z) + D")
    elif system.alpha is not None:
        lines += [f"alpha = {_number(system.alpha)};", "% T(s) = C (s^alpha I - A)^-1 B + D"]
    elif system.domain is Domain.DISCRETE:
        lines.append(f"sys = ss(A, B, C, D, {_number(system.dt or fmpq(-1))});")
    else:
        lines.append("sys = ss(A, B, C, D);")
    return "\n".join(lines) + "\n"


def _assignment(name: str, matrix: Matrix) -> list[str]:
    size = matrix.rows * matrix.cols
    if size == 0 or (size > _LARGEST_DENSE and 4 * len(matrix.entries) < size):
        entries = sorted(matrix.entries.items())
        return [
            f"{name} = zeros({matrix.rows}, {matrix.cols});",
            *(f"{name}({i + 1}, {j + 1}) = {_number(x)};" for (i, j), x in entries),
        ]
    rows = (", ".join(map(_number, row)) for row in matrix.dense())
    return [f"{name} = [" + (";\n" + " " * (len(name) + 4)).join(rows) + "];"]


def _number(x: Number) -> str:
    if isinstance(x, fmpq):
        is_short = x.height_bits() <= _DOUBLE_BITS
    else:
        # Where the two parts of a + b sqrt(c) nearly cancel, doubles would lose even the sign.
        form = radical_form(x)
        is_short = form is not None and len(number_text(x)) < 40 and abs(x) * 100 > abs(form[0])
    return number_text(x).replace(" ", "") if is_short else decimal_text(x, _DOUBLE_DIGITS)
