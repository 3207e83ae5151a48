"""Runs a candidate program, in a process of its own:  python -m certipack._candidate PROGRAM FUNCTION ANSWER"""

import importlib.util
import os
import sys
from importlib.machinery import SourceFileLoader
from pathlib import Path

from ._inputs import without_claim
from ._json import Encoding


def main(program: str, function: str, answer: str) -> None:
    sys.argv = [program]
    sys.path.insert(0, os.path.dirname(program))
    spec = importlib.util.spec_from_loader("candidate", SourceFileLoader("candidate", program))
    assert spec is not None and spec.loader is not None
    module = sys.modules["candidate"] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    solution = without_claim(getattr(module, function)())
    Path(answer).write_bytes(Encoding(solution, "solution", floats_as_printed=False).compact())
    # Threads that the program left behind must not hold its answer up.
    os._exit(0)


if __name__ == "__main__":
    main(*sys.argv[1:])
