"""Runs clang-tidy on every source file of a build without CERTIPACK_QUICK_BUILD:  tidy.py BUILD [PATH_PART...]

Much of clang-tidy's time goes to system headers, so files are checked many to a translation unit. Files whose
private names collide are kept apart, and a batch that does not compile is halved.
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
BATCH_SIZE = 50

# At the start of a line: the name of a type, or the last word before a bracket or an equals sign.
DEFINITION = re.compile(
    r"^(?:(?:class|struct|using|enum class) (\w+)\b(?!::)|\w[^(={;\n]*?[ &*](\w+) ?[(={])", re.M
)


@dataclass
class Batch:
    group: str
    files: list[Path] = field(default_factory=list)
    names: set[tuple[str, str]] = field(default_factory=set)


def is_suite(file: Path) -> bool:
    """Whether it defines nothing for other files, and so can go into a namespace of its own."""
    return file.name.endswith("_test.cpp") and not re.search(r"^namespace \w", file.read_text(), flags=re.M)


def group_of(file: Path) -> str:
    """Only files of one group share a batch."""
    folders = file.relative_to(ROOT).parts[:-1]
    if folders[0] in ("api", "examples") or folders[-1] in ("api", "bench"):
        return str(file)
    if is_suite(file):
        return "suites"
    return "/".join(folders[:2]) if folders[0] == "tests" else folders[0]


def defined_names(file: Path) -> set[tuple[str, str]]:
    """Each with the file's innermost named namespace."""
    text = file.read_text()
    space = ["", *re.findall(r"^namespace (?:\w+::)*(\w+) \{", text, flags=re.M)][-1]
    text = re.sub(r"^(namespace|inline namespace|extern|BOOST_|using namespace).*", "", text, flags=re.M)
    return {(space, kind or other) for kind, other in DEFINITION.findall(text)}


def flags_by_file(build: Path, parts: list[str]) -> dict[Path, list[str]]:
    found = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        file = Path(entry["file"])
        is_ours = file.is_relative_to(ROOT) and "site-packages" not in file.parts
        if is_ours and (not parts or any(part in str(file) for part in parts)):
            words = shlex.split(entry["command"].replace("-isystem ", "-isystem"))
            found[file] = [word for word in words if word.startswith(("-I", "-isystem", "-D", "-std"))]
    return found


def batches(files: list[Path]) -> list[Batch]:
    """The slowest first, so that no core is left with a long one at the end."""
    found: list[Batch] = []
    for file in sorted(files):
        group, names = group_of(file), set() if is_suite(file) else defined_names(file)
        fitting = (b for b in found if b.group == group and len(b.files) < BATCH_SIZE and not b.names & names)
        batch = next(fitting, None)
        if batch is None:
            found.append(batch := Batch(group))
        batch.files.append(file)
        batch.names |= names
    return sorted(found, key=lambda b: (all("<CGAL/" not in file.read_text() for file in b.files), -len(b.files)))


def inclusion(file: Path, position: int) -> str:
    line = f'#include "{file}"  // NOLINT(bugprone-suspicious-include)\n'
    if not is_suite(file):
        return line
    headers = "".join(re.findall(r"^#include.*\n", file.read_text(), flags=re.M))
    return f"{headers}namespace suite{position} {{\n{line}}}\n"


def findings(files: list[Path], flags_of: dict[Path, list[str]]) -> str:
    flags = list(dict.fromkeys(flag for file in files for flag in flags_of[file]))
    with tempfile.NamedTemporaryFile("w", suffix=".cpp") as unit:
        unit.writelines(inclusion(file, position) for position, file in enumerate(files))
        unit.flush()
        # Parsing alone is a small part of the time.
        parse = ["clang++-16", "-fsyntax-only", "-w", *flags, unit.name]
        if len(files) == 1 or subprocess.run(parse, capture_output=True).returncode == 0:
            command = ["clang-tidy-16", "--quiet", f"--config-file={ROOT / '.clang-tidy'}", unit.name, "--", *flags]
            done = subprocess.run(command, capture_output=True, text=True)
            return "" if done.returncode == 0 else done.stdout or done.stderr or f"clang-tidy failed on {files}\n"
    middle = len(files) // 2
    return findings(files[:middle], flags_of) + findings(files[middle:], flags_of)


def main() -> int:
    flags_of = flags_by_file(Path(sys.argv[1]), sys.argv[2:])
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        report = "".join(pool.map(lambda batch: findings(batch.files, flags_of), batches(list(flags_of))))
    print(report or f"clang-tidy passed {len(flags_of)} files")
    return 1 if report or not flags_of else 0


if __name__ == "__main__":
    sys.exit(main())
