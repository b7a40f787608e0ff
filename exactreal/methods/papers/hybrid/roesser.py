"""Systems in Roesser form, where each state is an integrator or a delay, and their embedding.

The form is positive when nothing is negative but the integrators' diagonal. Unlike the general
model it stays positive under transposition, so a construction for columns also serves rows.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from ....algebra.matrix import Matrix
from ....algebra.rationals import ZERO
from ....model.domain import Domain
from ....model.system import HybridSystem, System, reachable


@dataclass(frozen=True)
class Roesser:
    """Row k of A x + B u is s x_k where `integrates[k]`, and z x_k elsewhere; y = C x."""

    A: Matrix
    B: Matrix
    C: Matrix
    integrates: Sequence[bool]

    @staticmethod
    def of(system: System) -> Roesser:
        """A system in one variable."""
        kinds = [system.domain is not Domain.DISCRETE] * system.order
        return Roesser(system.A, system.B, system.C, kinds)

    def transposed(self) -> Roesser:
        return Roesser(self.A.T, self.C.T, self.B.T, self.integrates)

    def trimmed(self) -> Roesser:
        """Without the states that no input reaches or no output sees."""
        reached = reachable(self.A.entries, (i for i, _ in self.B.entries))
        seen = reachable(((j, i) for i, j in self.A.entries), (j for _, j in self.C.entries))
        kept = sorted(reached & seen)
        A, B, C = self.A.select(kept, kept), self.B.select(kept), self.C.select(None, kept)
        return Roesser(A, B, C, [self.integrates[state] for state in kept])

    def embedded(self) -> HybridSystem:
        """The general model: integrators' rows are multiplied by z, and delays' rows by s + mu.

        The least mu >= 0 that lifts the integrators' diagonal to 0 keeps A0 + A1 A2 >= 0.
        """
        mu = max([ZERO, *(-self.A.get(k, k) for k, kind in enumerate(self.integrates) if kind)])
        integrators = Matrix.diagonal(int(kind) for kind in self.integrates)
        delays = Matrix.diagonal(int(not kind) for kind in self.integrates)
        A1, B1 = delays @ self.A, delays @ self.B
        A2, B2 = integrators @ self.A - delays * mu, integrators @ self.B
        D = Matrix(self.C.rows, self.B.cols)
        return HybridSystem(A1 * mu, A1, A2, B1 * mu, B1, B2, self.C, D)
