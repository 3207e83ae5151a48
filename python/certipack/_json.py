"""Python's own data as JSON that loses no digit."""

import json
from collections.abc import Iterator, Mapping
from typing import Any

from ._errors import InputError
from ._exact import spell


def is_geometry(value: object) -> bool:
    return hasattr(value, "geom_type") and hasattr(value, "__geo_interface__")


def shape_of(geometry: Any) -> dict[str, Any]:
    """A Shapely polygon, or several, as a native shape."""
    if geometry.is_empty or geometry.has_z or geometry.geom_type not in ("Polygon", "MultiPolygon"):
        kind = "an empty" if geometry.is_empty else "a three-dimensional" if geometry.has_z else "a"
        raise ValueError(f"{kind} {geometry.geom_type} is no shape; give a polygon in the plane")
    if geometry.geom_type == "MultiPolygon":
        parts = [shape_of(part) for part in geometry.geoms]
        return parts[0] if len(parts) == 1 else {"union": parts}
    return {"polygon": list(geometry.exterior.coords), "holes": [list(ring.coords) for ring in geometry.interiors]}


def _plain(value: Any) -> Any:
    if is_geometry(value):
        return shape_of(value)
    # A NumPy float keeps its type, and so the digits that it prints.
    if hasattr(value, "tolist") and hasattr(value, "dtype"):
        if value.ndim > 0:
            return value.tolist() if value.dtype.char == "d" or hasattr(value, "mask") else list(value)
        return value[()] if value.dtype.kind == "f" else value.tolist()
    return value


class Encoding:
    """One value as JSON. The core names a line in its errors, and `place_of` tells what was on it."""

    def __init__(self, value: object, name: str, floats_as_printed: bool) -> None:
        self._floats_as_printed = floats_as_printed
        self._name = name
        self._value = value

    def compact(self) -> bytes:
        """On one line, so that reports mention none."""
        return "".join(text for _, text in self._lines()).encode()

    def spread(self) -> bytes:
        return "\n".join(text for _, text in self._lines()).encode()

    def place_of(self, line: int) -> str:
        """In the spread text, from 1."""
        return next((place for index, (place, _) in enumerate(self._lines(), 1) if index == line), self._name)

    def _lines(self) -> Iterator[tuple[str, str]]:
        try:
            yield from self._lines_of(self._value, self._name, "")
        except RecursionError:
            raise InputError(f"{self._name}: it is nested too deeply, or holds itself") from None

    def _lines_of(self, value: Any, place: str, lead: str) -> Iterator[tuple[str, str]]:
        try:
            value = _plain(value)
            scalar = None if isinstance(value, (Mapping, list, tuple)) else self._scalar(value)
        except (TypeError, ValueError) as error:
            raise InputError(f"{place}: {error}") from None
        if scalar is not None:
            yield place, lead + scalar
        elif isinstance(value, Mapping):
            yield place, lead + "{"
            for index, (key, member) in enumerate(value.items()):
                label = f"{',' if index else ''}{json.dumps(str(key))}:"
                yield from self._lines_of(member, f"{place}[{key!r}]", label)
            yield place, "}"
        else:
            yield place, lead + "["
            for index, element in enumerate(value):
                yield from self._lines_of(element, f"{place}[{index}]", "," if index else "")
            yield place, "]"

    def _scalar(self, value: object) -> str:
        if value is None or isinstance(value, (str, bool)):
            return json.dumps(value)
        text = spell(value, self._floats_as_printed)
        return f'"{text}"' if "/" in text else text
