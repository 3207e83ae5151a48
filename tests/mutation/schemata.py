"""Writes a copy of proofs/ that holds every mutant behind a switch, and compiles it."""

import os
import shutil
import subprocess
from collections import Counter, defaultdict
from dataclasses import dataclass
from pathlib import Path

from sites import COMPARISONS, Sites
from source import Source

SWITCHES = Path(__file__).with_name("switches.hpp")
# Each file has numbers of its own, so that a change to one leaves the others compiled.
NUMBERS_PER_FILE = 1000
NAMES = {"<": "less", "<=": "at_most", ">": "greater", ">=": "at_least", "==": "equal", "!=": "unequal"}
# Of switches around the same span, the first is outermost.
KINDS = ("statement", "condition", "limit", "comparison")


@dataclass(frozen=True)
class Mutant:
    number: int
    line: int
    name: str  # says nothing of lines, so that survivors.txt outlives edits elsewhere


def shortened(text):
    return text if len(text) <= 80 else f"{text[:45]} ... {text[-30:]}"


def relation(change):
    return "mutation::" + "_".join(NAMES.get(word, word) for word in change.split())


def switch(kind, changes, number, operator):
    """What stands before and after the span."""
    if kind == "statement":
        return f"mutation::is_chosen({number}, true) ? void() : void((", "))"
    if kind == "limit":
        return f"mutation::moved({number}, {1 if changes == ['one more'] else -1}, ", ")"
    if kind == "condition":
        before = "".join(
            f"mutation::forced({number + i}, {value}, [&] {{ return bool(" for i, value in enumerate(changes)
        )
        return before, "); })" * len(changes)
    return f"mutation::compared<{', '.join(map(relation, [operator, *changes]))}>({number}, ", ")"


def rewritten(source, sites, first_number):
    mutants = []
    before, after, replaced = defaultdict(str), defaultdict(str), {}
    repeats = Counter()
    for span, kind, changes in sorted(sites, key=lambda site: (site[0].start, -site[0].stop, KINDS.index(site[1]))):
        operator = None
        if kind == "comparison":
            at = source.operators(span, *COMPARISONS)[0]
            operator, replaced[at] = source.tokens[at], ","
        opening, closing = switch(kind, changes, first_number + len(mutants), operator)
        before[span.start] += opening
        after[span[-1]] = closing + after[span[-1]]
        for change in changes:
            name = (
                f"{source.name} {source.function_at(span.start).name}: {shortened(source.quote(span))} => {change}"
            )
            repeats[name] += 1
            name += f" #{repeats[name]}" if repeats[name] > 1 else ""
            mutants.append(Mutant(first_number + len(mutants), source.line_of(span.start), name))
    assert len(mutants) < NUMBERS_PER_FILE
    text, done = "", 0
    for at, match in enumerate(source.matches):
        text += source.text[done : match.start()] + before[at] + replaced.get(at, match[0]) + after[at]
        done = match.end()
    return text + "\n", mutants


def write_if_changed(path, text):
    if not path.exists() or path.read_text() != text:
        path.write_text(text)


def write_copy(proofs, folder):
    """Returns the mutants."""
    sources = [Source(path) for path in sorted(proofs.glob("*.?pp"))]
    found = Sites(sources).found
    folder.mkdir(parents=True, exist_ok=True)
    for path in folder.glob("*.?pp"):
        if path.name != SWITCHES.name and not (proofs / path.name).exists():
            path.unlink()
    write_if_changed(folder / SWITCHES.name, SWITCHES.read_text())
    mutants = []
    for index, source in enumerate(sources):
        sites = [(span, kind, sorted(changes)) for (owner, span, kind), changes in found.items() if owner is source]
        text, own = rewritten(source, [site for site in sites if site[2]], (index + 1) * NUMBERS_PER_FILE)
        write_if_changed(folder / source.name, text)
        mutants += own
    return mutants


def compile_copy(folder, pool):
    """Returns the program. The library's assertions turn a bad index into a crash."""
    compiler = [
        os.environ.get("CXX") or shutil.which("clang++-16") or "g++",
        "-std=c++20",
        "-w",
        "-D_GLIBCXX_ASSERTIONS",
    ]

    def make(target, inputs, *arguments):
        if not target.exists() or any(path.stat().st_mtime > target.stat().st_mtime for path in inputs):
            subprocess.run([*compiler, *arguments, "-o", target], check=True)
        return target

    switches = folder / SWITCHES.name
    precompiled = make(folder / f"{SWITCHES.name}.gch", [switches], "-x", "c++-header", switches)
    headers = [precompiled, *folder.glob("*.hpp")]

    def make_object(file):
        return make(file.with_suffix(".o"), [file, *headers], "-include", switches, "-c", file)

    objects = list(pool.map(make_object, sorted(folder.glob("*.cpp"))))
    return make(folder / "mutable-check", objects, *objects, "-lgmpxx", "-lgmp", "-lmpfr")
