"""Fixtures for the tests of the Python and Node clients, which run against the built programs."""
import os
import subprocess
import sys
from pathlib import Path

import pytest

from processes import BIN

ROOT = Path(__file__).resolve().parents[2]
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
        subprocess.run(["openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt",
                        "ec_paramgen_curve:P-256", "-nodes", "-subj", f"/CN={name}", "-keyout",
                        f"{name}.key", "-out", f"{name}.pem", *options],
                       cwd=folder, check=True, capture_output=True)
    gateway = pool.add_gateway(
        "--server-cert", folder / "server.pem", "--server-key", folder / "server.key",
        "--client-ca", folder / "ca.pem", env={"MODGROUP_TOKENS": token})
    return gateway.address.replace("127.0.0.1", "localhost"), token, folder
