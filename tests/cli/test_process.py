"""The command as a process of its own: imports, encodings, pipes, terminals and Ctrl-C."""

import os
import signal
import subprocess
import sys
from contextlib import contextmanager

import pytest

import exactreal

COMMAND = [sys.executable, "-m", "exactreal"]
EXAMPLE = "(s^2+5s+8)/(s^3+7s^2+16s+10)"

posix = pytest.mark.skipif(os.name != "posix", reason="needs terminals, signals and named pipes")


@contextmanager
def on_a_terminal(*words):
    """The process, and a function that reads its terminal until a text appears or it closes."""
    screen, terminal = os.openpty()
    environment = os.environ | {"TERM": "xterm"}
    process = subprocess.Popen(
        [*COMMAND, *words],
        stdout=subprocess.PIPE,
        stderr=terminal,
        env=environment,
        # A test run in the background of a shell would pass on that Ctrl-C is ignored.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    os.close(terminal)

    def read(until=None):
        shown = b""
        while until is None or until not in shown:
            try:
                more = os.read(screen, 4096)
            except OSError:
                more = b""
            if not more:
                break
            shown += more
        return shown

    try:
        yield process, read
    finally:
        process.kill()
        process.communicate()
        os.close(screen)


def test_the_readme_example_loads_no_heavy_library():
    words = [sys.executable, "-X", "importtime", *COMMAND[1:], "realize", EXAMPLE]
    done = subprocess.run(words, capture_output=True, text=True, check=True)
    loaded = {line.split("|")[-1].strip() for line in done.stderr.splitlines()}
    assert "flint" in loaded
    assert not loaded & {"numpy", "scipy", "rich", "sympy", "matplotlib", "mpmath"}


@pytest.mark.parametrize("encoding", ["ascii", "cp1252"])
def test_a_narrow_encoding_gets_plain_spellings(encoding):
    environment = os.environ | {"PYTHONIOENCODING": encoding}
    done = subprocess.run([*COMMAND, "realize", "sqrt(2)/s"], capture_output=True, env=environment)
    assert (done.returncode, done.stderr) == (0, b"")
    assert b"[ sqrt(2) ] ~ [ 1.41421 ]" in done.stdout


def test_a_closed_pipe_is_silent_and_keeps_the_status_and_the_file(tmp_path):
    reader, writer = os.pipe()
    os.close(reader)
    words = [*COMMAND, "realize", "-1/s", "-o", tmp_path / "out.json"]
    done = subprocess.run(words, stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (done.returncode, done.stderr) == (3, b"")
    assert exactreal.check(tmp_path / "out.json").verdict == "impossible"


@posix
def test_long_work_shows_progress_on_a_terminal_and_ctrl_c_ends_it(tmp_path):
    os.mkfifo(tmp_path / "slow")
    with on_a_terminal("realize", tmp_path / "slow") as (process, read):
        assert b" s] reading the problem" in read(until=b"problem")
        process.send_signal(signal.SIGINT)
        assert read().split(b"\r")[-2:] == [b"exactreal: interrupted", b"\n"]
        assert process.wait() == 130


@posix
def test_a_batch_shows_a_bar_and_keeps_its_work_at_ctrl_c(tmp_path):
    os.mkfifo(tmp_path / "2.json")  # saving the second certificate blocks here
    (tmp_path / "problems.txt").write_text("1/(s+1)\n1/(s+2)\n")
    words = ("batch", tmp_path / "problems.txt", "-o", tmp_path, "--jobs", "1")
    with on_a_terminal(*words) as (process, read):
        assert b"1/2" in read(until=b"1/2")
        process.send_signal(signal.SIGINT)
        assert b"Traceback" not in read()
        assert process.wait() == 130
    assert exactreal.check(tmp_path / "1.json").order == 1
