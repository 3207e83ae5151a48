"""Compares the schemes for spheres and fat objects with the default solver, on generated knapsacks."""

import argparse
import random
from fractions import Fraction
from pathlib import Path

from measure import solve_and_check

EPSILON = Fraction(1, 10)


def ball(radius: float, _: random.Random) -> dict:
    return {"ball": f"{radius:.4g}"}


def polygon(radius: float, chance: random.Random) -> dict:
    """A hexagon or an octagon with obtuse angles, of about this circumradius."""
    wide, high = (round(radius * chance.uniform(0.8, 1), 4) for _ in range(2))
    hexagon = [(2, 0), (1, 2), (-1, 2), (-2, 0), (-1, -2), (1, -2)]
    octagon = [(2, 1), (1, 2), (-1, 2), (-2, 1), (-2, -1), (-1, -2), (1, -2), (2, -1)]
    return {
        "polygon": [[f"{x * wide / 2:.5f}", f"{y * high / 2:.5f}"] for x, y in chance.choice([hexagon, octagon])]
    }


def knapsack(shape, dimension: int, groups: list[tuple[int, int, float, float]]) -> dict:
    """A group is (items, copies of each, least radius, greatest radius). Values are near the volumes."""
    chance = random.Random(1)
    items = []
    for count, copies, least, most in groups:
        for _ in range(count):
            radius = least * (most / least) ** chance.random()
            value = f"{1000 * radius**dimension * chance.uniform(0.7, 1.3):.3g}"
            items.append(
                {"id": str(len(items)), "shape": shape(radius, chance), "quantity": copies, "value": value}
            )
    return {"certipack": 1, "containers": [{"shape": {"box": [1] * dimension}}], "items": items}


def cases() -> list[tuple[str, dict, list[str]]]:
    few, mixed, small = [(12, 1, 0.12, 0.3)], [(6, 1, 0.15, 0.3), (20, 20, 0.01, 0.04)], [(300, 1, 0.015, 0.07)]
    return [
        ("12 large circles", knapsack(ball, 2, few), ["sphere-ptas", "fat-augmented"]),
        ("6 large and 400 small circles", knapsack(ball, 2, mixed), ["sphere-ptas", "fat-augmented"]),
        ("300 small circles", knapsack(ball, 2, small), ["small-fat"]),
        ("50,000 tiny circles", knapsack(ball, 2, [(50, 1000, 0.0002, 0.008)]), ["small-fat"]),
        ("1,000 spheres", knapsack(ball, 3, [(4, 1, 0.2, 0.3), (12, 83, 0.04, 0.1)]), ["sphere-ptas"]),
        ("12 large polygons", knapsack(polygon, 2, few), ["polygon-ptas", "fat-augmented"]),
        ("6 large and 400 small polygons", knapsack(polygon, 2, mixed), ["polygon-ptas"]),
        ("300 small polygons", knapsack(polygon, 2, small), ["small-fat"]),
    ]


def row(build: Path, instance: dict, algorithm: str, seconds: str) -> str:
    scheme = [] if algorithm.startswith("default") else ["--algorithm", algorithm, "--epsilon", EPSILON]
    solving, _ = solve_and_check(build, instance, "--time-limit", seconds, *scheme)
    report, elapsed = solving.report, solving.seconds
    value, bound = Fraction(report["objective"]), Fraction(report["bound"])
    gap = float(1 - value / bound)
    return f"{algorithm} | {float(value):.1f} | {gap:.1%} | {elapsed:.2f} | {report.get('guarantee', '')}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path)
    parser.add_argument("--time-limit", default="5")
    parser.add_argument("--no-default", action="store_true", help="run only the schemes")
    arguments = parser.parse_args()
    print("| Instance | Algorithm | Value | Gap | Seconds | Guarantee |\n|---|---|--:|--:|--:|---|")
    for name, instance, schemes in cases():
        runs = [("default", instance)] + [(scheme, instance) for scheme in schemes]
        if "fat-augmented" in schemes:
            box = [str(1 + EPSILON)] * len(instance["containers"][0]["shape"]["box"])
            runs.insert(-1, ("default, enlarged box", instance | {"containers": [{"shape": {"box": box}}]}))
        runs = [run for run in runs if not (arguments.no_default and run[0].startswith("default"))]
        for index, (algorithm, given) in enumerate(runs):
            cells = row(arguments.build, given, algorithm, arguments.time_limit)
            print(f"| {'' if index else name} | {cells} |", flush=True)


if __name__ == "__main__":
    main()
