"""Runs a peer in a forked process, so that a crash or an endless run only loses its own cell."""

import multiprocessing
import os
import signal
from collections.abc import Callable
from typing import TypeVar, cast

T = TypeVar("T")


def isolated(work: Callable[[], T], seconds: float) -> T | str:
    """Return what work returns, or the reason that it did not."""
    reading, writing = multiprocessing.Pipe(duplex=False)
    if (child := os.fork()) == 0:
        os.setpgid(0, 0)
        try:
            writing.send(work())
        except Exception as error:
            writing.send(f"{type(error).__name__}: {str(error).splitlines()[0][:80]}")
        finally:
            os._exit(0)
    writing.close()
    try:
        return cast(T, reading.recv()) if reading.poll(seconds) else f"over {seconds:.0f} s"
    except EOFError:
        return "crashed"
    finally:
        os.killpg(child, signal.SIGKILL)
        os.waitpid(child, 0)
