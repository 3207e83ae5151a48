"""The default solver for polygons against the records: polygons.py BUILD DATA knapsacks|strips SECONDS [NAME...]

DATA holds cgshop/ (instances and best_known.csv) and sparrow/ (NAME.json and final_best_NAME.svg).
"""

import csv
import sys
import tempfile
from fractions import Fraction
from pathlib import Path

from measure import run, run_with_memory

KNAPSACKS = """jigsaw_cf1_7b534d0f_30 random_cf1_64ac4991_50 random_cf4_x72dca06_50 jigsaw_cf2_xe148943_75
    random_rcf1_340f4443_500 atris1240 jigsaw_rcf4_6de1b3b7_1363 satris4681 random_cf3_x4b49fe2_10000"""
STRIPS = "albano blaz1 dagli fu jakobs1 mao shapes0 shirts swim trousers"


def best_value(build, data, name):
    rows = csv.DictReader((data / "cgshop/best_known.csv").read_text().splitlines())
    return next(Fraction(row["Best known solution value"]) for row in rows if f"/{name}." in row["Path"])


def record_length(build, data, name):
    command = [build / "certipack", "certify", data / f"sparrow/final_best_{name}.svg", "--json"]
    return Fraction(run(*command, status=0).report["objective"])


def main():
    build, data = map(Path, sys.argv[1:3])
    kinds = {"knapsacks": ("cgshop", KNAPSACKS, best_value), "strips": ("sparrow", STRIPS, record_length)}
    folder, names, record_of = kinds[sys.argv[3]]
    print("| Instance | Objective | Of the record | Gap | Seconds | MB |\n|---|--:|--:|--:|--:|--:|")
    for name in sys.argv[5:] or names.split():
        with tempfile.TemporaryDirectory() as scratch:
            certificate = Path(scratch, "result.cert")
            command = [build / "certipack", "solve", data / folder / f"{name}.json", "--time-limit", sys.argv[4]]
            solving, megabytes = run_with_memory(*command, "--certificate", certificate, "--json", status=0)
            run(build / "certipack-check", certificate, status=0)
        report, seconds = solving.report, solving.seconds
        objective = Fraction(report["objective"])
        share = float(objective / record_of(build, data, name))
        figures = (
            f"{float(objective):.6g} | {share:.1%} | {report.get('gap', 0):.0%} | {seconds:.1f} | {megabytes:.0f}"
        )
        print(f"| {name} | {figures} |", flush=True)


if __name__ == "__main__":
    main()
