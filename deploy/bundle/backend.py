"""Builds the wheel that carries the programs. pip calls this, and so does: backend.py BUILD FOLDER

The wheel is that of clients/python, with the programs and their libraries added to the package.
"""
import os
import platform
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import libraries
from elf import Binary

ROOT = Path(__file__).resolve().parents[2]
PROGRAMS = ["modgroup", "modgroup-gateway", "modgroup-worker", "modgroup_launcher"]


class UnsupportedOperation(Exception):
    """By PEP 517, this tells a front end to build the wheel straight from the tree."""


def run(*command: object, cwd: Path = ROOT) -> None:
    subprocess.run([str(word) for word in command], cwd=cwd, check=True)


def unpacked_client(scratch: Path) -> Path:
    """Builds from a copy, because setuptools would pack what earlier builds left in the tree."""
    leftovers = shutil.ignore_patterns("build", "*.egg-info", ".*_cache", "__pycache__")
    for name in ("proto", "clients/python"):
        shutil.copytree(ROOT / name, scratch / name, ignore=leftovers)
    shutil.copy(ROOT / "clients/required_fields.txt", scratch / "clients")
    run(sys.executable, "-c", f"import setuptools.build_meta as b; b.build_wheel({str(scratch)!r})",
        cwd=scratch / "clients/python")
    run(sys.executable, "-m", "wheel", "unpack", "-d", scratch / "wheel", *scratch.glob("*.whl"))
    return next((scratch / "wheel").iterdir())


def platform_tag(binaries: list[Path]) -> str:
    major, minor, *_ = max(Binary(path).glibc() for path in binaries)
    return f"manylinux_{major}_{minor}_{platform.machine()}"


def add_programs(build: Path, prefix: Path, wheel: Path) -> None:
    for component in ("programs", "launcher"):
        run("cmake", "--install", build, "--component", component, "--strip", "--prefix", prefix)
    (prefix / "scripts/modgroup_launcher").rename(prefix / "scripts/modgroup")
    libraries.bundle(build, prefix)
    tag = platform_tag([*prefix.glob("bin/*"), *prefix.glob("scripts/*"),
                        *(prefix / libraries.FOLDER).iterdir()])
    info, data = wheel / f"{wheel.name}.dist-info", wheel / f"{wheel.name}.data"
    (data / "data").mkdir(parents=True)
    (prefix / libraries.NOTICES).rename(info / "licenses")
    for name, folder in (("bin", wheel / "modgroup"), ("lib", wheel / "modgroup"),
                         ("scripts", data), ("share", data / "data")):
        (prefix / name).rename(folder / name)
    text = (info / "WHEEL").read_text().replace("Root-Is-Purelib: true", "Root-Is-Purelib: false")
    (info / "WHEEL").write_text(re.sub(r"(?m)^Tag: .*", f"Tag: py3-none-{tag}", text))


def pack(build: Path, folder: Path) -> str:
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        wheel = unpacked_client(scratch / "client")
        add_programs(build, scratch / "prefix", wheel)
        run(sys.executable, "-m", "wheel", "pack", "-d", scratch, wheel)
        (packed,) = scratch.glob("*.whl")
        shutil.move(packed, folder / packed.name)
        return packed.name


def build_wheel(wheel_directory: str, config_settings: object = None,
                metadata_directory: object = None) -> str:
    build = ROOT / "build-wheel"
    try:
        run("cmake", "-S", ROOT, "-B", build, "-G", "Ninja", "-DMODGROUP_TESTS=OFF")
    except (OSError, subprocess.CalledProcessError):
        sys.exit("Building modgroup needs these Debian packages, or their equivalents: "
                 + " ".join((ROOT / "deploy/packages/build.txt").read_text().split())
                 + "\nThe client alone needs no compiler: install from clients/python.")
    cores = len(os.sched_getaffinity(0))
    run("cmake", "--build", build, "--parallel", cores, "--target", *PROGRAMS)
    return pack(build, Path(wheel_directory).resolve())


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    raise UnsupportedOperation("modgroup's source is its git repository")


if __name__ == "__main__":
    pack(Path(sys.argv[1]).resolve(), Path(sys.argv[2]).resolve())
