"""Progress on a terminal. Pipes and log files get none."""

import shutil
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from .streams import on_terminal

_QUIET_SECONDS = 1.0
_REDRAW_SECONDS = 0.25


@contextmanager
def stage_line() -> Iterator[Callable[[str], None] | None]:
    """A callback whose latest text is shown with the time spent, once the work proves long."""
    if not on_terminal():
        yield None
        return
    stages, done = ["reading the problem"], threading.Event()
    painter = threading.Thread(target=_paint, args=(stages, done), daemon=True)
    painter.start()
    try:
        yield stages.append
    finally:
        done.set()
        painter.join()


def _paint(stages: list[str], done: threading.Event) -> None:
    start, drawn = time.monotonic(), 0
    while not done.wait(_REDRAW_SECONDS if drawn else _QUIET_SECONDS):
        line = f"[{time.monotonic() - start:.0f} s] {stages[-1]}"
        line = line.ljust(drawn)[: shutil.get_terminal_size().columns - 1]
        print(f"\r{line}", end="", file=sys.stderr, flush=True)
        drawn = len(line)
    if drawn:
        print(f"\r{' ' * drawn}\r", end="", file=sys.stderr, flush=True)


@contextmanager
def progress_bar() -> Iterator[Callable[[int, int], None] | None]:
    """A callback that draws how many problems are done, out of how many."""
    if not on_terminal():
        yield None
        return
    from rich import progress
    from rich.console import Console

    columns = (progress.BarColumn(), progress.MofNCompleteColumn(), progress.TimeElapsedColumn())
    with progress.Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("", total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)
