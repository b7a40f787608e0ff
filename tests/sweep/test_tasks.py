"""Reading the lines of a batch, and naming its files."""

import pickle
from decimal import Decimal

import pytest

from exactreal import InputError
from exactreal.sweep.folder import Folder
from exactreal.sweep.outcome import Outcome
from exactreal.sweep.tasks import Task, read_tasks

DEFAULTS = {"time_limit": 60}
LINES = '# modèles\n1/(s+1)\n\n{"id": "é", "input": "1/z", "options": {"dt": 0.1}, "by": "me"}\n'


def read(*lines):
    return read_tasks(lines, DEFAULTS)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-32"])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_a_file_reads_the_same_however_it_was_saved(encoding, ending):
    tasks = read_tasks(LINES.replace("\n", ending).encode(encoding), DEFAULTS)
    assert [(task.id, task.line, *pickle.loads(task.request)) for task in tasks] == [
        ("2", 2, "1/(s+1)", DEFAULTS),
        ("é", 4, "1/z", DEFAULTS | {"dt": Decimal("0.1")}),
    ]


def test_a_json_array_of_objects_is_read_like_their_lines():
    array = b'[\n {\n  "id": "a",\n  "transfer": "1/s"\n },\n {"input": "1/z"}\n]\n'
    assert read_tasks(array, DEFAULTS) == read('{"id": "a", "transfer": "1/s"}', "1/z")


def test_a_byte_of_a_legacy_code_page_costs_only_its_line():
    first, second = read_tasks(LINES.encode("cp1252"), DEFAULTS)
    assert isinstance(first, Task)
    assert "in line 4): save it as UTF-8" in second.reason


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ('{"transfer": "1/s"', "invalid JSON"),
        ('{"transfer": "1/s", "input": "1/z"}', "not both"),
        ('{"transfer": "1/s", "options": {"speed": 1}}', "unknown option 'speed'"),
        ('{"transfer": "1/s", "options": "fast"}', "options must be an object"),
        ('{"transfer": "1/s", "methd": "gilbert"}', "did you mean 'method'"),
        ('{"transfer": "1/s", "time_limit": "long"}', "time_limit must be"),
        ('{"transfer": "1/s", "id": [1]}', "the id must be"),
        (lambda s: 1 / s, "cannot be sent"),
    ],
)
def test_a_bad_line_becomes_an_error_row(line, cause):
    bad, good = read(line, "1/s")
    assert bad.status == "error"
    assert cause in bad.reason
    assert isinstance(good, Task)


def test_a_lines_options_override_those_of_the_batch():
    (task,) = read('{"transfer": "1/s", "options": {"time_limit": 2.5}}')
    assert task.time_limit == pickle.loads(task.request)[1]["time_limit"] == 2.5


@pytest.mark.parametrize("problems", ["1/(s+1)", 7])
def test_one_problem_is_not_a_batch(problems):
    with pytest.raises(InputError, match="must be a list"):
        read_tasks(problems, DEFAULTS)


def test_the_input_file_is_never_overwritten(tmp_path):
    with pytest.raises(InputError, match="would be overwritten"):
        Folder(tmp_path, {1: "models"}, tmp_path / "models.json")


def test_cells_cannot_be_formulas(tmp_path):
    ids = dict(enumerate(["=1+1", "+1", "-1/s", "@SUM(A1)", " =1", "\t=1", "plain"]))
    outcomes = [Outcome(name, line, "error", "=cause") for line, name in ids.items()]
    Folder(tmp_path, ids, None).finish(outcomes)
    rows = [row.split(",") for row in (tmp_path / "summary.csv").read_text().splitlines()[1:]]
    assert [row[0][0] for row in rows] == [*"''''''", "p"]
    assert {row[-1] for row in rows} == {"'=cause"}
