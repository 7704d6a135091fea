"""A Redis that is killed, wiped, replaced, cut off or full."""
import pytest

import api
from api import analyze, failure, merged, reason
from cable import Cable
from processes import KEY_PREFIX, eventually
from workloads import MIB, SHAPES, TALL, WIDE, Reader, assert_works, endless, gamma0, undisturbed


@pytest.mark.parametrize("shape", SHAPES)
def test_redis_killed_in_mid_job(tight, shape):
    daemons = [tight.gateway, tight.add_worker()]
    job_id = tight.stub.submit(SHAPES[shape])
    reader = Reader(tight.stub, job_id=job_id).take(4)
    tight.redis.kill()
    for daemon in daemons:
        eventually(lambda: not daemon.ready())
        assert daemon.get("/healthz")[0] == 200
    eventually(lambda: not tight.stub.serving())
    error = failure(tight.stub.SubmitJob, computation=gamma0(2))
    assert reason(error) == ("UNAVAILABLE", "STORE_UNAVAILABLE")

    tight.redis.start()
    assert reader.finish() == undisturbed(shape)
    eventually(lambda: tight.stub.serving() and all(daemon.ready() for daemon in daemons))


def test_programs_wait_for_a_redis_that_starts_late(cluster):
    cluster.redis.kill()
    daemons = [cluster.add_gateway(wait=False), cluster.add_worker(wait=False)]
    for daemon in daemons:
        eventually(lambda: daemon.events("not ready"))
        assert not daemon.ready()
    cluster.redis.start()
    eventually(cluster.gateway.ready)
    assert_works(cluster.stub)


def test_run_resumes_even_if_redis_has_lost_everything(cluster):
    cluster.add_gateway("--result-buffer", "3MiB")
    cluster.add_worker()
    reader = Reader(cluster.stub, computation=SHAPES["census"]).take(6)
    lost = reader.job_id
    for program in (cluster.gateway, cluster.redis):
        program.kill()
    for program in (cluster.redis, cluster.gateway):
        program.start()
    assert reader.finish() == undisturbed("census") and reader.job_id != lost


@pytest.mark.parametrize("shape", ["wide", "tall"])
def test_a_cut_link(cluster, shape):
    with Cable(cluster.redis.port) as cable:
        through = ("--redis", f"redis://127.0.0.1:{cable.port}", "--redis-timeout", "1s")
        daemons = [cluster.add_gateway(*through, "--result-buffer", "3MiB"),
                   cluster.add_worker(*through, "--lease", "1s", "--max-attempts", 100)]
        reader = Reader(cluster.stub, computation=SHAPES[shape]).take(4)
        cable.cut()
        eventually(lambda: not any(daemon.ready() for daemon in daemons))
        cable.mend()
        assert reader.finish() == undisturbed(shape)


def test_a_full_redis_refuses_new_jobs_and_loses_none(cluster):
    redis = cluster.add_redis("--maxmemory", "32mb")
    stub = cluster.stub
    small, large = stub.submit(gamma0(7), request_id="small"), stub.submit(TALL)
    doomed = stub.submit(endless(divided=True))
    redis.call("SETRANGE", "ballast", 33 * MIB, "x")
    error = failure(stub.SubmitJob, computation=gamma0(8))
    assert reason(error) == ("RESOURCE_EXHAUSTED", "STORE_FULL")
    stub.DeleteJob(job_id=doomed)

    cluster.add_worker()
    assert stub.compute(gamma0(7), request_id="small").analyze.index.small == 8
    assert stub.job(small).state == api.SUCCEEDED
    eventually(lambda: int(redis.info("errorstat_OOM").removeprefix("count=")) > 3)
    assert stub.job(large).state == api.RUNNING
    redis.call("DEL", "ballast")
    assert Reader(stub, job_id=large).finish() == undisturbed("tall")
    assert_works(stub, 8)


