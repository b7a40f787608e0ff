"""Every format compiles, stays on the page, and prints users' text as it is."""

import re
import subprocess
import sys
import unicodedata

import pytest
from markdown_it import MarkdownIt

from exactreal import ExactRealError
from exactreal.reports.appendix import appendix
from tests.reports.appendix.samples import SMALL, large
from tests.reports.appendix.tools import needs_latex, needs_poppler, text_of, typeset

MARKUP = r"""\input{x} $a^2$ 5% #h(1) & ~ <b>x</b> *y* [a](b) @c "q" // --x | } ] \ """.strip()
POLISH = "Zażółć gęślą jaźń, Białystok ĄĘŁ"
AWKWARD = [
    MARKUP,
    POLISH,
    "one\n\n# two\r\n\tthree",
    "W" * 300,
    "`_ 中文 Ж α≤β² 🙂 \x00\x1b\ud800\u202e",
]


def everything(**options):
    return appendix([*SMALL.values(), *large().values()], **options)


def awkward(**options):
    certificates = [SMALL["none"] | {"reason": text} for text in AWKWARD]
    return appendix(certificates, title=" ".join(AWKWARD), names=AWKWARD, **options)


def paper(body, options="", preamble=""):
    return (
        rf"\documentclass[{options}]{{article}}\usepackage{{amsmath,graphicx}}{preamble}"
        f"\n\\begin{{document}}\n{body}\n\\end{{document}}\n"
    )


@needs_latex
def test_every_sample_fits_the_page_without_being_scaled_down(tmp_path):
    source = everything()
    assert source.count(r"\resizebox") == 1
    typeset(source.replace(r"\resizebox", r"\errmessage{scaled down}\resizebox"), tmp_path)


@needs_latex
@pytest.mark.parametrize(
    ("options", "preamble"),
    [("12pt", r"\usepackage{amsthm}\newtheorem{proposition}{Proposition}"), ("twocolumn", "")],
)
def test_a_fragment_goes_into_a_paper_twice_and_leaves_no_trace(tmp_path, options, preamble):
    (tmp_path / "part.tex").write_text(everything(fragment=True, title=POLISH))
    state = r"\the\parindent\the\parskip\the\tolerance\arraystretch\arabic{MaxMatrixCols}"
    body = (
        rf"\edef\before{{{state}}}\input{{part}}\input{{part}}\edef\after{{{state}}}"
        r"\ifx\before\after\else\errmessage{a setting leaked}\fi"
        r"\ifdefined\exactrealfit\errmessage{a command leaked}\fi"
    )
    typeset(paper(body, options, preamble), tmp_path)


@needs_latex
def test_a_fragment_survives_a_class_that_lists_starred_sections(tmp_path):
    body = "\\tableofcontents\n" + awkward(fragment=True)
    for _ in range(2):
        pdf = typeset(paper(body).replace("article", "amsart"), tmp_path)
    assert "exactreal" not in pdf.with_suffix(".toc").read_text()


@needs_poppler
def test_the_pdf_keeps_every_word_inside_the_margins(tmp_path):
    for write in (everything, awkward):
        write(path=tmp_path / "proof.pdf")
        run = subprocess.run(
            ["pdftotext", "-bbox", tmp_path / "proof.pdf", "-"], capture_output=True
        )
        boxes = re.findall(rb'xMin="(.*?)" yMin=".*?" xMax="(.*?)"', run.stdout)
        assert min(float(left) for left, _ in boxes) > 65
        assert max(float(right) for _, right in boxes) < 530


@needs_poppler
def test_users_text_stays_text_in_the_pdf(tmp_path):
    awkward(path=tmp_path / "proof.pdf")
    text = text_of(tmp_path / "proof.pdf")
    for expected in AWKWARD[:4]:
        assert text.count("".join(expected.split())) == 3


@needs_latex
@needs_poppler
def test_users_text_stays_text_in_latex(tmp_path):
    source = awkward()
    assert source.isascii()
    text = unicodedata.normalize("NFC", text_of(typeset(source, tmp_path)))
    for expected in (r"\input{x}$a", "5%#h(1)&", "<b>x</b>*y*[a](b)@c", "--x|}]", "one#twothree"):
        assert text.count(expected) == 3
    assert text.count("W") >= 900
    assert text.count("[U+4E2D]") == 3


def test_polish_letters_become_accents():
    source = appendix(SMALL["gain"], title="Łęż ćí")
    assert r"\L{}\exactrealogonek{e}\.{z} \'{c}\'{\i}" in source


@pytest.mark.parametrize("text", [*AWKWARD[:4], "1. list", "- item", "---", "&amp; `x` _y_ #"])
def test_users_text_stays_text_in_markdown(text):
    source = appendix(SMALL["none"] | {"reason": text}, format="md", title=text, names=[text])
    plain = []
    for token in MarkdownIt("commonmark").parse(source):
        parts = [part for part in token.children or [] if part.content not in ("<span>", "</span>")]
        if all(part.type == "text" for part in parts):
            plain.append("".join(part.content for part in parts))
    assert plain.count(" ".join(text.split())) == 3


def test_a_users_dollar_cannot_open_a_formula_in_markdown():
    title = appendix(SMALL["gain"], format="md", title="$5 or $6").splitlines()[0]
    assert title == r"# <span>\$</span>5 or <span>\$</span>6"


def test_the_same_input_gives_the_same_pdf():
    first = appendix(SMALL["tower"], format="pdf")
    assert first.startswith(b"%PDF-")
    assert b"CreationDate" not in first
    assert appendix(SMALL["tower"], format="pdf") == first


def test_without_typst_the_error_names_the_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "typst", None)
    with pytest.raises(ExactRealError, match=r"exactreal\[pdf\]"):
        appendix(SMALL["gain"], format="pdf")


@needs_latex
def test_latex_takes_every_latin_and_greek_character_and_symbol(tmp_path):
    codes = [*range(0x400), *range(0x1E00, 0x2300), *range(0xFB00, 0xFB07), *range(0xFF01, 0xFF5F)]
    reason = " ".join(map(chr, codes))
    typeset(appendix(SMALL["none"] | {"reason": reason}), tmp_path)
