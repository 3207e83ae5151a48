import os
import subprocess
from pathlib import Path

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
UNIT_SQUARE = {"container": (1, 1), "goal": "max-sum-radii"}


def instance_of(box, shape, quantity, **more):
    items = [{"id": "a", "shape": shape, "quantity": quantity}]
    return {"certipack": 1, "containers": [{"shape": {"box": box}}], "items": items, **more}


def run_program(name, *arguments):
    program = os.path.join(os.environ.get("CERTIPACK_PROGRAMS", ""), name)
    return subprocess.run([program, *map(str, arguments)], capture_output=True, text=True)
