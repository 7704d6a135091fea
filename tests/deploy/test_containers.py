"""The image, the Compose file and the manifests, in real containers.

MODGROUP_TEST_CONTAINERS=FOLDER asks for these tests, which need root. The images stay in FOLDER.
"""
import functools
import os
import signal
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

import grpc
import pytest

import api
from command_line import PROGRAM, answer, fields, run
from manifests import render
from podman import ROOT, Podman
from processes import children, environment, eventually
from stacks import Compose, Kubernetes
from workloads import batch, census_count

FOLDER = os.environ.get("MODGROUP_TEST_CONTAINERS")
pytestmark = [pytest.mark.skipif(not FOLDER, reason="set MODGROUP_TEST_CONTAINERS=FOLDER"),
              pytest.mark.timeout(3600)]
in_kubernetes = pytest.mark.parametrize("stack", [Kubernetes], indirect=True)

CENSUS = ("census", "--index", "32", "--genus", "1", "--count")  # Some seconds of work.


@pytest.fixture(scope="module")
def podman():
    subprocess.run([ROOT / "dev", "install", "containers"], check=True)
    tool = Podman(Path(FOLDER).resolve())
    tool.build()
    return tool


@pytest.fixture(scope="module", params=[Kubernetes, Compose])
def stack(request, podman, deploy, tmp_path_factory):
    with request.param(podman, deploy, tmp_path_factory.mktemp("stack")) as running:
        running.start()
        yield running


@functools.cache
def census_in_process():
    return answer(*CENSUS)


def pids(stack, role):
    return [container.inspect()["State"]["Pid"] for container in stack.containers(role)]


def send(number, processes):
    for pid in processes:
        assert pid > 0
        with suppress(ProcessLookupError):
            os.kill(pid, number)


@contextmanager
def held(workers):
    """Keeps the engines of these workers from getting on."""
    engines = [engine for worker in workers for engine in children(worker)]
    send(signal.SIGSTOP, engines)
    try:
        yield
    finally:
        send(signal.SIGCONT, engines)


def crawl(workers):
    """Lets a second pass with little work done, so that a job is long on any machine."""
    with held(workers):
        time.sleep(1)
    time.sleep(0.02)


