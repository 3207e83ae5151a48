"""Many solutions at once."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from . import _core
from ._errors import in_python_terms
from ._exact import optional_fraction
from ._interrupt import interruptibly
from ._options import CertifyOptions, Path, options_as_text
from ._result import load_report
from ._scatter import DIED, executor_of, require_shared, scatter

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True)
class AuditRow:
    """The result for one packing, or for a file that gave none."""

    solution: str
    index: int
    instance: str | None
    verdict: str
    objective: Fraction | None
    best: bool
    """Whether it is the best valid one of its instance."""
    report: Mapping[str, Any] = field(repr=False)

    def __bool__(self) -> bool:
        return self.verdict == "valid"


@dataclass(frozen=True)
class Audit:
    """True if every packing is valid. str() gives a line for each."""

    verdict: str
    """The worst: valid, invalid, error, unknown."""
    counts: Mapping[str, int]
    rows: tuple[AuditRow, ...] = field(repr=False)
    skipped: Mapping[str, str] = field(repr=False)
    """Each file that was left out, with the reason."""
    _summary: str = field(repr=False, compare=False)

    def __bool__(self) -> bool:
        return self.verdict == "valid"

    def __str__(self) -> str:
        return self._summary


def _row_of(report: dict[str, Any]) -> AuditRow:
    place = report["solution"], report["index"], report["instance"]
    return AuditRow(*place, report["verdict"], optional_fraction(report["objective"]), report["best"], report)


def _examine(job: list[bytes], files: list[bytes], options: dict[str, str]) -> str:
    require_shared(files)
    return _core.examine(job, options)


def _absolute(path: Path | None) -> bytes:
    return b"" if path is None else os.fsencode(os.path.abspath(path))


def audit(
    *paths: Path | Iterable[Path],
    instance: Path | None = None,
    output: Path | None = None,
    client: Any = None,
    **options: Unpack[CertifyOptions],
) -> Audit:
    """Certifies every solution in and under the paths, as the command does: on a Dask `client`, or else here.

    `output` is the command's -o; with it, an audit that was interrupted goes on where it stopped. `time_limit` is
    for each file. A cluster's workers must see the files at the same paths.
    """
    groups = [[group] if isinstance(group, (str, os.PathLike)) else group for group in paths]
    files = [_absolute(path) for group in groups for path in group]
    texts = options_as_text(options)
    executor = None if client is None else executor_of(client)

    def run(stop: _core.Stop) -> tuple[str, str]:
        def findings(jobs: list[list[bytes]]) -> Iterator[tuple[int, str]]:
            assert executor is not None
            calls = [(job, list(filter(os.path.exists, job[:2])), texts) for job in jobs]
            for position, finding in scatter(executor, _examine, calls, stop):
                yield position, finding or _core.unknown_finding(jobs[position], DIED)

        return _core.audit(
            files, _absolute(instance), _absolute(output), texts, None if executor is None else findings, stop
        )

    text, summary = interruptibly(run)
    report = load_report(text)
    rows = tuple(map(_row_of, report["results"]))
    skipped = {entry["file"]: entry["reason"] for entry in report["skipped"]}
    return Audit(report["verdict"], report["counts"], rows, skipped, in_python_terms(summary.rstrip("\n")))
