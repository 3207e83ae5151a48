"""Recovers the radius of n circles in a square from digits, and compares it with a table of optima.

Each row of the table holds n and the optimal distance between n points in the unit square.
"""

import argparse
import json
import tempfile
from fractions import Fraction
from pathlib import Path

from measure import run


def measure(count: int, distance: Fraction, options: argparse.Namespace, folder: Path) -> str:
    program = options.build / "certipack"
    instance, found, table, proof = (folder / name for name in ("in.json", "found.json", "digits.txt", "proof"))
    items = [{"id": "a", "shape": {"ball": "free"}, "quantity": count}]
    square = [{"shape": {"box": [1, 1]}}]
    instance.write_text(json.dumps({"certipack": 1, "goal": "max-radius", "containers": square, "items": items}))
    run(program, "solve", instance, "--iterations", options.iterations, "-o", found, status=0)
    document = json.loads(found.read_text())
    centres = [placement["at"] for placement in document.get("solution", document)["placements"]]
    rows = (" ".join(f"{float(Fraction(x)):.{options.digits}f}" for x in at) for at in centres)
    table.write_text("\n".join(rows) + "\n")
    flags = ("--json", "--certificate", proof, "--time-limit", options.time_limit)
    done = run(program, "exactify", table, "--container", "box:1,1", *flags)
    report, seconds = done.report, done.user_seconds
    if report["verdict"] != "valid":
        return f"unknown after {seconds:.2f} s"
    checked = run(options.build / "certipack-check", proof)
    optimal = abs(Fraction(report["objective"]) - distance / (2 + 2 * distance)) < 1e-28
    degree = len(report.get("objective_polynomial", [0, 1])) - 1
    checking = f"checked={checked.status == 0} in {checked.user_seconds:.2f}s"
    return f"{degree=} {optimal=} exactify={seconds:.2f}s {checking}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path)
    parser.add_argument("table", type=Path)
    parser.add_argument("--digits", type=int, default=12)
    parser.add_argument("--iterations", type=int, default=300)
    parser.add_argument("--time-limit", type=float, default=300)
    options = parser.parse_args()
    for line in options.table.read_text().splitlines():
        if line and not line.startswith("#"):
            count, distance = line.split()[:2]
            with tempfile.TemporaryDirectory() as folder:
                print(count, measure(int(count), Fraction(distance), options, Path(folder)), flush=True)


if __name__ == "__main__":
    main()
