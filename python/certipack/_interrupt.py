"""Ctrl-C for calls of the core, during which Python cannot run its signal handlers."""

import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from typing import TypeVar

from . import _core

T = TypeVar("T")

_SECONDS_TO_WIND_UP = 2


def interruptibly(work: Callable[[_core.Stop], T]) -> T:
    """Does the work on another thread, while the main one waits for it or for a signal.

    If the work ends soon after it is stopped, what it gives becomes the exception's attribute `result`.
    """
    stop = _core.Stop()
    if threading.current_thread() is not threading.main_thread():
        return work(stop)
    outcome: Future[T] = Future()

    def run() -> None:
        try:
            outcome.set_result(work(stop))
        except BaseException as error:
            outcome.set_exception(error)

    try:
        threading.Thread(target=run, name="certipack").start()
        # A signal that goes to another thread does not end a wait, so none is long.
        while not wait([outcome], timeout=0.1).done:
            pass
    except BaseException as interruption:
        stop.set()
        if wait([outcome], timeout=_SECONDS_TO_WIND_UP).done and outcome.exception() is None:
            vars(interruption)["result"] = outcome.result()
        raise
    return outcome.result()
