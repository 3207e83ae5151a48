"""Work spread over a Dask cluster or any other executor."""

import os
import queue
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import Executor, Future
from typing import Any, TypeVar

from . import _core

T = TypeVar("T")

DIED = "the worker died each time that it took this up"


def executor_of(client: Any) -> Executor:
    if isinstance(client, Executor):
        return client
    if not hasattr(client, "get_executor"):
        raise TypeError(f"`client` is a Dask client or an Executor, not {type(client).__name__}")
    # Not pure: a file may have changed since an equal call.
    executor: Executor = client.get_executor(pure=False)
    return executor


def require_shared(paths: Sequence[bytes]) -> None:
    """On a worker, for files that the caller sees. They must not pass for unreadable ones."""
    for path in paths:
        if not os.path.exists(path):
            raise FileNotFoundError(
                f"a worker cannot see {os.fsdecode(path)}; it needs the same files at the same paths"
            )


def scatter(
    executor: Executor, function: Callable[..., T], calls: Sequence[tuple[Any, ...]], stop: _core.Stop
) -> Generator[tuple[int, T | None], None, None]:
    """Yields each call's position and result as it arrives, until it is stopped.

    Dask gives the work of a dead worker to another. None stands for a call that it gave up on for that reason.
    """
    finished: queue.SimpleQueue[Future[T]] = queue.SimpleQueue()
    pending: dict[Future[T], int] = {}
    try:
        for position, arguments in enumerate(calls):
            if stop.is_set():
                return
            future = executor.submit(function, *arguments)
            pending[future] = position
            future.add_done_callback(finished.put)
        while pending and not stop.is_set():
            try:
                future = finished.get(timeout=0.1)
            except queue.Empty:
                continue
            has_died = type(future.exception()).__name__ == "KilledWorker"
            yield pending.pop(future), None if has_died else future.result()
    finally:
        for future in pending:
            future.cancel()
