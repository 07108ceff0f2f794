"""Shows a long call's progress on one line."""

import sys
import time
from collections.abc import Callable

from ..errors import InputError
from .structs import Tick

Progress = bool | Callable[[str, float], object] | None
"""None: a bar in terminals and Jupyter. True or False: always or never. Or f(stage, fraction)."""

_QUIET_SECONDS = 1.0
_REDRAW_SECONDS = 0.2
_WIDTH = 20


def _someone_is_watching() -> bool:
    """Whether this is a notebook, or a terminal that is not running a script."""
    shell = getattr(sys.modules.get("IPython"), "get_ipython", lambda: None)()
    if hasattr(shell, "kernel"):
        return True
    prompt = shell is not None or hasattr(sys, "ps1")
    return prompt and sys.stderr is not None and sys.stderr.isatty()


class Reporter:
    """Receives the ticks of one call."""

    def __init__(self, progress: Progress) -> None:
        if not (progress is None or isinstance(progress, bool) or callable(progress)):
            raise InputError("progress must be None, True, False or a function")
        self._progress = progress
        self._next_draw = time.monotonic() + (0 if progress else _QUIET_SECONDS)
        self._drawn = 0

    def __call__(self, address: int) -> None:
        tick = Tick.from_address(address)
        if callable(self._progress):
            self._progress(tick.stage.decode(), tick.fraction)
        elif time.monotonic() >= self._next_draw:
            self._next_draw = time.monotonic() + _REDRAW_SECONDS
            if self._progress or (self._progress is None and _someone_is_watching()):
                bar = "#" * int(tick.fraction * _WIDTH)
                self._draw(f"[{bar:{_WIDTH}}] {tick.fraction:4.0%} {tick.stage.decode()}")

    def _draw(self, line: str) -> None:
        print("\r" + line.ljust(self._drawn), end="", file=sys.stderr, flush=True)
        self._drawn = max(self._drawn, len(line))

    def close(self) -> None:
        """Erase the line."""
        if self._drawn:
            print("\r" + " " * self._drawn + "\r", end="", file=sys.stderr, flush=True)
