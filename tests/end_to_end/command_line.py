"""The modgroup program, run as a user runs it."""
import json
import subprocess

from api import PATIENCE
from processes import BIN, environment

PROGRAM = BIN / "modgroup"
# Minutes of work in little memory, with no output until the end.
ENDLESS = ("census", "--index", "44", "--genus", "1", "--count")
# Gigabytes of output.
TORRENT = ("analyze", "Gamma(1009)", "--with", "generators")


def run(*args, status=0, env=None, under=(), **options):
    """`under` is a command that starts the program; preexec_fn would fork, and hang in gRPC."""
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | options
    if "input" not in options:
        options["stdin"] = subprocess.DEVNULL
    done = subprocess.run([*under, PROGRAM, *args], env=environment(**(env or {})),
                          timeout=PATIENCE, encoding="utf-8", **options)
    assert done.returncode == status, done.stderr
    return done


def output(*args, **options):
    return run(*args, **options).stdout


def fields(text):
    """The fields of a result in JSON, without the version of the format."""
    result = json.loads(text)
    assert result.pop("format_version") == 1
    return result


def answer(*args, **options):
    return fields(output(*args, "--json", **options))


def refusal(*args, **options):
    """The message of a command that is refused, and prints nothing else."""
    done = run(*args, status=2, **options)
    assert done.stdout == ""
    return done.stderr
