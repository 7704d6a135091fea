"""The Python package as pip installs it, and the private service that it starts."""
import os
import shutil
import signal
import socket
import sys

import pytest

import modgroup
from processes import BIN, eventually
from scripts import ROOT, run, start


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """A git repository of the sources that the package is built from, and nothing generated."""
    folder = tmp_path_factory.mktemp("repository")
    generated = shutil.ignore_patterns("messages.py", "*.binpb", "build", "*.egg-info", ".*_cache")
    for name in ("proto", "clients/python"):
        shutil.copytree(ROOT / name, folder / name, ignore=generated)
    shutil.copy(ROOT / "clients/required_fields.txt", folder / "clients")
    run("sh", "-c", "git init -q && git add . && "
        "git -c user.name=test -c user.email=test@localhost commit -qm Sources", cwd=folder)
    return folder


@pytest.mark.parametrize("source", ["{}/clients/python",
                                    "git+file://{}#subdirectory=clients/python"])
def test_pip_installs_a_client_that_runs_the_main_job(repository, source, tmp_path):
    run(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", tmp_path / "venv")
    python, clean = tmp_path / "venv/bin/python", {"cwd": tmp_path, "PYTHONPATH": ""}
    run(python, "-m", "pip", "install", "--no-index", "--no-build-isolation", "--no-deps",
        "--no-cache-dir", source.format(repository), **clean)
    assert list(tmp_path.glob("venv/lib/*/site-packages/modgroup/py.typed"))
    sources, (installed,) = repository / "clients/python", tmp_path.glob("venv/lib/*/site-packages")
    for module in sources.glob("modgroup/**/*.py"):
        assert (installed / module.relative_to(sources)).exists()
    assert not (installed / "modgroup/bin").exists()
    assert run(python, "-c", "import modgroup; "
               "print(len(modgroup.Client().analyze('Gamma(7)', 'farey').farey.pairings))",
               **clean) == "58\n"


def is_listening(address):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", int(address.rpartition(":")[2]))) == 0


@pytest.mark.parametrize("ending", ["exit", "kill"])
def test_the_private_service_survives_ctrl_c_and_ends_with_python(ending, tmp_path):
    with start(sys.executable, "-uc", """if True:
            import modgroup, time
            client = modgroup.Client()
            try:
                print(client.address)
                time.sleep(60)
            except KeyboardInterrupt:
                print(modgroup.Client().address, client.analyze("Gamma0(11)").genus)
            input()""", TMPDIR=tmp_path) as script:
        try:
            address = script.stdout.readline().strip()
            os.killpg(script.pid, signal.SIGINT)  # As a terminal does.
            assert script.stdout.readline().split() == [address, "1"]
            with pytest.raises(modgroup.ModgroupError) as stranger:
                modgroup.Client(address).analyze("SL2Z")
            assert stranger.value.code == "UNAUTHENTICATED"
            if ending == "exit":
                assert script.communicate("\n", timeout=60) == ("", "")
                assert not list(tmp_path.iterdir())
        finally:
            script.kill()
    eventually(lambda: not list(tmp_path.iterdir()), "the data is removed")
    assert not is_listening(address)


def test_a_service_that_cannot_start_says_why(monkeypatch, tmp_path):
    monkeypatch.setenv("MODGROUP_MAX_JOBS", "plenty")
    monkeypatch.setenv("MODGROUP_BIN", str(BIN))
    with pytest.raises(modgroup.UnavailableError, match="max-jobs"):
        modgroup.LocalService()
    monkeypatch.setenv("MODGROUP_BIN", str(tmp_path))
    with pytest.raises(modgroup.UnavailableError, match="cannot find the modgroup program"):
        modgroup.LocalService()
