"""What became of one problem of a batch."""

from dataclasses import dataclass
from pathlib import Path

from ..model.result import Result


@dataclass(frozen=True)
class Outcome:
    """One row of a batch's summary.

    `status` is the verdict when there is a `result`. Otherwise it is "error" for a bad line,
    "timeout" when the worker was killed at the time limit, or "crashed", and `reason` says why.
    `line` counts from 1, `path` is the saved certificate, and `reused` tells that it came from an
    earlier run.
    """

    id: str
    line: int
    status: str
    reason: str
    result: Result | None = None
    seconds: float = 0.0
    reused: bool = False
    path: Path | None = None
