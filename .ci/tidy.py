"""Runs clang-tidy on every C++ file of a build: tidy.py BUILD [FOLDER...]

Nearly all of clang-tidy's time goes into library headers. So the files of one folder that share
their compiler flags are checked together, as one translation unit.
"""
import json
import os
import re
import shlex
import subprocess
import sys
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
Unit = tuple[Path, tuple[str, ...]]  # A folder and flags.
# Clang cannot read GCC's precompiled headers, and the sources must not depend on them.
GCC_ONLY = re.compile(r' --param=\S*| -fpch-preprocess| -include ("[^"]*"|\S*cmake_pch\S*)')


def sources_of(file: Path, build: Path) -> list[Path]:
    """Our own files that compiling this one compiles: itself, or those that CMake united in it."""
    united = re.findall(r'^#include "(.*\.cc)"$', file.read_text(), re.MULTILINE)
    return [source for source in map(Path, united or [file]) if build not in source.parents]


def units(build: Path) -> dict[Unit, list[Path]]:
    found: dict[Unit, list[Path]] = defaultdict(list)
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(GCC_ONLY.sub("", entry["command"]))
        flags = tuple(word for word in words[1:words.index("-o")] if not word.startswith("-W"))
        for source in sources_of(Path(entry["file"]), build):
            is_program = any(name in source.read_text() for name in ("int main(", "LLVMFuzzer"))
            found[source if is_program else source.parent, flags].append(source)
    return found


def unknown_files(known: dict[Unit, list[Path]]) -> set[Path]:
    tracked = subprocess.check_output(["git", "ls-files", "*.cc"], cwd=ROOT, text=True)
    present = {ROOT / name for name in tracked.splitlines() if (ROOT / name).exists()}
    return present.difference(*known.values())


def check(path: Path, flags: tuple[str, ...]) -> bool:
    run = subprocess.run(["clang-tidy-19", "--quiet", f"--config-file={ROOT}/.clang-tidy",
                          str(path), "--", *flags], capture_output=True, text=True)
    if run.returncode != 0:
        print(run.stdout + run.stderr, flush=True)
    return run.returncode == 0


def main(build: Path, folders: list[str]) -> int:
    (build / "tidy").mkdir(exist_ok=True)
    jobs, files, known = [], 0, units(build)
    if unknown := unknown_files(known):
        print("clang-tidy: the build does not compile", *sorted(unknown))
        return 1
    for number, ((folder, flags), sources) in enumerate(known.items()):
        if folders and not str(folder.relative_to(ROOT)).startswith(tuple(folders)):
            continue
        path = build / "tidy" / f"unit{number}.cc"
        path.write_text("".join(f'#include "{source}"  // NOLINT(bugprone-suspicious-include)\n'
                                for source in sources))
        jobs.append((path, flags))
        files += len(sources)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(lambda job: check(*job), jobs))
    print(f"clang-tidy: {files} files in {len(jobs)} units, {results.count(False)} with findings")
    return 0 if jobs and all(results) else 1


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]).resolve(), sys.argv[2:]))
