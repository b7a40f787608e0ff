"""coqc accepts what is exported, on the axioms of the real numbers alone."""

import pytest
from hypothesis import given, settings

from exactreal.reports.coq import export
from exactreal.strategies import positive_systems
from tests.reports.coq.prover import REAL_NUMBER_AXIOMS, assumptions, coqc, needs_coq
from tests.reports.coq.samples import BUILDERS, STORED, certified, sample

pytestmark = needs_coq


@pytest.mark.parametrize("name", ["readme", "fractional-symmetric", "hybrid-exact-coupling"])
def test_the_file_stands_alone_on_the_real_number_axioms(name, tmp_path):
    export(sample(name), tmp_path / "proof.v")
    done = coqc(tmp_path / "proof.v")
    assert (done.returncode, done.stderr) == (0, "")
    assert set() < assumptions(done.stdout) <= REAL_NUMBER_AXIOMS


def test_an_admitted_step_shows_among_the_assumptions(tmp_path):
    text = export(sample("readme"))
    start, end = text.index("Lemma holds"), text.index("End Evidence.")
    (tmp_path / "proof.v").write_text(f"{text[:start]}Lemma holds : claim. Admitted.\n{text[end:]}")
    done = coqc(tmp_path / "proof.v")
    assert done.returncode == 0
    assert assumptions(done.stdout) - REAL_NUMBER_AXIOMS == {"Evidence.holds"}


@pytest.mark.parametrize("names", [list(BUILDERS), STORED], ids=["built", "stored"])
def test_each_kind_of_realization_is_proved(names, prover):
    assert len(names) >= 10
    done = prover.run(*(export(sample(name)) for name in names))
    assert (done.returncode, done.stderr) == (0, ""), names[done.stdout.count("proved")]


@pytest.mark.parametrize("domain", ["continuous", "fractional", "discrete", "hybrid"])
def test_random_positive_systems_are_proved(domain, prover):
    exports = []

    @settings(max_examples=12)
    @given(positive_systems(domain=domain))
    def collect(system):
        exports.append(export(certified(system)))

    collect()
    done = prover.run(*exports)
    assert (done.returncode, done.stderr) == (0, "")
