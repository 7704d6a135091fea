"""One `modgroup engine`: a child process, and the socket to it. engine.proto has the messages."""

from __future__ import annotations

import os
import select
import signal
import socket
import subprocess
import time
import weakref
from typing import Any

from .errors import ModgroupError, make_error
from .schema import message_class

_LENGTH_BYTES = 4
# To wake a sleeping core takes longer than most answers do, so we first watch for this long.
_SECONDS_AWAKE = 200e-6
_MILLISECONDS_BETWEEN_LOOKS = 50  # Not every interrupt ends a wait.

_living: weakref.WeakSet[EngineProcess] = weakref.WeakSet()


def _end(child: subprocess.Popen[bytes], link: socket.socket) -> bytes:
    link.close()
    child.kill()
    return child.communicate()[1]


class EngineProcess:
    """It ends with this object, and by itself if Python is killed."""

    def __init__(self, command: list[str]) -> None:
        self.names: set[bytes] = set()  # Of the groups that it has been given.
        self.idle_since = 0.0
        self._program = command[0]
        self._link, theirs = socket.socketpair()
        with theirs:
            for end in (self._link, theirs):
                end.setblocking(True)
            try:
                # In a session of its own, it is spared a Ctrl-C that is meant for something else.
                self._child = subprocess.Popen(
                    command, stdin=theirs.fileno(), stdout=theirs.fileno(), stderr=subprocess.PIPE,
                    start_new_session=True)
            except OSError as failure:
                self._link.close()
                raise make_error("UNAVAILABLE", "NO_SERVICE",
                                 f"cannot start {command[0]}: {failure.strerror}") from None
        self.end = weakref.finalize(self, _end, self._child, self._link)
        self._readable = select.poll()
        self._readable.register(self._link, select.POLLIN)
        self._awake = _SECONDS_AWAKE if len(os.sched_getaffinity(0)) > 1 else 0
        self._incoming = bytearray()
        self._parse = message_class("EngineResponse").FromString
        self._has_answered = False
        _living.add(self)

    def send(self, request: bytes) -> bool:
        """Returns False if the process had already ended."""
        try:
            self._link.sendall(len(request).to_bytes(_LENGTH_BYTES, "little") + request,
                               socket.MSG_NOSIGNAL)
        except ConnectionError:
            return False
        return True

    def receive(self, deadline: float | None) -> Any:
        """The next EngineResponse."""
        incoming = self._incoming
        while len(incoming) < (end := _LENGTH_BYTES
                               + int.from_bytes(incoming[:_LENGTH_BYTES], "little")):
            self._await(deadline)
            try:
                received = self._link.recv(1 << 16)
            except ConnectionError:
                received = b""
            if not received:
                raise self.failure()
            incoming += received
        response = self._parse(bytes(incoming[_LENGTH_BYTES:end]))
        del incoming[:end]
        self._has_answered = True
        return response

    def _await(self, deadline: float | None) -> None:
        poll, awake_until = self._readable.poll, time.monotonic() + self._awake
        while True:
            now = time.monotonic()
            if deadline is not None and now > deadline:
                raise make_error("DEADLINE_EXCEEDED", "", "the computation did not end in time")
            if poll(0 if now < awake_until else _MILLISECONDS_BETWEEN_LOOKS):
                return
            os.sched_yield()

    def failure(self) -> ModgroupError:
        """Why the process has ended."""
        words = (self.end() or b"").decode(errors="replace").strip()[-1000:]
        status = self._child.returncode
        if status > 0 and not self._has_answered:
            return make_error("UNAVAILABLE", "NO_SERVICE",
                              f"`{self._program} engine` did not start: {words}")
        if "allocate" in words or "bad_alloc" in words or "out of memory" in words:
            return make_error("RESOURCE_EXHAUSTED", "OUT_OF_MEMORY",
                              "the computation ran out of memory")
        how = signal.Signals(-status).name if status < 0 else f"exit status {status}"
        hint = ", as happens when the machine runs out of memory" if how == "SIGKILL" else ""
        return make_error("INTERNAL", "WORKER_CRASHED",
                          f"the engine ended with {how}{hint}. {words}".strip())

    def _disown(self) -> None:
        self._child.returncode = 0  # So that nothing signals it, or waits for it.
        self.end.detach()
        self._link.close()
        if self._child.stderr:
            self._child.stderr.close()


def _leave_to_parent() -> None:
    for process in list(_living):
        process._disown()


os.register_at_fork(after_in_child=_leave_to_parent)
