"""Where the modgroup program is."""

import os
import shutil

from .errors import make_error

# Only the package with the engine has it.
_OWN_FOLDER = os.path.join(os.path.dirname(__file__), "bin")


def _candidates() -> list[str]:
    """The program in the folder MODGROUP_BIN if that is set; else our own, and that on the PATH."""
    chosen = os.environ.get("MODGROUP_BIN")
    folders: list[str | None] = [chosen] if chosen else [_OWN_FOLDER, None]
    found = (shutil.which("modgroup", path=folder) for folder in folders)
    return [program for program in found if program]


def _finds(program: str, other: str) -> bool:
    """Whether `modgroup serve` finds another program: beside itself, or on the PATH."""
    beside = os.path.dirname(os.path.realpath(program))
    return bool(shutil.which(other, path=beside) or shutil.which(other))


def _serves(program: str) -> bool:
    return all(_finds(program, other)
               for other in ("modgroup-gateway", "modgroup-worker", "redis-server"))


def can_serve() -> bool:
    return any(map(_serves, _candidates()))


def find_program(to_serve: bool = False) -> str:
    programs = _candidates()
    if not programs:
        raise make_error("UNAVAILABLE", "NO_SERVICE",
                         "cannot find the modgroup program: install the wheel that carries it, put "
                         "it on the PATH, set MODGROUP_BIN to its folder, or set MODGROUP_SERVER "
                         "to the address of a service")
    return max(programs, key=_serves) if to_serve else programs[0]
