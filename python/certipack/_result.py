"""What certify, solve, decide, repair and exactify return."""

from __future__ import annotations

import io
import json
import os
import warnings
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any

from . import _core
from ._errors import in_python_terms
from ._exact import Algebraic, fraction_of, optional_fraction
from ._interrupt import interruptibly
from ._options import Path
from ._stored import Stored

if TYPE_CHECKING:
    import numpy
    from numpy.typing import NDArray

Exact = Fraction | Algebraic


@dataclass(frozen=True)
class Violation:
    kind: str
    placements: tuple[int, ...]
    """Positions in the solution, from 0."""
    witness: tuple[Fraction, ...] | None
    """A point that shows it."""
    depth: Fraction | None
    """Roughly how far the pieces at fault must move."""
    message: str


@dataclass(frozen=True)
class Placement:
    """One copy of an item: mirrored (x to -x), turned counter-clockwise about the origin, then moved by `at`."""

    item: str
    at: tuple[Exact, ...]
    rotate: Mapping[str, Any] | None
    """As in the native format, with exact values: degrees, radians, cos and sin, or axes."""
    mirror: bool
    radius: Exact | None
    """Of a "free" ball."""
    container: int
    sheet: int


def load_report(text: str) -> dict[str, Any]:
    # A polynomial's coefficients can pass the limit of int().
    report: dict[str, Any] = json.loads(text, parse_int=lambda digits: int(fraction_of(digits)))
    return report


def _violation_of(entry: dict[str, Any]) -> Violation:
    witness = tuple(map(fraction_of, entry["witness"])) if "witness" in entry else None
    depth = optional_fraction(entry.get("depth"))
    return Violation(entry["kind"], tuple(entry["placements"]), witness, depth, entry["message"])


def _placements_in(native: bytes) -> tuple[Placement, ...]:
    solution = json.loads(native, parse_float=str, parse_int=str)
    field = solution.get("field", {"polynomial": (), "root": ("0", "0")})
    polynomial = tuple(int(fraction_of(coefficient)) for coefficient in field["polynomial"])
    root = fraction_of(field["root"][0]), fraction_of(field["root"][1])

    def number(value: Any) -> Exact:
        if isinstance(value, str):
            return fraction_of(value)
        return Algebraic(tuple(map(fraction_of, value["alpha"])), polynomial, root)

    def placement(entry: dict[str, Any]) -> Placement:
        turn = entry.get("rotate", {})
        return Placement(
            item=entry["item"],
            at=tuple(map(number, entry.get("at", ()))),
            rotate={key: tuple(map(int, turn[key])) if key == "axes" else number(turn[key]) for key in turn}
            or None,
            mirror=entry.get("mirror", False),
            radius=number(entry["radius"]) if "radius" in entry else None,
            container=int(entry.get("container", 0)),
            sheet=int(entry.get("sheet", 0)),
        )

    return tuple(map(placement, solution["placements"]))


