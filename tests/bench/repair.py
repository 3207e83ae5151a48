"""What repair costs published packings: repair.py BUILD DATA"""

import sys
from fractions import Fraction
from pathlib import Path

from measure import run


def reported(build, *words):
    done = run(build / "certipack", *words, "--json")
    return done.report, done.seconds


def main():
    build, data = map(Path, sys.argv[1:3])
    print("| Input | Result | Seconds |\n|---|---|--:|")
    circles = [data / "sum-of-radii/alphaevolve_v2_n26.txt", "--container", "box:1,1", "--goal", "max-sum-radii"]
    report, seconds = reported(build, "repair", *circles)
    change = f"{report['objective_before'][:19]} becomes {report['objective'][:19]}"
    print(f"| AlphaEvolve's 26 circles | The sum of radii {change} | {seconds:.2f} |")

    losses, slowest = [], 0
    for file in sorted((data / "esicup").glob("*.xml")):
        for index, given in enumerate(reported(build, "certify", file, "--max-violations", "9999")[0]["results"]):
            if 0 < max((float(violation.get("depth", 0)) for violation in given["violations"]), default=0) < 1e-4:
                report, seconds = reported(build, "repair", file, "--index", str(index))
                losses.append(float(Fraction(report["objective"]) / Fraction(given["objective"]) - 1))
                slowest = max(slowest, seconds)
    name = f"The {len(losses)} ESICUP solutions that overlap by less than 1e-4"
    print(f"| {name} | The length grows by a share of {max(losses):.1g} at most | {slowest:.2f} at most |")

    santa = data / "santa/submission.csv"
    report, seconds = reported(build, "repair", santa)
    loss = Fraction(report["total_objective"]) - Fraction(reported(build, "certify", santa)[0]["total_objective"])
    change = f"{report['verdict']}; the score changes by {float(loss):.1g}"
    print(f"| Santa 2025, 200 packings | {change} | {seconds:.2f} |")


if __name__ == "__main__":
    main()
