#!/usr/bin/env python3
"""Compare the algorithms for convex polygons with the default solver on value, gap and time.

    convex_polygons.py BUILD_DIR [--time-limit SECONDS] [--keep FOLDER]

The instances are generated from a fixed seed. Each run uses one thread, and its certificate is checked.
"""

import argparse
import json
import math
import random
import tempfile
from pathlib import Path

from measure import run

SIDE = 1000
ALGORITHMS = ["default", "convex-approx", "triangle-approx", "convex-augmented", "convex-augmented-optimal"]


def hull(points: list[tuple[int, int]]) -> list[tuple[int, int]]:
    def half(ordered: list[tuple[int, int]]) -> list[tuple[int, int]]:
        chain: list[tuple[int, int]] = []
        for x, y in ordered:
            while len(chain) > 1:
                (ax, ay), (bx, by) = chain[-2:]
                if (bx - ax) * (y - ay) > (by - ay) * (x - ax):
                    break
                chain.pop()
            chain.append((x, y))
        return chain[:-1]

    return half(sorted(points)) + half(sorted(points, reverse=True))


def item(dice: random.Random, length: int, height: int, corners: int) -> dict:
    """Worth its area in thousands, give or take a half."""
    points = [(0, 0), (length, 0), (dice.randint(length // 2, length - 1), height)]
    ring = hull(points + [(dice.randint(0, length), dice.randint(0, height)) for _ in range(corners - 3)])
    area = sum(ax * by - ay * bx for (ax, ay), (bx, by) in zip(ring, ring[1:] + ring[:1], strict=True)) / 2
    return {
        "shape": {"polygon": ring},
        "rotation": "free",
        "value": math.ceil(area * dice.uniform(0.5, 1.5) / 1000),
    }


def instances() -> dict[str, list[dict]]:
    dice = random.Random(1)

    def fat(corners: int) -> dict:
        length = dice.randint(150, 500)
        return item(dice, length, dice.randint(length // 3, length), corners)

    def long(least_share: float, most_share: float, corners: int) -> dict:
        """Its height is a share of what its length lacks of the diagonal."""
        gap = round(2 ** dice.uniform(4, 8.6))
        return item(dice, 1414 - gap, math.ceil(gap * dice.uniform(least_share, most_share)), corners)

    return {
        "40 easy polygons": [fat(8) for _ in range(40)],
        "40 medium polygons": [long(0.03, 0.11, 5) for _ in range(40)],
        "20 hard triangles": [long(0.15, 0.5, 3) for _ in range(20)],
        "40 mixed triangles": [fat(3) for _ in range(25)] + [long(0.03, 0.5, 3) for _ in range(15)],
    }


def measured(build: Path, instance: Path, algorithm: str, seconds: float) -> str:
    proof = instance.with_suffix(".proof")
    command = [build / "certipack", "solve", instance, "--json", "--threads", "1", "--certificate", proof]
    command += ["--time-limit", str(seconds)] + ([] if algorithm == "default" else ["--algorithm", algorithm])
    solving = run(*command)
    report, elapsed = solving.report, solving.seconds
    if report["verdict"] == "error" and "not a triangle" in report["message"]:
        return "refused"
    run(build / "certipack-check", proof, status=0)
    return f"{report['objective']}, {float(report.get('gap', 0)):.0%}, {elapsed:.2f} s"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("build", type=Path)
    parser.add_argument("--time-limit", type=float, default=10)
    parser.add_argument("--keep", type=Path, help="write the instances here")
    arguments = parser.parse_args()
    print("| Instance | " + " | ".join(ALGORITHMS) + " |\n" + "|---" * (len(ALGORITHMS) + 1) + "|")
    with tempfile.TemporaryDirectory() as scratch:
        folder = arguments.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        for name, items in instances().items():
            path = folder / (name.replace(" ", "-") + ".json")
            container = {"shape": {"box": [SIDE, SIDE]}}
            path.write_text(json.dumps({"certipack": 1, "containers": [container], "items": items}))
            cells = [measured(arguments.build, path, algorithm, arguments.time_limit) for algorithm in ALGORITHMS]
            print(f"| {name} | " + " | ".join(cells) + " |", flush=True)


if __name__ == "__main__":
    main()
