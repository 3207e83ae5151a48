"""The default solver for balls: balls.py BUILD records RADII [SECONDS...] | balls.py BUILD large [SECONDS]

RADII has a row "n radius" for each best known packing of n circles in the unit square. Each n gets the time limits
in turn, until one brings it within 1e-9.
"""

import random
import sys
from fractions import Fraction
from pathlib import Path

from measure import solve_and_check


def records(build, table, *limits):
    rows = [line.split() for line in Path(table).read_text().splitlines() if line[:1].isdigit()]
    reached = {limit: [] for limit in limits or ("1", "5", "60")}
    for count, radius in rows[:50]:
        items = [{"shape": {"ball": "free"}, "quantity": int(count)}]
        instance = {"goal": "max-radius", "containers": [{"shape": {"box": [1, 1]}}], "items": items}
        for limit, counts in reached.items():
            solving, _ = solve_and_check(build, instance, "--time-limit", limit)
            shortfall = Fraction(radius) - Fraction(solving.report["objective"])
            if shortfall < 1e-9:
                counts.append(count)
                break
        else:
            print(f"{count} circles fall short by {float(shortfall):.2g}", flush=True)
    for limit, counts in reached.items():
        print(f"first reached with {limit} s: {len(counts)}:", *counts)


def large(build, seconds="50"):
    """100,000 circles with radii from 1 to 20, values near their areas, and room for about half of them."""
    rng = random.Random(1)
    radii = [round(20 ** rng.random(), 3) for _ in range(100_000)]
    items = [{"shape": {"ball": r}, "value": round(10 * r * r * rng.uniform(0.5, 1.5))} for r in radii]
    instance = {"containers": [{"shape": {"box": [3500, 3500]}}], "items": items}
    solving, checking = solve_and_check(build, instance, "--time-limit", seconds)
    report = solving.report
    share = Fraction(report["objective"]) / Fraction(report["bound"])
    times = f"{solving.seconds:.1f} s + {checking.seconds:.1f} s"
    print(f"{report['placement_count']} placed, {float(share):.1%} of the bound, {times}")


if __name__ == "__main__":
    {"records": records, "large": large}[sys.argv[2]](Path(sys.argv[1]), *sys.argv[3:])
