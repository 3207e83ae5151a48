"""Weakens each check in proofs/ in turn, and fails unless a test notices. See docs/mutation.md."""

import argparse
import os
import re
import sys
from collections import Counter, defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import schemata

ROOT = Path(__file__).resolve().parents[2]
sys.path.append(str(ROOT / "tests" / "proofs"))
import forgeries  # noqa: E402

# A mutant is counted under the first of these that any case shows.
ACCEPTED = "a forged proof is accepted"
REFUSED = "a true proof is refused"
CRASHED = "a crash or a hang"
DIFFERENT = "a different refusal"
KILLS = (ACCEPTED, REFUSED, CRASHED, DIFFERENT)


def run_mutant(program, number, case):
    return case.run(program, {**os.environ, "CERTIPACK_MUTANT": str(number)})


def trace(program, cases, pool):
    """For each mutant the cases in which it takes another path; and the mutants that mean nothing."""
    differing, meaningless, failures = defaultdict(list), set(), []
    for case, result in zip(cases, pool.map(lambda case: run_mutant(program, 0, case), cases), strict=True):
        notes = re.findall(rb"^(differs|meaningless) (\d+)$", result.stdout, re.M)
        result.stdout = re.sub(rb"(?m)^(differs|meaningless) \d+\n", b"", result.stdout)
        if not case.is_met_by(result):
            failures.append(forgeries.complaint(case, result))
        for note, number in notes:
            if note == b"differs":
                differing[int(number)].append(case)
            else:
                meaningless.add(int(number))
    if failures:
        sys.exit("\n".join(["Some cases fail without any mutant.", *failures]))
    return differing, meaningless


def kill_by(case, result):
    if case.is_met_by(result):
        return None
    if result.returncode not in forgeries.STATUSES.values():
        return CRASHED
    if case.verdict == "proved":
        return REFUSED
    return ACCEPTED if result.returncode == 0 else DIFFERENT


def try_mutant(program, mutant, cases):
    """How it is killed, or None. Once it is, only some more cases are tried for a better way."""
    kills, left = set(), 25
    for case in sorted(cases, key=lambda case: (case.verdict == "proved", len(case.certificate))):
        result = run_mutant(program, mutant.number, case)
        kills |= {kill_by(case, result)} - {None}
        left -= bool(kills)
        if ACCEPTED in kills or left == 0 or result.returncode == -9:
            break
    return min(kills, key=KILLS.index, default=None)


def read_survivors():
    """For each listed mutant, the heading that it is under."""
    listed, heading, unexplained = {}, None, None
    for line in Path(__file__).with_name("survivors.txt").read_text().splitlines():
        if line.startswith("["):
            heading = line.strip("[]")
        elif line.startswith(" "):
            unexplained = None
        elif line and not line.startswith("#"):
            listed[unexplained := line] = heading
        elif unexplained:
            break
    if unexplained:
        sys.exit(f"survivors.txt gives no reason for: {unexplained}")
    return listed


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("only", nargs="?", default="", help="try only the mutants whose names contain this")
    parser.add_argument(
        "--build", type=Path, default=ROOT / "build" / "mutation", help="where the copy is compiled"
    )
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    parser.add_argument("--verbose", action="store_true", help="print the killed mutants too")
    options = parser.parse_args()

    listed = {name: heading for name, heading in read_survivors().items() if options.only in name}
    cases = list(forgeries.read_cases())
    with ThreadPoolExecutor(options.jobs) as pool:
        mutants = schemata.write_copy(ROOT / "proofs", options.build)
        program = schemata.compile_copy(options.build, pool)
        differing, meaningless = trace(program, cases, pool)
        mutants = [mutant for mutant in mutants if mutant.number not in meaningless and options.only in mutant.name]
        kills = list(pool.map(lambda mutant: try_mutant(program, mutant, differing[mutant.number]), mutants))

    tally = Counter({f"killed: {kill}": 0 for kill in KILLS})
    for mutant, kill in zip(mutants, kills, strict=True):
        heading = None if kill else listed.pop(mutant.name, None)
        fate = f"killed: {kill}" if kill else f"listed: {heading}" if heading else "SURVIVED"
        tally[fate] += 1
        if options.verbose or fate == "SURVIVED":
            print(f"{fate} (mutant {mutant.number}, line {mutant.line})  {mutant.name}")
    for name in listed:
        print(f"LISTED, BUT NO SURVIVOR  {name}")
    forged = sum(case.verdict != "proved" for case in cases)
    print(f"{len(mutants)} mutants; {len(cases)} cases, {forged} of them forged")
    for fate, count in tally.items():
        print(f"{count:6}  {fate}")
    return 1 if tally["SURVIVED"] or listed or not mutants else 0


if __name__ == "__main__":
    sys.exit(main())
