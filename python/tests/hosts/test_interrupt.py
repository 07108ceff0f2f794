import os
import random
import signal
import threading
import time

import pytest
from fresh import in_fresh_process, python, trials
from workloads import long_calls, ring, same, tour

import specsketch as ssk


def latency(call, delay):
    """Repeat call until Ctrl-C comes; return the seconds that it took to be raised."""
    sent = []

    def press():
        sent.append(time.monotonic())
        os.kill(os.getpid(), signal.SIGINT)

    timer = threading.Timer(delay, press)
    try:
        timer.start()
        while not sent or time.monotonic() < sent[0] + 2:
            call()
    except KeyboardInterrupt:
        return time.monotonic() - sent[0]
    raise AssertionError("the interrupt was lost")


@in_fresh_process
def test_every_kind_of_long_call_stops_within_a_second():
    truth, delays = tour(0), random.Random(0)
    worst = {}
    for name, call in long_calls().items():
        waits = [0.15 + trials(0.1, 3) * delays.random() for _ in range(trials(1, 4))]
        worst[name] = max(latency(call, wait) for wait in waits)
        print(f"{name}: {worst[name]:.2f} s")
        assert same(tour(0), truth)
    assert {name: seconds for name, seconds in worst.items() if seconds > 1} == {}


@in_fresh_process
def test_twenty_interrupts_in_a_row_leave_a_solver_usable():
    graph = ring(20_000)
    solver = ssk.LaplacianSolver(graph, 1e-3)
    b = graph.adjacency[:, :200].toarray()
    assert max(latency(lambda: solver.solve(b), 0.01 + 0.005 * i) for i in range(20)) < 1
    x = solver.solve(b[:, 0])
    assert abs(graph.laplacian @ x + 1e-3 * x - b[:, 0]).max() < 1e-6


@in_fresh_process
def test_no_interrupt_is_lost_in_a_loop_of_tiny_calls():
    graph = ring(10)
    for i in range(300):
        latency(lambda: ssk.densify(graph, 2), 0.002 + i * 1e-5)


def test_an_exception_in_a_progress_function_is_the_one_raised():
    def object_to(stage, fraction):
        raise ZeroDivisionError(stage)

    with pytest.raises(ZeroDivisionError, match="starting"):
        ssk.densify(ring(10), 2, progress=object_to)


@pytest.mark.parametrize("progress", ["None", "lambda *tick: None"])
def test_a_script_ends_while_a_daemon_thread_is_in_a_call(progress):
    done = python(f"""
import sys, threading, time, numpy as np, specsketch as ssk
tall = np.ones((100_000, 200))
def work():
    while True:
        ssk.sketch(tall, size=3000, method="gaussian", progress={progress})
threading.Thread(target=work, daemon=True).start()
time.sleep(0.3)
sys.exit(7)
""")
    assert (done.returncode, done.stderr) == (7, "")
