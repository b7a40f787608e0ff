"""The checker's folder stands alone: its imports, its syntax and its command."""

import ast
import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from exactreal import checker
from tests.checker.honest import FIXTURES, HONEST

FOLDER = Path(checker.__file__).parent
NODES = [
    node
    for path in sorted(FOLDER.glob("*.py"))
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
]


def nodes(kind):
    return [node for node in NODES if isinstance(node, kind)]


def test_it_imports_only_the_standard_library_and_itself():
    names = [alias.name for node in nodes(ast.Import) for alias in node.names]
    names += [node.module for node in nodes(ast.ImportFrom) if node.level == 0]
    assert {name.partition(".")[0] for name in names} <= sys.stdlib_module_names
    assert {node.level for node in nodes(ast.ImportFrom)} == {0, 1}


def test_it_has_no_assert_and_no_way_to_make_a_float():
    assert not nodes(ast.Assert)
    assert not nodes(ast.Div)
    assert not [node for node in nodes(ast.Constant) if isinstance(node.value, float | complex)]
    assert not {node.id for node in nodes(ast.Name)} & {"float", "complex", "eval", "exec"}
    used = {n.attr for n in nodes(ast.Attribute) if ast.unparse(n.value) == "math"}
    used |= {a.name for n in nodes(ast.ImportFrom) if n.module == "math" for a in n.names}
    assert used <= {"gcd", "isqrt"}


def test_a_claim_is_made_in_one_place():
    assert [ast.unparse(node.func) for node in nodes(ast.Call)].count("Claim") == 1


@pytest.fixture
def run(tmp_path):
    shutil.copytree(FOLDER, tmp_path / "checker", ignore=shutil.ignore_patterns("__pycache__"))

    def command(*texts, missing=()):
        names = [f"{k}.json" for k in range(len(texts))]
        for name, text in zip(names, texts):
            (tmp_path / name).write_text(text, encoding="utf-8")
        arguments = [sys.executable, "-S", "-E", "-O", "-m", "checker", *names, *missing]
        return subprocess.run(arguments, cwd=tmp_path, capture_output=True, text=True)

    return command


def test_copied_out_it_accepts_every_kind(run):
    certificates = [*HONEST.values(), *FIXTURES.values()]
    done = run(*map(json.dumps, certificates))
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout.count(": valid\n") == len(certificates)
    assert str(checker.check(HONEST["tower"])) in done.stdout


def test_one_bad_file_among_good_ones_gives_exit_1(run):
    good, forged = (json.dumps(HONEST["cascade"] | {"stable": x}) for x in (True, False))
    done = run(good, forged, good)
    assert done.returncode == 1
    assert done.stderr == "1.json: rejected: stable is not what the evidence proves\n"
    assert done.stdout.count(": valid\n") == 2


@pytest.mark.parametrize(
    ("texts", "missing", "status"),
    [([], [], 2), ([""], [], 1), ([], ["absent.json"], 1), ([], ["checker"], 1)],
)
def test_it_never_exits_0_without_a_conclusion(run, texts, missing, status):
    done = run(*texts, missing=missing)
    assert (done.returncode, done.stdout) == (status, "")
    assert "Traceback" not in done.stderr
