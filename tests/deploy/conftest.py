"""Fixtures for the tests of deploy/."""
import shutil
import subprocess
from pathlib import Path

import pytest

from processes import BIN

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture(scope="session")
def deploy(tmp_path_factory):
    """A copy of deploy/, with secrets of its own."""
    copy = tmp_path_factory.mktemp("tree") / "deploy"
    shutil.copytree(ROOT / "deploy", copy, ignore=shutil.ignore_patterns("files"))
    subprocess.run([copy / "secrets/make"], check=True, capture_output=True)
    return copy


@pytest.fixture(scope="session")
def prefix(tmp_path_factory):
    """Where `cmake --install` has put everything."""
    folder = tmp_path_factory.mktemp("prefix")
    subprocess.run(["cmake", "--install", BIN.parent, "--prefix", folder], check=True,
                   capture_output=True)
    return folder


@pytest.fixture(scope="session")
def dist(tmp_path_factory):
    """What `./dev package` makes, by suffix: whl, gz and deb."""
    folder = tmp_path_factory.mktemp("dist")
    subprocess.run([ROOT / "deploy/bundle/make", BIN.parent, folder], check=True)
    found = {path.suffix[1:]: path for path in folder.iterdir()}
    assert sorted(found) == ["deb", "gz", "whl"]
    return found
