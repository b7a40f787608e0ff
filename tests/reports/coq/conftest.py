import pytest

from tests.reports.coq.prover import Prover


@pytest.fixture(scope="session")
def prover(tmp_path_factory):
    return Prover(tmp_path_factory.mktemp("coq"))
