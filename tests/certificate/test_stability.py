import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import exactreal
from exactreal.certificate.stability import stability_evidence
from exactreal.strategies import positive_systems


@pytest.mark.parametrize("domain", ["continuous", "discrete"])
@given(data=st.data())
def test_the_witness_agrees_with_the_eigenvalues(domain, data):
    system = data.draw(positive_systems(domain, order=(1, 7)))
    drift = system.A.to_numpy() - np.eye(system.order) * (domain == "discrete")
    rightmost = np.linalg.eigvals(drift).real.max()
    assume(abs(rightmost) > 1e-2)
    assert stability_evidence(system)["kind"] == ("decay" if rightmost < 0 else "growth")


@pytest.mark.parametrize(("leak", "stable"), [("1e-80", True), ("0", False), ("-1e-80", False)])
@pytest.mark.parametrize("rate", ["3", "sqrt(2)"])
def test_the_edge_of_stability_is_decided_exactly(leak, stable, rate):
    A = [[f"-{rate} - ({leak})", 7], [rate, -7]]
    problem = exactreal.transfer_matrix(A=A, B=[[1], [0]], C=[[0, 1]])
    assert exactreal.verify(problem, A=A, B=[[1], [0]], C=[[0, 1]]).result.stable is stable
