"""Runs the programs of a client's user: scripts, installers, and the examples in the docs."""
import os
import re
import signal
import subprocess
from pathlib import Path

from processes import BIN, environment

ROOT = Path(__file__).resolve().parents[2]
NODE = ROOT / "clients/node"


def user_environment(**variables):
    defaults = {"PYTHONPATH": ROOT / "clients/python", "MODGROUP_BIN": BIN}
    return environment(**{key: str(value) for key, value in (defaults | variables).items()})


def run(*command, cwd=None, **variables):
    """The standard output of a command that must succeed."""
    done = subprocess.run(command, cwd=cwd, env=user_environment(**variables), text=True,
                          stdin=subprocess.DEVNULL, capture_output=True, timeout=300)
    assert done.returncode == 0, done.stdout[-6000:] + done.stderr[-6000:]
    return done.stdout


def start(*command, cwd=None, **variables):
    """A running command, with pipes to its standard streams."""
    return subprocess.Popen(command, cwd=cwd, env=user_environment(**variables), text=True,
                            stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                            start_new_session=True)


def converse(command, code, scratch, meanwhile=None, **variables):
    """The output and the complaints of an interpreter, which must leave no file in `scratch`."""
    with start(*command, cwd=scratch.parent, TMPDIR=scratch, **variables) as process:
        try:
            process.stdin.write(code + "\n")
            process.stdin.flush()
            if meanwhile:
                meanwhile(process)
            printed, complaints = process.communicate()
        except BaseException:
            os.killpg(process.pid, signal.SIGKILL)
            raise
    assert list(scratch.iterdir()) == [], complaints
    return printed, complaints


def examples(page, language):
    """The code blocks of a language in a page of the docs, joined."""
    text = (ROOT / "docs" / page).read_text()
    blocks = re.findall(rf"^```{language}\n(.*?)^```", text, re.DOTALL | re.MULTILINE)
    assert blocks
    return "".join(blocks)


def promised(code):
    """The lines that an example says it prints, in comments that begin with an arrow."""
    lines = re.findall(r"(?:#|//) => (.*)", code)
    assert lines
    return lines
