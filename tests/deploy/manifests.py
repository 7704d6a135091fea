"""The Kubernetes objects and the Compose file, as their tools read them."""
import os
import shutil
import subprocess

import pytest
import yaml

COMPOSE = "/usr/bin/docker-compose"


def render(folder):
    version = shutil.which("kubectl") and subprocess.run(
        ["kubectl", "version", "--client", "-o", "json"], capture_output=True, text=True).stdout
    if "kustomizeVersion" not in (version or "") and "CI" not in os.environ:
        pytest.skip("needs a kubectl with a current Kustomize, which Debian 12 does not have")
    objects = list(yaml.safe_load_all(subprocess.check_output(["kubectl", "kustomize", folder])))
    for secret in (item for item in objects if item["kind"] == "Secret"):
        # Kustomize folds base64 into lines, which Kubernetes accepts and the validator does not.
        secret["data"] = {key: text.replace("\n", "") for key, text in secret["data"].items()}
    return objects


def named(objects, kind, name):
    return next(x for x in objects if (x["kind"], x["metadata"]["name"]) == (kind, name))


def compose_config(deploy):
    return yaml.safe_load(
        subprocess.check_output([COMPOSE, "-f", deploy / "compose.yaml", "config"]))
