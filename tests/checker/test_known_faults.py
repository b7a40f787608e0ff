"""Faults that public proof checkers have had, and those a review of this one looked for."""

import pytest

from exactreal.checker import Rejected, check
from exactreal.checker.elimination import PRIME
from tests.checker.building import (
    changed,
    decay,
    disc,
    expansion,
    fraction,
    growth,
    impossible,
    problem,
    realized,
    root,
    sqrt2,
    undecided,
)
from tests.checker.forgeries import one_state
from tests.checker.honest import FIRST, HONEST, abcd, continuous, discrete
from tests.checker.large import cascade, hybrid_grid, wide
from tests.checker.mutations import paths, replaced

HIDDEN_ZERO = root([1, -1, -2, 2], "5/4", 2, [1, 0, -2])


def rejected(certificate, message=None):
    with pytest.raises(Rejected, match=message):
        check(certificate)


@pytest.mark.parametrize("name", HONEST)
def test_empty_evidence_proves_nothing(name):
    certificate = HONEST[name]
    for path, value in paths(certificate["evidence"], ("evidence",)):
        if isinstance(value, dict | list) and value:
            rejected(replaced(certificate, path, type(value)()))
            rejected(replaced(certificate, path, None))


@pytest.mark.parametrize(
    "certificate",
    [wide(2, 3), changed(wide(2, 3), {"evidence.identity.side": "output"}), hybrid_grid(2)],
    ids=["input", "output", "hybrid"],
)
def test_no_loop_skips_an_entry_of_a_matrix(certificate):
    check(certificate)
    for name, matrix in certificate["system"].items():
        for k in range(len(matrix["entries"])):
            rejected(changed(certificate, {f"system.{name}.entries.{k}.2": "1/1234"}), "not T")


@pytest.mark.parametrize("side", ["input", "output"])
def test_an_error_that_shows_only_in_the_last_term(side):
    """1/z^5 agrees with 0 on every term that is tested but the last."""
    forged = {"problem": discrete("0"), "evidence.identity": expansion(1, side=side)}
    rejected(changed(cascade("discrete", 0, 5), forged), "term 4 ")


def test_a_term_that_is_zero_early_does_not_end_the_expansion():
    nothing = abcd([[0]], [[0]], [[0]])
    rejected(realized(discrete("1/z**3"), nothing, expansion(1, 0, 0, 0), decay(1)), "term 2 ")


def test_stability_covers_states_that_no_input_reaches():
    hidden = abcd([[-1, 0], [0, 0]], [[1], [0]], [[1, 0]])
    rejected(realized(continuous("1/(s+1)"), hidden, expansion(1, 1), decay(1, 1)), "not decay")
    assert not check(realized(continuous("1/(s+1)"), hidden, expansion(1, 1), growth(0, 1))).stable


def test_the_obstruction_is_tested_on_the_entry_that_it_names():
    stated = problem("discrete", [["1/z", "-1/z"], ["1/z", "1/z"]])
    assert "Entry (0, 1)" in str(check(impossible(stated, "negative-markov", (), (0, 1), index=0)))
    rejected(impossible(stated, "negative-markov", (), (1, 0), index=0), "not negative")


@pytest.mark.parametrize(
    ("name", "domain"),
    [
        ("negative-response", "discrete"),
        ("exponential-zero", "discrete"),
        ("polynomial-zero", "discrete"),
        ("level-pole", "discrete"),
        ("irrational-rotation", "continuous"),
        ("subsequence", "continuous"),
        ("three-poles:3", "continuous"),
    ],
)
def test_evidence_does_not_carry_over_to_the_other_kind_of_time(name, domain):
    rejected(changed(HONEST[name], {"problem.domain": domain}), "proves nothing")


def test_the_limit_in_z_is_continuous():
    """Its Markov parameter 1 is negative, which would only matter in discrete time."""
    limit = HONEST["limit:bound"]["evidence"]["lower_bound"]["transfer"][0][0]
    keys = {"transfer": limit, "obstruction": {"kind": "negative-markov", "index": 1}}
    rejected(
        impossible(HONEST["limit:bound"]["problem"], "limit", variable="z", **keys), "is not 0"
    )


