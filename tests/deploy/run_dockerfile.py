"""Runs the steps of deploy/Dockerfile without Docker: run_dockerfile.py FOLDER [MIRROR]

As root, with debootstrap. Each stage starts from a clean Debian 12 in FOLDER and is given the
committed tree. At the end the image's user runs a job through `modgroup serve`.
"""
import json
import shlex
import subprocess
import sys
from pathlib import Path

from roots import Root, bootstrap, run

ROOT = Path(__file__).resolve().parents[2]
JOB = """modgroup serve --listen 127.0.0.1:50051 --data state --workers 1 >&2 & server=$!
    trap 'kill $server; wait' EXIT
    sleep 3
    modgroup analyze 'Gamma0(11)' --with farey --server 127.0.0.1:50051 --json"""


def main(folder, *mirror):
    folder = Path(folder).resolve()
    context, clean = folder / "context", folder / "clean"
    run("git", "clone", ROOT, context)
    bootstrap(12, clean, *mirror)
    stages = {}
    for line in (context / "deploy/Dockerfile").read_text().replace("\\\n", " ").splitlines():
        step, _, rest = line.partition(" ")
        words = shlex.split(rest) if step in ("FROM", "COPY") else []
        if step == "FROM":
            name = words[2] if len(words) == 3 else "image"
            stage = stages[name] = Root(folder / name, clean)
        elif step == "WORKDIR":
            stage.folder = rest
            (stage.root / rest.lstrip("/")).mkdir(parents=True, exist_ok=True)
        elif step == "COPY":
            origin = stages[words[0][len("--from="):]].root if len(words) == 3 else context
            stage.copy(origin / words[-2].lstrip("/"), words[-1])
        elif step == "USER":
            stage.user = rest
        elif step in ("RUN", "CMD"):
            run(*stage.shell(rest if step == "RUN" else shlex.join(json.loads(rest))))
        else:
            assert step in ("", "#"), f"unknown step: {line}"
    answer = json.loads(subprocess.check_output(stage.shell(JOB, isolated=True)))
    assert answer["genus"] == 1, answer
    print(f"the image's user {stage.user} ran a job through the service")


if __name__ == "__main__":
    main(*sys.argv[1:])
