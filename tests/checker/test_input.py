"""What `check` takes, and what its Claim says."""

import dataclasses
import enum
import json
import pickle
import sys
from collections import OrderedDict

import pytest
from hypothesis import given
from hypothesis import strategies as st

from exactreal.checker import Rejected, check
from tests.checker.building import changed, decay, fraction, growth, impossible, undecided
from tests.checker.forgeries import one_state
from tests.checker.honest import FIXTURES, HONEST, continuous
from tests.checker.large import LARGE
from tests.checker.mutations import paths, replaced

CASCADE = HONEST["cascade"]
TEXT = json.dumps(CASCADE | {"reason": "λ"}, ensure_ascii=False)
ANY_VALUE = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text() | st.binary(),
    lambda inner: st.lists(inner) | st.dictionaries(st.text() | st.integers(), inner),
    max_leaves=6,
)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_bytes_in_any_unicode_encoding(encoding):
    assert check(TEXT.encode(encoding)) == check(CASCADE)


def test_text_with_a_byte_order_mark_and_other_dicts():
    assert check("\ufeff" + TEXT) == check(json.loads(TEXT, object_pairs_hook=OrderedDict))


@pytest.mark.parametrize("name", HONEST)
def test_a_member_of_an_enum_of_strings_is_read_as_its_text(name):
    certificate = HONEST[name]
    for path, value in paths(certificate):
        if isinstance(value, str):
            certificate = replaced(certificate, path, enum.Enum("E", {"x": value}, type=str).x)
    assert check(certificate) == check(HONEST[name])


def test_a_list_is_measured_by_the_items_that_it_gives():
    """A growth vector with a state too many would show a stable system to be unstable."""

    class Short(list):
        def __len__(self):
            return 1

    forged = one_state(continuous("1/(s+1)"), -1, 1, 1, growth(0, 1))
    with pytest.raises(Rejected, match="must have length 1"):
        check(changed(forged, {"evidence.stability.vector": Short(["0", "1"])}))


def cyclic():
    certificate = dict(CASCADE)
    certificate["evidence"] = certificate
    return certificate


NONSENSE = {
    "none": None,
    "object": object(),
    "list": [CASCADE],
    "empty": "",
    "broken bytes": b"\xff\xfe{",
    "latin-1": TEXT.replace("λ", "é").encode("latin-1"),
    "two documents": TEXT + TEXT,
    "deep": "[" * 10**5 + "]" * 10**5,
    "cyclic": cyclic(),
    "huge int": CASCADE | {"order": 10**5000},
    "huge key": CASCADE | {10**5000: 1},
    "huge order": HONEST["hybrid"] | {"order": 10**12},
    "surrogate": '{"\\ud800": 1, "\\ud800": 2}',
    "stable is 1": CASCADE | {"stable": 1},
} | {
    f"order {number[:9]}": TEXT.replace('"order": 2', f'"order": {number}')
    for number in ("NaN", "Infinity", "2.0", "2e0", "true", '"2"', "9" * 5000)
}


@pytest.mark.parametrize("name", NONSENSE)
def test_nonsense_is_rejected_with_a_short_printable_message(name):
    with pytest.raises(Rejected) as caught:
        check(NONSENSE[name])
    assert len(str(caught.value).encode("utf-8")) < 200


@pytest.mark.parametrize("text", ["２", "٢", "+2", " 2", "2\n", "0_2", "2/-1", "2/", "2.0", "2e0"])
def test_a_rational_has_one_spelling_of_its_digits(text):
    with pytest.raises(Rejected, match="must be a rational"):
        check(changed(CASCADE, {"system.D.entries.0.2": text}))


@given(st.sampled_from(list(HONEST.values())), ANY_VALUE, st.data())
def test_any_value_anywhere_gives_the_same_verdict_or_rejected(certificate, value, data):
    path = data.draw(st.sampled_from([path for path, _ in paths(certificate)]))
    try:
        claim = check(replaced(certificate, path, value))
    except Rejected:
        return
    assert claim.verdict == certificate["verdict"]


def test_long_numbers_are_read_exactly_and_the_interpreter_is_left_alone():
    limit, nines = sys.get_int_max_str_digits(), "9" * 6001
    stated = continuous(fraction([nines], [1, 1]))
    claim = check(one_state(stated, -1, "3" * 6001, "3", decay(1)))
    assert "(<19935 bits>) / (s + 1)" in str(claim)
    with pytest.raises(Rejected, match="not T"):
        check(one_state(stated, -1, "3" * 3000 + "4" + "3" * 3000, "3", decay(1)))
    assert sys.get_int_max_str_digits() == limit


def test_the_claim_in_words():
    assert str(check(CASCADE)).splitlines() == [
        "T is the 1 by 1 continuous transfer matrix:",
        "  T[0, 0] = (2 s^2 + 6 s + 5) / (s^2 + 3 s + 2)",
        "The certificate's system, of order 2, has exactly this transfer matrix.",
        "It is positive: A is Metzler and B, C, D >= 0.",
        "It is stable.",
        "It is minimal: no positive realization has fewer states.",
    ]
    assert "(s z + s + 5 z - 2) / (s z - s + 2 z - 3)" in str(check(HONEST["hybrid"]))
    assert "a is the root of a^2 - 2 in (1, 2)" in str(check(HONEST["tower"]))
    assert "in x = s^(1/2)" in str(check(HONEST["fractional"]))


@pytest.mark.parametrize("name", HONEST | FIXTURES)
def test_the_claim_says_only_what_was_proved(name):
    certificate = (HONEST | FIXTURES)[name]
    symmetric = certificate["method"] == "symmetric" and certificate["verdict"] == "realized"
    labels = {"reason": "UNPROVED"} | ({} if symmetric else {"method": "UNPROVED"})
    claim = check(certificate | labels)
    assert "UNPROVED" not in str(claim) + repr(claim)
    minimal = claim.order is not None and claim.order == claim.lower_bound
    assert ("minimal" in str(claim).lower()) == minimal
    assert claim.symmetric == symmetric == ("symmetric" in str(claim))
    evidence = json.dumps(certificate["evidence"])
    assert len(claim.cited) == ('"sector"' in evidence or '"three-poles"' in evidence)
    assert all(theorem in str(claim) for theorem in claim.cited)


def test_a_fractional_claim_is_not_about_the_fractional_impulse_response():
    """That response averages the continuous one, which is >= 0 here, so it is never 0."""
    certificate = HONEST["exponential-zero"]
    fractional = changed(certificate, {"problem.domain": "fractional", "problem.alpha": "1/2"})
    assert "none: read as a continuous system in x, its impulse" in str(check(fractional))
    assert "none: its impulse response is 0" in str(check(certificate))


def test_the_wrong_sign_is_claimed_of_the_strictly_proper_part():
    """The entry itself is > 0 everywhere to the right of the threshold."""
    stated = continuous("5 - 1/(s+1)")
    claim = check(impossible(stated, "negative-derivative", threshold="0", order=0))
    assert "derivative 0 of its strictly proper part" in str(claim)


def test_a_long_claim_is_abbreviated():
    build, _, size = LARGE["six by six"]
    text = str(check(undecided(build(size)["problem"], 0, "none")))
    assert "and 20 more" in text
    assert "terms) ..." in text
    assert len(text) < 5000


def test_the_claim_is_frozen_and_pickles():
    claim = check(HONEST["sector"])
    copy = pickle.loads(pickle.dumps(claim))
    assert (copy, hash(copy), str(copy)) == (claim, hash(claim), str(claim))
    with pytest.raises(dataclasses.FrozenInstanceError):
        claim.lower_bound = 7
