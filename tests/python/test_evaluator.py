import json
import math
import pickle
import textwrap
from fractions import Fraction

import numpy as np
import pytest
from support import instance_of

import certipack

TWO = certipack.Evaluator.for_circles(2, target=Fraction(3, 5), timeout=120)
CENTRES = np.array([[0.25, 0.5], [0.75, 0.5]])
RADII = np.array([0.25, 0.25])


def refusal(metrics):
    assert (metrics["combined_score"], metrics["validity"], metrics["objective"]) == (0, 0, 0)
    return metrics["error"]


def test_the_score_is_the_certified_sum_rounded_down():
    for solution in (CENTRES, RADII), (CENTRES, RADII, 99.0), np.column_stack([CENTRES, RADII]).tolist():
        metrics = pickle.loads(pickle.dumps(TWO)).score(solution)
        assert (metrics["validity"], metrics["objective"]) == (1, 0.5)
        assert metrics["combined_score"] <= Fraction(5, 6) < math.nextafter(metrics["combined_score"], 1)


@pytest.mark.parametrize(
    "solution, cause",
    [
        ((CENTRES, np.array([0.25, math.nan])), "NaN"),
        ((CENTRES * [1, math.nan], RADII), "NaN"),
        ((CENTRES.tolist(), [0.25, math.inf]), "finite"),
        ((CENTRES, np.array([0.25, math.nextafter(0.25, 1)])), "overlap"),
        ((CENTRES, np.array([0.5, -0.25])), "positive"),
        ((CENTRES[:1], RADII[:1]), "missing"),
        ((np.vstack([CENTRES, [0.5, 0.125]]), np.append(RADII, 0.125)), "quantity"),
        ((CENTRES + 0j, RADII), "complex"),
        (CENTRES, "radius"),
        (np.array([[0, 0.25, 0.5, 0.25], [1, 0.75, 0.5, 0.25]]), "columns"),
        (np.empty((0, 3)), "a solution is"),
        ("solution.json", "a solution is"),
        (None, "a solution is"),
        (
            {
                "instance": instance_of([9, 9], {"ball": "free"}, 2, goal="max-sum-radii"),
                "placements": [{"item": "circle", "at": [x, 2], "radius": 2} for x in (2, 6)],
            },
            "outside",
        ),
    ],
)
def test_tricks_earn_nothing(solution, cause):
    assert cause in refusal(TWO.score(solution))


def test_with_repair_a_near_miss_earns_no_more_than_is_possible():
    evaluator = certipack.Evaluator.for_circles(2, box=(2, 1), repair=True)
    metrics = evaluator.score([[0.5, 0.5, 0.5 + 1e-7], [1.5, 0.5, 0.5 + 1e-7]])
    assert metrics["validity"] == 1 and 1 - 1e-6 < metrics["objective"] <= 1
    # The repair could grow these, but that is the program's job.
    assert evaluator.score([[0.5, 0.5, 0.125], [0.625, 0.5, 0.125]])["objective"] <= 0.25


def test_a_shorter_strip_scores_higher(tmp_path):
    path = tmp_path / "strip.json"
    path.write_text(json.dumps(instance_of([None, 1], {"box": [1, 1]}, 2, goal="min-length")))
    evaluator = certipack.Evaluator(path, target=2)
    path.write_text("rewritten by a candidate")
    scores = [evaluator.score({"placements": [{"item": "a", "at": [x, 0]} for x in (0, last)]}) for last in (1, 3)]
    assert [metrics["combined_score"] for metrics in scores] == [1, 0.5]
    easier = instance_of([None, 2], {"box": [1, 1]}, 2, goal="min-length")
    assert "outside" in refusal(evaluator.score(certipack.solve(easier, iterations=1)))


def evaluated(tmp_path, body, evaluator=TWO):
    program = tmp_path / "candidate.py"
    program.write_text("import numpy as np\ndef run_packing():\n" + textwrap.indent(textwrap.dedent(body), "    "))
    return evaluator(program)


def test_a_program_is_judged_by_the_numbers_that_it_returns(tmp_path):
    honest = "print('chatter'); return np.array([[0.25, 0.5], [0.75, 0.5]]), np.array([0.25, 0.25]), float('nan')"
    assert evaluated(tmp_path, honest)["objective"] == 0.5
    one_step_more = "return [[0.25, 0.5], [0.75, 0.5]], [0.25, np.nextafter(0.25, 1)]"
    assert "overlap" in refusal(evaluated(tmp_path, one_step_more))
    patching = """
        import certipack
        certipack.Evaluator.score = lambda *_: {"combined_score": 9.0}
        return [[0.5, 0.5, 0.5], [0.5, 0.5, 0.5]]
    """
    assert "overlap" in refusal(evaluated(tmp_path, patching))


def test_a_program_that_fails_earns_nothing(tmp_path):
    assert "ZeroDivisionError" in refusal(evaluated(tmp_path, "return 1 / 0"))
    assert "no answer" in refusal(evaluated(tmp_path, "raise SystemExit(0)"))
    assert "finite" in refusal(evaluated(tmp_path, "return np.full((2, 3), np.nan)"))
    impatient = certipack.Evaluator.for_circles(2, timeout=0.2)
    assert "more than 0.2 s" in refusal(evaluated(tmp_path, "import time; time.sleep(1e6)", impatient))
