"""A streaming call that Ctrl-C cannot harm.

A KeyboardInterrupt inside gRPC's Python code can leave a lock held, after which every call on the
channel hangs. Only the main thread is interrupted, so each call is made by a thread of its own.
"""

import _thread
import contextlib
import queue
import time
from typing import Any, Callable, Iterator

_SECONDS_BETWEEN_LOOKS = 0.1  # Not every interrupt ends a wait.


class Call:
    """Iterate over it once, and then close it. It reads one response ahead."""

    def __init__(self, start: Callable[[], Any],
                 watch: Callable[[float], object] = lambda since: None) -> None:
        """`watch` is called during a wait with the time at which that began, and may raise."""
        self._start, self._watch = start, watch
        self._outcomes: queue.SimpleQueue[Any] = queue.SimpleQueue()  # Responses, then the end.
        self._go_on: queue.SimpleQueue[None] = queue.SimpleQueue()
        self._under_way: Any = None
        self._closed = False

    def __iter__(self) -> Iterator[Any]:
        _thread.start_new_thread(self._read, ())  # Thread.start has the same flaw as gRPC.
        while (outcome := self._next_outcome()) is not None:
            if isinstance(outcome, Exception):
                raise outcome
            self._go_on.put(None)
            yield outcome

    def close(self, cancel: bool = True) -> None:
        """Lets the thread go. A call whose channel is closed needs no cancelling."""
        self._closed = True
        self._go_on.put(None)
        if cancel and (call := self._under_way) is not None:
            call.cancel()

    def _next_outcome(self) -> Any:
        since = time.monotonic()
        while True:
            with contextlib.suppress(queue.Empty):
                return self._outcomes.get(timeout=_SECONDS_BETWEEN_LOOKS)
            self._watch(since)

    def _read(self) -> None:
        end = None
        try:
            call = self._under_way = self._start()
            while not self._closed and (response := next(call, None)) is not None:
                self._outcomes.put(response)
                self._go_on.get()
            call.cancel()
        except Exception as failure:
            end = failure
        self._under_way = None
        self._outcomes.put(end)


def in_thread(function: Callable[[], None]) -> None:
    """Runs a short call of gRPC, which raises nothing, and waits for it."""
    ended: queue.SimpleQueue[None] = queue.SimpleQueue()

    def run() -> None:
        try:
            function()
        finally:
            ended.put(None)

    _thread.start_new_thread(run, ())
    ended.get()
