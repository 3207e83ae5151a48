"""Value, bound and CPU time of the solver for independent sets, beside HiGHS on the maximal cliques.

independent_sets.py BUILD FILE...       native files of upright boxes
independent_sets.py BUILD --random N    N random labels
"""

import argparse
import json
import math
import random
import tempfile
import time
from fractions import Fraction
from pathlib import Path

import numpy as np
from measure import solve_and_check
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import csr_matrix


def ours(build: Path, file: Path, limit: float) -> list:
    solving, checking = solve_and_check(build, file, "--time-limit", limit)
    proved = checking.report
    return [proved["objective"], proved["bound"], f"{solving.cpu_seconds:.2f}", f"{checking.cpu_seconds:.2f}"]


def ranks(shapes: list[dict], axis: int) -> tuple[np.ndarray, np.ndarray]:
    """The boxes' ends along an axis, as integers in the same exact order."""
    lows = [Fraction(shape["at"][axis]) for shape in shapes]
    highs = [low + Fraction(shape["box"][axis]) for low, shape in zip(lows, shapes, strict=True)]
    rank = {value: index for index, value in enumerate(sorted({*lows, *highs}))}
    return np.array([rank[low] for low in lows]), np.array([rank[high] for high in highs])


def maximal_cliques(shapes: list[dict]) -> list[np.ndarray]:
    """The common part of a clique of boxes starts at the left side of one and the bottom of another."""
    (left, right), (bottom, top) = ranks(shapes, 0), ranks(shapes, 1)
    cliques = {}
    for box in range(len(shapes)):
        near = np.flatnonzero((left < right[box]) & (left[box] < right) & (bottom < top[box]) & (bottom[box] < top))
        column = near[left[near] <= left[box]]
        for y in set(np.maximum(bottom[column], bottom[box])):
            clique = column[(bottom[column] <= y) & (y < top[column])]
            meets = (left[near] < right[clique].min()) & (bottom[near] < top[clique].min()) & (y < top[near])
            if meets.sum() == len(clique):
                cliques[clique.tobytes()] = clique
    return list(cliques.values())


def highs(items: list[dict], limit: float) -> list:
    """Building the model is not timed."""
    cliques = maximal_cliques([item["shape"] for item in items])
    starts = np.cumsum([0, *map(len, cliques)])
    matrix = csr_matrix((np.ones(starts[-1]), np.concatenate(cliques), starts), shape=(len(cliques), len(items)))
    start = time.process_time()
    result = milp(
        [-float(Fraction(item.get("value", 1))) for item in items],
        constraints=LinearConstraint(matrix, ub=1),
        integrality=np.ones(len(items)),
        bounds=Bounds(0, 1),
        options={"time_limit": limit},
    )
    figures = [result.fun, result.get("mip_dual_bound")]
    return [*("none" if x is None else f"{-x:.6g}" for x in figures), f"{time.process_time() - start:.2f}"]


def write_random(file: Path, count: int, depth: float) -> None:
    """Labels of 40 to 160 by 10 in a square, which they cover `depth` times over."""
    rng = random.Random(1)
    side = math.sqrt(count * 1000 / depth)
    rows = (
        f"{rng.uniform(0, side):.2f},{rng.uniform(0, side):.2f},{10 * rng.randint(4, 16)},10\n"
        for _ in range(count)
    )
    file.write_text("x,y,width,height\n" + "".join(rows))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("build", type=Path)
    parser.add_argument("files", type=Path, nargs="*")
    parser.add_argument("--random", type=int)
    parser.add_argument("--depth", type=float, default=1.5)
    parser.add_argument("--time-limit", type=float, default=30)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        if arguments.random:
            write_random(folder / "random.csv", arguments.random, arguments.depth)
            print(*ours(arguments.build, folder / "random.csv", arguments.time_limit), sep=" | ")
        for file in arguments.files:
            items = json.loads(file.read_text(), parse_float=Fraction)["items"]
            row = ours(arguments.build, file, arguments.time_limit) + highs(items, arguments.time_limit)
            print(file.stem, len(items), *row, sep=" | ", flush=True)


if __name__ == "__main__":
    main()
