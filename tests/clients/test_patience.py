"""Every client says why it is waiting, and stops when it should.

A client that did not stop by itself would take 20 s or more, and give another reason.
"""
import signal
import socket
import subprocess
import sys

import pytest

from processes import BIN, free_port
from scripts import run, start, user_environment

PYTHON = """if True:
    import modgroup, sys
    address, seconds = sys.argv[1], float(sys.argv[2]) if sys.argv[2:] else None
    try:
        print(modgroup.Client(address).analyze("Gamma0(11)", timeout=seconds).genus)
    except modgroup.ModgroupError as error:
        print(error)"""
PROXY = """
    require("http2").createServer((request, response) => response.writeHead(+process.argv[1]).end())
      .listen(0, "127.0.0.1", function() { console.log(this.address().port); });"""


@pytest.fixture(params=["command line", "python", "node"])
def ask(request):
    """Asks an address for a genus. Returns all that the client prints."""
    folder = request.getfixturevalue("project") if request.param == "node" else None

    def printed(address, *seconds, **variables):
        command = {"python": [sys.executable, "-c", PYTHON, address, *seconds],
                   "node": ["node", "ask.js", address, *seconds],
                   "command line": [BIN / "modgroup", "analyze", "Gamma0(11)", "--server", address,
                                    *(f"--timeout={x}" for x in seconds)]}[request.param]
        return subprocess.run(command, cwd=folder, env=user_environment(**variables), text=True,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT, timeout=100).stdout
    return printed


def test_a_timeout_holds_while_redis_is_down_and_the_user_is_told(cluster, ask):
    gateway = cluster.gateway
    cluster.redis.kill()
    printed = ask(gateway.address, "2.5")
    assert printed.count("cannot reach its job store; trying again") == 1
    assert "the timeout has passed" in printed


def test_a_timeout_holds_while_the_gateway_is_frozen(cluster, ask):
    cluster.gateway.signal(signal.SIGSTOP)
    assert "the timeout has passed" in ask(cluster.address, "0.5")


def test_a_silent_listener_is_given_up(ask):
    with socket.create_server(("127.0.0.1", 0)) as silent:
        assert "is unavailable: no answer" in ask(f"127.0.0.1:{silent.getsockname()[1]}")


@pytest.mark.parametrize("status, words", [(413, "over the size limit of a proxy"), (405, "405")])
def test_a_proxys_refusal_is_no_outage(ask, status, words):
    with start("node", "-e", PROXY, str(status)) as proxy:
        try:
            printed = ask(f"127.0.0.1:{int(proxy.stdout.readline())}")
        finally:
            proxy.kill()
    assert words in printed and "unavailable" not in printed


def test_loopback_is_called_without_a_proxy(pool, ask):
    nothing = f"http://127.0.0.1:{free_port()}"
    printed = ask(pool.address, http_proxy=nothing, https_proxy=nothing, grpc_proxy=nothing,
                  no_proxy="", no_grpc_proxy="")
    assert "1" in printed.split() and "unavailable" not in printed


def test_python_cancels_its_job_at_exit_without_starting_a_thread(pool):
    """From 3.12 on, Python forbids that; here an exit hook does."""
    run(sys.executable, "-W", "error", "-c", """if True:
        import _thread, atexit, modgroup, threading
        def forbid():
            def refuse(*_):
                raise RuntimeError("can't create new thread at interpreter shutdown")
            _thread.start_new_thread = threading._start_new_thread = refuse
        generators = modgroup.Client().iter_generators("Gamma(2003)", label="left at exit")
        next(generators)
        atexit.register(forbid)""", MODGROUP_SERVER=pool.address)
    [job] = [job for job in pool.stub.ListJobs().jobs if job.label == "left at exit"]
    assert job.error.reason == "CANCELLED"
