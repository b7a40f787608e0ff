"""Each mutant of a true certificate is rejected, or an independent computation finds it true.

A seeded sample runs by default. EXACTREAL_ALL_MUTANTS=1 runs every one.
"""

import os
import random

import pytest

from exactreal.checker import Rejected, check
from tests.checker.building import changed
from tests.checker.honest import FIXTURES, HONEST, continuous, discrete
from tests.checker.mutations import donors, mutations, replaced, with_duplicate_keys
from tests.checker.oracle import is_true

CERTIFICATES = HONEST | FIXTURES
MOVED = donors(CERTIFICATES.values())
STATED = ("verdict", "order", "lower_bound", "stable")


def sample(name, population, size):
    population = list(population)
    if os.environ.get("EXACTREAL_ALL_MUTANTS") or len(population) <= size:
        return population
    return random.Random(name).sample(population, size)


@pytest.mark.parametrize("name", CERTIFICATES)
def test_the_original_is_accepted_and_true(name):
    certificate = CERTIFICATES[name]
    claim = check(certificate)
    assert [getattr(claim, key) for key in STATED] == [certificate[key] for key in STATED]
    assert is_true(certificate)


@pytest.mark.parametrize("name", CERTIFICATES)
def test_a_mutant_is_rejected_or_true(name, record_property, low_work_limit):
    chosen, accepted = sample(name, mutations(CERTIFICATES[name], MOVED), 60), 0
    for path, new in chosen:
        mutant = replaced(CERTIFICATES[name], path, new)
        try:
            claim = check(mutant)
        except Rejected:
            continue
        accepted += 1
        assert [repr(getattr(claim, k)) for k in STATED] == [repr(mutant[k]) for k in STATED]
        assert is_true(mutant), (path, new)
    record_property("mutants", len(chosen))
    record_property("accepted", accepted)
    assert accepted < len(chosen)


@pytest.mark.parametrize("name", CERTIFICATES)
def test_no_key_may_appear_twice(name):
    for text in sample(name, with_duplicate_keys(CERTIFICATES[name]), 5):
        with pytest.raises(Rejected, match="appears twice"):
            check(text)


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("cascade", {"system.A.entries.1.2": "1000000000001/1000000000000"}),
        ("cascade", {"system.B.entries.0.2": "-1", "system.C.entries.0.2": "-1"}),
        ("cascade", {"stable": False}),
        ("cascade", {"lower_bound": 3}),
        ("cascade", {"method": "symmetric"}),
        ("hybrid", {"system.B1.entries.0.2": "3"}),
        ("negative-response", {"problem": continuous("1/(s+1) - 4/(s+2) + 5/(s+3)")}),
        ("subsequence", {"problem": discrete("1/(z-1) + 1/(z+1)")}),
        ("sector", {"lower_bound": 8}),
        ("three-poles:4", {"problem": discrete("1/(z-1) + 1/(z-1/2) + 1/(z-1/4)")}),
    ],
)
def test_the_oracle_can_say_no(name, changes):
    assert not is_true(changed(HONEST[name], changes))
