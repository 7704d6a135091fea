"""`modgroup serve`: the whole service from one command."""
import os
import re
import shutil
import signal
import subprocess
from pathlib import Path

import pytest

import api
from api import Stub, merged
from processes import BIN, Program, children, eventually
from workloads import TALL, Reader, assert_works, endless, gamma0


@pytest.fixture
def serve(cluster):
    """Starts `modgroup serve`, always on the same data, in a folder with a very long name."""
    def start(listen="127.0.0.1:0"):
        command = [BIN / "modgroup", "serve", "--listen", listen, "--workers", 2,
                   "--data", cluster.folder / ("data " * 30)]
        cluster.programs.append(Program(command, cluster.folder / f"{len(cluster.programs)}.log"))
        return cluster.programs[-1]
    return start


def stub_of(program):
    return Stub(eventually(lambda: re.search(r"listening on (\S+)\n", program.log.read_text()))[1])


def descendants(pid):
    return [found for child in children(pid) for found in (child, *descendants(child))]


def alive(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGKILL])
def test_everything_stops_and_jobs_persist(serve, stop):
    first = serve()
    stub = stub_of(first)
    finished, running = stub.submit(gamma0(11)), stub.submit(endless(divided=True))
    stub.wait(finished)
    eventually(lambda: stub.job(running).state == api.RUNNING)
    family = descendants(first.process.pid)
    assert len(family) >= 5
    first.signal(stop)
    assert first.process.wait(60) == (0 if stop == signal.SIGINT else -stop)
    eventually(lambda: not any(map(alive, family)))
    assert "warning" not in first.log.read_text()

    stub = stub_of(serve())
    assert merged(stub.ReadResult(job_id=finished)).analyze.index.small == 12
    assert stub.job(running).state == api.RUNNING


def test_programs_that_die_are_started_again(serve):
    program = serve()
    stub = stub_of(program)
    assert_works(stub)
    for child in children(program.process.pid):
        os.kill(child, signal.SIGKILL)
    eventually(lambda: program.log.read_text().count("starting it again") == 4)
    assert len(Reader(stub, computation=gamma0(12)).finish()) == 1


def test_a_folder_in_use_is_refused(serve):
    stub_of(serve())
    second = serve()
    assert second.process.wait(60) == 1 and "another service" in second.log.read_text()


def test_a_port_in_use_is_an_error(cluster, serve):
    program = serve(cluster.address)
    assert program.process.wait(60) == 1 and "cannot listen" in program.log.read_text()


@pytest.mark.parametrize("beside, missing, remedy", [
    ([], "modgroup-gateway", "archive"),
    (["modgroup-gateway", "modgroup-worker"], "redis-server", "apt install redis-server")])
def test_a_missing_program_is_named_with_a_remedy(beside, missing, remedy, tmp_path):
    shutil.copy(BIN / "modgroup", tmp_path)
    for name in beside:
        (tmp_path / name).symlink_to(BIN / name)
    program = Program([tmp_path / "modgroup", "serve", "--data", tmp_path / "data"],
                      tmp_path / "log", {"PATH": str(tmp_path)})
    assert program.process.wait(60) != 0
    assert missing in program.log.read_text() and remedy in program.log.read_text()
    assert not (tmp_path / "data").exists()


def test_a_full_disk_is_named_and_ends_the_service(cluster):
    small_disk = ["unshare", "--map-root-user", "--mount", "sh", "-ec",
                  'mount -t tmpfs -o size=2m tmpfs "$0"; exec "$@"', cluster.folder / "data"]
    (cluster.folder / "data").mkdir()
    if subprocess.run([*small_disk, "true"], capture_output=True).returncode != 0:
        pytest.skip("needs a mount namespace")
    service = Program([*small_disk, BIN / "modgroup", "serve", "--listen", "127.0.0.1:0",
                       "--workers", 1, "--data", cluster.folder / "data"], cluster.folder / "log")
    cluster.programs.append(service)
    stub_of(service).submit(TALL)
    assert service.process.wait(api.PATIENCE) == 1
    assert f"the disk that holds {cluster.folder}/data is full" in service.log.read_text()
