"""Builds the fuzzer under the address and undefined-behaviour sanitizers, and runs each target for its CPU time.

The corpus and the time spent are kept in build-fuzz/campaign/, so a second call goes on where the first stopped.
Exits 1 if a target has a finding; its input is then in build-fuzz/campaign/TARGET/findings/.
"""

import argparse
import json
import os
import re
import runpy
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict, dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
BUILD = ROOT / "build-fuzz"
FUZZER = BUILD / "certipack-fuzz"
FLAGS = (
    "-O1 -gline-tables-only -ffunction-sections -D_GLIBCXX_ASSERTIONS -DFUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION"
    " -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all"
)
LIMITS = ["-max_len=4096", "-timeout=30", "-rss_limit_mb=2048", "-malloc_limit_mb=256"]
MOST_FINDINGS = 3

# The string literals of these files are a target's dictionary.
WORD_SOURCES = {
    "json": "core/io/json.* core/numbers/expression* tasks/audit/record* tasks/audit/finding*"
    " core/model/instance* core/formats/native/*"
    " core/formats/cgshop* core/formats/d3* core/formats/oriented* core/formats/jagua/[ir]*"
    " core/formats/packingsolver/[io]* core/formats/layouts/geojson* core/formats/tables/json*",
    "drawings": "core/formats/esicup/reader* core/formats/jagua/svg.* core/formats/layouts/[dsw]*",
    "rows": "core/io/rows* tasks/audit/manifest* core/formats/tables/* core/formats/pac/* core/formats/packomania/*"
    " core/formats/santa* core/formats/rectangle* core/formats/packingsolver/[co]*",
    "checker": "proofs/*",
}


@dataclass
class Progress:
    seconds: float = 0
    executions: int = 0
    edges: int = 0


def build(jobs: int) -> None:
    settings = ["CMAKE_BUILD_TYPE=Fuzz", "CERTIPACK_TESTS=ON", "CERTIPACK_FUZZ=ON", f"CMAKE_CXX_FLAGS={FLAGS}"]
    compiler = {"CXX": "clang++-16", **os.environ}
    subprocess.run(["cmake", "-S", ROOT, "-B", BUILD, *(f"-D{s}" for s in settings)], env=compiler, check=True)
    subprocess.run(["cmake", "--build", BUILD, "--target", FUZZER.name, "-j", str(jobs)], check=True)


def target_names() -> list[str]:
    return re.findall(r"--target=(\w+)", subprocess.run([FUZZER], capture_output=True, text=True).stdout)


def words_of(target: str) -> str:
    files = [file for pattern in WORD_SOURCES.get(target, "").split() for file in ROOT.glob(pattern + "pp")]
    words = {word for file in files for word in re.findall(r'"([\w#:-]{1,32})"', file.read_text())}
    return "\n".join(sorted(words))


def true_proofs(folder: Path) -> Path:
    """Writes out the certificates that the checker's own tests must accept, as seeds."""
    folder.mkdir(exist_ok=True)
    for case in runpy.run_path(str(ROOT / "tests/proofs/forgeries.py"))["read_cases"]():
        if case.verdict == "proved":
            (folder / case.place).write_bytes(case.certificate)
    return folder


def cpu_seconds(pid: int) -> float:
    fields = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def run_for(command: list[str], seconds: float, work: Path) -> tuple[bool, float, str]:
    """Whether the run was clean, its CPU time, and its log. libFuzzer's own limit counts wall time."""
    with (work / "log").open("w") as log:
        process = subprocess.Popen(command, stderr=log, env={**os.environ, "TMPDIR": str(work / "tmp")})
        while (ended := os.wait4(process.pid, os.WNOHANG))[0] == 0:
            if cpu_seconds(process.pid) >= seconds:
                os.kill(process.pid, signal.SIGUSR1)
            time.sleep(0.5)
    process.returncode = ended[1]
    return ended[1] == 0, ended[2].ru_utime + ended[2].ru_stime, (work / "log").read_text(errors="replace")


def last_figure(pattern: str, log: str) -> int:
    return int(["0", *re.findall(pattern, log)][-1])


def fuzz(target: str, seconds: float) -> tuple[Progress, int]:
    """The progress so far, and the number of new findings."""
    work = BUILD / "campaign" / target
    for folder in ("corpus", "findings", "tmp"):
        (work / folder).mkdir(parents=True, exist_ok=True)
    (work / "words").write_text(words_of(target))
    saved = work / "progress.json"
    progress = Progress(**json.loads(saved.read_text())) if saved.exists() else Progress()
    seeds = [HERE / "seeds" / target, HERE / "findings" / target]
    if target in ("json", "checker"):
        seeds += [ROOT / "examples", ROOT / "tests/compatibility"]
    if target == "checker":
        seeds.append(true_proofs(work / "proofs"))
    command = [str(FUZZER), f"--target={target}", f"--words={work}/words", f"-artifact_prefix={work}/findings/"]
    command += [*LIMITS, "-print_final_stats=1", "-entropic=0", "-report_slow_units=30"]
    command += [str(folder) for folder in (work / "corpus", *seeds) if folder.exists()]
    findings = 0
    while progress.seconds < seconds and findings < MOST_FINDINGS:
        clean, used, log = run_for(command, seconds - progress.seconds, work)
        progress.seconds += used
        progress.executions += last_figure(r"number_of_executed_units: (\d+)", log)
        progress.edges = last_figure(r" cov: (\d+)", log) or progress.edges
        saved.write_text(json.dumps(asdict(progress)))
        if not clean:
            findings += 1
            (work / "log").rename(work / "findings" / f"report-{progress.seconds:.0f}.txt")
    # A run that is stopped by a signal skips the last search for leaks.
    if findings == 0 and not run_for([*command, "-runs=0"], float("inf"), work)[0]:
        (work / "log").rename(work / "findings" / "report-corpus.txt")
        findings = 1
    return progress, findings


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("targets", nargs="*", help="by default all")
    parser.add_argument("--minutes", type=float, default=10, help="of CPU time for each target, in total")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--skip-build", action="store_true")
    arguments = parser.parse_args()
    if not arguments.skip_build:
        build(arguments.jobs)
    known = target_names()
    targets = arguments.targets or known
    if not targets or not set(targets) <= set(known):
        parser.error(f"the targets are: {' '.join(known)}")
    print("| Target | CPU minutes | Executions | Edges | New findings |", flush=True)
    total = 0
    with ThreadPoolExecutor(arguments.jobs) as pool:
        results = pool.map(lambda target: fuzz(target, 60 * arguments.minutes), targets)
        for target, (done, findings) in zip(targets, results, strict=True):
            row = f"| {target} | {done.seconds / 60:.1f} | {done.executions:,} | {done.edges:,} | {findings} |"
            print(row, flush=True)
            total += findings
    return 1 if total else 0


if __name__ == "__main__":
    sys.exit(main())
