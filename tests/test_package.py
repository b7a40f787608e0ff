import re
import subprocess
import sys
from pathlib import Path

import exactreal


def test_every_public_name_exists_and_is_documented():
    page = (Path(__file__).parents[1] / "docs" / "api.md").read_text(encoding="utf-8")
    documented = set(re.findall(r"`(\w+)[`(]", page))
    assert set(exactreal.__all__) <= documented
    assert all(getattr(exactreal, name).__name__ == name for name in exactreal.__all__)


def test_a_closed_form_loads_no_numerical_library():
    script = (
        "import exactreal, sys; print(exactreal.realize('(s^2+5s+8)/(s^3+7s^2+16s+10)'));"
        "sys.exit(', '.join({'numpy', 'scipy', 'rich', 'sympy'} & set(sys.modules)) or None)"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