class Result:
    """A verdict with its figures. It is true if the verdict is valid or feasible; it can be pickled, and a notebook
    draws it. The functions of certipack make it."""

    def __init__(self, answers: _core.Result | Stored, locate: Callable[[], _core.Result] | None = None) -> None:
        self._answers = answers
        self._locate = locate

    @cached_property
    def _located(self) -> _core.Result | Stored:
        """With the violations listed, where at first they were only counted."""
        return self._locate() if self._locate and self.verdict == "invalid" else self._answers

    def __bool__(self) -> bool:
        return self._answers.verdict() in ("valid", "feasible")

    @property
    def verdict(self) -> str:
        """valid, invalid, feasible, infeasible or unknown; from solve_many also error. Of several, the worst."""
        return self._answers.verdict()

    @property
    def objective(self) -> Fraction | None:
        """Exact, or else 40 digits that err on the worse side. An invalid packing may have one too."""
        ratio = self._answers.objective()
        return None if ratio is None else Fraction(*ratio)

    @cached_property
    def report(self) -> dict[str, Any]:
        """What the command prints with --json."""
        return load_report(self._located.report())

    @property
    def objective_exact(self) -> bool:
        return bool(self.report.get("objective_exact"))

    @property
    def objective_polynomial(self) -> tuple[int, ...] | None:
        """The minimal polynomial of an irrational objective, where known; constant term first."""
        return tuple(self.report.get("objective_polynomial", ())) or None

    @property
    def bound(self) -> Fraction | None:
        """On the optimum; the certificate proves it."""
        return optional_fraction(self.report["bound"])

    @property
    def optimal(self) -> bool:
        return bool(self.report.get("optimal"))

    @property
    def message(self) -> str:
        """Why the verdict is unknown or error."""
        return in_python_terms(self.report.get("message", ""))

    @property
    def violation_count(self) -> int:
        return self._answers.violation_count()

    @cached_property
    def violations(self) -> tuple[Violation, ...]:
        """At most `max_violations` of each kind."""
        return tuple(map(_violation_of, self.report.get("violations", ())))

    @property
    def unchecked(self) -> tuple[str, ...]:
        """Constraints in another program's file that were not checked."""
        return tuple(self.report["unchecked"]) if self._answers.has_unchecked() else ()

    @property
    def warnings(self) -> tuple[str, ...]:
        return tuple(map(in_python_terms, self.report.get("warnings", ())))

    @cached_property
    def results(self) -> tuple[Result, ...]:
        """For an input of several packings, a result each. Those have the figures and the placements."""
        return tuple(Result(part) for part in self._answers.parts())

    @cached_property
    def placements(self) -> tuple[Placement, ...]:
        has_solution = "placement_count" in self.report and self.verdict != "unknown"
        return _placements_in(self.solution("native")) if has_solution else ()

    def solution(self, format: str = "") -> bytes:
        """The content of a file: by default in the format `to` of the call, or else native.

        Raises InputError if there is no packing, or if a valid one would not be valid in that format. What else the
        format cannot say is a warning.
        """
        content, lost = self._answers.solution(format)
        for loss in lost:
            warnings.warn(f"the format does not hold {loss}", stacklevel=2)
        return content

    def to_numpy(self) -> NDArray[numpy.float64]:
        """A row for each ball: its centre and radius. A valid packing is still valid in these floats.

        Raises InputError if it would not be; repair(result, to="npy") then gives one that is.
        """
        import numpy

        return numpy.asarray(numpy.load(io.BytesIO(self._answers.solution("npy")[0])), dtype=numpy.float64)

    def certificate(self) -> bytes:
        """For check(), or for the program certipack-check. Raises InputError if there is no verdict."""
        return interruptibly(self._answers.certificate)

    def svg(self) -> str:
        """A picture, with each listed violation marked and magnified."""
        return interruptibly(lambda _: self._located.picture())

    def write_solution(self, path: Path, format: str = "") -> None:
        """The file appears under its name only when it is whole."""
        _core.write_file(os.fsencode(path), self.solution(format))

    def write_certificate(self, path: Path) -> None:
        """The file appears under its name only when it is whole."""
        _core.write_file(os.fsencode(path), self.certificate())

    def __str__(self) -> str:
        return in_python_terms(self._located.summary().rstrip("\n"))

    def __repr__(self) -> str:
        objective = self.report["objective"]
        return f"<certipack.Result: {self.verdict}{f', objective {objective}' if objective else ''}>"

    def _repr_svg_(self) -> str | None:
        most_placements = 20_000  # beyond which a notebook stalls
        counts = [report.get("placement_count", 0) for report in self.report.get("results", [self.report])]
        return self.svg() if 0 < sum(counts) <= most_placements else None

    def __reduce__(self) -> tuple[type[Result], tuple[Stored]]:
        return Result, (self._located if isinstance(self._located, Stored) else Stored.of(self._located),)
