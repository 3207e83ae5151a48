import json
import math
import random
from decimal import Decimal
from fractions import Fraction
from itertools import combinations

import numpy as np
import pytest
import shapely
from support import EXAMPLES, UNIT_SQUARE, instance_of, run_program

import certipack


def violations_by_fractions(rows):
    balls = [tuple(map(Fraction, row)) for row in rows]
    outside = sum(min(x, y, 1 - x, 1 - y) < r for x, y, r in balls)
    return outside + sum(
        (x - u) ** 2 + (y - v) ** 2 < (r + s) ** 2 for (x, y, r), (u, v, s) in combinations(balls, 2)
    )


def nearly_touching(rng):
    """Each circle is as large as floats say it can be, give or take a few units in the last place."""
    rows = []
    for _ in range(rng.randint(1, 12)):
        x, y = rng.random() ** rng.choice([1, 1, 8]), rng.random()
        r = min([x, y, 1 - x, 1 - y] + [math.hypot(x - u, y - v) - s for u, v, s in rows])
        if r > 0:
            rows.append([x, y, r - rng.choice([-1, 0, 0, 1, 2, 8]) * math.ulp(r)])
    return rows


def test_floats_agree_with_fractions_in_every_form():
    rng = random.Random(1)
    verdicts = set()
    for _ in range(300):
        rows = nearly_touching(rng)
        array = np.array(rows)
        expected = violations_by_fractions(rows)
        fractions = [list(map(Fraction, row)) for row in rows]
        for form in (
            rows,
            array,
            np.asfortranarray(array),
            array.astype(">f8"),
            (array[:, :2], array[:, 2]),
            fractions,
        ):
            result = certipack.certify(form, **UNIT_SQUARE)
            assert (result.violation_count, bool(result)) == (expected, expected == 0)
            assert result.objective == sum(row[2] for row in fractions)
        verdicts.add(result.verdict)
    assert verdicts == {"valid", "invalid"}


def test_a_float_is_exact_unless_its_digits_are_asked_for():
    rows = [[0.1, 0.1, 0.1], [0.3, 0.1, 0.1]]
    for form in rows, np.array(rows):
        assert certipack.certify(form, **UNIT_SQUARE).violations[0].kind == "overlap"
    for form in rows, np.array(rows), np.array(rows, dtype=np.float32):
        assert certipack.certify(form, numbers="decimal", **UNIT_SQUARE).objective == Fraction(1, 5)
    single = np.array(rows[:1], dtype=np.float32)
    assert certipack.certify(single, **UNIT_SQUARE).objective == Fraction(float(single[0, 2]))


def test_numbers_that_no_double_holds_stay_exact():
    big = 2**60
    for gap, verdict in (2, "valid"), (1, "invalid"):
        rows = np.array([[big, 0, 1], [big + gap, 0, 1]])
        assert certipack.certify(rows, container="none").verdict == verdict
    long = np.array([[0.5, 0.5, 0.5]], dtype=np.longdouble)
    long[0, 2] = np.nextafter(long[0, 2], 1)
    assert not certipack.certify(long, container=(1, 1))
    sixth = Fraction(1, 6)
    row = [[k * sixth, sixth, sixth] for k in (1, 3, 5)]
    assert certipack.certify(row, container=(1, Fraction(1, 3)))
    assert not certipack.certify(row, container=(1 - Fraction(1, 7**6000), Decimal("0.5")))


def test_no_column_of_an_array_is_taken_for_row_numbers():
    result = certipack.certify(np.array([[0.0, 0.5, 0.25], [1.0, 0.5, 0.25], [2.0, 0.5, 0.25]]), container=(1, 1))
    assert result.violation_count == 3 and not result.warnings
    with pytest.raises(certipack.InputError, match="radius must be positive"):
        certipack.certify([[0, 0.5, 0.5], [1, 0.25, 0]], container=(1, 1))
    assert certipack.certify([[0, 0.5, 0.5, 0.5]], container=(1, 1), columns=["skip", "x", "y", "r"])
    assert certipack.certify([[0.25, 0.5], [0.75, 0.5]], container=(1, 1)).objective == Fraction(1, 4)


@pytest.mark.parametrize("bad", [math.nan, math.inf, -math.inf])
def test_what_is_no_number_is_an_error(bad):
    with pytest.raises(certipack.InputError, match="row 0"):
        certipack.certify(np.array([[0.5, bad, 0.1]]), container=(1, 1))
    with pytest.raises(certipack.InputError, match=r"solution\['placements'\]\[0\]\['at'\]\[1\]"):
        certipack.certify(instance_of([1, 1], {"ball": 0.1}, 1), {"placements": [{"item": "a", "at": [0.5, bad]}]})
    with pytest.raises(certipack.InputError, match="margin"):
        certipack.certify([[0.5, 0.5, 0.1]], container=(1, 1), margin=bad)


