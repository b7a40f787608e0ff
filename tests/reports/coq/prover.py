"""Running coqc on exported files."""

import re
import shutil
import subprocess
from importlib.resources import files

import pytest

needs_coq = pytest.mark.skipif(shutil.which("coqc") is None, reason="coqc is not installed")

REAL_NUMBER_AXIOMS = {
    "ClassicalDedekindReals.sig_forall_dec",
    "ClassicalDedekindReals.sig_not_dec",
    "FunctionalExtensionality.functional_extensionality_dep",
}


def coqc(path):
    return subprocess.run(
        ["coqc", "-q", path.name], cwd=path.parent, capture_output=True, text=True, timeout=900
    )


def assumptions(output):
    """The names that Print Assumptions lists."""
    return set(re.findall(r"^(\S+)", output.partition("Axioms:\n")[2], re.MULTILINE))


def between(text, start, end):
    return text[text.index(start) : text.index(end)]


class Prover:
    """Compiles the part that all exports share once, which saves most of the time of each."""

    def __init__(self, folder):
        self.folder = folder
        names = ("definitions", "arithmetic", "roots", "existence", "claims")
        sources = [(files("exactreal.reports.coq") / f"{name}.v").read_text() for name in names]
        (folder / "Shared.v").write_text("\n".join(sources))
        done = coqc(folder / "Shared.v")
        assert done.returncode == 0, done.stderr
        self.opening = sources[0].partition("(**")[0] + "Require Import Shared.\n"

    def run(self, *exports):
        """One run of coqc on the claim, the evidence and the theorem of each export.

        It prints "proved" after each one, and stops at the first that fails.
        """
        modules = (
            f"Module Case{k}.\n{between(text, '(** * 2.', '(** * 3.')}Module Evidence.\n"
            f"{between(text, '(** ** This realization', 'Print Assumptions')}\nEnd Case{k}.\n"
            'Goal True. idtac "proved". Abort.\n'
            for k, text in enumerate(exports)
        )
        (self.folder / "cases.v").write_text(self.opening + "".join(modules))
        return coqc(self.folder / "cases.v")
