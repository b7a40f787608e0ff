"""Runs pdflatex, and reads printed formulas back with no help from the package."""

import re
import shutil
import subprocess

import pytest
import sympy

needs_latex = pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
needs_poppler = pytest.mark.skipif(not shutil.which("pdftotext"), reason="no pdftotext")


def typeset(source, folder):
    """The PDF of a LaTeX source, which must compile with nothing sticking out or missing."""
    (folder / "paper.tex").write_text(source, encoding="utf-8")
    run = subprocess.run(
        ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "paper.tex"],
        cwd=folder,
        capture_output=True,
        timeout=300,
    )
    log = (folder / "paper.log").read_text(encoding="latin-1")
    assert run.returncode == 0, log[-2000:]
    assert re.findall(r"Overfull.*|Missing character.*|multiply defined.*", log) == []
    return folder / "paper.pdf"


def text_of(pdf):
    """The characters of a PDF, without white space or page numbers."""
    above_footer = ["-x", "0", "-y", "0", "-W", "600", "-H", "780"]
    run = subprocess.run(
        ["pdftotext", "-raw", *above_footer, pdf, "-"], capture_output=True, check=True
    )
    return re.sub(r"[\s\u200b]", "", run.stdout.decode())


def value_of(formula, **symbols):
    """A formula of numbers, radicals and the given one-letter symbols, as a SymPy expression."""
    from sympy.parsing import sympy_parser as parser

    text = re.sub(r"\\left|\\right|\\thinspace|\\qquad|\\\\|&|\{\}", " ", formula)
    text = text.replace(r"\cdot", "*").replace("{-}", "-")
    group = r"\{([^{}]*)\}"
    rules = [
        (rf"\\sqrt\[(\d+)\]{group}", r"((\2)**(1/\1))"),
        (rf"\\sqrt{group}", r"((\1)**(1/2))"),
        (rf"\^{group}", r"**(\1)"),
        (rf"\\t?frac{group}{group}", r"((\1)/(\2))"),
    ]
    for _ in range(text.count("{")):
        for pattern, replacement in rules:
            text = re.sub(pattern, replacement, text)
    steps = (*parser.standard_transformations, parser.implicit_multiplication)
    return parser.parse_expr(text, local_dict=symbols, transformations=steps)


def printed(text, left):
    """The exact value, or else the decimal, in the first equation with this left side."""
    pattern = re.escape(left) + r" (?:=|\\approx) (.*?)(?= \\approx| <| \\le | \\ne|,|\.?\n|\$)"
    return value_of(re.search(pattern, text)[1])


def matrix_of(body):
    return sympy.Matrix([[value_of(x) for x in row.split("&")] for row in body.split(r"\\")])


def printed_matrix(text, name, shape):
    """A matrix put together from its equations: whole, in blocks, or entry by entry."""
    matrix, name = sympy.zeros(*shape), re.escape(name)
    whole = r" = \\begin\{bmatrix\}(.*?)\\end\{bmatrix\}"
    if found := re.search(rf"(?<![\w]){name}{whole}", text):
        return matrix_of(found[1])
    for i, j, body in re.findall(rf"{name}\[(\d+)[^,]*, (\d+)[^\]]*\]{whole}", text):
        matrix[int(i) - 1, int(j) - 1] = matrix_of(body)
    run = r"(?: \\text\{ for \} (\d+) \\le k \\le (\d+))?"
    for place, x, first, last in re.findall(rf"{name}_\{{([^}}]*)\}} = (.*?){run}[,.]\s", text):
        for k in range(int(first or 0), int(last or 0) + 1):
            at = [int(value_of(index, k=sympy.Integer(k))) - 1 for index in place.split(",")]
            matrix[tuple(at) if at[1:] else at[0]] = value_of(x)
    return matrix
