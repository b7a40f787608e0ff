"""The files that arguments name: reading them, and finding early that one cannot be written."""

import os
import sys
from collections.abc import Iterable
from pathlib import Path

from ..errors import InputError


def source(name: str) -> Path | bytes:
    """The path, or for "-" all of standard input."""
    if name != "-":
        return Path(name)
    if sys.stdin is None:
        raise InputError("standard input is closed")
    try:
        return sys.stdin.buffer.read()
    except OSError as error:
        raise InputError(f"cannot read standard input: {error.strerror}") from error


def content(name: str) -> bytes:
    found = source(name)
    try:
        return found if isinstance(found, bytes) else found.read_bytes()
    except OSError as error:
        raise InputError(f"cannot read {name}: {error.strerror}") from error


def require_writable(name: str | None, inputs: Iterable[str]) -> None:
    """Refuse a hopeless output path, or one that is an input, before any work is spent."""
    if name is not None and (cause := _obstacle(name, inputs)):
        raise InputError(f"cannot write {name}: {cause}")


def _obstacle(name: str, inputs: Iterable[str]) -> str | None:
    if name in ("", "-"):
        return "-o needs the name of a file"
    if os.path.isdir(name) or name.endswith(os.sep):
        return "it is a folder"
    if os.path.exists(name):
        if not os.access(name, os.W_OK):
            return "permission denied"
        if not os.path.isfile(name):
            return None
        if any(os.path.isfile(other) and os.path.samefile(name, other) for other in inputs):
            return "it is also the input"
    folder = os.path.dirname(os.path.realpath(name))
    if not os.path.isdir(folder):
        return f"there is no folder {os.path.dirname(name) or folder}"
    return None if os.access(folder, os.W_OK | os.X_OK) else "permission denied"
