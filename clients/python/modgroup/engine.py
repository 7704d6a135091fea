"""The local engine: computing with no service, no port and no disk."""

from __future__ import annotations

import contextlib
import time
from typing import Any, Generator, Sequence, SupportsIndex

from .decode import decode
from .engine_process import EngineProcess
from .programs import find_program
from .progress import Reporter
from .questions import Definition, Question
from .records import Request
from .schema import serialized_field
from .values import to_decimal

_MOST_NAMES = 4096  # An engine keeps far fewer groups.
_SECONDS_SPARE = 5  # A second process ends when it is found to have been idle for so long.


class LocalEngine:
    """Computes in a child process, which keeps recent groups and their tables.

    >>> with mg.use(mg.LocalEngine(max_cosets=1000)):
    ...     mg.Gamma0(10007).generators()[0]
    Traceback (most recent call last):
    modgroup.errors.LimitError: ... over the limit of 1000 cosets [LIMIT_EXCEEDED]

    The arguments are the command line's settings, and have its defaults and its environment
    variables; `max_memory` is a number of bytes, or text such as "16G".

    The process starts with the first question. Ctrl-C ends it, and whatever ends it, the next
    question starts another. Threads that ask at the same time each get a process, and so does a
    forked child.
    """

    def __init__(self, *, threads: SupportsIndex | None = None,
                 max_memory: SupportsIndex | str | None = None,
                 max_cosets: SupportsIndex | None = None, max_letters: SupportsIndex | None = None,
                 max_digits: SupportsIndex | None = None) -> None:
        settings = {"threads": threads, "max-memory": max_memory, "max-cosets": max_cosets,
                    "max-letters": max_letters, "max-digits": max_digits}
        self._options = [f"--{name}={value if isinstance(value, str) else to_decimal(value)}"
                         for name, value in settings.items() if value is not None]
        self._idle: list[EngineProcess] = []  # The last has the most recent groups.

    def close(self) -> None:
        """Ends the idle processes, and so frees their memory."""
        idle, self._idle = self._idle, []
        for process in idle:
            process.end()

    def __enter__(self) -> LocalEngine:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _answer(self, question: Question, options: Request[Any]) -> Generator[Any, None, None]:
        return self._compute(question.short(), question.groups, options, question.aside)

    def _compute(self, computation: bytes, groups: Sequence[Definition],
                 options: Request[Any], aside: bool = False) -> Generator[Any, None, None]:
        """Yields the parts of the result. Leaving early ends the process that computes them."""
        deadline = None if options.timeout is None else time.monotonic() + float(options.timeout)
        request = serialized_field("EngineRequest", "computation", computation)
        process = self._begin(request, groups, aside)
        try:
            with Reporter(options.progress) as report:
                while not (response := process.receive(deadline)).last:
                    if response.HasField("part"):
                        yield response.part
                    else:
                        report(decode(response.progress))
        except BaseException:
            process.end()
            raise
        self._rest(process, aside)
        if response.HasField("part"):
            yield response.part
        elif response.error.reason == "UNKNOWN_GROUP" and groups:
            process.names.clear()
            yield from self._compute(computation, groups, options)
        elif response.HasField("error"):
            raise decode(response.error)

    def _rest(self, process: EngineProcess, aside: bool) -> None:
        now = process.idle_since = time.monotonic()
        self._idle.insert(0 if aside else len(self._idle), process)
        for spare in self._idle[:-1]:
            if spare.idle_since < now - _SECONDS_SPARE:
                with contextlib.suppress(ValueError):  # Another thread has taken it.
                    self._idle.remove(spare)
                    spare.end()

    def _begin(self, request: bytes, groups: Sequence[Definition], aside: bool) -> EngineProcess:
        """Sends the request to a process, with the groups that it has not been given."""
        while True:
            try:
                process, is_new = self._idle.pop(-2 if aside else -1), False
            except IndexError:
                process, is_new = EngineProcess([find_program(), "engine", *self._options]), True
            if len(process.names) > _MOST_NAMES:
                process.names.clear()
            whole = request
            for group in groups:
                if group.name and group.name not in process.names:
                    process.names.add(group.name)
                    whole += serialized_field("EngineRequest", "definitions", group.serialized())
            try:
                if process.end.alive and process.send(whole):
                    return process
            except BaseException:
                process.end()
                raise
            if is_new:
                raise process.failure()
            process.end()
