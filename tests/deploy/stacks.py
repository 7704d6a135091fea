"""The Compose file and the manifests, running under Podman.

Containers have only loopback. The name "redis" means 127.0.0.1 in each, and callers come in through
a forwarded port.
"""
import base64
import copy
import http.client
import itertools
import os
import subprocess
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress

import grpc
import yaml

from api import Stub
from manifests import COMPOSE, compose_config, named, render
from networks import Forwarder, connect
from podman import Container
from processes import Program, environment, eventually, free_port


class Stack(ExitStack):
    """Whatever `start` starts is removed at the end of a `with`."""

    def __init__(self, podman, deploy, folder):
        super().__init__()
        self.podman, self.deploy, self.folder, self.port = podman, deploy, folder, free_port()
        self.secrets, self.address = deploy / "secrets/files", f"127.0.0.1:{self.port}"
        self.without_token = ["--server", self.address, "--tls-ca", self.secrets / "tls.crt"]
        self.flags = [*self.without_token, "--token-file", self.secrets / "token"]
        self.stub = Stub(self.address,
                         grpc.ssl_channel_credentials((self.secrets / "tls.crt").read_bytes()),
                         (self.secrets / "token").read_text().strip())
        podman.clear()
        self.callback(podman.clear)
        self.callback(self._keep_logs)

    def _keep_logs(self):
        for name in self.podman("ps", "--all", "--format={{.Names}}").split():
            (self.folder / f"{name}.log").write_text(Container(self.podman, name).log())

    def serves(self):
        with suppress(grpc.RpcError):
            return self.stub.serving()

    def containers(self, role):
        return [x for x in self.podman.containers() if role in x.name]

    def forward(self, pid, port, route):
        self.callback(Forwarder(pid, port, route).close)

    def spawn(self, name, command, env=None):
        program = Program(command, self.folder / f"{name}.log", env)
        self.callback(program.kill)
        return program


class Compose(Stack):
    """Compose itself, talking to Podman's Docker socket. The services share one network."""

    def start(self):
        network = self.spawn("network", ["unshare", "--net", "sh", "-ec",
                                         "ip link set lo up; echo up; exec sleep infinity"])
        eventually(network.log.read_text)
        pid, socket = network.process.pid, self.folder / "socket"
        self.spawn("podman", self.podman.command("system", "service", "--time=0",
                                                 f"unix://{socket}"), self.podman.env)
        eventually(socket.exists)

        config = compose_config(self.deploy)
        (published,) = config["services"]["gateway"].pop("ports")
        port = int(published.removesuffix("/tcp").split(":")[-1])
        self.forward(os.getpid(), self.port, lambda: connect(pid, port))
        for service in config["services"].values():
            service["network_mode"] = f"ns:/proc/{pid}/ns/net"
        (self.folder / "compose.yaml").write_text(yaml.safe_dump(config))
        self.compose("up", "--detach", "--no-build", "--scale", "worker=2")
        eventually(self.serves)

    def compose(self, *words):
        subprocess.run([COMPOSE, "--host", f"unix://{self.folder}/socket", "-p", "modgroup",
                        "-f", self.folder / "compose.yaml", *words], check=True,
                       env=environment(COMPOSE_HTTP_TIMEOUT="600"))

    def stop_workers(self):
        self.compose("stop", "worker")

    def start_again(self, role):
        self.compose("start", role)


class Pod:
    """Podman has no startup or readiness probes, so a thread runs those of the manifest.

    One failure counts, where Kubernetes waits for three.
    """

    def __init__(self, container, template):
        self.container, self.labels = container, template["metadata"]["labels"]
        (self.spec,) = template["spec"]["containers"]
        infra = container.podman("pod", "inspect", "--format={{.InfraContainerID}}",
                                 container.inspect()["Pod"])
        self.pid = Container(container.podman, infra).inspect()["State"]["Pid"]
        self.ready, self._rounds, self._closed = False, 0, threading.Event()
        self._thread = threading.Thread(target=self._watch)
        self._thread.start()

    def close(self):
        self._closed.set()
        self._thread.join()

    def connect(self, name):
        (port,) = (x["containerPort"] for x in self.spec["ports"] if x["name"] == name)
        return connect(self.pid, port)

    def passes(self, probe):
        if "exec" in probe:
            command = probe["exec"]["command"]
            return self.container.podman.attempt("exec", self.container.name,
                                                 *command).returncode == 0
        target = probe.get("httpGet") or probe["tcpSocket"]
        if not (end := self.connect(target["port"])):
            return False
        with end:
            return "path" not in target or self._status(end, target["path"]) == 200

    @staticmethod
    def _status(end, path):
        connection = http.client.HTTPConnection("127.0.0.1")
        connection.sock = end
        end.settimeout(10)
        try:
            connection.request("GET", path)
            return connection.getresponse().status
        except OSError:
            return 0

    def _watch(self):
        startup = self.spec.get("startupProbe")
        while not self._closed.wait(2):
            if startup is None or self.passes(startup):
                startup, self.ready = None, self.passes(self.spec["readinessProbe"])
            self._rounds += 1

    def settle(self):
        """Waits for the verdict of a probe that has not yet begun."""
        enough = self._rounds + 2
        eventually(lambda: self._rounds >= enough)


