"""Theorem 5 of Kaczorek's continuous-time paper: a sum of blocks of order 1 to 3.

The paper gives no rule for the split. This module cuts T into partial fractions over a field, and
`grouping` searches for a way to gather them into positive blocks.
"""

from collections.abc import Iterator
from contextlib import suppress

from ...algebra.fields import RealField
from ...algebra.numbers import common_field
from ...algebra.rational_function import RationalFunction
from ...algebra.roots import factors, real_roots
from ...errors import MethodFailed
from ...model.problem import Problem
from ...model.system import System
from ..search import Search
from .conditions import entry_by_entry, require_applicable
from .gilbert import gilbert
from .grouping import MAX_BLOCK, Grouping

# Blocks that part the roots of one irreducible factor must all be checked in one field.
_MAX_FIELD_DEGREE = 12


def decomposition(problem: Problem, search: Search) -> System:
    """Blocks of order 1 to 3 side by side. A pole that two blocks share costs one more state."""
    require_applicable(problem, search)
    return entry_by_entry(problem, search, lambda entry: _entry(entry, search))


def _entry(entry: Problem, search: Search) -> System:
    for factor, multiplicity in factors(entry.denominator, entry.base_field):
        all_real = len(real_roots(factor, entry.base_field)) == factor.degree
        if multiplicity > (MAX_BLOCK if all_real else 1):
            kind = "real" if all_real else "complex"
            raise MethodFailed(f"a {kind} pole of multiplicity {multiplicity} fits in no block")
    failures = []
    for field in _fields(entry):
        try:
            return _split_over(field, entry, search)
        except MethodFailed as failure:
            failures.append(failure)
    raise failures[0]


def _fields(entry: Problem) -> Iterator[RealField | None]:
    """The field of the coefficients, then with one real pole after another, from the right."""
    field = entry.base_field
    while True:
        yield field
        degree = field.degree if field else 1
        poles = [
            pole
            for factor, _ in factors(entry.denominator, field)
            if factor.degree > 1 and degree * factor.degree <= _MAX_FIELD_DEGREE
            for pole, _ in real_roots(factor, field)
        ]
        if not poles:
            return
        field = common_field([max(poles)], field)


def _split_over(field: RealField | None, entry: Problem, search: Search) -> System:
    ((function,),) = entry.transfer
    function = RationalFunction(function.remainder.lifted(field), function.den.lifted(field))
    parts, blocks = [], []
    for factor, multiplicity in factors(function.den, field):
        den = factor**multiplicity
        part = RationalFunction(function.part_over(den), den)
        if den.degree <= MAX_BLOCK:
            parts.append(part)
        elif field == entry.base_field and (block := _pole_by_pole(entry, part, search)):
            blocks.append(block)
        else:
            raise MethodFailed(
                f"a factor of the denominator, of degree {den.degree}, gives no positive blocks "
                f"over a number field of degree up to {_MAX_FIELD_DEGREE}"
            )
    spare = search.max_order - function.degree
    return entry.parallel(blocks + Grouping(entry, search).blocks(parts, spare))


def _pole_by_pole(entry: Problem, part: RationalFunction, search: Search) -> System | None:
    """Blocks for a whole set of conjugate poles. Each can stay in its own field."""
    with suppress(MethodFailed):
        return gilbert(entry.with_transfer([[part]]), search)
    return None
