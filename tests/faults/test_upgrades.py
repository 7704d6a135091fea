"""Jobs that workers of another build have begun. MODGROUP_LONG_TESTS=1 adds release 1.0.0."""
import os
import signal
import threading

import pytest

import api
from api import failure, reason
from processes import KEY_PREFIX, eventually, other_build
from release import released_tree
from workloads import SHAPES, TALL, Reader, batch, census_count, gamma0, undisturbed

needs_release = pytest.mark.skipif(not os.environ.get("MODGROUP_LONG_TESTS"),
                                   reason="builds release 1.0.0; set MODGROUP_LONG_TESTS=1")

# As another build might have left it: with other pieces, other counts and another first chunk.
ALTER_THE_RUN = """
    local run = cmsgpack.unpack(redis.call('GET', KEYS[1] .. 'run:' .. ARGV[1]))
    run.size, run.tally = run.size and run.size + 1, {12345, 0}
    redis.call('SET', KEYS[1] .. 'chunk:' .. ARGV[1] .. ':0', 'older', 'XX')
    return redis.call('SET', KEYS[1] .. 'run:' .. ARGV[1], cmsgpack.pack(run))"""


def add_other_build(cluster):
    return cluster.add_worker(programs=other_build(cluster.folder))


def upgrade(cluster, worker, job_id):
    worker.terminate()
    assert cluster.redis.call("EVAL", ALTER_THE_RUN, 1, KEY_PREFIX, job_id) == "OK"
    add_other_build(cluster)


def test_a_result_is_never_spliced_from_two_builds(tight):
    worker = tight.add_worker("--drain", "0s")
    reader = Reader(tight.stub, computation=TALL).take(3)
    upgrade(tight, worker, reader.job_id)
    assert reason(failure(reader.finish)) == ("ABORTED", "VERSION_CHANGED")


def test_a_running_job_starts_again(cluster):
    worker = cluster.add_worker("--drain", "0s")
    job_id = cluster.stub.submit(census_count(31))
    eventually(lambda: cluster.stub.job(job_id).progress.total > 1)
    upgrade(cluster, worker, job_id)
    undivided = cluster.stub.compute(batch(census_count(31))).batch.results.items[0].result
    assert api.merged(cluster.stub.ReadResult(job_id=job_id)) == undivided


@pytest.mark.parametrize("shape", SHAPES)
def test_a_job_that_waits_for_its_first_reader_starts_again(tight, shape):
    worker = tight.add_worker("--drain", "0s")
    job_id = tight.stub.submit(SHAPES[shape])
    eventually(lambda: tight.stub.job(job_id).waiting_for_reader)
    upgrade(tight, worker, job_id)
    assert Reader(tight.stub, job_id=job_id).finish() == undisturbed(shape)


def test_a_job_that_is_being_read_stays_with_its_build_while_that_is_at_work(tight):
    tight.add_worker()
    reader = Reader(tight.stub, computation=SHAPES["wide"]).take(3)
    add_other_build(tight)
    assert reader.finish() == undisturbed("wide")


def test_a_build_is_not_taken_for_gone_because_it_was_silent_for_a_moment(tight):
    worker = tight.add_worker()
    reader = Reader(tight.stub, computation=SHAPES["wide"]).take(3)
    eventually(lambda: tight.stub.job(reader.job_id).waiting_for_reader)
    add_other_build(tight)
    worker.signal(signal.SIGSTOP)
    threading.Timer(5, worker.signal, [signal.SIGCONT]).start()
    assert reader.finish() == undisturbed("wide")


def test_a_caller_who_resumes_is_not_given_the_rest_by_another_build(tight):
    """The job is lost with Redis, and begins anew, so only the caller knows who began it."""
    worker = tight.add_worker()
    reader = Reader(tight.stub, computation=SHAPES["census"]).take(3)
    for program in (worker, tight.gateway):
        program.kill()
    tight.redis.call("FLUSHALL")
    tight.gateway.start()
    add_other_build(tight)
    assert reason(failure(reader.finish)) == ("ABORTED", "VERSION_CHANGED")


def test_an_older_builds_answer_is_not_given_to_a_new_job(cluster):
    cluster.add_worker()
    cluster.stub.wait(cluster.stub.submit(gamma0(11)))
    assert cluster.stub.job(cluster.stub.submit(gamma0(11))).shared
    add_other_build(cluster)
    assert not cluster.stub.job(cluster.stub.submit(gamma0(11))).shared


@needs_release
@pytest.mark.timeout(1800)
@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("first", ["workers", "gateways"])
def test_an_unread_job_of_the_release_survives_an_upgrade_in_either_order(cluster, first, shape):
    released, buffer = released_tree() / "build/bin", ("--result-buffer", "3MiB")
    gateway = cluster.add_gateway(*buffer, programs=released)
    worker = cluster.add_worker(programs=released)
    job_id = gateway.stub.submit(SHAPES[shape])
    eventually(lambda: gateway.stub.job(job_id).waiting_for_reader)
    if first == "gateways":
        gateway = cluster.add_gateway(*buffer)
        assert gateway.stub.compute(gamma0(11)).analyze.index.small == 12
        costly = gateway.stub.submit(api.analyze("Gamma0(2^100000)"))
    worker.terminate()
    cluster.add_worker()
    assert Reader(gateway.stub, job_id=job_id).finish() == undisturbed(shape)
    assert first == "workers" or gateway.stub.wait(costly).state == api.SUCCEEDED


@needs_release
@pytest.mark.timeout(1800)
def test_a_costly_request_keeps_the_job_that_the_release_gave_its_id(cluster):
    costly, other = (api.analyze(f"Gamma0({p}^100000)") for p in (2, 3))
    job_id = cluster.add_gateway(programs=released_tree() / "build/bin").stub.submit(
        costly, request_id="mine")
    stub = cluster.add_gateway().stub
    assert stub.submit(costly, request_id="mine") == job_id
    error = failure(stub.SubmitJob, computation=other, request_id="mine")
    assert reason(error) == ("ALREADY_EXISTS", "REQUEST_ID_REUSED")
