#!/usr/bin/env python3
"""Time exact rectangle packing, proof checking included, beside OR-Tools CP-SAT.

    rectangles.py BUILD_DIR TABLE DATA_DIR --cp-sat RESULTS.json [--cap SECONDS]

A row of the table is `expectations <TAB> arguments`, as in `verdict=valid objective=244<TAB>solve cgcut1.txt`.
Times are CPU seconds on one thread. CP-SAT runs only on the rows that its results file lacks.
"""

import argparse
import json
import statistics
import tempfile
import threading
import time
from pathlib import Path

from measure import run


def timed(command: list, folder: Path) -> tuple[float, dict]:
    done = run(*command, "--json", folder=folder)
    return done.cpu_seconds, done.report


def cp_sat_model(instance: dict):
    """No-overlap in the plane, with the usual redundant constraints and an order on equal copies."""
    from ortools.sat.python import cp_model

    model = cp_model.CpModel()
    room = instance["containers"][0]["shape"]["box"]
    takes_all = instance.get("goal") == "pack-all"
    quantities: dict[tuple, int] = {}
    for item in instance["items"]:
        kind = (*item["shape"]["box"], item.get("value", 1))
        quantities[kind] = quantities.get(kind, 0) + item.get("quantity", 1)
    intervals, sides, area, value = ([], []), ([], []), 0, 0
    for (*box, worth), quantity in quantities.items():
        previous = None
        for _ in range(min(quantity, quantity if takes_all else (room[0] // box[0]) * (room[1] // box[1]))):
            present = True if takes_all else model.new_bool_var("")
            at = [model.new_int_var(0, room[axis] - box[axis], "") for axis in (0, 1)]
            for axis in (0, 1):
                intervals[axis].append(model.new_optional_fixed_size_interval_var(at[axis], box[axis], present, ""))
                sides[axis].append(box[axis])
            if previous:
                model.add_implication(present, previous[0])
                model.add(previous[1] <= at[0]).only_enforce_if(present)
            previous = (present, at[0])
            area += box[0] * box[1] * present
            value += worth * present
    model.add_no_overlap_2d(*intervals)
    for axis in (0, 1):
        model.add_cumulative(intervals[axis], sides[1 - axis], room[1 - axis])
    if not takes_all:
        model.add(area <= room[0] * room[1])
        model.maximize(value)
    return model


def run_cp_sat(instance: dict, cap: float) -> dict:
    from ortools.sat.python import cp_model

    model = cp_sat_model(instance)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    start = time.process_time()
    finished = threading.Event()

    def stop_at_cap() -> None:  # CP-SAT's own limit is on the wall clock, which other processes would eat into
        while not finished.wait(0.1):
            if time.process_time() - start > cap:
                solver.stop_search()

    threading.Thread(target=stop_at_cap).start()
    status = solver.solve(model)
    finished.set()
    return {
        "seconds": min(cap, time.process_time() - start),
        "settled": status in (cp_model.OPTIMAL, cp_model.INFEASIBLE),
        "status": solver.status_name(status),
        "objective": solver.objective_value,
    }


def native_instance(options: argparse.Namespace, arguments: list[str], scratch: Path) -> dict:
    index = arguments[arguments.index("--index") :][:2] if "--index" in arguments else []
    timed(
        [options.build / "certipack", "convert", arguments[1], *index, "-o", scratch / "native.json"], options.data
    )
    return json.loads((scratch / "native.json").read_text())


def run_certipack(options: argparse.Namespace, expected: dict, arguments: list[str], scratch: Path) -> dict:
    proof = scratch / "proof.txt"
    proof.write_text("")
    limit = ["--time-limit", str(options.time_limit), "--threads", "1", "--certificate", proof]
    search, report = timed([options.build / "certipack", *arguments, *limit], options.data)
    check, checked = timed([options.build / "certipack-check", proof], options.data)
    settled = report["verdict"] in ("feasible", "infeasible") or report.get("optimal", False)
    if report["verdict"] != "unknown":
        if any(checked.get(key) != report.get(key) for key in ("verdict", "objective", "bound")):
            raise SystemExit(f"{arguments}: the checker says {checked}")
        if settled and any(
            report.get(key) != expected.get(key, report.get(key)) for key in ("verdict", "objective")
        ):
            raise SystemExit(f"{arguments}: expected {expected}, got {report}")
    return {"seconds": search + check, "check": check, "settled": settled, "bytes": proof.stat().st_size}


def shown(seconds: float, settled: bool = True) -> str:
    return f"{seconds:.3f}" if settled else f"> {seconds:.0f}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    for name in ("build", "table", "data"):
        parser.add_argument(name, type=lambda text: Path(text).resolve())
    parser.add_argument("--cp-sat", type=Path, required=True, help="the file that keeps CP-SAT's results")
    parser.add_argument("--cap", type=float, default=20, help="CPU seconds for CP-SAT on one row")
    parser.add_argument("--time-limit", type=float, default=300, help="for certipack; with 0 only CP-SAT runs")
    parser.add_argument("--only", default="", help="run the rows that hold this text")
    options = parser.parse_args()
    kept = json.loads(options.cp_sat.read_text()) if options.cp_sat.exists() else {}
    results: dict[str, list] = {}
    print("| Instance | Search, s | Check, s | Certificate, kB | CP-SAT, s |\n|---|--:|--:|--:|--:|")
    for row in options.table.read_text().splitlines():
        if not row or row.startswith("#") or options.only not in row:
            continue
        expectations, command = row.split("\t")
        arguments = command.split(" --time-limit")[0].split()
        name = " ".join([Path(arguments[1]).stem, *arguments[3:]])
        with tempfile.TemporaryDirectory() as folder:
            if name not in kept:
                kept[name] = run_cp_sat(native_instance(options, arguments, Path(folder)), options.cap)
                options.cp_sat.write_text(json.dumps(kept, indent=1))
            if options.time_limit == 0:
                continue
            ours = run_certipack(options, dict(e.split("=") for e in expectations.split()), arguments, Path(folder))
        theirs = kept[name]
        results.setdefault(arguments[0], []).append((ours, theirs))
        search = shown(ours["seconds"] - ours["check"], ours["settled"])
        cells = [name, search, shown(ours["check"]), f"{ours['bytes'] / 1000:.0f}"]
        print("|", " | ".join([*cells, shown(theirs["seconds"], theirs["settled"])]), "|", flush=True)
    for command, pairs in results.items():
        for side, solver in enumerate(("certipack", "CP-SAT")):
            mean = statistics.geometric_mean(pair[side]["seconds"] for pair in pairs)
            settled = sum(pair[side]["settled"] for pair in pairs)
            print(f"{command}, {solver}: {settled} of {len(pairs)} settled, geometric mean {mean:.4f} s")


if __name__ == "__main__":
    main()