def playable(item):
    """An object as Podman 4.3 can take it. It has no StatefulSets, and does not decode Secrets."""
    if item["kind"] == "Secret":
        item["kind"] = "ConfigMap"
        item["data"] = {key: base64.b64decode(text).decode() for key, text in item["data"].items()}
    if item["kind"] in ("Deployment", "StatefulSet"):
        item["kind"], pod = "Deployment", item["spec"]["template"]["spec"]
        (container,) = pod["containers"]
        container["imagePullPolicy"] = "Never"
        # Podman would publish the ports, and look for curl in the container.
        del container["ports"], container["livenessProbe"]
        for source in (variable["valueFrom"] for variable in container.get("env", [])):
            source["configMapKeyRef"] = source.pop("secretKeyRef")
        for volume in (volume for volume in pod["volumes"] if "secret" in volume):
            volume["configMap"] = {"name": volume.pop("secret")["secretName"]}
        for claim in item["spec"].pop("volumeClaimTemplates", []):
            name = claim["metadata"]["name"]
            pod["volumes"].append({"name": name, "persistentVolumeClaim": {"claimName": name}})
            yield claim
    if item["kind"] in ("ConfigMap", "Deployment"):
        yield item


class Kubernetes(Stack):
    """`podman kube play`. Each pod has its own network, and forwarders stand in for Services."""

    def start(self):
        self.objects, self.pods = render(self.deploy / "kubernetes/base"), []
        played = [x for item in copy.deepcopy(self.objects) for x in playable(item)]
        (self.folder / "objects.yaml").write_text(yaml.safe_dump_all(played))
        self.templates = {x["metadata"]["name"]: x["spec"]["template"] for x in self.objects
                          if x["kind"] in ("Deployment", "StatefulSet")}
        (image,) = {x["spec"]["containers"][0]["image"] for x in self.templates.values()}
        self.podman("tag", "modgroup", image)
        self.podman("kube", "play", "--network=none", self.folder / "objects.yaml")
        for role in self.templates:
            self._adopt(role)
        self.forward(os.getpid(), self.port, self._service("gateway"))
        eventually(self.serves)

    def serves(self):
        return all(pod.ready for pod in self.pods) and super().serves()

    def _adopt(self, role):
        (port,) = named(self.objects, "Service", "redis")["spec"]["ports"]
        for container in self.containers(role):
            pod = Pod(container, self.templates[role])
            self.callback(pod.close)
            self.pods.append(pod)
            if role != "redis":
                self.forward(pod.pid, port["port"], self._service("redis"))

    def start_again(self, role):
        """A pod that was stopped comes back with a new network, as one that has moved does."""
        for pod in [pod for pod in self.pods if role in pod.container.name]:
            pod.close()
            self.pods.remove(pod)
            self.podman("start", pod.container.name)
        self._adopt(role)

    def selected(self, service):
        labels = named(self.objects, "Service", service)["spec"]["selector"]
        return [pod for pod in self.pods if labels.items() <= pod.labels.items()]

    def _service(self, name):
        """New connections go to the ready pods in turn. Those already made are left alone."""
        (port,) = named(self.objects, "Service", name)["spec"]["ports"]
        turns = itertools.count()

        def route():
            ready = [pod for pod in self.selected(name) if pod.ready]
            return ready[next(turns) % len(ready)].connect(port["targetPort"]) if ready else None
        return route

    def stop_workers(self):
        """Podman does not read the grace period, so it is told."""
        grace = self.templates["worker"]["spec"]["terminationGracePeriodSeconds"]
        with ThreadPoolExecutor() as pool:
            list(pool.map(lambda x: self.podman("stop", f"--time={grace}", x.name),
                          self.containers("worker")))
