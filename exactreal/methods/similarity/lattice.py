"""Makes a strictly positive realization exact by rounding its change of basis.

The exact minimal realization is badly conditioned, so rounding the basis directly would take
dozens of digits an entry. Lattice reduction first finds a unimodular change to well-conditioned
coordinates, and from there a few digits do.
"""

from dataclasses import replace

from flint import arb_mat, ctx, fmpq, fmpq_mat, fmpz_mat

from ...algebra.matrix import Matrix
from ...algebra.rationals import midpoint
from ...deadline import checkpoint
from ...model.system import System
from .descent import Goal, descend
from .frame import Frame
from .orbit import Point


def rounded_basis(frame: Frame, point: Point) -> System | None:
    """An exact positive system near a minimal point, or None when some zero is forced."""
    signed = point.signed(frame.is_discrete)
    for margin in (3e-3, 1e-4, 1e-6):
        if inside := descend(point, Goal.above(signed, margin), patience=3):
            return _rounded(frame, inside)
    return None


def _rounded(frame: Frame, point: Point) -> System | None:
    with ctx.workprec(frame.bits):
        basis = frame.basis * arb_mat(point.basis.tolist())
        backward = _exact(basis.solve(basis**0, algorithm="approx"))
    forward = _exact(basis)
    lattice = _integers(backward.transpose() * _largest(forward) * 2**32)
    unimodular = fmpq_mat(lattice.lll(transform=True)[1].transpose())
    reduced, wanted = _in_basis(frame.system, unimodular), unimodular.solve(forward)
    sizes = [max(map(abs, row)) for row in wanted.tolist()]
    scales = Matrix.diagonal(fmpq(2) ** (x.p.bit_length() - x.q.bit_length()) for x in sizes)
    reduced, wanted = _in_basis(reduced, scales.to_flint()), scales.to_flint().solve(wanted)
    for bits in range(1, 40):
        checkpoint()
        change = fmpq_mat(_integers(wanted * 2**bits)) / 2**bits
        if change.det() and (system := _in_basis(reduced, change)).negative_entry() is None:
            return system
    return None


def _in_basis(system: System, change: fmpq_mat) -> System:
    forward, backward = Matrix.from_flint(change), Matrix.from_flint(change.inv())
    return replace(
        system, A=backward @ system.A @ forward, B=backward @ system.B, C=system.C @ forward
    )


def _exact(matrix: arb_mat) -> fmpq_mat:
    return fmpq_mat([[midpoint(x) for x in row] for row in matrix.tolist()])


def _integers(matrix: fmpq_mat) -> fmpz_mat:
    return fmpz_mat([[x.round() for x in row] for row in matrix.tolist()])


def _largest(matrix: fmpq_mat) -> fmpq:
    return max(abs(x) for x in matrix.entries())
