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
from fractions import Fraction
from typing import Any

from ._errors import InputError
from ._exact import fraction_of, spell
from ._inputs import table_parts, without_claim
from ._options import Number, Path
from ._result import Result
from ._tasks import certify, repair

_MOST_ANSWER_BYTES = 1 << 28


def _rounded(value: Fraction, towards: float) -> float:
    """The nearest float on that side."""
    largest = Fraction(sys.float_info.max)
    near = float(max(-largest, min(value, largest)))
    return math.nextafter(near, towards) if (near > value if towards < 0 else near < value) else near


class _Failure(Exception):
    pass


class Evaluator:
    """Scores solutions of one instance, which no solution can change. Call it with the path of a program, or give
    `score` a solution.

    Both return `combined_score`, `validity` and `objective`. All are 0 unless the packing is certified valid, and
    `error` then says why. `combined_score` is the objective over `target`, or the inverse for a goal that is
    minimised. Every figure is rounded to the worse side.

    `function` is what a program defines. It may run for `timeout` seconds, and certifying may take as long. With
    `repair`, an invalid packing earns what its certified repair does.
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
        empty = certify(instance, {"certipack": 1, "placements": []})
        if empty.unchecked:
            raise InputError(f"the instance has constraints that cannot be checked: {', '.join(empty.unchecked)}")
        self._instance = empty.solution("native")
        self._is_minimised = empty.report["goal"].startswith("min-")
        self._target = fraction_of(target if isinstance(target, str) else spell(target, floats_as_printed=True))
        if self._target <= 0:
            raise InputError("`target` must be positive")
        self._function = function
        self._timeout = timeout
        self._repairs = repair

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
        return cls(instance, **settings)

    def __call__(self, program: Path) -> dict[str, Any]:
        """Runs the program in another process, which hands back nothing but numbers. That is no sandbox."""
        try:
            return self.score(self._answer_of(os.path.abspath(program)))
        except _Failure as failure:
            return self._nothing(str(failure))

    def score(self, solution: object) -> dict[str, Any]:
        """Takes a table of balls, (centres, radii), or a native solution as a dict. A third member after the radii,
        such as their sum, is ignored."""
        try:
            result = self._certified(without_claim(solution))
        except (InputError, TypeError, _Failure) as error:
            return self._nothing(str(error))
        objective = result.objective
        if objective is None or (self._is_minimised and objective <= 0):
            return self._nothing("the packing has no objective that can be scored")
        ratio = self._target / objective if self._is_minimised else objective / self._target
        worse = math.inf if self._is_minimised else -math.inf
        return {
            "combined_score": _rounded(ratio, -math.inf),
            "validity": 1.0,
            "objective": _rounded(objective, worse),
        }

    @staticmethod
    def _nothing(why: str) -> dict[str, Any]:
        return {"combined_score": 0.0, "validity": 0.0, "objective": 0.0, "error": why}

    def _certified(self, solution: object) -> Result:
        if isinstance(solution, Mapping):
            solution = {"certipack": 1, **solution}
        elif table_parts(solution) is None:
            raise _Failure("a solution is a table of balls, (centres, radii) or a dict with `placements`")
        form = "native" if isinstance(solution, Mapping) else None
        result = certify(self._instance, solution, format=form, time_limit=self._timeout, max_violations=3)
        if result.verdict == "invalid" and self._repairs:
            repaired = repair(self._instance, solution, format=form, time_limit=self._timeout)
            result = repaired or result
        if not result or result.unchecked:
            raise _Failure(str(result))
        return result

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
