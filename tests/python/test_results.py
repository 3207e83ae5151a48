import math
import pickle
import xml.etree.ElementTree as ElementTree
from fractions import Fraction

import numpy as np
import pytest
from support import EXAMPLES, UNIT_SQUARE, instance_of, run_program

import certipack


def test_a_solution_and_its_certificate_are_published(tmp_path):
    instance = EXAMPLES / "rectangles.json"
    result = certipack.solve(instance, iterations=1000)
    assert result and result.optimal and result.objective == result.bound
    result.write_solution(tmp_path / "best.json")
    result.write_certificate(tmp_path / "best.cert")
    assert run_program("certipack-check", tmp_path / "best.cert").returncode == 0
    proof = certipack.check(tmp_path / "best.cert", instance, tmp_path / "best.json")
    assert proof == certipack.Proof("valid", result.objective, result.bound, True)
    assert certipack.certify(instance, result).placements == result.placements
    with pytest.raises(certipack.InputError, match="cannot be written"):
        result.write_solution(tmp_path / "absent" / "best.json")


def test_check_raises_unless_everything_is_proved():
    rows = np.array([[0.25, 0.5, 0.25], [0.75, 0.5, 0.25]])
    certificate = certipack.certify(rows, **UNIT_SQUARE).certificate()
    assert certipack.check(certificate, solution=rows, **UNIT_SQUARE).objective == Fraction(1, 2)
    with pytest.raises(certipack.Rejected):
        certipack.check(certificate, solution=rows / 2, **UNIT_SQUARE)
    with pytest.raises(certipack.Rejected):
        certipack.check(certificate.replace(b"objective 0.5", b"objective 0.6"))
    with pytest.raises(certipack.InputError, match="cut off"):
        certipack.check(certificate[:-2])
    with pytest.raises(certipack.Undecided):
        certipack.check(certificate, time_limit=0)
    of_invalidity = certipack.check(certipack.certify(EXAMPLES / "overlap.json"))
    assert of_invalidity.verdict == "invalid" and not of_invalidity


def test_decide_proves_both_answers():
    fits = certipack.decide(instance_of([4, 2], {"ball": 1}, 2))
    assert fits.verdict == "feasible" and sorted(p.at for p in fits.placements) == [(1, 1), (3, 1)]
    too_tight = instance_of([Fraction(10, 3), Fraction(10, 3)], {"ball": 1}, 2)
    refuted = certipack.decide(too_tight)
    assert not refuted and refuted.placements == () and refuted._repr_svg_() is None
    assert certipack.check(refuted, too_tight).verdict == "infeasible"


def test_repaired_floats_are_valid_as_floats():
    repaired = certipack.repair(np.array([[0.1, 0.1, 0.1], [0.3, 0.1, 0.1]]), **UNIT_SQUARE)
    again = certipack.certify(repaired.to_numpy(), **UNIT_SQUARE)
    assert again and again.objective == repaired.objective > Fraction(2, 10) - Fraction(1, 10**15)

    tenths = certipack.certify([["0.5", "0.1", "0.1"], ["0.7", "0.1", "0.1"]], **UNIT_SQUARE)
    with pytest.raises(certipack.InputError, match="would not be valid"):
        tenths.to_numpy()
    assert certipack.certify(certipack.repair(tenths, to="npy").to_numpy(), **UNIT_SQUARE)


def test_exactify_returns_algebraic_numbers():
    low = 1 - math.sqrt(0.5)
    exact = certipack.exactify([[low, low], [1 - low, 1 - low]], container=(1, 1))
    assert exact and not exact.objective_exact and exact.objective_polynomial == (1, -4, 2)
    assert 0 < 2 * (1 - exact.objective) ** 2 - 1 < Fraction(1, 10**38)
    far = exact.placements[1].at[0]
    assert float(far) == math.sqrt(0.5)
    below, above = far.enclose(500)
    assert 2 * below**2 < 1 < 2 * above**2 and above - below <= Fraction(1, 2**500)


def test_a_limit_is_no_verdict():
    result = certipack.certify(EXAMPLES / "touching.json", time_limit=0)
    assert not result and result.verdict == "unknown" and "time limit" in result.message
    with pytest.raises(certipack.InputError, match="unknown"):
        result.certificate()


def test_a_notebook_gets_a_picture():
    picture = certipack.certify(np.array([[0.1, 0.1, 0.1], [0.3, 0.1, 0.1]]), **UNIT_SQUARE)._repr_svg_()
    assert "overlap by" in "".join(ElementTree.fromstring(picture).itertext())


def test_a_result_does_not_change_with_its_array():
    rows = np.array([[0.5, 0.5, 0.75]])
    result = certipack.certify(rows, **UNIT_SQUARE)
    rows[0, 2] = 0.25
    assert result.violations[0].kind == "outside" and certipack.check(result).verdict == "invalid"


def test_pickling_loses_nothing():
    parts = [certipack.certify(EXAMPLES / name).solution() for name in ("touching.json", "overlap.json")]
    both = certipack.certify(b'{"certipack": 1, "packings": [%s]}' % b",".join(parts))
    assert [part.verdict for part in both.results] == ["valid", "invalid"] and both.objective is None
    for result in both, both.results[1], certipack.solve(EXAMPLES / "rectangles.json", iterations=1000):
        copy = pickle.loads(pickle.dumps(result))
        for member in "verdict", "objective", "bound", "report", "placements", "violations", "unchecked":
            assert getattr(copy, member) == getattr(result, member)
        assert (copy.certificate(), copy.solution(), str(copy)) == (
            result.certificate(),
            result.solution(),
            str(result),
        )
        assert len(copy.results) == len(result.results) and copy.svg().startswith("<svg")
