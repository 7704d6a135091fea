"""Where the objects' questions are answered: in a local engine, unless `use` says otherwise."""

from __future__ import annotations

import os
import re
from typing import Any, Generator

from ..client import Client
from ..decode import merged
from ..engine import LocalEngine
from ..errors import ModgroupError, make_error
from ..local import LocalService
from ..questions import Definition, Question
from ..records import ProgressLike, Request

# How a message begins that names a field of a request, which the objects' users have never seen.
_FIELD_PATH = re.compile(r"^\w+\.[\w.\[\]]+: |^the (first|second) group: ")


class Choice:
    """What `use` has chosen. After a `with` block, the choice before it holds again."""

    def __init__(self, where: LocalEngine | Client, options: Request[Any]) -> None:
        self.where, self.options = where, options
        self._before: Choice | None = None

    def __enter__(self) -> None:
        pass

    def __exit__(self, *_: object) -> None:
        global _chosen
        _chosen = self._before


_default_engine = LocalEngine()
_chosen: Choice | None = None


def use(where: str | Client | LocalService | LocalEngine | None = None, *,
        progress: ProgressLike = None, timeout: float | None = None) -> Choice:
    """Chooses where all groups compute from now on, or for the length of a `with` block.

    >>> with mg.use(timeout=60):
    ...     mg.Gamma(7).genus()
    3

    where: HOST:PORT, a Client (for TLS or a token), a LocalService or a LocalEngine. Without it,
        the service MODGROUP_SERVER if that is set, and otherwise the usual local engine.
    progress: True for a bar on standard error, or a function to call with each Progress.
    timeout: The seconds after which any one question fails.
    """
    global _chosen
    where = where or os.environ.get("MODGROUP_SERVER") or _default_engine
    if isinstance(where, (str, LocalService)):
        where = Client(where)
    if not isinstance(where, (Client, LocalEngine)):
        raise TypeError("give HOST:PORT, a Client, a LocalService or a LocalEngine")
    choice = Choice(where, Request(progress=progress, timeout=timeout))
    choice._before, _chosen = _chosen, choice
    return choice


def parts(operation: str, groups: tuple[Definition, ...],
          rest: bytes = b"") -> Generator[Any, None, None]:
    """The parts of the Result of a Question."""
    choice = _chosen or use()
    try:
        yield from choice.where._answer(Question(operation, groups, rest), choice.options)
    except ModgroupError as error:
        raise make_error(error.code, error.reason, _FIELD_PATH.sub("", error.message)) from None


def ask(operation: str, groups: tuple[Definition, ...], rest: bytes = b"") -> Any:
    """The whole answer to a Question, as a message such as AnalyzeResult."""
    return getattr(merged(parts(operation, groups, rest)), operation)
