"""A score for program searches, such as OpenEvolve's, that only a certified packing can earn."""

from __future__ import annotations

import contextlib
import json
import math
import os
import signal
import subprocess
import sys
import tempfile
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any

from . import _core
from ._errors import InputError
from ._exact import fraction_of, spell
from ._inputs import is_floats, table_parts, without_claim
from ._options import Number, Path, options_as_text
from ._result import Result
from ._tasks import certify, repair

_MOST_ANSWER_BYTES = 1 << 28


def _rounded(numerator: int, denominator: int, towards: float) -> float:
    """The nearest float on that side of a fraction whose denominator is positive."""
    try:
        near = numerator / denominator
    except OverflowError:
        return math.nextafter(math.inf if numerator > 0 else -math.inf, towards)
    top, bottom = near.as_integer_ratio()
    excess = top * denominator - numerator * bottom
    return math.nextafter(near, towards) if (excess > 0 if towards < 0 else excess < 0) else near


class _Failure(Exception):
    pass


class Evaluator:
    """Scores solutions of one instance, which no solution can change. Call it with the path of a program, or give
    `score` a solution.

    Both return `combined_score`, `validity` and `objective`. All are 0 unless the packing is certified valid, and
    `error` then says why. `combined_score` is the objective over `target`, or the inverse for a goal that is
    minimised. Every figure is rounded to the worse side.

    `function` is what a program defines. It may run for `timeout` seconds, and certifying may take as long. With
    `repair`, an invalid packing earns what its certified repair does, up to its own objective.
    """

    def __init__(
        self,
        instance: Path | bytes | Mapping[str, Any],
        *,
        target: Number = 1,
        function: str = "run_packing",
        timeout: float = 600,
        repair: bool = False,
    ) -> None:
        # Read once, and held as text: a program that rewrites the file changes nothing.
        empty = certify(instance, {"placements": []})
        if empty.unchecked:
            raise InputError(f"the instance has constraints that cannot be checked: {', '.join(empty.unchecked)}")
        self._instance = empty.solution("native")
        self._is_minimised = empty.report["goal"].startswith("min-")
        spelled = target if isinstance(target, str) else spell(target, floats_as_printed=True)
        self._target = fraction_of(spelled).as_integer_ratio()
        if self._target[0] <= 0:
            raise InputError("`target` must be positive")
        self._function = function
        self._timeout = timeout
        self._repairs = repair
        # The count, the dimension and the options for a table, if they say all about the instance.
        self._circles: tuple[int, int, dict[str, str]] | None = None

    @classmethod
    def for_circles(cls, count: int, box: Sequence[Number] = (1, 1), **settings: Any) -> Evaluator:
        """For the largest sum of radii of `count` circles, or balls, in a box."""
        items = [{"id": "circle", "shape": {"ball": "free"}, "quantity": count}]
        instance = {
            "certipack": 1,
            "goal": "max-sum-radii",
            "containers": [{"shape": {"box": box}}],
            "items": items,
        }
        evaluator = cls(instance, **settings)
        evaluator._circles = count, len(box), options_as_text({"container": box, "goal": "max-sum-radii"})
        return evaluator

    def __call__(self, program: Path) -> dict[str, Any]:
        """Runs the program in another process, which hands back nothing but numbers. That is no sandbox."""
        try:
            return self.score(self._answer_of(os.path.abspath(program)))
        except _Failure as failure:
            return self._nothing(str(failure))

    def score(self, solution: object) -> dict[str, Any]:
        """Takes a table of balls, (centres, radii), a native solution as a dict, or a Result. A third member
        after the radii, such as their sum, is ignored."""
        solution = without_claim(solution)
        try:
            numerator, denominator = self._objective_of_circles(solution) or self._objective_of(solution)
        except (InputError, TypeError, _Failure) as error:
            return self._nothing(str(error))
        over, under = numerator * self._target[1], denominator * self._target[0]
        if self._is_minimised:
            over, under = under, over
        return {
            "combined_score": _rounded(over, under, -math.inf),
            "validity": 1.0,
            "objective": _rounded(numerator, denominator, math.inf if self._is_minimised else -math.inf),
        }

    @staticmethod
    def _nothing(why: str) -> dict[str, Any]:
        return {"combined_score": 0.0, "validity": 0.0, "objective": 0.0, "error": why}

    def _objective_of_circles(self, solution: Any) -> tuple[int, int] | None:
        """The common case, without reading the instance or locating violations. None for any other."""
        if self._circles is None:
            return None
        count, dimension, options = self._circles
        rows, radii = solution if type(solution) is tuple and len(solution) == 2 else (solution, None)
        shape = count, dimension + (radii is None)
        if not (is_floats(rows, 2) and rows.shape == shape and (radii is None or is_floats(radii, 1))):
            return None
        counted = _core.count_violations([_core.table("solution", rows, radii)], options, None)
        if counted.verdict() == "valid":
            return counted.objective()
        if self._repairs:
            return None
        raise _Failure(f"{counted.verdict()}: {counted.violation_count()} overlaps or circles outside")

    def _objective_of(self, solution: object) -> tuple[int, int]:
        if not isinstance(solution, (Mapping, Result)) and table_parts(solution) is None:
            raise _Failure("a solution is a table of balls, (centres, radii) or a dict with `placements`")
        form = "native" if isinstance(solution, Mapping) else None
        given = result = certify(self._instance, solution, format=form, time_limit=self._timeout, max_violations=3)
        if given.verdict == "invalid" and self._repairs:
            result = repair(self._instance, solution, format=form, time_limit=self._timeout) or given
        if not result or result.unchecked:
            raise _Failure(str(result))
        objective = result.objective
        if objective is None or (self._is_minimised and objective <= 0):
            raise _Failure("the packing has no objective that can be scored")
        # A repair may also improve a packing, and an overlap must not pay.
        if given.objective is not None:
            objective = (max if self._is_minimised else min)(objective, given.objective)
        return objective.as_integer_ratio()

    def _answer_of(self, program: str) -> object:
        with tempfile.TemporaryDirectory(prefix="certipack-") as folder, tempfile.TemporaryFile() as log:
            answer = os.path.join(folder, "answer.json")
            command = [sys.executable, "-m", "certipack._candidate", program, self._function, answer]
            status = self._run(command, log)
            try:
                if status != 0 or not os.path.isfile(answer):
                    log.seek(max(0, log.seek(0, os.SEEK_END) - 2000))
                    raise _Failure(
                        f"the program gave no answer (status {status}): {log.read().decode(errors='replace')}"
                    )
                with open(answer, "rb") as file:
                    return json.loads(file.read(_MOST_ANSWER_BYTES), parse_float=Decimal, parse_int=Decimal)
            except (OSError, ValueError, ArithmeticError, RecursionError) as error:
                raise _Failure(f"the program's answer cannot be read: {error}") from None

    def _run(self, command: list[str], log: Any) -> int:
        environment = {**os.environ, "PYTHONPATH": os.pathsep.join(filter(None, sys.path))}
        process = subprocess.Popen(
            command,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=log,
            env=environment,
            start_new_session=True,
        )
        try:
            return process.wait(self._timeout)
        except subprocess.TimeoutExpired:
            raise _Failure(f"the program ran for more than {self._timeout} s") from None
        finally:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
            process.wait()
