"""Refute n equal circles in a square just over the optimal radius, with certipack and with z3.

Prints a Markdown table. Each program is dropped after its first timeouts.
"""

import argparse
import json
import tempfile
from decimal import Decimal
from itertools import combinations
from pathlib import Path

from measure import run


def optimal_radii(table: Path) -> dict[int, Decimal]:
    """From rows of n and the largest least distance between n points in the unit square."""
    rows = [line.split() for line in table.read_text().splitlines() if line and not line.startswith("#")]
    return {int(row[0]): Decimal(row[1]) / (2 * (1 + Decimal(row[1]))) for row in rows}


def timed(command: list[str | Path]) -> tuple[str, float]:
    """The output, and the CPU seconds."""
    done = run(*command)
    return done.output, done.cpu_seconds


def run_certipack(build: Path, folder: Path, count: int, radius: str, limit: int) -> list[str] | None:
    instance, proof = folder / "instance.json", folder / "proof"
    items = [{"id": "a", "shape": {"ball": radius}, "quantity": count}]
    containers = [{"shape": {"box": [1, 1]}}]
    instance.write_text(json.dumps({"certipack": 1, "goal": "pack-all", "containers": containers, "items": items}))
    options: list[str | Path] = ["--threads", "1", "--time-limit", str(limit), "--certificate", proof]
    output, seconds = timed([build / "certipack", "decide", instance, *options])
    if output.startswith("unknown"):
        return None
    checked, checking = timed([build / "certipack-check", proof])
    if not output.startswith("infeasible") or "proved: infeasible" not in checked:
        raise SystemExit(f"{count} circles of radius {radius}: {output} {checked}")
    return [f"{seconds:.2f}", f"{proof.stat().st_size / 1000:,.1f}", f"{checking:.2f}"]


def run_z3(z3: Path, folder: Path, count: int, radius: str, limit: int) -> str | None:
    lines = ["(set-logic QF_NRA)", f"(define-fun r () Real {radius})"]
    for name in (f"{axis}{i}" for i in range(count) for axis in "xy"):
        lines += [f"(declare-const {name} Real)", f"(assert (<= r {name} (- 1 r)))"]
    lines += [f"(assert (<= x{i} x{i + 1}))" for i in range(count - 1)]
    for i, j in combinations(range(count), 2):
        squares = " ".join(f"(* (- {axis}{i} {axis}{j}) (- {axis}{i} {axis}{j}))" for axis in "xy")
        lines.append(f"(assert (>= (+ {squares}) (* 4 r r)))")
    problem = folder / "problem.smt2"
    problem.write_text("\n".join([*lines, "(check-sat)\n"]))
    output, seconds = timed([z3, f"-T:{limit}", problem])
    if output.startswith(("timeout", "unknown")):
        return None
    if not output.startswith("unsat"):
        raise SystemExit(f"z3 on {count} circles of radius {radius}: {output}")
    return f"{seconds:.2f}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path)
    parser.add_argument("separations", type=Path, help="a table of n and the optimal separation of n points")
    parser.add_argument("--over", type=Decimal, default=Decimal("0.001"), help="the share added to the radius")
    parser.add_argument("--time-limit", type=int, default=60)
    parser.add_argument("--z3", type=Path, help="the z3 program")
    parser.add_argument("--z3-time-limit", type=int, default=30)
    parser.add_argument("--up-to", type=int, default=1000)
    arguments = parser.parse_args()
    print("| Circles | `decide` (s) | Certificate (kB) | Checking (s) | z3 (s) |\n|--:|--:|--:|--:|--:|")
    timeouts = z3_timeouts = 0
    with tempfile.TemporaryDirectory() as name:
        for count, optimum in optimal_radii(arguments.separations).items():
            if count > arguments.up_to or timeouts == 2:
                break
            case = (Path(name), count, f"{optimum * (1 + arguments.over):.12f}")
            ours = run_certipack(arguments.build, *case, arguments.time_limit)
            timeouts += ours is None
            theirs = ""
            if arguments.z3 and z3_timeouts < 2:
                theirs = run_z3(arguments.z3, *case, arguments.z3_time_limit) or "timeout"
                z3_timeouts += theirs == "timeout"
            print("|", " | ".join([str(count), *(ours or ["timeout", "", ""]), theirs]), "|", flush=True)


if __name__ == "__main__":
    main()
