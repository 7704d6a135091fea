"""The Kubernetes manifests and the Compose file, as far as they can be tried without a cluster."""
import copy
import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest
import yaml

HERE = Path(__file__).resolve().parent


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


@pytest.fixture(scope="module")
def base(deploy):
    return render(deploy / "kubernetes/base")


@pytest.fixture(scope="module")
def keda(deploy):
    return render(deploy / "kubernetes/keda")


@pytest.fixture(scope="module")
def schema_faults():
    """The packaged validators accept unknown fields, so TypeScript checks the objects as well."""
    subprocess.run(["npm", "ci"], cwd=HERE, check=True, capture_output=True)

    def check(objects):
        lines = []
        for i, item in enumerate(objects):
            kind, version = item["kind"], item["apiVersion"]
            package = "@kubernetes-models/keda" if "keda" in version else "kubernetes-models"
            lines += [f'import {{ {kind} as K{i}, I{kind} as I{i} }} '
                      f'from "{package}/{version}/{kind}";',
                      f"const object{i}: I{i} = {json.dumps(item)};",
                      f"new K{i}(object{i}).validate();"]
        with tempfile.TemporaryDirectory(dir=HERE / "node_modules") as folder:
            Path(folder, "objects.cts").write_text("\n".join(lines))
            run = subprocess.run(
                f"{HERE}/node_modules/.bin/tsc --strict --skipLibCheck --module node16 objects.cts"
                " && node objects.cjs", shell=True, cwd=folder, capture_output=True, text=True)
        return run.stdout + run.stderr if run.returncode else ""
    return check


def named(objects, kind, name):
    return next(x for x in objects if (x["kind"], x["metadata"]["name"]) == (kind, name))


def test_manifests_fit_their_schemas(base, keda, schema_faults):
    assert schema_faults(base + [item for item in keda if item not in base]) == ""


def test_a_misspelt_field_would_be_found(base, schema_faults):
    worker = copy.deepcopy(named(base, "Deployment", "worker"))
    worker["spec"]["template"]["spec"]["containers"][0]["readynessProbe"] = {}
    assert "readynessProbe" in schema_faults([worker])


def test_selectors_select_pods(keda):
    pods = [item["spec"]["template"]["metadata"]["labels"] for item in keda
            if item["kind"] in ("Deployment", "StatefulSet")]
    selectors = [item["spec"].get("selector") or item["spec"].get("podSelector")
                 for item in keda if "spec" in item]
    labels = [selector.get("matchLabels", selector) for selector in selectors if selector]
    assert len(labels) == 10
    assert all(label in pods for label in labels)


@pytest.mark.skipif(os.geteuid() != 0, reason="making namespaces and changing user needs root")
def test_the_pods_serve_a_job_as_the_manifests_start_them(keda, prefix):
    run = subprocess.run(["unshare", "--net", "--mount", sys.executable, HERE / "pods.py", prefix],
                         input=json.dumps(keda), capture_output=True, text=True, timeout=120,
                         env={**os.environ, "PYTHONPATH": str(HERE.parent / "end_to_end")})
    assert run.returncode == 0, run.stderr
    report = json.loads(run.stdout)
    assert report["genus"] == 1
    assert report["users"] == [10001] * 3
    assert report["without_token"] == 1
    assert report["streams"] == ["stream", "stream"]
    assert report["exit_statuses"] == [0] * 3
    assert "risky" not in run.stderr


def test_compose_file_fits_its_schema_and_the_programs(deploy, prefix):
    config = yaml.safe_load(subprocess.check_output(
        ["/usr/bin/docker-compose", "-f", deploy / "compose.yaml", "config"]))
    assert all(Path(secret["file"]).exists() for secret in config["secrets"].values())
    for name in ("gateway", "worker"):
        program, *flags = config["services"][name]["command"]
        known = subprocess.check_output([prefix / "bin" / program, "--help"], text=True).split()
        mounted = [f"/run/secrets/{x['source']}" for x in config["services"][name]["secrets"]]
        for flag, _, value in (flag.partition("=") for flag in flags):
            assert flag in known
            assert not value.startswith("/") or value in mounted