@pytest.mark.parametrize("constant", [PRIME, f"1/{PRIME}"])
def test_an_unlucky_prime_falls_back_on_exact_arithmetic(constant):
    stated, pairs = continuous(fraction([constant], [1, 0, 1])), [[0, 0], [0, 1]]
    assert check(undecided(stated, 2, "entry-degree", **FIRST)).lower_bound == 2
    assert check(undecided(stated, 2, "hankel-minor", rows=pairs, cols=pairs)).lower_bound == 2


def test_a_common_factor_is_not_lost_modulo_the_prime():
    """Both have the factor PRIME x + 1, which is constant modulo the prime."""
    stated = continuous(fraction([PRIME, 1], [1, f"1/{PRIME}", 0]))
    rejected(undecided(stated, 2, "entry-degree", **FIRST), "lowest terms")


def test_a_hidden_zero_is_not_taken_for_a_number_other_than_zero():
    stated, pair = continuous(fraction([HIDDEN_ZERO], [1, 1])), [[0, 0]]
    rejected(undecided(stated, 1, "entry-degree", **FIRST))
    rejected(undecided(stated, 1, "hankel-minor", rows=pair, cols=pair))
    rejected(impossible(stated, "negative-markov", index=0))


@pytest.mark.parametrize("interval", [(0, 2), ("1/2", "5/4")])
def test_a_rational_root_of_a_reducible_generator(interval):
    """The root is 1, which narrowing may hit exactly."""
    one = ([1, -1, 1, -1], *interval)
    above, below = (root(*one, [1, f"-{10**20 + k}/{10**20}"]) for k in (-1, 1))
    check(one_state(continuous(fraction([above], [1, 1])), -1, above, 1, decay(1)))
    rejected(one_state(continuous(fraction([below], [1, 1])), -1, below, 1, decay(1)), "negative")


def test_an_embedding_without_a_value_is_the_root_itself():
    kappa, again = root([1, 0, -2], 1, 2), root([1, 0, -2], 1, "3/2")
    certificate = one_state(continuous(fraction([kappa], [1, 1])), -1, again, 1, decay(1))
    rejected(certificate, "nor in evidence.embeddings")
    assert check(changed(certificate, {"evidence.embeddings": [again]})).order == 1


@pytest.mark.parametrize(
    "again", [root([1, 0, -2], "5/4", 3), root([2, 0, -4], 1, 2), root([-1, 0, 2], 1, 2)]
)
def test_one_root_under_two_names_is_not_its_own_conjugate(again):
    system = abcd([[-1, 0], [0, -1]], [[sqrt2()], [again]], [[1, 1]])
    rejected(realized(continuous("0"), system, expansion(1, 1), decay(1, 1)), "overlap")


@pytest.mark.parametrize("zero", [0, HIDDEN_ZERO], ids=["plain", "hidden"])
def test_a_cancelled_pole_proves_nothing(zero):
    """The entry is 1/(s + 1), written over (s + 1)(s^2 + 1)."""
    stated, pairs = continuous(fraction([1, zero, 1], [1, 1, 1, 1])), [[0, 0], [0, 1]]
    pole, why = {"threshold": "-1/2", "disc": disc(0, 1, 0)}, "lowest terms|stays unknown"
    rejected(impossible(stated, "outer-pole", **pole), why)
    rejected(undecided(stated, 3, "entry-degree", **FIRST), why)
    rejected(undecided(stated, 3, "sector", **FIRST, **pole | {"threshold": "1"}, order=3), why)
    rejected(undecided(stated, 2, "hankel-minor", rows=pairs, cols=pairs), "invertible|unknown")


def test_a_constant_still_names_the_generator_of_the_base_field():
    """The problem's 2 is written as the square of the root of 2."""
    other = root([1, 0, 0, 0, -2], 1, 2, [1, 0, 0])
    stated = continuous(fraction([sqrt2(1, 0, 0)], [1, 1]))
    certificate = one_state(stated, -1, other, other, decay(1))
    rejected(certificate, "nor in evidence.embeddings")
    assert check(changed(certificate, {"evidence.embeddings": [other]})).order == 1
