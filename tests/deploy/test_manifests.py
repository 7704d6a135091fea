"""The Kubernetes manifests and the Compose file, as far as they can be checked unstarted."""
import copy
import json
import re
import subprocess
import tempfile
from pathlib import Path

import pytest

from manifests import compose_config, named, render
from processes import BIN

HERE = Path(__file__).resolve().parent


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


def assert_known(command):
    known = subprocess.check_output([BIN / command[0], "--help"], text=True).split()
    assert [flag for flag in command[1:] if flag.partition("=")[0] not in known] == []


@pytest.mark.parametrize("name", ["gateway", "worker"])
def test_manifests_fit_the_programs(base, name):
    (container,) = named(base, "Deployment", name)["spec"]["template"]["spec"]["containers"]
    assert_known(container["command"] + container["args"])


def test_compose_file_fits_its_schema_and_the_programs(deploy):
    config = compose_config(deploy)
    assert all(Path(secret["file"]).exists() for secret in config["secrets"].values())
    for service in (config["services"][name] for name in ("gateway", "worker")):
        assert_known(service["command"])
        mounted = [f"/run/secrets/{x['source']}" for x in service["secrets"]]
        for value in (flag.partition("=")[2] for flag in service["command"]):
            assert not value.startswith("/") or value in mounted


def seconds(text):
    assert re.fullmatch(r"(\d+[hms])+", text)
    return sum(int(count) * {"h": 3600, "m": 60, "s": 1}[unit]
               for count, unit in re.findall(r"(\d+)(.)", text))


def drain(flags):
    return seconds(dict(flag.split("=", 1) for flag in flags)["--drain"])


def test_grace_periods_outlast_a_long_drain(base, deploy):
    pod = named(base, "Deployment", "worker")["spec"]["template"]["spec"]
    service = compose_config(deploy)["services"]["worker"]
    allowed = drain(pod["containers"][0]["args"])
    assert drain(service["command"][1:]) == allowed >= seconds("10m")
    assert seconds(service["stop_grace_period"]) == pod["terminationGracePeriodSeconds"]
    assert pod["terminationGracePeriodSeconds"] >= allowed + 10
