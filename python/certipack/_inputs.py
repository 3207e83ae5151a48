"""What a caller gives as an instance or a solution, made ready for the core."""

import os
import re
import sys
from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeVar

from . import _core
from ._errors import InputError
from ._json import Encoding, is_geometry
from ._options import options_as_text
from ._result import Result

T = TypeVar("T")


def is_floats(value: Any, axes: int) -> bool:
    """Whether it is a plain NumPy array whose every cell a double holds."""
    numpy = sys.modules.get("numpy")
    return (
        numpy is not None
        and type(value) is numpy.ndarray
        and value.ndim == axes
        and value.dtype.char in "df"
        and value.dtype.isnative
        and value.flags.aligned
    )


def _is_listed(value: Any) -> bool:
    return isinstance(value, (list, tuple)) or (hasattr(value, "tolist") and getattr(value, "ndim", 0) > 0)


def _is_centres_and_radii(value: Any) -> bool:
    if not isinstance(value, (list, tuple)) or len(value) != 2:
        return False
    return all(_is_listed(part) and len(part) > 0 for part in value) and _is_listed(value[0][0])


def table_parts(value: Any) -> tuple[Any, Any] | None:
    """The rows, and the radii if they come apart; None unless the value is a table of balls."""
    if _is_centres_and_radii(value):
        return value[0], value[1]
    return (value, None) if _is_listed(value) and len(value) > 0 and _is_listed(value[0]) else None


def without_claim(value: Any) -> Any:
    """Programs often return (centres, radii, the sum of the radii)."""
    has_claim = isinstance(value, (list, tuple)) and len(value) == 3 and _is_centres_and_radii(value[:2])
    return value[:2] if has_claim else value


def _geometries_in(value: Any) -> Sequence[Any] | None:
    if is_geometry(value):
        return list(getattr(value, "geoms", [value]))
    return list(value) if _is_listed(value) and len(value) > 0 and is_geometry(value[0]) else None


def _native_instance(items: list[dict[str, Any]], options: dict[str, Any], default_goal: str) -> dict[str, Any]:
    """Uses up the options `container` and `goal`."""
    container = options.pop("container", None)
    goal = options.pop("goal", None) or default_goal
    if container is None and goal in ("independent-set", "min-square-score"):
        container = "none"
    kind, _, sizes = container.partition(":") if isinstance(container, str) else ("", "", "")
    if kind in ("box", "ball"):
        container = {kind: sizes.split(",") if kind == "box" else sizes}
    elif container is None or (isinstance(container, str) and container != "none"):
        raise InputError("`container` is a geometry, the sides of a box, a native shape or 'none' for geometries")
    shape = {"box": container} if _is_listed(container) else container
    containers = [] if isinstance(container, str) else [{"shape": shape}]
    return {"certipack": 1, "goal": goal, "containers": containers, "items": items}


def _layout_of(geometries: Sequence[Any], options: dict[str, Any], is_solution: bool) -> dict[str, Any]:
    """Each geometry is an item. In a solution it stays where it is."""
    items = [{"id": str(index), "shape": geometry} for index, geometry in enumerate(geometries)]
    instance = _native_instance(items, options, "pack-all" if is_solution else "max-value")
    placements = [{"item": item["id"], "at": [0, 0]} for item in items]
    return {"certipack": 1, "instance": instance, "placements": placements} if is_solution else instance


def _balls_in_shape(rows: Any, radii: Any, options: dict[str, Any]) -> dict[str, Any]:
    radius = options.pop("radius", None)
    is_bare = radius is None and radii is None and len(rows[0]) == 2
    item = {"id": "ball", "shape": {"ball": "free" if radius is None else radius}, "quantity": len(rows)}
    return _native_instance([item], options, "max-radius" if is_bare else "pack-all")


class Call:
    """The inputs and options of one call of the core."""

    def __init__(self, values: Sequence[tuple[str, Any]], options: dict[str, Any]) -> None:
        """Each value comes with its role, "instance" or "solution"."""
        options = dict(options)
        self._floats_as_printed = options.get("numbers") == "decimal"
        self._encodings: dict[str, tuple[int, Encoding, int]] = {}
        self.inputs: list[_core.Input] = []
        if len(values) == 1:
            values = self._completed(*values[0], options)
        for name, value in values:
            self.inputs.append(self._input_of(name, value))
        self.options = options_as_text(options)

    def run(self, function: Callable[[list[_core.Input], dict[str, str]], T]) -> T:
        """An error within a dict or list names the place in it."""
        try:
            return function(self.inputs, self.options)
        except InputError as error:
            name = str(error).partition(": line 1: ")[0]
            if name not in self._encodings:
                raise
        position, encoding, columns = self._encodings[name]
        self.inputs[position] = _core.content(name, encoding.spread(), columns)
        try:
            return function(self.inputs, self.options)
        except InputError as error:
            located = re.sub(rf"^{name}: line (\d+)", lambda line: encoding.place_of(int(line[1])), str(error))
            raise InputError(located) from None

    @staticmethod
    def _completed(name: str, value: Any, options: dict[str, Any]) -> list[tuple[str, Any]]:
        """Builds the instance that the options describe, where the core cannot."""
        if (geometries := _geometries_in(value)) is not None:
            return [(name, _layout_of(geometries, options, name == "solution"))]
        container = options.get("container")
        if isinstance(container, Mapping) or is_geometry(container):
            if (table := table_parts(value)) is None:
                raise InputError("a shape as `container` goes with geometries or a table of balls")
            return [("instance", _balls_in_shape(*table, options)), (name, value)]
        return [(name, value)]

    def _input_of(self, name: str, value: Any) -> _core.Input:
        if isinstance(value, (str, os.PathLike)):
            return file_input(value)
        if isinstance(value, bytes):
            return _core.content(name, value, 0)
        if isinstance(value, Result):
            return _core.content(name, value.solution("native"), 0)
        if _geometries_in(value) is not None:
            raise InputError(f"{name}: geometries are their own instance; give them alone, with `container`")
        if without_claim(value) is not value:
            raise InputError(f"{name}: give (centres, radii) without the third member")
        if (table := table_parts(value)) is not None:
            return self._table(name, *table)
        if not isinstance(value, Mapping) and not _is_listed(value):
            kinds = "a path, bytes, a dict, a table of balls, geometries or a Result"
            raise TypeError(f"the {name} is {kinds}, not {type(value).__name__}")
        if isinstance(value, Mapping) and ("placements" in value or "containers" in value):
            value = {"certipack": 1, **value}
        return self._encoded(name, value, 0)

    def _table(self, name: str, rows: Any, radii: Any) -> _core.Input:
        if not self._floats_as_printed and is_floats(rows, 2) and (radii is None or is_floats(radii, 1)):
            return _core.table(name, rows, radii)
        if radii is None:
            return self._encoded(name, rows, len(rows[0]))
        return self._encoded(name, {"centers": rows, "radii": radii}, len(rows[0]) + 1)

    def _encoded(self, name: str, value: Any, columns: int) -> _core.Input:
        encoding = Encoding(value, name, self._floats_as_printed)
        self._encodings[name] = len(self.inputs), encoding, columns
        return _core.content(name, encoding.compact(), columns)


def file_input(path: "str | os.PathLike[str]") -> _core.Input:
    encoded = os.fsencode(path)
    if b"\0" in encoded or b"\n" in encoded:
        raise InputError("a str is a path; give the content of a file as bytes")
    return _core.file(encoded)
