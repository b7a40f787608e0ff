"""A small invariant shape for each mode: a segment for a real pole, a polygon for a complex pair.

Coordinates are modal, and scaled so that the dominant mode is 1 and the input is 1 in each mode.
A point of a shape has all other subdominant modes at 0. The shapes together span a polytope.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from flint import acb, arb

from ...algebra.modes import Mode
from ...errors import MethodFailed

MAX_CORNERS = 100_000


class Shape(NamedTuple):
    """`need` is the least weight of this mode in the input that keeps the outputs >= 0.

    The polytope holds the input when the needs sum to less than 1. A repeated pole has a copy of
    the shape at each level of its Jordan chain, each 1 / `coupling` times the size of the last.
    """

    corners: list[acb]
    coupling: arb
    need: arb


def shape_of(mode: Mode, dominant: Mode, discrete: bool) -> Shape:
    """The dominant mode must be simple, with a positive residue in every output."""
    top = dominant.pole.real
    if mode.exact is None:
        count, slack = _polygon(mode, top, discrete)
        corners = [(acb(2 * k) / count).exp_pi_i() for k in range(count)]
    elif discrete and mode.exact < 0:
        corners, slack = [acb(1), acb(-1)], top - abs(mode.pole)
    else:
        corners, slack = [acb(1)], top - mode.pole.real
    coupling = (slack / 2).mid()
    return Shape(corners, coupling, need_of(mode, dominant, corners, coupling))


def need_of(mode: Mode, dominant: Mode, corners: Sequence[acb], coupling: arb) -> arb:
    needs = (
        (-mode.copies * (corner * c).real / (main[0].real * coupling**level)).mid()
        for row, main in zip(mode.laurent, dominant.laurent)
        for level, c in enumerate(row)
        for corner in corners
    )
    return max([arb(0), *needs])


def _polygon(mode: Mode, top: arb, discrete: bool) -> tuple[int, arb]:
    """The fewest corners of a regular polygon that shrinks under the mode, and how fast it does."""
    decay = top - abs(mode.pole) if discrete else top - mode.pole.real
    wanted = decay / (4 if mode.multiplicity > 1 else 50)
    # A discrete step must also point inward at a corner, so this count is where both begin.
    least = float(arb.pi() / ((top - mode.pole.real) / mode.pole.imag).atan())
    count = max(3, math.floor(min(least, 2 * MAX_CORNERS)))
    while count <= MAX_CORNERS:
        half = arb.pi() / count
        if discrete:
            side = math.floor(float(mode.pole.arg() / (2 * half)))
            slack = top - (mode.pole * acb(0, -(2 * side + 1) * half).exp()).real / half.cos()
        else:
            slack = decay - mode.pole.imag * half.tan()
        if slack > wanted:
            return count, slack
        count += 1 + count // 200
    raise MethodFailed(f"a slowly decaying oscillation needs over {MAX_CORNERS} states")
