"""What every step of a proof needs: the domain, the notation, and the facts used so far."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from ...algebra.numbers import Number
from ...algebra.polynomial import UNIT, Polynomial, X
from ...certificate.decoding import decode_polynomial
from ...model.domain import Domain
from .background import Fact
from .notation import Notation

_VARIABLES = {Domain.FRACTIONAL: r"\lambda", Domain.DISCRETE: "z", Domain.HYBRID: "s, z"}


@dataclass(frozen=True)
class Setting:
    domain: Domain
    notation: Notation = field(default_factory=Notation)
    facts: set[Fact] = field(default_factory=set)
    domains: set[Domain] = field(default_factory=set)

    def __post_init__(self) -> None:
        self.domains.add(self.domain)

    @property
    def variable(self) -> str:
        return _VARIABLES.get(self.domain, "s")

    @property
    def is_discrete(self) -> bool:
        return self.domain is Domain.DISCRETE

    def limit(self, variable: str) -> tuple[Setting, str]:
        """The setting left when a hybrid variable goes to infinity, and why it is realized."""
        domain, k = (Domain.DISCRETE, 1) if variable == "s" else (Domain.CONTINUOUS, 2)
        why = (
            rf"Divide both factors of the hybrid formula by ${variable}$ and let ${variable} \to "
            rf"\infty$. What is left is a positive {domain}-time system $(A_{k}, B_{k}, C, D)$ of "
            "the same order, which realizes the limit"
        )
        return replace(self, domain=domain), why


class Entry(NamedTuple):
    """A function as feedthrough + r/d, with the certificate's own d, reduced or not."""

    feedthrough: Number
    r: Polynomial
    d: Polynomial

    @staticmethod
    def decoded(value: Any) -> Entry:
        num, den = decode_polynomial(value["num"]), decode_polynomial(value["den"])
        return Entry(num[den.degree], num % den, den)

    def markov(self, index: int) -> Number:
        """h_index, by squaring, since the index may be large."""
        shift = UNIT
        for bit in f"{index:b}":
            shift = shift * shift * (X if bit == "1" else UNIT) % self.d
        return (self.r * shift % self.d)[self.d.degree - 1]
