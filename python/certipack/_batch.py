"""Many instances at once."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Mapping
from concurrent.futures import ThreadPoolExecutor
from typing import TYPE_CHECKING, Any

from . import _core
from ._errors import InputError
from ._options import SolveOptions
from ._result import Result
from ._scatter import DIED, executor_of, require_shared, scatter
from ._stored import Stored
from ._tasks import run

if TYPE_CHECKING:
    from typing_extensions import Unpack


class _Job:
    """A class, since Dask looks into the lists and dicts that it is given and would change some."""

    def __init__(self, instance: object, options: Mapping[str, Any]) -> None:
        self.instance = os.path.abspath(instance) if isinstance(instance, (str, os.PathLike)) else instance
        is_file = isinstance(self.instance, str) and os.path.exists(self.instance)
        self.files = [os.fsencode(str(self.instance))] if is_file else []
        self.options = options


def _solve(job: _Job, stop: _core.Stop | None = None) -> Result:
    require_shared(job.files)
    try:
        return run(_core.solve, [("instance", job.instance)], job.options, stop)
    except InputError as error:
        return Result(Stored.failure("error", str(error)))


def solve_many(
    instances: Iterable[object],
    /,
    *,
    client: Any = None,
    on_result: Callable[[int, Result], object] | None = None,
    **options: Unpack[SolveOptions],
) -> list[Result]:
    """solve() for each instance, on one thread each: on a Dask `client`, or else `threads` at a time here.

    With `iterations` and no `time_limit`, the results are the same wherever they are computed. An unusable instance
    gets the verdict "error", and the others go on. `on_result(position, result)` is called as each one arrives.
    """
    if isinstance(instances, (str, bytes, Mapping)):
        raise TypeError("solve_many takes a list of instances")
    jobs = [_Job(instance, {**options, "threads": 1}) for instance in instances]
    results: dict[int, Result] = {}
    stop = _core.Stop()
    with ThreadPoolExecutor(options.get("threads") or os.cpu_count()) as here:
        executor = here if client is None else executor_of(client)
        arrivals = scatter(executor, _solve, [(job, stop if client is None else None) for job in jobs], stop)
        try:
            for position, result in arrivals:
                results[position] = Result(Stored.failure("unknown", DIED)) if result is None else result
                if on_result is not None:
                    on_result(position, results[position])
        finally:
            stop.set()
            arrivals.close()
    return [results[position] for position in range(len(jobs))]
