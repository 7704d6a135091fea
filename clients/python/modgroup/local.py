"""A private service on this machine, which lives no longer than this process."""

from __future__ import annotations

import contextlib
import os
import subprocess
import threading
import weakref

from .errors import make_error
from .programs import find_program

# Runs a program until standard input gives a line or ends, as it does even if Python is killed.
_GUARD = """
folder=$1; shift
"$@" </dev/null 2>"$folder/log" &
exec >/dev/null
read -r line
kill $! 2>/dev/null
wait
rm -rf -- "$folder"
"""
_READY = "listening on "


def _stop(guard: subprocess.Popen[bytes], owner: int) -> None:
    if os.getpid() == owner:  # A forked child leaves its parent's service alone.
        with contextlib.suppress(BrokenPipeError):
            guard.communicate(b"\n")


class LocalService:
    """Runs `modgroup serve` on a free loopback port, with its data in a temporary folder.

    It needs Redis and all of modgroup's programs, in the folder MODGROUP_BIN or else on the PATH.
    By default there is a worker for each core. A random token keeps other users out.
    """

    address: str

    def __init__(self, workers: int | None = None) -> None:
        import tempfile  # These are slow to load, and most programs start no service.
        from pathlib import Path

        command = [find_program(to_serve=True), "serve", "--listen", "127.0.0.1:0"]
        if workers is not None:
            command += ["--workers", str(workers)]
        self.token = os.urandom(16).hex()
        folder = Path(tempfile.mkdtemp(prefix="modgroup-"))
        # In a session of its own, the service outlives the Ctrl-C that cancels a job.
        guard = subprocess.Popen(["sh", "-c", _GUARD, "sh", folder, *command, "--data", folder],
                                 stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                 env={**os.environ, "MODGROUP_TOKENS": self.token},
                                 start_new_session=True)
        self._finalizer = weakref.finalize(self, _stop, guard, os.getpid())
        try:
            for line in guard.stdout or ():
                if line.decode().startswith(_READY):
                    self.address = line.decode().removeprefix(_READY).strip()
                    return
            log = (folder / "log").read_text(errors="replace")[-2000:].strip()
            raise make_error("UNAVAILABLE", "NO_SERVICE", f"the service did not start: {log}")
        except BaseException:
            self.close()
            raise

    def close(self) -> None:
        """Stops the service and removes its data."""
        self._finalizer()

    def __enter__(self) -> LocalService:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


_shared: list[LocalService] = []
_shared_lock = threading.Lock()


def shared_service() -> LocalService:
    """The service of all the clients in this process that were given no address."""
    with _shared_lock:
        if not _shared:
            _shared.append(LocalService())
        return _shared[0]
