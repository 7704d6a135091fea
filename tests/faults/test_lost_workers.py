"""Workers and their engines that are killed, frozen, stopped or out of memory."""
import os
import signal
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import api
from api import analyze, failure, reason
from processes import KEY_PREFIX, eventually
from workloads import SHAPES, TALL, Reader, assert_works, batch, census_count, endless, undisturbed

SHORT_LEASE = ("--lease", "1s", "--max-attempts", 100)


def leases(cluster):
    return cluster.redis.call("ZRANGE", f"{KEY_PREFIX}leases", 0, -1)


def freeze_holding_a_lease(cluster, worker, reader):
    """Stops the only worker in the middle of a piece, after it has written some chunks."""
    reader.take(2)
    while True:
        worker.signal(signal.SIGSTOP)
        time.sleep(0.05)
        if leases(cluster):
            return
        worker.signal(signal.SIGCONT)
        reader.take(1)


def busy_engines(worker):
    """The worker's engines that used the processor within a fifth of a second."""
    def ticks():
        found = {}
        for pid in worker.engines():
            try:
                found[pid] = Path(f"/proc/{pid}/stat").read_text().split()[13]
            except OSError:
                pass
        return found
    before = ticks()
    time.sleep(0.2)
    return [pid for pid, used in ticks().items() if used != before.get(pid, used)]


def test_a_worker_killed_in_mid_piece_is_replaced(tight):
    worker = tight.add_worker(*SHORT_LEASE)
    reader = Reader(tight.stub, computation=TALL)
    freeze_holding_a_lease(tight, worker, reader)
    worker.kill()
    tight.add_worker()
    assert reader.finish() == undisturbed("tall")


def test_a_lost_worker_costs_only_its_piece(tight):
    job_id = tight.stub.submit(census_count(32))
    lost = tight.add_worker(*SHORT_LEASE)
    eventually(lambda: tight.stub.job(job_id).progress.done > 5)
    lost.kill()
    progress = tight.stub.job(job_id).progress
    assert progress.done < progress.total
    heir = tight.add_worker()
    assert tight.stub.wait(job_id).state == api.SUCCEEDED
    eventually(lambda: heir.metric("busy_threads") == 0)
    closing_piece = 1
    left = progress.total - progress.done + closing_piece
    assert eventually(lambda: heir.metric("pieces_total") >= left)
    assert heir.metric("pieces_total") == left


def test_a_worker_frozen_past_its_lease_writes_nothing_when_it_wakes(tight):
    frozen = tight.add_worker(*SHORT_LEASE)
    reader = Reader(tight.stub, computation=TALL)
    freeze_holding_a_lease(tight, frozen, reader)
    heir = tight.add_worker()
    eventually(lambda: tight.gateway.events("lease expired") + heir.events("lease expired"))
    reader.take(10)
    frozen.signal(signal.SIGCONT)
    eventually(lambda: frozen.metric('leases_total{outcome="lost"}'))
    assert reader.finish() == undisturbed("tall")
    heir.kill()
    assert_works(tight.stub)


def test_work_that_hogs_the_processor_keeps_its_lease(tight):
    worker = tight.add_worker("--lease", "2s")
    tight.stub.submit(endless(divided=False))
    lease = eventually(lambda: leases(tight))
    time.sleep(3)
    assert leases(tight) == lease and busy_engines(worker)


@pytest.mark.parametrize("shape", ["wide", "tall"])
def test_sigterm_hands_work_back_without_waiting_for_the_lease(tight, shape):
    worker = tight.add_worker("--lease", "1h", "--max-attempts", 1)
    reader = Reader(tight.stub, computation=SHAPES[shape]).take(3)
    assert worker.terminate() == 0
    assert leases(tight) == []
    tight.add_worker()
    assert reader.finish() == undisturbed(shape)


def test_sigterm_lets_work_finish_within_the_drain_time(tight):
    worker = tight.add_worker("--drain", "1h")
    job_id = tight.stub.submit({"batch": {"items": [census_count(31)]}})
    eventually(lambda: tight.stub.job(job_id).state != api.QUEUED)
    assert worker.terminate() == 0
    assert tight.stub.job(job_id).state == api.SUCCEEDED


