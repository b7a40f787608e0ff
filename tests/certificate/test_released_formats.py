"""Certificates of every released format version open and check. Never regenerate these files."""

import json
import re
from pathlib import Path

import pytest

import exactreal

ROOT = Path(__file__).parents[2]
SAMPLES = sorted((ROOT / "tests" / "fixtures").glob("exactreal-*/*.json"))


@pytest.mark.parametrize("path", SAMPLES, ids=lambda path: path.stem)
def test_a_sample_opens_whole(path):
    text = path.read_text(encoding="utf-8")
    data, result = json.loads(text), exactreal.load(path)
    claimed = [data[key] for key in ("verdict", "order", "lower_bound", "stable", "method")]
    assert [
        result.verdict,
        result.order,
        result.lower_bound,
        result.stable,
        result.method,
    ] == claimed
    assert result.to_json() == text
    assert exactreal.check(data) == exactreal.check(text) == result.claim
    if result.system:
        assert exactreal.verify(result.problem, result.system).holds


def test_the_samples_cover_every_kind_in_the_specification():
    page = (ROOT / "docs" / "certificate.md").read_text(encoding="utf-8")
    evidence = page[page.index("## Realized") :]
    specified = {*re.findall(r'"kind": "([a-z-]+)"', evidence)}
    specified |= {*re.findall(r"^\| `([a-z-]+)` \|", evidence, re.MULTILINE)}
    texts = "".join(path.read_text(encoding="utf-8") for path in SAMPLES)
    assert specified == {*re.findall(r'"kind": "([a-z-]+)"', texts)}


def test_a_file_name_in_a_str_gets_a_hint():
    with pytest.raises(exactreal.CertificateError, match="pass a Path"):
        exactreal.check("model.json")


@pytest.mark.parametrize("bad", ["", "{}", b"\xff", Path("no such file"), Path(), 7, None])
def test_only_certificate_errors_come_out(bad):
    with pytest.raises(exactreal.CertificateError):
        exactreal.load(bad)