def test_a_full_redis_without_the_functions_can_still_be_drained(cluster):
    redis = cluster.add_redis("--maxmemory", "32mb")
    job_id = cluster.stub.submit(gamma0(7))
    assert redis.call("FUNCTION", "LIST")
    redis.call("SETRANGE", "ballast", 33 * MIB, "x")
    redis.call("FUNCTION", "FLUSH")
    cluster.add_worker()
    assert merged(cluster.stub.ReadResult(job_id=job_id)).analyze.index.small == 8
    assert reason(failure(cluster.stub.SubmitJob, computation=gamma0(8)))[1] == "STORE_FULL"
    assert not redis.call("FUNCTION", "LIST")
    redis.call("DEL", "ballast")
    eventually(lambda: redis.call("FUNCTION", "LIST"))


def test_a_crowded_redis_forgets_only_jobs_that_were_delivered_some_time_ago(cluster):
    redis = cluster.add_redis("--maxmemory", "32mb")
    cluster.add_worker()
    stub = cluster.stub
    old, recent, unread = (stub.wait(stub.submit(gamma0(level))).id for level in (2, 3, 5))
    for job_id in (old, recent):
        merged(stub.ReadResult(job_id=job_id))
    assert redis.call("ZINCRBY", f"{KEY_PREFIX}delivered", -60_000, old)
    redis.call("SETRANGE", "ballast", 26 * MIB, "x")
    eventually(lambda: {job.id for job in stub.ListJobs().jobs} == {recent, unread})


def test_unread_results_make_way_and_are_computed_again(cluster):
    cluster.add_redis("--maxmemory", "24mb")
    cluster.add_worker()
    stub, levels = cluster.stub, (101, 103, 107, 109, 113, 127, 131, 137)
    ids = [stub.submit(analyze(f"Gamma({level})", "generators")) for level in levels]
    eventually(lambda: any(p.events("result evicted") for p in cluster.programs[1:]))
    for level, job_id in zip(levels, ids):
        entries = merged(stub.ReadResult(job_id=job_id)).analyze.generators.entries.values
        assert len(entries) // 4 == 1 + level * (level**2 - 1) // 12


def test_a_record_deleted_from_outside_does_not_stop_the_sweeps(cluster):
    gone, late = (cluster.stub.submit(gamma0(2), timeout={"seconds": 2}) for _ in range(2))
    cluster.redis.call("DEL", f"{KEY_PREFIX}job:{gone}")
    assert cluster.stub.wait(late).error.reason == "DEADLINE_EXCEEDED"
    cluster.add_worker()
    assert_works(cluster.stub, 2)


def test_results_expire_and_nothing_is_left(cluster):
    cluster.add_gateway("--retention", "4s", "--result-buffer", "3MiB")
    stub = cluster.stub
    stub.CancelJob(job_id=stub.submit(gamma0(3)))
    assert cluster.redis.call("XLEN", f"{KEY_PREFIX}queue:fresh") == 0
    cluster.add_worker("--threads", 2)
    stub.submit(endless(divided=True), timeout={"nanos": 500_000_000}, request_id="late")
    stub.submit(SHAPES["tall"], timeout={"seconds": 1})
    stub.submit(analyze("gens(T)", "farey"))
    reader = Reader(stub, computation=WIDE)
    reader.finish()

    eventually(lambda: cluster.redis.keys() == {"usage", "builds", "queue:fresh", "queue:bulk"})
    assert reason(failure(stub.GetJob, job_id=reader.job_id)) == ("NOT_FOUND", "JOB_NOT_FOUND")
    assert cluster.redis.call("HGET", f"{KEY_PREFIX}usage", "bytes") == "0"
    for queue in (f"{KEY_PREFIX}queue:fresh", f"{KEY_PREFIX}queue:bulk"):
        assert cluster.redis.call("XLEN", queue) == 0
        assert cluster.redis.call("XPENDING", queue, "workers")[0] == 0
