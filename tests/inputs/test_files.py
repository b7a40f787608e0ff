"""Text, JSON and TOML files, however they were saved."""

import codecs
from decimal import Decimal

import pytest
from flint import fmpq

from exactreal import InputError
from exactreal.inputs import read_problem
from exactreal.inputs.files import decode_text, parse_document, read_document
from tests.inputs.plain import assert_means

FILES = {
    "plant.txt": "# plant\n\n0.1/(z − 0.5)\n\n",
    "plant.m": "% plant\nTs = 2;\nG = tf(0.1, [1 -0.5], Ts);\n",
    "plant.json": '// plant\n{\n "num": [0.1], /* gain */\n "den": [1, -0.5,],\n "dt": 2,\n}\n',
    "plant.toml": '# plant\n\ntransfer = """\n0.1/(z - 0.5)"""  # first order\n',
    "lists.toml": "num = [0.1]\nden = [1, -0.5]\ndomain = 'discrete'\n",
    "fenced.toml": '```toml\ntransfer\u00a0= "0.1/(z-0.5)"\n```\n',
    "json-without-suffix": '{"transfer": [["0.1/(z-0.5)"]]}',
    "toml-without-suffix": "A = [[0.5]]\nB = [[1]]\nC = [[0.1]]\ndt = true\n",
}
ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]


@pytest.mark.parametrize("name", FILES)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(tmp_path, name, line_end):
    for encoding in ENCODINGS:
        (tmp_path / name).write_bytes(FILES[name].replace("\n", line_end).encode(encoding))
        assert_means(read_problem(tmp_path / name), "0.1/(z-0.5)")


def test_arguments_override_the_options_of_a_file(tmp_path):
    path = tmp_path / "p.toml"
    path.write_text('transfer = "1/(s+1)"\nalpha = 0.5\n')
    assert read_problem(path).alpha == fmpq(1, 2)
    assert read_problem(path, alpha="1/3").alpha == fmpq(1, 3)


def test_documents_keep_every_key_and_exact_decimals():
    long = "0.12345678901234567890123"
    assert parse_document(f'{{"x": {long}}}') == {"x": Decimal(long)}
    assert read_document(f"transfer = '1/s'\nx = {long}".encode())["x"] == Decimal(long)
    assert parse_document("{{1/s}}") == {"transfer": "{{1/s}}"}


def test_a_legacy_code_page_matters_only_outside_comments():
    assert decode_text("1/s # café".encode("cp1252"), "f").startswith("1/s #")
    with pytest.raises(InputError, match=r"f is not UTF-8 text .* line 2"):
        decode_text("\n1/s²".encode("cp1252"), "f")


@pytest.mark.parametrize(
    ("name", "data", "message"),
    [
        ("a.json", b'{"transfer": "1/s"', "invalid JSON at line 1"),
        ("a.json", b'{"dt": 1, "dt": 2}', "'dt' is given twice"),
        ("a.json", b'{"transfer": "1/s", "dtt": 1}', "unknown key 'dtt'"),
        ("a.json", b'{"num": [NaN], "den": [1]}', "finite"),
        ("a.json", b'{"num": [1e99999999999999999999], "den": [1]}', "limit"),
        ("a.json", b"[" * 100_000, "limit"),
        ("a.json", b"", "empty"),
        ("a.toml", b"transfer = 1/s", "invalid TOML.*line 1"),
        ("a.toml", b"transfer = 2024-01-01", "date"),
        ("a.txt", b"1/s\n+ k", "'k' at line 2"),
        ("a.txt", codecs.BOM_UTF16_LE + b"1", "not UTF-16"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_bad_file(tmp_path, name, data, message):
    (tmp_path / name).write_bytes(data)
    with pytest.raises(InputError, match=f"{name}.*{message}"):
        read_problem(tmp_path / name)


def test_unreadable_path(tmp_path):
    for path in (tmp_path, tmp_path / "missing"):
        with pytest.raises(InputError, match="cannot read"):
            read_problem(path)
