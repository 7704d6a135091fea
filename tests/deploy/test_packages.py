"""What `cmake --install` and the Debian package hold works outside the checkout."""
import json
import subprocess
from pathlib import Path

import pytest

from processes import Program, environment, eventually, free_port

HERE = Path(__file__).resolve().parent
MAIN_JOB = ["analyze", "Gamma(7)", "--with", "farey", "--json"]


@pytest.fixture(scope="module")
def unpacked(dist, tmp_path_factory):
    folder = tmp_path_factory.mktemp("package")
    subprocess.run(["dpkg-deb", "-x", dist["deb"], folder / "root"], check=True)
    return folder / "root/usr"


@pytest.fixture(scope="module")
def served(unpacked):
    """The address of a service that the packaged programs run."""
    address = f"127.0.0.1:{free_port()}"
    server = Program([unpacked / "bin/modgroup", "serve", "--listen", address, "--workers", 1,
                      "--data", unpacked.parent / "state"], unpacked.parent / "log")
    try:
        eventually(lambda: address in server.log.read_text())
        yield address
    finally:
        server.terminate()


def test_package_needs_the_systems_openssl_and_only_recommends_redis(dist):
    depends, recommends = (subprocess.check_output(["dpkg-deb", "-f", dist["deb"], name], text=True)
                           for name in ("Depends", "Recommends"))
    assert "libssl" in depends and "redis-server" in recommends
    assert "redis" not in depends and "libflint" not in depends


def test_packaged_programs_run_the_main_job(unpacked, served, tmp_path):
    local, remote = (subprocess.check_output([unpacked / "bin/modgroup", *MAIN_JOB, *where],
                                             cwd=tmp_path, env=environment())
                     for where in ([], ["--server", served]))
    assert json.loads(local)["genus"] == 3
    assert remote == local


def test_packaged_python_client_starts_the_packaged_service(unpacked, tmp_path):
    script = "import modgroup as m; print(m.Client().analyze('Gamma(7)').genus, m.__file__)"
    variables = environment(PYTHONPATH=str(unpacked / "lib/python3/dist-packages"),
                            PATH=f"{unpacked}/bin:/usr/bin:/bin")
    genus, path = subprocess.check_output(["/usr/bin/python3", "-c", script], cwd=tmp_path,
                                          env=variables, text=True).split()
    assert genus == "3" and path.startswith(str(unpacked))


def test_completion_is_installed_and_core_is_not(prefix):
    assert "modgroup" in (prefix / "share/bash-completion/completions/modgroup").read_text()
    assert (prefix / "share/modgroup/proto/modgroup/v1/service.proto").exists()
    assert not [path for path in prefix.rglob("*") if "core" in path.name]


def test_find_package_finds_the_cpp_client(unpacked, served, tmp_path):
    subprocess.run(["cmake", "-S", HERE / "consumer", "-B", tmp_path, "-G", "Ninja",
                    f"-DCMAKE_PREFIX_PATH={unpacked}"], check=True)
    subprocess.run(["cmake", "--build", tmp_path], check=True)
    assert subprocess.check_output([tmp_path / "genus", served, "Gamma(7)"], text=True) == "3\n"
