"""TLS, tokens and Redis passwords."""
import json
import re
import subprocess

import grpc
import pytest

from api import Stub, failure, reason
from processes import BIN, environment, eventually
from workloads import assert_works, gamma0


@pytest.fixture(scope="module")
def pki(tmp_path_factory):
    """A folder with NAME.pem and NAME.key for an authority, those it signed, and a stranger."""
    folder = tmp_path_factory.mktemp("pki")
    signed = ["-CA", "ca.pem", "-CAkey", "ca.key", "-addext", "basicConstraints=CA:FALSE"]
    for name, options in [("ca", []), ("stranger", []), ("one", signed), ("two", signed),
                          ("server", [*signed, "-addext", "subjectAltName=IP:127.0.0.1"])]:
        subprocess.run(["openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt",
                        "ec_paramgen_curve:P-256", "-nodes", "-days", "2", "-subj", f"/CN={name}",
                        "-keyout", f"{name}.key", "-out", f"{name}.pem", *options],
                       cwd=folder, check=True, capture_output=True)
    return folder


def server_options(pki):
    return ["--server-cert", pki / "server.pem", "--server-key", pki / "server.key"]


def tls_stub(gateway, pki, name=None):
    identity = [(pki / f"{name}.{kind}").read_bytes() for kind in ("key", "pem") if name]
    return Stub(gateway.address,
                grpc.ssl_channel_credentials((pki / "ca.pem").read_bytes(), *identity))


def job_ids(stub):
    return [job.id for job in stub.ListJobs().jobs]


def test_tls(cluster, pki):
    gateway = cluster.add_gateway(*server_options(pki))
    cluster.add_worker()
    assert_works(tls_stub(gateway, pki))
    assert failure(gateway.stub.ListJobs).code().name == "UNAVAILABLE"
    eventually(lambda: "Handshake failed" in gateway.log.read_text())
    entries = [json.loads(line) for line in gateway.log.read_text().splitlines()
               if "Handshake failed" in line]
    assert {(entry["level"], entry["event"]) for entry in entries} == {("warning", "gRPC")}


def test_mutual_tls_admits_and_tells_apart_those_whom_the_authority_signed(cluster, pki):
    gateway = cluster.add_gateway(*server_options(pki), "--client-ca", pki / "ca.pem")
    job_id = tls_stub(gateway, pki, "one").submit(gamma0(2))
    assert job_ids(tls_stub(gateway, pki, "one")) == [job_id]
    assert job_ids(tls_stub(gateway, pki, "two")) == []
    for name in (None, "stranger"):
        assert failure(tls_stub(gateway, pki, name).ListJobs).code().name == "UNAVAILABLE"


def test_the_cpp_client_presents_a_certificate_and_a_token(cluster, pki):
    cluster.add_gateway(*server_options(pki), "--client-ca", pki / "ca.pem",
                        env={"MODGROUP_TOKENS": "sesame"})
    cluster.add_worker()
    command = [BIN / "modgroup", "analyze", "Gamma0(11)", "--server", cluster.address,
               "--tls-ca", pki / "ca.pem", "--tls-client-cert", pki / "one.pem",
               "--tls-client-key", pki / "one.key"]
    statuses = [subprocess.run(command, env=environment(MODGROUP_TOKEN=token),
                               capture_output=True).returncode for token in ("sesame", "barley")]
    assert statuses == [0, 1]


def test_tokens(cluster, tmp_path):
    tokens = tmp_path / "tokens"
    tokens.write_text("# Two for one owner.\r\nlab old-secret\r\nlab new-secret\n\nlone-secret\n")
    gateway = cluster.add_gateway("--tokens-file", tokens, "--log-level", "debug")
    job_id = Stub(gateway.address, token="old-secret").submit(gamma0(2), request_id="r")
    assert job_ids(Stub(gateway.address, token="new-secret")) == [job_id]
    other = Stub(gateway.address, token="lone-secret")
    assert job_ids(other) == [] and other.submit(gamma0(2), request_id="r") != job_id

    for method in ("Run", "SubmitJob", "GetJob", "ListJobs", "WatchJob", "ReadResult", "CancelJob",
                   "DeleteJob"):
        error = failure(getattr(gateway.stub, method))
        assert reason(error) == ("UNAUTHENTICATED", "MISSING_TOKEN")
    for wrong in ("wrong-secret", "lab", "old-secre"):
        error = failure(Stub(gateway.address, token=wrong).ListJobs)
        assert reason(error) == ("UNAUTHENTICATED", "INVALID_TOKEN")
    assert gateway.stub.serving()
    assert "secre" not in gateway.log.read_text() + " ".join(cluster.redis.keys())


def test_the_gateway_will_not_face_a_network_without_authentication(cluster):
    gateway = cluster.add_gateway("--listen", "0.0.0.0:0", wait=False)
    assert gateway.process.wait(60) == 2
    assert "--allow-unauthenticated" in gateway.log.read_text()


@pytest.mark.parametrize("setting, allowed", [("true", True), ("false", False), ("0", False)])
def test_the_operator_can_waive_authentication(cluster, setting, allowed):
    # This is loopback, but not in a spelling that the gateway knows.
    gateway = cluster.add_gateway("--listen", "[::ffff:127.0.0.1]:0", wait=False,
                                  env={"MODGROUP_ALLOW_UNAUTHENTICATED": setting})
    if allowed:
        port = eventually(lambda: re.search(r"listening on .*:(\d+)\n", gateway.log.read_text()))[1]
        assert job_ids(Stub(f"127.0.0.1:{port}")) == []
    else:
        assert gateway.process.wait(60) == 2


def test_a_redis_user_with_the_documented_rights(cluster, tmp_path):
    redis = cluster.add_redis()
    redis.call("ACL", "SETUSER", "jobs", "on", ">p@ss/word", "~{modgroup:1}:*", "+@all",
               "-@dangerous", "+info", "+config|get")
    redis.call("ACL", "SETUSER", "default", "off")
    (tmp_path / "password").write_text("p@ss/word\n")
    daemons = [
        cluster.add_gateway("--redis-user", "jobs", "--redis-password-file", tmp_path / "password"),
        cluster.add_worker("--redis", f"redis://jobs:p%40ss%2Fword@127.0.0.1:{redis.port}/0"),
    ]
    assert_works(cluster.stub)
    assert not any("word" in daemon.log.read_text() for daemon in daemons)


def test_a_wrong_redis_password_is_reported_but_not_quoted(cluster):
    cluster.add_redis("--requirepass", "right-secret")
    cluster.add_worker(env={"MODGROUP_REDIS_PASSWORD": "right-secret"})
    worker = cluster.add_worker(env={"MODGROUP_REDIS_PASSWORD": "wrong-secret"}, wait=False)
    assert "WRONGPASS" in eventually(lambda: worker.events("not ready"))[0]["error"]
    assert not worker.ready() and "secret" not in worker.log.read_text()
