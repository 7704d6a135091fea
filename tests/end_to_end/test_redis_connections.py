"""Reaching Redis: under TLS, and when it has no room for another client."""
import socket

import pytest

from processes import eventually, free_port, make_certificate
from workloads import TALL, Reader, undisturbed


@pytest.fixture(scope="module")
def keys(tmp_path_factory):
    """A folder with two authorities, and a certificate from the first for the name localhost."""
    folder = tmp_path_factory.mktemp("keys")
    signed = ["-CA", "ca.pem", "-CAkey", "ca.key", "-addext", "basicConstraints=CA:FALSE",
              "-addext", "subjectAltName=DNS:localhost"]
    for name, options in (("ca", []), ("stranger", []), ("redis", signed)):
        make_certificate(folder, name, options)
    return folder


def secure_redis(cluster, keys):
    """The port of a Redis that demands a certificate."""
    port = free_port()
    cluster.add_redis("--tls-port", port, "--tls-cert-file", keys / "redis.pem", "--tls-key-file",
                      keys / "redis.key", "--tls-ca-cert-file", keys / "ca.pem")
    return port


def test_a_large_result_goes_through_tls_and_a_broken_connection(cluster, keys):
    options = ("--redis", f"rediss://localhost:{secure_redis(cluster, keys)}",
               "--redis-cert", keys / "redis.pem", "--redis-key", keys / "redis.key")
    cluster.add_gateway(*options, "--redis-ca", keys / "ca.pem", "--result-buffer", "3MiB")
    cluster.add_worker(*options, env={"SSL_CERT_FILE": str(keys / "ca.pem")})  # As the system's.
    reader = Reader(cluster.stub, computation=TALL).take(3)
    assert cluster.redis.call("CLIENT", "KILL", "TYPE", "normal") >= 2
    assert reader.finish() == undisturbed("tall")


@pytest.mark.parametrize("host, authority, complaint", [
    ("localhost", "stranger", "its certificate is refused"),
    ("localhost", None, "its certificate is refused"),
    ("127.0.0.1", "ca", "IP address mismatch"),
    ("localhost", "ca", "certificate required")])
def test_a_failure_of_tls_is_named(cluster, keys, host, authority, complaint):
    trust = ("--redis-ca", keys / f"{authority}.pem") if authority else ()
    worker = cluster.add_worker("--redis", f"rediss://{host}:{secure_redis(cluster, keys)}", *trust,
                                wait=False)
    eventually(lambda: any(complaint in entry["error"] for entry in worker.events("not ready")))
    assert not worker.ready()


def test_a_redis_with_too_many_clients_is_not_called_too_old(cluster):
    redis = cluster.add_redis("--maxclients", 1)
    with socket.create_connection(("127.0.0.1", redis.port)) as only_client:
        only_client.sendall(b"PING\r\n")
        assert only_client.recv(100) == b"+PONG\r\n"
        worker = cluster.add_worker(wait=False)
        errors = eventually(lambda: [entry["error"] for entry in worker.events("not ready")])
        eventually(lambda: "max number of clients" in worker.log.read_text())
    assert "version" not in errors[0]
