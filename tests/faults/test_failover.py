"""Replicas of Redis, and their promotion: by hand, and by Sentinels."""
import itertools
import signal
import threading

import grpc
import pytest

from api import failure, reason
from processes import KEY_PREFIX, eventually
from sentinels import fail_over, urls
from workloads import WIDE, Reader, assert_works, gamma0, undisturbed


@pytest.mark.parametrize("old_primary", ["killed", "demoted"])
def test_a_replica_is_promoted(cluster, old_primary):
    primary = cluster.add_redis("--repl-diskless-sync-delay", 0)
    replica = cluster.add_redis("--replicaof", "127.0.0.1", primary.port)
    both = ("--redis", f"{replica.url},{primary.url}")
    cluster.add_gateway(*both, "--replicas", 1, "--result-buffer", "3MiB")
    cluster.add_worker(*both, "--lease", "2s", "--max-attempts", 100)
    eventually(lambda: replica.info("master_link_status") == "up")
    reader = Reader(cluster.stub, computation=WIDE).take(4)
    reader.call.cancel()
    rest = Reader(cluster.stub, job_id=reader.job_id, offset=reader.offset).take(1)

    replica.call("REPLICAOF", "NO", "ONE")
    rest.take(6)  # These are written to the old primary alone, and so are lost.
    if old_primary == "killed":
        primary.kill()
    else:
        primary.call("REPLICAOF", "127.0.0.1", replica.port)
    assert reader.seen + rest.finish() == undisturbed("wide")


def test_without_its_replicas_a_gateway_takes_no_job_but_resumes_those_it_has(cluster):
    primary = cluster.add_redis("--repl-diskless-sync-delay", 0)
    replica = cluster.add_redis("--replicaof", "127.0.0.1", primary.port)
    gateway = cluster.add_gateway("--replicas", 1, "--result-buffer", "3MiB",
                                  "--redis-timeout", "2s")
    cluster.add_worker()
    reader = Reader(cluster.stub, computation=WIDE).take(4)

    replica.signal(signal.SIGSTOP)
    eventually(lambda: not gateway.ready() and not cluster.stub.serving(), timeout=20)
    error = failure(cluster.stub.SubmitJob, computation=gamma0(2), request_id="refused")
    assert reason(error) == ("UNAVAILABLE", "NOT_REPLICATED")
    assert [job.id for job in cluster.stub.ListJobs().jobs] == [reader.job_id]
    gateway.kill()
    gateway.start()
    assert reader.finish() == undisturbed("wide") and reader.resumptions

    replica.signal(signal.SIGCONT)
    eventually(gateway.ready)
    assert cluster.stub.compute(gamma0(2), request_id="refused").analyze.index.small == 3


def test_a_replica_that_is_slow_for_a_moment_refuses_no_job(cluster):
    primary = cluster.add_redis("--repl-diskless-sync-delay", 0)
    replica = cluster.add_redis("--replicaof", "127.0.0.1", primary.port)
    gateway = cluster.add_gateway("--replicas", 1, "--redis-timeout", "30s")
    replica.signal(signal.SIGSTOP)
    threading.Timer(1, replica.signal, [signal.SIGCONT]).start()
    assert cluster.stub.submit(gamma0(2)) and gateway.events()[-1]["event"] != "not ready"


def test_a_failover_by_sentinels_loses_no_accepted_job(cluster):
    servers, sentinels = cluster.add_watched_redis()
    # One Sentinel is named, and another leads the failover.
    where = ("--redis", sentinels[0].url)
    gateway = cluster.add_gateway(*where, "--replicas", 1)
    cluster.add_worker(*where)
    eventually(lambda: int(sentinels[2].info("connected_clients")) >= 5, "all Sentinels are met")
    accepted, levels = [], itertools.count(1)

    def submit_some():
        for level in itertools.islice(levels, 5):
            try:
                accepted.append(cluster.stub.submit(gamma0(level)))
            except grpc.RpcError as error:
                assert error.code() == grpc.StatusCode.UNAVAILABLE

    promoted = fail_over(servers, sentinels[2], meanwhile=submit_some)
    before = len(accepted)
    eventually(lambda: submit_some() or len(accepted) > before + 20)
    assert servers[0].info("role") == "master"  # The old primary does not know yet.
    keys = [f"{KEY_PREFIX}job:{job_id}" for job_id in accepted]
    assert promoted.call("EXISTS", *keys) == len(accepted)
    assert not any(cluster.stub.wait(job_id).HasField("error") for job_id in accepted)
    assert not [entry for entry in gateway.events() if "Sentinel" in entry.get("risk", "")]

    # Sentinels that are down hold nothing up, and a server that is named past them earns a warning.
    sentinels[0].kill()
    sentinels[1].signal(signal.SIGSTOP)
    assert_works(cluster.stub, 1009)
    direct = cluster.add_gateway("--redis", promoted.url)
    assert [entry for entry in direct.events() if "Sentinels watch" in entry.get("risk", "")]


def test_sentinels_with_several_primaries_need_a_name_and_may_lack_the_password(cluster):
    primary = cluster.add_redis("--user", "app", "on", ">secret", "~*", "+@all")
    sentinel = cluster.add_redis("--sentinel")
    for name, server in (("ours", primary), ("theirs", cluster.add_redis())):
        sentinel.call("SENTINEL", "MONITOR", name, "127.0.0.1", server.port, 1)
    options = ("--redis", urls([sentinel]) + "/2", "--redis-user", "app")
    secret = {"MODGROUP_REDIS_PASSWORD": "secret"}
    cluster.add_gateway(*options, "--redis-primary", "ours", env=secret)
    lost = cluster.add_worker(*options, env=secret, wait=False)
    assert "--redis-primary" in eventually(lambda: lost.events("not ready"))[0]["error"]
    cluster.stub.submit(gamma0(2))
    assert not primary.keys() and primary.info("db2").startswith("keys=")
