"""Fixtures for the tests of the Python and Node clients, which run against the built programs."""
import json
import os
import shutil
import subprocess
import sys

import pytest

from processes import BIN, make_certificate
from scripts import NODE, ROOT, examples, run

QUIET = ("--prefer-offline", "--no-audit", "--no-fund", "--ignore-scripts")
sys.path.insert(0, str(ROOT / "clients/python"))
subprocess.run([sys.executable, ROOT / "clients/python/generate.py"], check=True)

os.environ["MODGROUP_BIN"] = str(BIN)
os.environ.pop("MODGROUP_SERVER", None)

import modgroup  # noqa: E402


@pytest.fixture(scope="session")
def pool(start_service):
    """A service of these tests' own, because they restart its gateway."""
    return start_service("pool")


@pytest.fixture
def client(pool):
    with modgroup.Client(pool.address, token="") as connected:
        yield connected


@pytest.fixture(scope="session")
def guarded(pool, tmp_path_factory):
    """A second gateway of the pool, which demands a client certificate and a token.

    Gives its address, the token, and the folder of ca.pem, client.pem and client.key.
    """
    folder, token = tmp_path_factory.mktemp("keys"), "a-token-that-is-long-enough"
    signed = ["-CA", "ca.pem", "-CAkey", "ca.key", "-addext", "basicConstraints=CA:FALSE",
              "-addext", "subjectAltName=DNS:localhost,IP:127.0.0.1"]
    for name, options in (("ca", []), ("server", signed), ("client", signed)):
        make_certificate(folder, name, options)
    gateway = pool.add_gateway(
        "--server-cert", folder / "server.pem", "--server-key", folder / "server.key",
        "--client-ca", folder / "ca.pem", env={"MODGROUP_TOKENS": token})
    return gateway.address.replace("127.0.0.1", "localhost"), token, folder


@pytest.fixture(scope="session")
def project(tmp_path_factory):
    """A Node user's project with the package, and node/*.ts checked against its types."""
    installed, lock = NODE / "node_modules/.installed-lock", NODE / "package-lock.json"
    if not installed.exists() or installed.read_bytes() != lock.read_bytes():
        run("npm", "ci", *QUIET, cwd=NODE)
        shutil.copy(lock, installed)
    folder = tmp_path_factory.mktemp("project")
    run("npm", "pack", "--pack-destination", folder, cwd=NODE)
    shutil.copytree(ROOT / "tests/clients/node", folder, dirs_exist_ok=True)
    (folder / "package.json").write_text(json.dumps({"type": "module"}))
    (folder / "example.ts").write_text(examples("clients.md", "ts"))
    run("npm", "install", *QUIET, *folder.glob("*.tgz"), cwd=folder)
    run(NODE / "node_modules/.bin/tsc", "--strict", "--skipLibCheck", "--target", "es2022",
        "--lib", "es2022", "--module", "nodenext", "--typeRoots", NODE / "node_modules/@types",
        *folder.glob("*.ts"), cwd=folder)
    return folder


@pytest.fixture
def scratch(tmp_path):
    """The folder for temporary files, with a name that needs care."""
    folder = tmp_path / "it's (a, b)"
    folder.mkdir()
    return folder
