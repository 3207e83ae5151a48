"""The functions that give a verdict."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any

from . import _core
from ._inputs import Call, is_floats, table_parts
from ._interrupt import interruptibly
from ._options import CertifyOptions, DecideOptions, ReadOptions, RepairOptions, SolveOptions, options_as_text
from ._result import Result

if TYPE_CHECKING:
    from typing_extensions import Unpack

Task = Callable[[list[_core.Input], dict[str, str], _core.Stop | None], _core.Result]

# Up to here a table is judged sooner than a thread starts to matter.
_SMALL_TABLE = 600

_ABSENT: Any = object()


def _roles(instance: object, solution: object) -> list[tuple[str, object]]:
    given = [value for value in (instance, solution) if value is not _ABSENT]
    if not given:
        raise TypeError("give a solution, or an instance and a solution")
    return list(zip(("instance", "solution")[-len(given) :], given, strict=True))


def run(
    task: Task, values: list[tuple[str, object]], options: Mapping[str, Any], stop: _core.Stop | None
) -> Result:
    return Result(Call(values, dict(options)).run(lambda inputs, texts: task(inputs, texts, stop)))


def _run_interruptibly(task: Task, values: list[tuple[str, object]], options: Mapping[str, Any]) -> Result:
    return interruptibly(lambda stop: run(task, values, options, stop))


def _small_table(value: Any, options: Mapping[str, Any]) -> _core.Input | None:
    """Floats in a container that the core can read: the call that a search makes millions of times."""
    rows, radii = value if type(value) is tuple and len(value) == 2 else (value, None)
    is_small = is_floats(rows, 2) and rows.size <= _SMALL_TABLE and (radii is None or is_floats(radii, 1))
    is_plain = type(options.get("container")) in (str, tuple) and "numbers" not in options
    return _core.table("solution", rows, radii) if is_small and is_plain else None


def certify(instance: object = _ABSENT, solution: object = _ABSENT, **options: Unpack[CertifyOptions]) -> Result:
    """Judges a packing exactly: certify(solution) or certify(instance, solution).

    Each is a path, the bytes of a file, a dict, a table of balls, Shapely geometries or a Result. A table is rows
    of `x y ... r`, or a pair (centres, radii); without an instance it needs `container`. A float means its exact
    value, or its printed digits with numbers="decimal".

    The verdict is "valid", "invalid", or "unknown" at a limit. Unusable input, such as NaN, raises InputError.
    """
    if solution is _ABSENT and (table := _small_table(instance, options)) is not None:
        texts = options_as_text(options)
        counted = _core.count_violations([table], texts, None)
        return Result(counted, lambda: _core.certify([table], {**texts, "time_limit": "1e9"}, None))
    return _run_interruptibly(_core.certify, _roles(instance, solution), options)


def solve(instance: object, **options: Unpack[SolveOptions]) -> Result:
    """Finds a packing, certifies it, and bounds the optimum: "valid", "infeasible" or "unknown".

    It searches for `time_limit` seconds (10), or repeatably for `iterations` rounds. After Ctrl-C the best packing
    so far is the attribute `result` of the KeyboardInterrupt.
    """
    return _run_interruptibly(_core.solve, [("instance", instance)], options)


def decide(instance: object, **options: Unpack[DecideOptions]) -> Result:
    """Whether all the balls or boxes fit: "feasible", "infeasible", or "unknown" after `time_limit` (60 s)."""
    return _run_interruptibly(_core.decide, [("instance", instance)], options)


def repair(instance: object = _ABSENT, solution: object = _ABSENT, **options: Unpack[RepairOptions]) -> Result:
    """Turns a nearly valid packing into a valid one, losing as little as possible: "valid" or "unknown".

    The result keeps to the numbers that the format `to` holds. For arrays of floats that is "npy" by default, so
    that Result.to_numpy() is exact.
    """
    values = _roles(instance, solution)
    table = table_parts(values[-1][1])
    if table is not None and is_floats(table[0], 2) and options.get("to") is None:
        options["to"] = "npy"
    return _run_interruptibly(_core.repair, values, options)


def exactify(instance: object = _ABSENT, solution: object = _ABSENT, **options: Unpack[ReadOptions]) -> Result:
    """Recovers the algebraic packing of balls that the digits approximate: "valid" or "unknown"."""
    return _run_interruptibly(_core.exactify, _roles(instance, solution), options)
