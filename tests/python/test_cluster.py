"""On a Dask cluster of worker processes on loopback."""

import json
import os
import signal
from pathlib import Path

import distributed
import pytest
from support import EXAMPLES, instance_of, run_program

import certipack

ROW = instance_of([12, 1], {"box": [1, 1]}, 12, name="row")


class KillOnce(distributed.WorkerPlugin):
    """The first worker to start its third task is killed there."""

    def __init__(self, mark):
        self.mark = str(mark)
        self.started = 0

    def transition(self, key, start, finish, **_):
        self.started += finish == "executing"
        if finish == "executing" and self.started == 3 and not os.path.exists(self.mark):
            Path(self.mark).touch(exist_ok=False)
            os.kill(os.getpid(), signal.SIGKILL)


@pytest.fixture(scope="module")
def client():
    settings = {
        "host": "127.0.0.1",
        "scheduler_port": 0,
        "dashboard_address": None,
        "worker_dashboard_address": None,
    }
    with (
        distributed.LocalCluster(n_workers=3, threads_per_worker=1, **settings) as cluster,
        cluster.get_client() as client,
    ):
        yield client


@pytest.fixture
def killing(client, tmp_path):
    client.wait_for_workers(3, timeout=300)
    client.register_plugin(KillOnce(tmp_path / "killed"), name="killer")
    yield client
    client.unregister_worker_plugin("killer")
    assert (tmp_path / "killed").exists()


@pytest.fixture
def runs(tmp_path):
    folder = tmp_path / "runs"
    folder.mkdir()
    (folder / "row.json").write_text(json.dumps(ROW))
    for count in range(1, 13):
        for name, step in ("good", 1), ("bad", 0.9999999999999999):
            placements = [{"item": "a", "at": [k * step, 0]} for k in range(count)]
            (folder / f"row_{name}_{count}.json").write_text(json.dumps({"certipack": 1, "placements": placements}))
    (folder / "broken.json").write_text("{")
    (folder / "circles.txt").write_text("0.5 0.5 0.5\n")
    return folder


def test_an_audit_is_the_same_on_threads_on_a_cluster_and_by_the_command(killing, runs, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    here = certipack.audit("runs", output="here", container=(1, 1))
    assert here.counts == {"valid": 14, "invalid": 11, "error": 1, "unknown": 0} and not here
    assert [(Path(row.solution).name, row.objective) for row in here.rows if row.best] == [
        ("circles.txt", 1),
        ("row_good_12.json", 12),
    ]
    assert certipack.audit(["runs"], output="there", container=(1, 1), client=killing) == here
    run_program("certipack", "audit", runs, "-o", "command", "--container", "box:1,1")
    for name in "audit.jsonl", "audit.csv", "audit.html":
        assert len({(tmp_path / folder / name).read_bytes() for folder in ("here", "there", "command")}) == 1


def test_a_batch_is_the_same_on_threads_and_on_a_cluster(killing):
    instances = [instance_of([1, 1], {"ball": "free"}, count, goal="max-sum-radii") for count in range(1, 9)]
    instances += [EXAMPLES / "rectangles.json", EXAMPLES / "knapsack.json", "absent.json"]
    here = certipack.solve_many(instances, iterations=1, seed=7)
    arrived = []
    there = certipack.solve_many(
        instances, iterations=1, seed=7, client=killing, on_result=lambda position, _: arrived.append(position)
    )
    assert sorted(arrived) == list(range(len(instances)))
    assert [result.verdict for result in there] == ["valid"] * 10 + ["error"]
    assert [result.report for result in there] == [result.report for result in here]
    for instance, own, remote in zip(instances[:-1], here, there, strict=False):
        assert remote.solution() == own.solution()
        assert certipack.check(remote, instance).objective == own.objective


class Deadly(dict):
    """Kills whichever worker reads it."""

    def items(self):
        if os.getpid() != self["caller"]:
            os.kill(os.getpid(), signal.SIGKILL)
        return super().items()


def test_an_instance_that_kills_every_worker_is_unknown(client):
    (result,) = certipack.solve_many([ROW | {"meta": Deadly(caller=os.getpid())}], iterations=1, client=client)
    assert result.verdict == "unknown" and "died" in result.message
