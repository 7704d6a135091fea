"""Podman, with its images, containers and settings in one folder. All of this needs root."""
import json
import resource
import shutil
import subprocess
from pathlib import Path

from processes import environment
from roots import bootstrap, run

ROOT = Path(__file__).resolve().parents[2]
BASE = "debian:12-slim"


def allowed(kind, wanted=16384):
    hard = resource.getrlimit(kind)[1]
    return wanted if hard == resource.RLIM_INFINITY else min(hard, wanted)


class Podman:
    def __init__(self, folder):
        self.folder = folder
        (folder / "ccache").mkdir(parents=True, exist_ok=True)
        (folder / "hosts").write_text("127.0.0.1 localhost redis\n")
        # Podman's own limits can be higher than it is allowed to set.
        limits = [f"{name}={limit}:{limit}" for name, limit in
                  (("nofile", allowed(resource.RLIMIT_NOFILE)),
                   ("nproc", allowed(resource.RLIMIT_NPROC)))]
        # vfs and cgroupfs work even inside another container, and without systemd.
        (folder / "storage.conf").write_text(f"""[storage]
            driver = "vfs"
            graphroot = "{folder}/storage"
            runroot = "{folder}/run"
            """)
        (folder / "containers.conf").write_text(f"""[containers]
            base_hosts_file = "{folder}/hosts"
            default_ulimits = {json.dumps(limits)}
            log_driver = "k8s-file"
            [engine]
            cgroup_manager = "cgroupfs"
            events_logger = "file"
            runtime = "runc"
            tmp_dir = "{folder}/tmp"
            [network]
            network_config_dir = "{folder}/networks"
            """)
        (folder / "registries.conf").write_text("")
        self.env = {"CONTAINERS_CONF": str(folder / "containers.conf"),
                    "CONTAINERS_STORAGE_CONF": str(folder / "storage.conf"),
                    "CONTAINERS_REGISTRIES_CONF": str(folder / "registries.conf")}

    @staticmethod
    def command(*words):
        """Without a network, so that nothing can be pulled."""
        return ["unshare", "--net", "podman", *map(str, words)]

    def attempt(self, *words):
        return subprocess.run(self.command(*words), env=environment(**self.env), text=True,
                              stdin=subprocess.DEVNULL, capture_output=True)

    def __call__(self, *words):
        done = self.attempt(*words)
        assert done.returncode == 0, done.stderr
        return done.stdout.strip()

    def build(self):
        """Builds the image "modgroup", on a base from debootstrap."""
        if self.attempt("image", "exists", BASE).returncode:
            root, archive = self.folder / "base", self.folder / "base.tar"
            run("rm", "-rf", root)
            bootstrap(12, root)
            run("tar", "-C", root, "--exclude=*.deb", "-cf", archive, ".")
            self("import", archive, BASE)
            shutil.rmtree(root)
            archive.unlink()
        subprocess.run(["podman", "build", "--pull-never", "--layers", "--network=host",
                        f"--volume={self.folder}/ccache:/root/.cache/ccache",
                        "-f", "deploy/Dockerfile", "-t", "modgroup", "."],
                       cwd=ROOT, env=environment(**self.env), check=True)

    def containers(self):
        return [Container(self, name) for name in self("ps", "--format={{.Names}}").split()]

    def clear(self):
        """Removes all but the images."""
        self("pod", "rm", "--all", "--force", "--time=0")
        self("rm", "--all", "--force", "--time=0")
        self("volume", "rm", "--all")


class Container:
    def __init__(self, podman, name):
        self.podman, self.name = podman, name

    def inspect(self):
        return json.loads(self.podman("container", "inspect", self.name))[0]

    def shell(self, script):
        return self.podman.attempt("exec", self.name, "sh", "-c", script)

    def log(self):
        done = self.podman.attempt("logs", self.name)
        return done.stdout + done.stderr

    def events(self, event):
        entries = (json.loads(line) for line in self.log().splitlines() if line.startswith("{"))
        return [entry for entry in entries if entry["event"] == event]
