"""What `export` takes, writes and refuses."""

import json
import os
import random
import subprocess
import sys
from fractions import Fraction

import pytest

import exactreal
from exactreal import CertificateError, InputError
from exactreal.reports.coq import export, limits
from tests.reports.coq.samples import FIXTURES, certified, sample, system


def test_every_form_of_a_certificate_gives_the_same_file(tmp_path):
    result = sample("poles-outside")
    result.save(tmp_path / "saved.json")
    text = export(result, tmp_path / "proof.v")
    forms = result.to_json(), result.to_json().encode(), json.loads(result.to_json())
    assert {export(form) for form in (*forms, tmp_path / "saved.json")} == {text}
    assert (tmp_path / "proof.v").read_bytes() == text.encode("ascii")


def test_another_process_writes_the_same_bytes():
    path = FIXTURES / "continuous-embeddings.json"
    script = (
        "import pathlib, sys; from exactreal.reports.coq import export; "
        "sys.stdout.write(export(pathlib.Path(sys.argv[1])))"
    )
    environment = os.environ | {"PYTHONHASHSEED": "123"}
    done = subprocess.run(
        [sys.executable, "-c", script, path], env=environment, capture_output=True, text=True
    )
    assert done.stdout == export(path)


def test_labels_never_reach_the_file():
    data = json.loads(sample("readme").to_json())
    data["reason"] = data["method"] = '*) Axiom escaped : False. (* "'
    assert "escaped" not in export(data)


def test_an_invalid_certificate_is_refused(tmp_path):
    data = json.loads(sample("readme").to_json())
    data["system"]["C"]["entries"][0][2] = "12345"
    with pytest.raises(CertificateError):
        export(data, tmp_path / "proof.v")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("name", ["impossible-residue", "undecided-gilbert"])
def test_only_a_realization_is_exported(name):
    with pytest.raises(InputError, match=f'the verdict is "{name.partition("-")[0]}"'):
        export(FIXTURES / f"{name}.json")


@pytest.mark.parametrize(
    ("name", "suggestion"),
    [("my-proof.v", "my_proof.v"), ("3.v", "proof_3.v"), ("a.b.v", "a_b.v"), ("a.txt", "a.v")],
)
def test_a_name_that_coqc_refuses_is_refused(name, suggestion, tmp_path):
    with pytest.raises(InputError, match=f"identifier .* such as {suggestion}"):
        export(sample("zero"), tmp_path / name)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("name", ["Proof_2.v", "modèle.v", "a'.v"])
def test_any_identifier_will_do_and_the_folder_is_free(name, tmp_path):
    path = tmp_path / "my-proofs 1" / name
    path.parent.mkdir()
    assert export(sample("zero"), str(path)) == path.read_text()


def test_a_missing_folder_is_an_input_error(tmp_path):
    with pytest.raises(InputError, match="cannot write"):
        export(sample("zero"), tmp_path / "missing" / "proof.v")


def test_too_many_states_are_refused():
    with pytest.raises(InputError, match="401 states, past the limit of 400"):
        export(exactreal.realize("1/z^401"))


def test_a_number_too_long_for_coq_is_refused():
    with pytest.raises(InputError, match=r"a number of 30,001 bits, past the limit"):
        export(certified(system([[-1]], [[1]], [[2**30000]])))


def test_a_proof_that_would_take_too_long_is_refused():
    rng = random.Random(0)
    A = [[Fraction(1, rng.randrange(1, 1000)) for _ in range(20)] for _ in range(20)]
    with pytest.raises(InputError, match="bit operations, past the limit"):
        export(certified(system([[x * 3**400 for x in row] for row in A], [[1]] * 20, [[1] * 20])))


@pytest.mark.parametrize(
    ("limit", "name", "cause"),
    [("MAX_BITS", "sparse", "take .* bits"), ("MAX_HYBRID_ORDER", "hybrid-matrix", "states")],
)
def test_the_other_limits_name_their_cause(limit, name, cause, monkeypatch):
    monkeypatch.setattr(limits, limit, 1)
    with pytest.raises(InputError, match=f"{cause}, past the limit of 1\\."):
        export(sample(name))
