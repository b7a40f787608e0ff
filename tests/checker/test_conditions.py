"""Every condition of the checker is needed: with any one switched off, a test here fails.

A site is a call of `require`, or of a helper such as `require_reduced`, in the checker's source.
"""

import ast
import re
import sys
from pathlib import Path

import pytest

from exactreal import checker
from exactreal.checker import Rejected, check
from exactreal.checker.rejection import require
from tests.checker.forgeries import FALSE_CLAIMS
from tests.checker.malformed import MALFORMED, UNREADABLE
from tests.checker.oracle import is_true

pytestmark = pytest.mark.usefixtures("low_work_limit")


def _sites():
    for path in Path(checker.__file__).parent.glob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and re.search(r"\b_?require\w*$", ast.unparse(node.func)):
                yield path.name, node.lineno


SITES = set(_sites())


def calling_sites(frame):
    """The site in this frame, and those of the helpers that led straight to it."""
    yield Path(frame.f_code.co_filename).name, frame.f_lineno
    if "require" in frame.f_code.co_name:
        yield from calling_sites(frame.f_back)


def check_with(replacement, certificate):
    """The claim or the exception, when the checker uses this in place of `require`."""
    with pytest.MonkeyPatch.context() as patch:
        for name, module in list(sys.modules.items()):
            if name.startswith("exactreal.checker.") and vars(module).get("require") is require:
                patch.setattr(module, "require", replacement)
        try:
            return check(certificate)
        except Exception as error:
            return error


def sites_that_reject(certificate):
    sites = []

    def recording(condition, message):
        if not condition:
            sites.extend(calling_sites(sys._getframe(1)))
            raise Rejected(message)

    check_with(recording, certificate)
    assert sites
    assert set(sites) <= SITES
    return sites


def outcome_without(site, certificate):
    def lenient(condition, message):
        if not condition and site not in calling_sites(sys._getframe(1)):
            raise Rejected(message)

    return check_with(lenient, certificate)


def cases(corpus):
    return pytest.mark.parametrize(("message", "certificate"), corpus, ids=[m for m, _ in corpus])


@cases(FALSE_CLAIMS + MALFORMED + UNREADABLE)
def test_it_is_rejected_with_its_message(message, certificate):
    with pytest.raises(Rejected, match=re.escape(message)):
        check(certificate)


@cases(FALSE_CLAIMS)
def test_the_forged_claim_is_false(message, certificate):
    assert not is_true(certificate)


@cases(FALSE_CLAIMS + MALFORMED)
def test_it_passes_once_its_one_condition_is_off(message, certificate):
    for site in sites_that_reject(certificate):
        assert isinstance(outcome_without(site, certificate), checker.Claim), site


@cases(UNREADABLE)
def test_its_message_is_lost_once_its_condition_is_off(message, certificate):
    for site in sites_that_reject(certificate):
        assert message not in str(outcome_without(site, certificate))


def test_every_condition_has_a_certificate_that_it_stops():
    corpus = FALSE_CLAIMS + MALFORMED + UNREADABLE
    stopped = {site for _, certificate in corpus for site in sites_that_reject(certificate)}
    assert len(SITES) > 100
    assert sorted(SITES - stopped) == []
