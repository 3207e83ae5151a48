r"""Runs the checker on true proofs and on forgeries of them:  forgeries.py CHECKER [NAME...]

Each paragraph of forgeries/NAME.txt is a certificate that must be proved, from after its `numbers` line to before
`end`, and then variants of it, one a line:

    OLD -> NEW & OLD -> NEW => VERDICT: WORDS

Each edit replaces the first whole words that match. The checker must then give the verdict, with its exit status,
and say the words. In certificates and edits `;` breaks a line, `{3*a#}` is `a0a1a2`, `\xNN` is a byte, and `\c`
cuts the text off. Lines that start with `#` are comments, and indented ones continue the line before.
"""

import re
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

FOLDER = Path(__file__).with_name("forgeries")
STATUSES = {"proved": 0, "rejected": 1, "error": 2, "unknown": 3}


@dataclass(frozen=True)
class Case:
    place: str
    certificate: bytes
    verdict: str
    words: str

    def run(self, checker, environment=None):
        return subprocess.run([checker, "/dev/stdin"], input=self.certificate, capture_output=True, env=environment)

    def is_met_by(self, result):
        said = (result.stdout + result.stderr).decode(errors="replace")
        return result.returncode == STATUSES[self.verdict] and said.startswith(self.verdict) and self.words in said


def edited(text, edits, place):
    for edit in edits.split(" & ") if edits else []:
        old, new = (side.strip() for side in edit.split("->"))
        found = re.search(rf"(?<![^ ;]){re.escape(old)}(?![^ ;])", text)
        if not found:
            raise ValueError(f"{place}: '{old}' is not in the certificate")
        lines = (text[: found.start()] + new + text[found.end() :]).split(";")
        text = ";".join(" ".join(line.split()) for line in lines if line.strip())
    return text


def repeated(match):
    return "".join(match[2].replace("#", str(count)) for count in range(int(match[1])))


def spelled_out(text):
    text = re.sub(r"\{(\d+)\*([^}]*)\}", repeated, text)
    text = (text + ";").replace(";", "\n").partition(r"\c")[0]
    return re.sub(r"\\x(..)", lambda match: chr(int(match[1], 16)), text).encode("latin-1")


def paragraphs(file):
    """Each as a list of lines with their places."""
    lines = []
    for number, line in enumerate([*file.read_text().splitlines(), ""], 1):
        if line.startswith(" "):
            lines[-1][1] += " " + line.strip()
        elif line and not line.startswith("#"):
            lines.append([f"{file.name}:{number}", line])
        elif not line and lines:
            yield lines
            lines = []


def read_cases(names=()):
    for file in [FOLDER / f"{name}.txt" for name in names] or sorted(FOLDER.glob("*.txt")):
        for lines in paragraphs(file):
            body = [line for _, line in lines if "=>" not in line]
            text = ";".join(["certipack-certificate 1", "parts 1", "numbers decimal", *body, "end"])
            yield Case(lines[0][0], spelled_out(text), "proved", "")
            for place, line in lines:
                edits, is_variant, expected = line.partition("=>")
                if is_variant:
                    verdict, _, words = (part.strip() for part in expected.partition(":"))
                    if not words and verdict != "proved":
                        raise ValueError(f"{place}: a refusal needs its cause")
                    yield Case(place, spelled_out(edited(text, edits.strip(), place)), verdict, words)


def complaint(case, result):
    said = (result.stdout + result.stderr).decode(errors="replace").strip()[:200]
    return f"{case.place}: wanted '{case.verdict}: {case.words}', got status {result.returncode} and '{said}'"


def main(checker, *names):
    cases = list(read_cases(names))
    failures = [complaint(case, result) for case in cases if not case.is_met_by(result := case.run(checker))]
    print(*failures, f"{len(cases) - len(failures)} of {len(cases)} cases pass", sep="\n")
    return 1 if failures or not cases else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if sys.argv[1:] else __doc__)
