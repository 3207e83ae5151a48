#!/usr/bin/env python3
"""The checked gap on 10,000 random boxes:  many_boxes.py BUILD_DIR [SECONDS]"""

import math
import random
import sys
from pathlib import Path

from measure import solve_and_check

CASES = [  # name, goal, container, whether the sides are whole
    ("Knapsack", "max-value", {"shape": {"box": [4000, 4000]}}, True),
    ("Knapsack, sides of 16 digits", "max-value", {"shape": {"box": [4000, 4000]}}, False),
    ("Knapsack of 200 sheets", "max-value", {"shape": {"box": [300, 200]}, "quantity": 200}, True),
    ("Strip", "min-length", {"shape": {"box": [10**6, 3000]}}, True),
    ("Fewest sheets", "min-cost", {"shape": {"box": [300, 200]}, "quantity": 10**4}, True),
    ("Knapsack in space", "max-value", {"shape": {"box": [1000, 1000, 1000]}}, True),
    ("Strip in space", "min-length", {"shape": {"box": [10**6, 700, 700]}}, True),
]


def random_items(dimension: int, is_whole: bool) -> list[dict]:
    source = random.Random(1)
    draw = source.randint if is_whole else source.uniform
    boxes = [[draw(10, 100) for _ in range(dimension)] for _ in range(10_000)]
    return [{"shape": {"box": box}, "value": int(math.prod(box) * source.uniform(1, 2))} for box in boxes]


def main() -> None:
    build, seconds = Path(sys.argv[1]), sys.argv[2] if len(sys.argv) > 2 else "2"
    print("| Instance | Gap | Solve, s | Check, s |\n|---|--:|--:|--:|")
    for name, goal, container, is_whole in CASES:
        items = random_items(len(container["shape"]["box"]), is_whole)
        instance = {"goal": goal, "containers": [container], "items": items}
        solving, checking = solve_and_check(build, instance, "--time-limit", seconds)
        gap = solving.report.get("gap", 0)
        print(f"| {name} | {gap:.2%} | {solving.seconds:.1f} | {checking.seconds:.1f} |", flush=True)


if __name__ == "__main__":
    main()
