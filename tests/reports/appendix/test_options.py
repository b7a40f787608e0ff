"""What `appendix` takes, writes and refuses, and the notebook view that shares its parts."""

import hashlib
import json

import pytest

from exactreal import CertificateError, InputError, load, realize
from exactreal.reports.appendix import appendix
from exactreal.reports.notebook import result_markdown
from tests.reports.appendix.samples import SMALL, large
from tests.reports.appendix.tools import printed_matrix

CASCADE = SMALL["cascade"]


@pytest.mark.parametrize(
    ("name", "start"), [("a.tex", b"\\documentclass"), ("a.MD", b"# Proofs"), ("a.pdf", b"%PDF")]
)
def test_the_suffix_picks_the_format_and_the_file_holds_what_is_returned(tmp_path, name, start):
    content = appendix(CASCADE, tmp_path / name)
    stored = (tmp_path / name).read_bytes()
    assert stored.startswith(start)
    assert stored == (content if name.endswith("pdf") else content.encode())


def test_a_named_format_wins_over_the_suffix(tmp_path):
    assert appendix(CASCADE, tmp_path / "a.txt", format="md").startswith("# ")


def test_every_form_of_a_certificate_gives_the_same_text(tmp_path):
    result = load(CASCADE)
    result.save(tmp_path / "c.json")
    forms = [CASCADE, result.to_json(), result.to_json().encode(), tmp_path / "c.json", [result]]
    assert {appendix(form) for form in [*forms, iter([result])]} == {appendix(result)}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_the_digest_is_that_of_the_file(tmp_path, encoding):
    content = json.dumps(CASCADE, indent=1).replace("\n", "\r\n").encode(encoding)
    (tmp_path / "c.json").write_bytes(content)
    assert hashlib.sha256(content).hexdigest() in appendix(tmp_path / "c.json")


def test_parts_are_numbered_and_named():
    text = appendix([CASCADE, SMALL["level-pole"]], format="md", names=["Plasma", ""])
    assert "\n## 1. Plasma\n" in text
    assert "\n## 2. No positive realization exists\n" in text


def test_a_fragment_has_a_title_only_when_given_one():
    assert "\\Large" not in appendix(CASCADE, fragment=True)
    assert "\\Large{Proofs}" in appendix(CASCADE, fragment=True, title="Proofs")
    assert appendix(CASCADE, format="md", fragment=True).startswith("## ")


def test_an_invalid_certificate_is_refused_and_the_old_file_stays(tmp_path):
    (tmp_path / "a.tex").write_text("old")
    with pytest.raises(CertificateError, match=r"certificate 2: .*stable"):
        appendix([CASCADE, CASCADE | {"stable": False}], tmp_path / "a.tex")
    assert (tmp_path / "a.tex").read_text() == "old"


@pytest.mark.parametrize("certificate", [None, 7, "{}", [[CASCADE]]])
def test_what_is_no_certificate_is_refused(certificate):
    with pytest.raises(CertificateError):
        appendix(certificate)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"format": "docx"}, "docx"),
        ({"path": "a.docx"}, r"end in \.tex"),
        ({"path": 3}, "path must be"),
        ({"path": "missing/a.tex"}, "cannot write"),
        ({"format": "pdf", "fragment": True}, "fragment"),
        ({"names": ["a", "b"]}, "one name a certificate"),
        ({"names": [3]}, "must be text"),
        ({"title": "x" * 1001}, "limit of 1000"),
        ({"certificates": []}, "at least one"),
    ],
)
def test_a_bad_option_is_named(tmp_path, monkeypatch, options, cause):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(InputError, match=cause):
        appendix(**{"certificates": CASCADE} | options)


def test_a_notebook_shows_the_problem_verdict_and_matrices():
    result = realize("(s + 3)/(s^2 + 3s + 2)", method="second-order")
    text = result._repr_markdown_()
    assert r"T(s) = \frac{s + 3}{s^{2} + 3 s + 2}" in text
    assert "**Realized.**" in text
    assert "Proof" not in text
    assert printed_matrix(text, "A", (2, 2)) == result.system.A.to_sympy()


@pytest.mark.parametrize("name", SMALL)
def test_a_notebook_names_every_verdict(name):
    assert f"**{SMALL[name]['verdict'].capitalize()}.**" in result_markdown(load(SMALL[name]))


def test_a_notebook_quotes_the_reason_as_text():
    text = result_markdown(load(SMALL["none"] | {"reason": "<script>*x*"}))
    assert r"> \<script\>\*x\*" in text


def test_a_notebook_stays_short_for_a_large_system():
    assert len(result_markdown(large()["too many entries"])) < 4000
