#!/usr/bin/env python3
"""Runs the scheme for wide rectangles on random instances:  wide_rectangles.py BUILD_DIR"""

import argparse
import json
import random
from pathlib import Path

from measure import solve_and_check

# Items, their largest width, k and epsilon. The box is 1000 by 1000.
CASES = [(30, 700, k, "1/4") for k in (8, 16, 20)] + [(200, 500, 40, "1/4"), (1000, 300, 200, "1/2")]


def instance(count: int, largest: int) -> dict:
    numbers = random.Random(1)
    widths = [numbers.randint(largest // 3, largest) for _ in range(count)]
    items = [{"shape": {"box": [width, numbers.randint(width // 3, width)]}} for width in widths]
    return {"containers": [{"shape": {"box": [1000, 1000]}}], "items": items}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path)
    options = parser.parse_args()
    print("| Items | K | E | Packed | `k_fit` | `guarantee` | Regions (rounded) | Time |\n" + "|---" * 8 + "|")
    for count, largest, k, epsilon in CASES:
        settings = ["--algorithm", "wide-rectangles", "--k", k, "--epsilon", epsilon, "--time-limit", 20]
        solving, _ = solve_and_check(options.build, instance(count, largest), *settings)
        report = solving.report
        regions = f"{report['regions']} ({report['rounded_regions']})"
        cells = [count, k, epsilon, report["objective"], json.dumps(report["k_fit"]), report["guarantee"], regions]
        print("| " + " | ".join(map(str, cells)) + f" | {solving.seconds:.2g} s |", flush=True)


if __name__ == "__main__":
    main()
