"""Runs clang-tidy on every source file of a build:  tidy.py BUILD [PATH_PART...]

Nearly all of clang-tidy's time goes to system headers, so files with the same flags are checked many to a
translation unit. Files whose private names collide are kept apart, and a batch that does not compile is halved.
"""

import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BATCH_SIZE = 20

# At the start of a line: the name of a type, or the last word before a bracket or an equals sign.
DEFINITION = re.compile(
    r"^(?:(?:class|struct|using|enum class) (\w+)\b(?!::)|\w[^(={;\n]*?[ &*](\w+) ?[(={])", re.M
)


@dataclass
class Batch:
    flags: list[str]
    files: list[Path] = field(default_factory=list)
    names: set[tuple[str, str]] = field(default_factory=set)


def defined_names(file: Path) -> set[tuple[str, str]]:
    """Each with the file's innermost named namespace."""
    text = file.read_text()
    space = ["", *re.findall(r"^namespace (?:\w+::)*(\w+) \{", text, flags=re.M)][-1]
    text = re.sub(r"^(namespace|inline namespace|extern|BOOST_|using namespace).*", "", text, flags=re.M)
    return {(space, kind or other) for kind, other in DEFINITION.findall(text)}


def batches(build: Path, parts: list[str]) -> list[Batch]:
    found: list[Batch] = []
    for entry in sorted(json.loads((build / "compile_commands.json").read_text()), key=lambda entry: entry["file"]):
        file = Path(entry["file"])
        is_ours = file.is_relative_to(ROOT) and "site-packages" not in file.parts
        if not is_ours or (parts and not any(part in str(file) for part in parts)):
            continue
        words = shlex.split(entry["command"])
        flags = [word for word in words[1 : words.index("-o")] if not word.startswith(("-W", "-O"))]
        names = defined_names(file)
        fitting = (b for b in found if b.flags == flags and len(b.files) < BATCH_SIZE and not b.names & names)
        batch = next(fitting, None)
        if batch is None:
            found.append(batch := Batch(flags))
        batch.files.append(file)
        batch.names |= names
    return sorted(found, key=lambda batch: -len(batch.files))


def findings(flags: list[str], files: list[Path]) -> str:
    with tempfile.NamedTemporaryFile("w", suffix=".cpp") as unit:
        unit.writelines(f'#include "{file}"  // NOLINT(bugprone-suspicious-include)\n' for file in files)
        unit.flush()
        # Parsing alone is a small part of the time.
        parse = ["clang++-16", "-fsyntax-only", "-w", *flags, unit.name]
        if len(files) == 1 or subprocess.run(parse, capture_output=True).returncode == 0:
            command = ["clang-tidy-16", "--quiet", f"--config-file={ROOT / '.clang-tidy'}", unit.name, "--", *flags]
            done = subprocess.run(command, capture_output=True, text=True)
            return "" if done.returncode == 0 else done.stdout or done.stderr or f"clang-tidy failed on {files}\n"
    middle = len(files) // 2
    return findings(flags, files[:middle]) + findings(flags, files[middle:])


def main() -> int:
    work = batches(Path(sys.argv[1]), sys.argv[2:])
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        report = "".join(pool.map(lambda batch: findings(batch.flags, batch.files), work))
    print(report or f"clang-tidy passed {sum(len(batch.files) for batch in work)} files")
    return 1 if report or not work else 0


if __name__ == "__main__":
    sys.exit(main())
