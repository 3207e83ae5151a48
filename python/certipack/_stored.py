"""A result of the core in a form that can be pickled."""

from __future__ import annotations

import json
from dataclasses import dataclass
from typing import Any

from . import _core
from ._errors import InputError
from ._exact import fraction_of


@dataclass(frozen=True)
class Stored:
    """Has the methods of _core.Result. What it does not keep, it gets by certifying its solution again."""

    _report: str
    _summary: str
    _verdict: str
    _format: str = ""
    _native: bytes | None = None
    _certificate: bytes | None = None
    _parts: tuple[Stored, ...] = ()

    @staticmethod
    def of(result: _core.Result) -> Stored:
        try:
            native = result.solution("native")[0]
        except InputError:
            native = None
        certificate = None if result.verdict() == "unknown" else result.certificate(None)
        parts = tuple(map(Stored.of, result.parts()))
        return Stored(
            result.report(), result.summary(), result.verdict(), result.format(), native, certificate, parts
        )

    @staticmethod
    def failure(verdict: str, message: str) -> Stored:
        report = json.dumps({"verdict": verdict, "objective": None, "bound": None, "message": message})
        return Stored(report, f"{verdict}: {message}\n", verdict)

    def verdict(self) -> str:
        return self._verdict

    def objective(self) -> tuple[int, int] | None:
        text = self._member("objective")
        return None if text is None else fraction_of(text).as_integer_ratio()

    def violation_count(self) -> int:
        return int(self._member("violation_count") or 0)

    def has_unchecked(self) -> bool:
        return bool(self._member("unchecked"))

    def parts(self) -> list[Stored]:
        return list(self._parts)

    def report(self) -> str:
        return self._report

    def summary(self) -> str:
        return self._summary

    def picture(self) -> str:
        return self._revived().picture()

    def solution(self, format: str, /) -> tuple[bytes, list[str]]:
        format = format or self._format
        return (self._native, []) if self._native and format == "native" else self._revived().solution(format)

    def certificate(self, stop: _core.Stop | None) -> bytes:
        if self._certificate is None:
            raise InputError(f"there is no certificate, since the verdict is {self._verdict}")
        return self._certificate

    def _member(self, key: str) -> Any:
        return json.loads(self._report, parse_int=str).get(key)

    def _revived(self) -> _core.Result:
        if self._native is None:
            raise InputError(f"there is no solution, since the verdict is {self._verdict}")
        return _core.certify([_core.content("solution", self._native, 0)], {}, None)
