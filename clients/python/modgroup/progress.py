"""A progress bar for terminals and notebooks."""

import sys
import time
from typing import Callable

from .messages import Progress
from .records import ProgressLike

_CELLS = 30
_SECONDS_BETWEEN_DRAWINGS = 0.1


class Reporter:
    """A context that gives the function to call with each Progress. A bar is erased afterwards."""

    _width = 0
    _stage = ""
    _drawn_at = 0.0

    def __init__(self, choice: ProgressLike) -> None:
        self._choice = choice

    def __enter__(self) -> Callable[[Progress], object]:
        return self._choice if callable(self._choice) else self._show

    def __exit__(self, *_: object) -> None:
        if self._width:
            self._draw("", end="\r")

    def _show(self, progress: Progress) -> None:
        now = time.monotonic()
        is_recent = now - self._drawn_at < _SECONDS_BETWEEN_DRAWINGS
        if not self._choice or is_recent and progress.stage == self._stage:
            return
        self._stage, self._drawn_at = progress.stage, now
        if progress.total:
            filled = min(_CELLS, _CELLS * progress.done // progress.total)
            amount = f"[{'#' * filled:<{_CELLS}}] {progress.done:,}/{progress.total:,}"
        else:
            amount = f"{progress.done:,}"
        # The engine and the gateway repeat the progress while no step ends, and the seconds go on.
        minutes, seconds = divmod(progress.seconds, 60)
        clock = f"  {minutes}:{seconds:02}" if progress.seconds else ""
        self._draw(f"{progress.stage:<13} {amount}{clock}")

    def _draw(self, line: str, end: str = "") -> None:
        print(f"\r{line:<{self._width}}", end=end, file=sys.stderr, flush=True)
        self._width = len(line)
