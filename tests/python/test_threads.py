"""A search with no limit that a test could wait for ends only if Python code runs meanwhile."""

import os
import signal
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from support import EXAMPLES, instance_of

import certipack

ENDLESS = instance_of([1, 1], {"ball": "free"}, 30, goal="max-sum-radii")


def interrupted(call):
    timer = threading.Timer(1, os.kill, (os.getpid(), signal.SIGINT))
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        timer.start()
        with pytest.raises(KeyboardInterrupt) as caught:
            call()
    finally:
        timer.cancel()
        signal.signal(signal.SIGINT, previous)
    for thread in threading.enumerate():
        if thread.name == "certipack":
            thread.join()
    return caught.value


def test_ctrl_c_ends_a_search_and_keeps_its_best(monkeypatch):
    monkeypatch.setattr(certipack._interrupt, "_SECONDS_TO_WIND_UP", 600)
    best = interrupted(lambda: certipack.solve(ENDLESS, time_limit=float("inf"))).result
    assert certipack.check(best, ENDLESS).objective == best.objective > 1


def test_ctrl_c_ends_a_batch():
    finished = {}
    instances = [EXAMPLES / "rectangles.json", ENDLESS, ENDLESS, ENDLESS]
    interrupted(lambda: certipack.solve_many(instances, time_limit=1e6, threads=2, on_result=finished.__setitem__))
    assert set(finished) <= {0}


def test_threads_agree():
    with ThreadPoolExecutor(4) as pool:
        solutions = set(pool.map(lambda _: certipack.solve(ENDLESS, iterations=2, threads=1).solution(), range(4)))
    assert len(solutions) == 1
