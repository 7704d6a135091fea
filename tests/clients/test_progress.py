"""Whoever watches a computation hears from it, even during one long call to FLINT or GMP."""
import os
import pty
import re
import select
import subprocess

import pytest

import modgroup as mg
from api import PATIENCE
from modgroup.decode import decode
from modgroup.progress import Reporter
from modgroup.schema import message_class
from processes import BIN, environment

# To multiply this out takes seconds, in which nothing can report.
HUGE = "(T*R)^10000000"


class Enough(Exception):
    pass


def watch(question, is_enough):
    """The progress of a question, which is abandoned as soon as `is_enough` holds for that."""
    seen = []

    def note(progress):
        seen.append(progress)
        if is_enough(seen):
            raise Enough

    with mg.LocalEngine(threads=1) as engine, mg.use(engine, progress=note), pytest.raises(Enough):
        question()
    return seen


def test_the_engine_repeats_its_progress_while_nothing_reports():
    first, second = watch(lambda: mg.decompose(HUGE), lambda seen: len(seen) == 2)
    assert first.stage == second.stage == "preprocessing" and first.done == second.done


def test_the_engine_counts_the_seconds_of_a_stage():
    seen = watch(lambda: mg.census_count(45, genus=1),
                 lambda seen: seen[-1].stage == "search" and seen[-1].seconds > 0)
    assert seen[-1].seconds == max(p.seconds for p in seen if p.stage == "search") > 0


def test_the_python_bar_shows_the_seconds(capsys):
    with Reporter(True) as report:
        report(decode(message_class("Progress")(stage="STAGE_SEARCH", done=1234, seconds=65)))
    assert "search        1,234  1:05" in capsys.readouterr().err


def test_the_command_lines_bar_is_drawn_while_nothing_reports():
    screen, device = pty.openpty()
    seen = b""
    with subprocess.Popen([BIN / "modgroup", "decompose", HUGE], env=environment(TERM="xterm"),
                          stdout=subprocess.DEVNULL, stderr=device) as process:
        while seen.count(b"\x1b[K") < 2 and select.select([screen], [], [], PATIENCE)[0]:
            seen += os.read(screen, 4096)
        process.kill()
    os.close(screen)
    os.close(device)
    assert re.match(rb"(\r(starting|preprocessing) +\d:\d\d\x1b\[K){2}", seen), seen