def test_sigterm_hands_back_what_outlasts_the_drain_time(tight):
    worker = tight.add_worker("--drain", "1s", "--lease", "1h")
    job_id = tight.stub.submit(endless(divided=False))
    eventually(lambda: leases(tight))
    with ThreadPoolExecutor() as pool:
        status = pool.submit(worker.terminate)
        eventually(lambda: worker.get("/readyz")[0] != 200)
    assert status.result() == 0 and leases(tight) == []
    assert tight.stub.job(job_id).state == api.RUNNING


def test_a_crash_looping_job_fails_alone(tight):
    worker = tight.add_worker("--max-attempts", 3)
    job_id = tight.stub.submit(endless(divided=False))

    def crash_it():
        for pid in busy_engines(worker):
            try:
                os.kill(pid, signal.SIGKILL)
            except ProcessLookupError:
                pass
        return tight.stub.job(job_id).state == api.FAILED
    eventually(crash_it)
    error = tight.stub.job(job_id).error
    assert error.reason == "WORKER_CRASHED" and "3 attempts" in error.message
    assert_works(tight.stub)


def test_a_job_that_takes_its_workers_down_is_given_up(tight):
    job_id = tight.stub.submit(endless(divided=False))
    for _ in range(2):
        worker = tight.add_worker("--lease", "1s", "--max-attempts", 2)
        eventually(lambda: worker.metric("busy_threads") or tight.stub.job(job_id).error.code)
        worker.kill()
    assert tight.stub.wait(job_id).error.reason == "WORKER_LOST"


def test_a_job_that_exhausts_memory_fails_alone(tight):
    worker = tight.add_worker("--memory-cap", "200MiB")
    error = failure(tight.stub.Run, computation=analyze("Gamma0(100000007)", "generators"))
    assert reason(error) == ("RESOURCE_EXHAUSTED", "OUT_OF_MEMORY")
    assert_works(tight.stub)
    assert worker.ready()


@pytest.mark.parametrize("divided", [False, True])
@pytest.mark.parametrize("how", ["CancelJob", "DeleteJob", "deadline"])
def test_a_job_that_is_ended_stops_using_the_processor(tight, divided, how):
    worker = tight.add_worker("--threads", 2)
    timeout = {"seconds": 1 if how == "deadline" else 3600}
    job_id = tight.stub.submit(endless(divided), timeout=timeout)
    if how == "deadline":
        assert tight.stub.wait(job_id).error.reason == "DEADLINE_EXCEEDED"
    else:
        eventually(lambda: busy_engines(worker))
        getattr(tight.stub, how)(job_id=job_id)
    eventually(lambda: not busy_engines(worker) and worker.metric("busy_threads") == 0)
    assert_works(tight.stub)


@pytest.mark.parametrize("when", ["computing", "idle, before a long request"])
def test_a_frozen_engine_is_replaced(cluster, when):
    worker = cluster.add_worker("--lease", "1s")
    eventually(lambda: len(worker.engines()) == 2)
    computation = batch(census_count(30), analyze("Theta" + " " * (8 << 20)))
    if when == "computing":
        job_id = cluster.stub.submit(batch(census_count(31)))
        eventually(lambda: worker.metric("busy_threads") > 0)
    frozen = worker.engines()
    for pid in frozen:
        os.kill(pid, signal.SIGSTOP)
    if when != "computing":
        job_id = cluster.stub.submit(computation)
    assert cluster.stub.wait(job_id).state == api.SUCCEEDED
    assert set(frozen) - set(worker.engines())


def test_a_stopping_worker_finishes_an_undivided_job_whose_reader_pauses(tight):
    worker = tight.add_worker("--drain", "1h")
    reader = Reader(tight.stub, computation=SHAPES["tall"]).take(3)
    worker.signal(signal.SIGTERM)
    eventually(lambda: worker.events("stopping"))
    time.sleep(0.3)
    assert reader.finish() == undisturbed("tall") and worker.process.wait(api.PATIENCE) == 0
    assert [entry["outcome"] for entry in worker.events("lease ended")] == ["finished"]
