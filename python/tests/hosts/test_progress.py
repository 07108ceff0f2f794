import contextlib
import os
import pty
import threading

import nbclient
import nbformat
import numpy as np
import pytest
from fresh import python
from workloads import ring

import specsketch as ssk

# The second call lasts 1.4 s, if only by waiting.
CALLS = """
import time, numpy as np, specsketch as ssk
def slowly(sketch, waited=[]):
    time.sleep(0.07 if len(waited) < 20 else 0)
    waited.append(True)
    return (sketch**2).sum()
ssk.densify([[0, 1], [1, 0]], 2)
_ = ssk.bootstrap_statistic(slowly, np.eye(30), progress={})
"""


def on_a_terminal(code):
    screen, terminal = pty.openpty()
    assert python(code, stderr=terminal).returncode == 0
    os.close(terminal)
    shown = b""
    with contextlib.suppress(OSError):  # how a terminal says that it has no more
        while chunk := os.read(screen, 4096):
            shown += chunk
    os.close(screen)
    return shown.decode()


def test_a_prompt_shows_a_bar_and_then_erases_it():
    typed = ["exit()", f"exec({CALLS.format(None)!r})"]
    shown = on_a_terminal(f"import code; t = {typed}; code.interact('', lambda prompt: t.pop())")
    assert "%" in shown
    assert shown.endswith("\r")
    assert shown.split("\r")[-2].strip() == ""


def test_a_script_is_silent_unless_asked():
    assert on_a_terminal(CALLS.format(None)) == ""
    assert "%" in python("import specsketch as s; s.densify([[0]], 2, progress=True)").stderr


def test_jupyter_shows_a_bar_for_a_long_call():
    cells = [CALLS.format(None), "_ = ssk.densify([[0, 1], [1, 0]], 2)"]
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(c) for c in cells])
    nbclient.execute(notebook, timeout=60)
    long, short = ("".join(output.text for output in cell.outputs) for cell in notebook.cells)
    assert "%" in long
    assert short == ""


def test_a_function_follows_the_call_on_the_calling_thread():
    ticks = []
    ssk.densify(
        ring(5000), 100, progress=lambda *tick: ticks.append((*tick, threading.get_ident()))
    )
    stages, fractions, threads = zip(*ticks, strict=True)
    assert (stages[0], stages[-1], fractions[-1]) == ("starting", "done", 1)
    assert all(0 <= fraction <= 1 for fraction in fractions)
    assert set(threads) == {threading.get_ident()}
    with pytest.raises(ssk.InputError, match="progress"):
        ssk.densify(ring(5), 2, progress="yes")


@pytest.mark.parametrize("name", ["neighbor_graph", "kernel_graph", "sparsify", "laplacian_rls"])
def test_calls_on_points_report_their_stages(name):
    points, ticks = np.random.default_rng(0).normal(size=(10_000, 30)), []
    inputs = {
        "sparsify": [ssk.kernel_graph(points[:2500], gamma=0.01)],
        "laplacian_rls": [points[:600], [0, 1], [0, 1]],
    }
    getattr(ssk, name)(*inputs.get(name, [points]), progress=lambda *tick: ticks.append(tick))
    stages, fractions = zip(*ticks, strict=True)
    assert (stages.count("starting"), stages.count("done")) == (1, 1)
    assert len(set(stages)) > 2
    assert all(0 <= fraction <= 1 for fraction in fractions)