@contextmanager
def caller(stack, *words):
    with subprocess.Popen([PROGRAM, *words, "--json", *stack.flags], env=environment(), text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        try:
            yield process
        finally:
            process.kill()


def result(process):
    output, errors = process.communicate(timeout=3 * api.PATIENCE)
    assert process.returncode == 0, errors
    return fields(output)


@contextmanager
def census_under_way(stack):
    """A caller in the middle of a job, which cannot end before the `with` does."""
    def running():
        with suppress(grpc.RpcError):
            return [job for job in stack.stub.ListJobs().jobs if job.state == api.RUNNING]

    workers = pids(stack, "worker")
    with caller(stack, *CENSUS) as process:
        (job,) = eventually(running)
        with held(workers):
            assert eventually(running)
            yield
        assert result(process) == census_in_process()
    eventually(lambda: forget(stack, job))


def forget(stack, job):
    """Otherwise the next equal request would be given this one's result."""
    with suppress(grpc.RpcError):
        stack.stub.DeleteJob(job_id=job.id)
        return True


def test_the_image_computes_and_serves_on_its_own(podman):
    start = ("run", "--rm", "--pull=never", "--network=none", "modgroup")
    assert "Usage: modgroup" in podman(*start)
    shown = podman(*start, "sh", "-ec", """
        modgroup serve --workers 1 >log 2>&1 &
        until grep -q 50051 log; do kill -0 $!; sleep 0.1; done
        modgroup analyze 'Gamma0(11)' --with farey --json --server 127.0.0.1:50051""")
    assert fields(shown) == answer("analyze", "Gamma0(11)", "--with", "farey")


def test_a_job_needs_tls_and_the_token(stack):
    job = ("analyze", "Gamma0(11)", "--with", "farey")
    assert answer(*job, *stack.flags) == answer(*job)
    assert "token" in run(*job, *stack.without_token, status=1).stderr
    run(*job, "--server", stack.address, "--token-file", stack.secrets / "token", status=1)


@pytest.mark.parametrize("role", ["redis", "gateway", "worker"])
def test_containers_are_confined(stack, role):
    assert stack.containers(role)
    for container in stack.containers(role):
        status = " ".join(container.shell("cat /proc/1/status").stdout.split())
        for fact in ("Uid: 10001 10001", "CapBnd: 0000000000000000", "NoNewPrivs: 1", "Seccomp: 2"):
            assert fact in status
        assert "Read-only file system" in container.shell("touch /home/modgroup/file").stderr
        assert "risky" not in container.log()


@in_kubernetes
def test_memory_limits_reach_the_kernel(stack):
    for pod in stack.pods:
        limit = pod.spec["resources"]["limits"]["memory"]
        shown = pod.container.shell("cd /sys/fs/cgroup; cat memory.max memory/memory.limit_in_*")
        assert int(shown.stdout) == int(limit[:-2]) << {"Mi": 20, "Gi": 30}[limit[-2:]]


@in_kubernetes
def test_liveness_probes_pass(stack):
    assert [pod.passes(pod.spec["livenessProbe"]) for pod in stack.pods] == [True] * 5


@in_kubernetes
def test_the_streams_that_keda_watches_exist(stack, deploy):
    (scaler,) = (x for x in render(deploy / "kubernetes/keda") if x["kind"] == "ScaledObject")
    (redis,) = stack.containers("redis")
    assert [redis.shell(f"redis-cli TYPE '{trigger['metadata']['stream']}'").stdout
            for trigger in scaler["spec"]["triggers"]] == ["stream\n"] * 2


@pytest.mark.parametrize("role", ["redis", "gateway", "worker"])
def test_a_job_outlives_all_containers_of_a_kind(stack, role):
    victims = pids(stack, role)
    with census_under_way(stack):
        send(signal.SIGKILL, victims)
    eventually(lambda: len(set(pids(stack, role)) - {0, *victims}) == len(victims), "restarts")


@in_kubernetes
def test_old_and_new_callers_ride_out_a_restart_of_redis(stack):
    (redis,), gateways = stack.containers("redis"), stack.selected("gateway")
    readyz = {"httpGet": {"path": "/readyz", "port": "monitor"}}
    with ExitStack() as later:
        with census_under_way(stack):
            stack.podman("stop", redis.name)
            try:
                eventually(lambda: not any(pod.passes(readyz) for pod in gateways))
                for pod in gateways:
                    pod.settle()
                newcomer = later.enter_context(caller(stack, "analyze", "Gamma0(37)"))
                assert "unavailable" in newcomer.stderr.readline()
                time.sleep(5)  # More than it would give to an address that does not answer.
            finally:
                stack.start_again("redis")
        assert result(newcomer) == answer("analyze", "Gamma0(37)")


def test_a_stopped_worker_finishes_a_long_undivided_job(stack):
    workers, processes = stack.containers("worker"), pids(stack, "worker")
    job_id = stack.stub.submit(batch(census_count(33)))
    eventually(lambda: stack.stub.job(job_id).state == api.RUNNING)
    with ThreadPoolExecutor() as pool:
        stopped = pool.submit(stack.stop_workers)
        eventually(lambda: crawl(processes) or all(x.events("stopping") for x in workers))
        for _ in range(35):  # Beyond the default --drain, and the default grace period.
            crawl(processes)
        assert sum(Path(f"/proc/{pid}").exists() for pid in processes) == 1  # The busy one.
        assert stack.stub.job(job_id).state == api.RUNNING
        stopped.result()
    assert stack.stub.job(job_id).state == api.SUCCEEDED
    assert [worker.inspect()["State"]["ExitCode"] for worker in workers] == [0, 0]
    assert [entry["outcome"] for worker in workers for entry in worker.events("lease ended")
            if entry["job"] == job_id] == ["finished"]
    stack.start_again("worker")


@pytest.mark.parametrize("role", ["redis", "gateway"])
def test_containers_stop_cleanly_and_come_back(stack, role):
    containers = stack.containers(role)
    stack.podman("stop", *(container.name for container in containers))
    assert {container.inspect()["State"]["ExitCode"] for container in containers} == {0}
    stack.start_again(role)
    eventually(stack.serves)
    assert answer("analyze", "Gamma0(43)", *stack.flags) == answer("analyze", "Gamma0(43)")