def test_paths_bytes_and_dicts_give_the_commands_report():
    path = EXAMPLES / "overlap.json"
    expected = json.loads(run_program("certipack", "certify", path, "--json").stdout)
    for form in path, str(path), path.read_bytes():
        assert certipack.certify(form).report == expected
    from_dict = certipack.certify(json.loads(path.read_text(), parse_float=Decimal))
    assert [(v.kind, v.witness) for v in from_dict.violations] == [
        (v["kind"], tuple(map(Fraction, v["witness"]))) for v in expected["violations"]
    ]


def test_errors_say_where_and_why():
    instance = instance_of([4, 4], {"box": [1, 1]}, 2)
    placements = [{"item": "a", "at": [0, 0]}, {"item": "a", "at": [1, 0, 0]}]
    with pytest.raises(certipack.InputError, match=r"^solution\['placements'\]\[1\]: .*dimension 3"):
        certipack.certify(instance, {"placements": placements})
    with pytest.raises(certipack.InputError, match=r"^instance\['items'\]\[0\].*quantity"):
        certipack.solve(instance | {"items": [{"shape": {"ball": 1}, "quantiti": 1}]})
    with pytest.raises(ValueError, match="give `container`"):
        certipack.certify(np.ones((2, 3)))
    with pytest.raises(certipack.InputError, match="absent.json"):
        certipack.certify("absent.json")
    with pytest.raises(certipack.InputError, match="as bytes"):
        certipack.certify("0.5 0.5 0.5\n", container=(1, 1))
    with pytest.raises(certipack.InputError):
        certipack.certify(np.ma.array([[0.5, 0.5, 0.5]], mask=[[0, 0, 1]]), container=(1, 1))
    with pytest.raises(certipack.InputError, match="differ in number"):
        certipack.certify((np.ones((2, 2)), np.ones(3)), container=(1, 1))
    with pytest.raises(certipack.InputError, match="third"):
        certipack.certify((np.ones((2, 2)), np.ones(2), 2.0), container=(1, 1))
    with pytest.raises(TypeError, match="tolerance"):
        certipack.certify(EXAMPLES / "overlap.json", tolerance=1e-9)
    with pytest.raises(TypeError, match="NoneType"):
        certipack.certify(instance, None)


def test_shapely_geometries_are_items_containers_and_shapes():
    frame = shapely.box(0, 0, 3, 3).difference(shapely.box(1, 1, 2, 2))
    islands = shapely.MultiPolygon([shapely.box(3, 0, 4, 1), shapely.box(3, 2, 4, 3)])
    assert certipack.certify([islands, frame, shapely.box(1, 1, 2, 2)], container=shapely.box(0, 0, 4, 3))
    wider = np.array([islands, frame, shapely.box(1, 1, math.nextafter(2, 3), 2)])
    assert [v.placements for v in certipack.certify(wider, container=(4, 3)).violations] == [(1, 2)]
    assert not certipack.certify(solution=[shapely.box(1, 1, 2, 2)], container=frame)
    assert [bool(certipack.certify([frame], container=f"ball:{r}")) for r in ("sqrt(18)", 4.24)] == [True, False]
    assert certipack.certify(np.array([[0.5, 1.5, 0.5]]), container=frame)
    assert not certipack.certify([[0.75, 1.5]], radius=0.5, container=frame)
    assert certipack.solve([frame, shapely.box(5, 5, 7, 9)], container=(3, 3), iterations=2).objective == 1
    turned = {"placements": [{"item": "a", "at": (0, 0)}]}
    assert certipack.certify(instance_of([3, 3], frame, 1), turned)
    for shapes, cause in (
        ([shapely.Point(0, 0)], "Point"),
        ([shapely.Polygon([(0, 0), (1, 1), (1, 0), (0, 1)])], "item"),
    ):
        with pytest.raises(certipack.InputError, match=cause):
            certipack.certify(shapes, container="none")
    with pytest.raises(certipack.InputError, match="container"):
        certipack.certify([frame])


@pytest.mark.parametrize("value", [2**62 - 2**30, -(2**62) + 2**30, 2**70, Fraction(-1, 3), -0.1, 5e-324])
def test_values_add_up_exactly(value):
    instance = instance_of([9, 1], {"box": [1, 1]}, 9)
    instance["items"][0]["value"] = value
    result = certipack.certify(instance, {"placements": [{"item": "a", "at": [x, 0]} for x in range(9)]})
    assert result.objective == 9 * Fraction(value)
