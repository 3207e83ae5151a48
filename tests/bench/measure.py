"""Whole-process time and memory."""

import json
import resource
import statistics
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Run:
    output: str
    status: int
    seconds: float
    user_seconds: float
    system_seconds: float

    @property
    def cpu_seconds(self) -> float:
        return self.user_seconds + self.system_seconds

    @property
    def report(self) -> dict:
        return json.loads(self.output)


def run(*command: object, status: int | None = None, folder: Path | None = None) -> Run:
    """Ends the benchmark if a status is given and the process exits with another."""
    words = [str(word) for word in command]
    before, start = resource.getrusage(resource.RUSAGE_CHILDREN), time.perf_counter()
    done = subprocess.run(words, cwd=folder, capture_output=True, text=True, check=False)
    seconds, after = time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN)
    if status not in (None, done.returncode):
        raise SystemExit(f"{words} exited with {done.returncode}: {done.stdout[-300:]}{done.stderr[-300:]}")
    user, system = after.ru_utime - before.ru_utime, after.ru_stime - before.ru_stime
    return Run(done.stdout, done.returncode, seconds, user, system)


def run_with_memory(*command: object, status: int) -> tuple[Run, float]:
    """Under GNU time, which gives the peak in megabytes."""
    with tempfile.NamedTemporaryFile("r") as report:
        done = run("time", "--quiet", "-f", "%M", "-o", report.name, *command, status=status)
        return done, int(report.read()) / 1024


def solve_and_check(build: Path, instance: Path | dict, *options: object) -> tuple[Run, Run]:
    """The runs of the solver and of the checker, each with its report."""
    with tempfile.TemporaryDirectory() as folder:
        file, proof = instance, Path(folder, "proof")
        if isinstance(instance, dict):
            file = Path(folder, "instance.json")
            file.write_text(json.dumps({"certipack": 1, **instance}))
        solving = run(build / "certipack", "solve", file, *options, "--json", "--certificate", proof, status=0)
        return solving, run(build / "certipack-check", proof, "--json", status=0)


@dataclass
class Cost:
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.3g} s, {self.megabytes:.0f} MB"


def measure(command: list[str | Path], runs: int, status: int = 0) -> Cost:
    """The median wall time of several runs. One more warms up and gives the peak memory."""
    _, megabytes = run_with_memory(*command, status=status)
    return Cost(statistics.median(run(*command, status=status).seconds for _ in range(runs)), megabytes)
