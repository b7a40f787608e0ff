"""When the progress line stays away."""

import sys

from exactreal.cli import progress


def test_a_pipe_gets_no_progress():
    with progress.stage_line() as announce, progress.progress_bar() as advance:
        assert announce is advance is None


def test_quick_work_draws_nothing_on_a_terminal(capsys, monkeypatch):
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setattr(progress, "_QUIET_SECONDS", 3600)
    with progress.stage_line() as announce:
        announce("gilbert")
    assert capsys.readouterr() == ("", "")
