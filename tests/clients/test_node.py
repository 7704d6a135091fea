"""The Node client, packed and installed outside the checkout. Its own tests are in node/."""
import time

import pytest

from processes import free_port
from scripts import NODE, examples, promised, run, start


@pytest.mark.parametrize("script", ["operations.test.js", "jobs.test.js"])
def test_suite(project, script, pool, guarded):
    address, token, keys = guarded
    run("node", "--test", script, cwd=project, MODGROUP_SERVER=pool.address,
        GUARDED_ADDRESS=address, GUARDED_TOKEN=token, GUARDED_KEYS=keys)


def test_a_result_resumes_when_its_gateway_is_killed(project, pool):
    with start("node", "resume.js", cwd=project, MODGROUP_SERVER=pool.address) as script:
        try:
            assert script.stdout.readline() == "reading\n"
            pool.gateway.kill()
            print(file=script.stdin, flush=True)
            time.sleep(0.5)
            pool.gateway.start()
            assert script.communicate(timeout=120) == ("each class once\n", "")
            assert pool.gateway.metric("sent_bytes_total") > 0
        finally:
            script.kill()


def test_the_example_in_the_docs_runs_whatever_the_proxy(project, pool):
    printed = run("node", "example.js", cwd=project, MODGROUP_SERVER=pool.address, NO_COLOR=1,
                  grpc_proxy=f"http://127.0.0.1:{free_port()}", no_grpc_proxy="", no_proxy="")
    assert printed.splitlines() == promised(examples("clients.md", "ts"))


def test_the_lock_file_names_no_registry():
    assert '"resolved"' not in (NODE / "package-lock.json").read_text()
