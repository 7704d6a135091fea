"""Release 1.0.0, built from this repository's history, to run beside the present programs."""
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
COMMIT = "f1ac5b7"


def released_tree() -> Path:
    """The top of its sources, with programs in build/bin. The first call takes some minutes."""
    folder = ROOT / "build" / "release-1.0.0"
    if not (folder / "clients/python/modgroup/messages.py").exists():
        folder.mkdir(exist_ok=True)
        sources = subprocess.check_output(["git", "archive", COMMIT], cwd=ROOT)
        subprocess.run(["tar", "-x"], input=sources, cwd=folder, check=True)
        subprocess.run([folder / "dev", "build"], check=True)
        subprocess.run([sys.executable, folder / "clients/python/generate.py"], check=True)
    return folder
