"""Times one call on 26 circles that touch to the last bit, against two checks in NumPy:  python_call.py"""

import time

import numpy as np

import certipack

SQUARE = {"container": "box:1,1", "goal": "max-sum-radii"}


def looped(centres, radii):
    """As the evaluators of program searches usually have it."""
    for (x, y), r in zip(centres, radii, strict=True):
        if x - r < -1e-6 or x + r > 1 + 1e-6 or y - r < -1e-6 or y + r > 1 + 1e-6:
            return 0.0
    for i in range(len(radii)):
        for j in range(i + 1, len(radii)):
            if np.sqrt(np.sum((centres[i] - centres[j]) ** 2)) < radii[i] + radii[j] - 1e-6:
                return 0.0
    return radii.sum()


def vectorised(centres, radii):
    distances = np.linalg.norm(centres[:, None] - centres, axis=2)
    np.fill_diagonal(distances, np.inf)
    inside = (centres >= radii[:, None] - 1e-6).all() and (centres <= 1 + 1e-6 - radii[:, None]).all()
    return radii.sum() if inside and (distances >= radii[:, None] + radii - 1e-6).all() else 0.0


def microseconds(call):
    """In CPU time, over a twentieth of a second."""
    start, count = time.process_time(), 0
    while time.process_time() < start + 0.05:
        for _ in range(20):
            call()
        count += 20
    return (time.process_time() - start) / count * 1e6


def main():
    items = [{"shape": {"ball": "free"}, "quantity": 26}]
    instance = {"certipack": 1, "goal": "max-sum-radii", "containers": [{"shape": {"box": [1, 1]}}], "items": items}
    rows = certipack.repair(certipack.solve(instance, iterations=20), to="npy").to_numpy()
    centres, radii = rows[:, :2].copy(), rows[:, 2].copy()
    swollen = radii + 1e-12
    evaluator = certipack.Evaluator.for_circles(26)
    assert certipack.certify(rows, **SQUARE) and not certipack.certify((centres, swollen), **SQUARE)
    calls = {
        "certify, valid": lambda: certipack.certify((centres, radii), **SQUARE).verdict,
        "certify, valid, with the exact objective": lambda: certipack.certify((centres, radii), **SQUARE).objective,
        "certify, every contact an overlap": lambda: certipack.certify((centres, swollen), **SQUARE).verdict,
        "Evaluator.score, valid": lambda: evaluator.score((centres, radii)),
        "Evaluator.score, every contact an overlap": lambda: evaluator.score((centres, swollen)),
        "NumPy, loops": lambda: looped(centres, radii),
        "NumPy, vectorised": lambda: vectorised(centres, radii),
    }
    # In turns, so that a slow spell of the machine falls on all alike.
    rounds = [[microseconds(call) for call in calls.values()] for _ in range(41)]
    for name, times in zip(calls, np.transpose(rounds), strict=True):
        print(f"| {name} | {np.median(times):.0f} µs | {times.min():.0f} µs |")


if __name__ == "__main__":
    main()
