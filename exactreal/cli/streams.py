"""Writing to standard output and error, whatever their encoding and even if nobody reads them."""

import os
import sys
from contextlib import suppress
from typing import TextIO

from ..errors import InputError

_PLAIN = {"≈": "~", "±": "+/-", "≥": ">=", "≤": "<=", "≠": "!=", "−": "-", "×": "x", "…": "..."}


def say(text: str) -> None:
    """Print lines on standard output.

    A reader that has left, like `head`, is no error: the command still finishes its files and
    returns its own status.
    """
    try:
        _write(sys.stdout, text + "\n")
    except BrokenPipeError:
        pass
    except OSError as error:
        raise InputError(f"cannot write to standard output: {error.strerror}") from error


def remark(text: str) -> None:
    """Print lines on standard error."""
    with suppress(OSError):
        _write(sys.stderr, text + "\n")


def on_terminal() -> bool:
    """Whether standard error can show a line that is redrawn."""
    return sys.stderr is not None and sys.stderr.isatty() and os.environ.get("TERM") != "dumb"


def _write(stream: TextIO | None, text: str) -> None:
    if stream is None:
        return
    encoding = stream.encoding or "utf-8"
    spelling = {ord(c): _spelled(c, encoding) for c in set(text)}
    try:
        stream.write(text.translate(spelling))
        stream.flush()
    except OSError:
        # What is left in the buffer would fail again, noisily, when Python exits.
        with open(os.devnull, "wb") as nowhere:
            os.dup2(nowhere.fileno(), stream.fileno())
        raise


def _spelled(character: str, encoding: str) -> str:
    if character == "\n" or (character.isprintable() and character.encode(encoding, "ignore")):
        return character
    return _PLAIN.get(character, ascii(character)[1:-1])
