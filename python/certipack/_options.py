"""The keyword arguments. They are the command line's options, with underscores."""

import os
from collections.abc import Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any, Literal, TypedDict

from ._errors import InputError
from ._exact import spell

Number = int | float | Fraction | Decimal | str
Path = str | os.PathLike[str]


class ReadOptions(TypedDict, total=False):
    format: str | None
    index: int | None
    numbers: Literal["decimal", "binary64", "binary32"] | None
    container: str | Sequence[Number] | Mapping[str, Any] | Any
    radius: Number | None
    goal: str | None
    columns: str | Sequence[str] | None
    spacing: Number | None
    margin: Number | None
    threads: int | None
    time_limit: float | None


class CertifyOptions(ReadOptions, total=False):
    max_violations: int | None


class RepairOptions(ReadOptions, total=False):
    to: str | None
    drop: bool


class DecideOptions(ReadOptions, total=False):
    seed: int | None
    iterations: int | None


class SolveOptions(DecideOptions, total=False):
    to: str | None
    algorithm: str | None
    epsilon: Number | None
    delta: Number | None
    constants: str | None
    k: int | None


def _text_of(name: str, value: Any, floats_as_printed: bool) -> str:
    if isinstance(value, str):
        return value
    if name == "drop":
        return ""
    if name == "columns":
        return ",".join(value)
    if name == "container":
        return "box:" + ",".join([_text_of("side", side, floats_as_printed) for side in value])
    if name == "time_limit":
        value = min(value, 10**9)
    if type(value) is int:
        return str(value)
    # An accuracy is no coordinate: 0.1 is meant as a tenth.
    return spell(value, floats_as_printed or name in ("epsilon", "delta", "time_limit"))


def options_as_text(options: Mapping[str, Any]) -> dict[str, str]:
    floats_as_printed = options.get("numbers") == "decimal"
    texts = {}
    for name, value in options.items():
        if type(value) is str and name != "drop":
            texts[name] = value
        elif value is not None and (name != "drop" or value):
            try:
                texts[name] = _text_of(name, value, floats_as_printed)
            except (TypeError, ValueError) as error:
                raise InputError(f"`{name}`: {error}") from None
    return texts
