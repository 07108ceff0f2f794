"""Runs a test's body in a Python process of its own, which must end cleanly and in time."""

import functools
import os
import signal
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).parent


def python(code, *, timeout=120, before=(), **options):
    """Return the finished process; one that hangs is killed with its children."""
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
    command = [*before, sys.executable, "-c", code]
    with subprocess.Popen(command, cwd=HERE, text=True, start_new_session=True, **pipes) as child:
        try:
            out, err = child.communicate(timeout=timeout)
        except subprocess.TimeoutExpired:
            os.killpg(child.pid, signal.SIGKILL)
            raise
    return subprocess.CompletedProcess(command, child.returncode, out, err)


def in_fresh_process(test):
    @functools.wraps(test)
    def run(**parameters):
        # A shell's background job, which CI may be, inherits SIGINT ignored.
        done = python(
            "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)\n"
            f"from {test.__module__} import {test.__name__} as test\n"
            f"test.__wrapped__(**{parameters!r})",
            timeout=1200 if "SPECSKETCH_LONG_TRIALS" in os.environ else 120,
        )
        print(done.stdout, end="")
        assert done.returncode == 0, done.stderr
        assert "Exception ignored" not in done.stderr

    return run


def trials(short, long):
    """How often to repeat: the long count only if SPECSKETCH_LONG_TRIALS is set."""
    return long if "SPECSKETCH_LONG_TRIALS" in os.environ else short
