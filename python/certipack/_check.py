"""The independent checker."""

from __future__ import annotations

import json
import os
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from . import _core
from ._errors import InputError, Rejected, Undecided
from ._exact import optional_fraction
from ._inputs import Call, file_input
from ._interrupt import interruptibly
from ._options import Path, ReadOptions
from ._result import Result

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True)
class Proof:
    """What a certificate proves. It is true unless that is invalidity, infeasibility or a chain's crossing."""

    verdict: str
    objective: Fraction | None
    bound: Fraction | None
    optimal: bool
    results: tuple[Proof, ...] = ()
    """For a certificate of several parts, a proof each; the verdict is then the worst."""

    def __bool__(self) -> bool:
        return self.verdict in ("valid", "feasible", "weakly-simple")


def _proof_of(report: dict[str, Any]) -> Proof:
    figures = optional_fraction(report["objective"]), optional_fraction(report["bound"])
    return Proof(report["verdict"], *figures, report["optimal"], tuple(map(_proof_of, report.get("results", ()))))


def _certificate_input(certificate: object) -> _core.Input:
    if isinstance(certificate, (str, os.PathLike)):
        return file_input(certificate)
    if not isinstance(certificate, (bytes, Result)):
        raise TypeError(f"a certificate is a path, bytes or a Result, not {type(certificate).__name__}")
    return _core.content(
        "certificate", certificate if isinstance(certificate, bytes) else certificate.certificate(), 0
    )


def check(
    certificate: Path | bytes | Result,
    /,
    instance: object = None,
    solution: object = None,
    **options: Unpack[ReadOptions],
) -> Proof:
    """Checks a certificate, and that it is about the instance and the solution, as far as they are given.

    Raises Rejected if it is not, InputError if something cannot be read, and Undecided at a limit.
    """
    text = _certificate_input(certificate)
    values = [
        (role, value) for role, value in (("instance", instance), ("solution", solution)) if value is not None
    ]
    call = Call(values, dict(options))

    def run(inputs: list[_core.Input], texts: dict[str, str]) -> tuple[int, str, str]:
        own_solution = inputs[-1] if solution is not None or len(inputs) == 2 else None
        own_instance = inputs[0] if inputs and inputs[0] is not own_solution else None
        return interruptibly(lambda stop: _core.check(text, own_instance, own_solution, texts, stop))

    status, message, report = call.run(run)
    if status != 0:
        raise {1: Rejected, 2: InputError, 3: Undecided}[status](message)
    return _proof_of(json.loads(report))
