"""The progress bar, Ctrl-C and closed pipes, in process and with a service."""
import contextlib
import os
import pty
import re
import select
import signal
import subprocess
import uuid

import pytest

from api import PATIENCE
from command_line import ENDLESS, PROGRAM, TORRENT, answer, run
from processes import environment, eventually


class Place:
    """Where a command runs."""

    def __init__(self, address=None):
        self.server = ["--server", address] if address else []
        self.options = self.server and [*self.server, "--request-id", uuid.uuid4().hex]

    @contextlib.contextmanager
    def start(self, *args, **streams):
        command = ["env", "--default-signal=INT", PROGRAM, *args, *self.options]
        with subprocess.Popen(command, env=environment(TERM="xterm"), **streams) as process:
            try:
                yield process
            finally:
                process.kill()

    def assert_cancelled(self, *args):
        if self.server:
            assert answer(*args, *self.options, "--detach")["state"] == "cancelled"


@pytest.fixture(params=["in process", "service"])
def place(request):
    return Place(request.getfixturevalue("service").address if request.param == "service" else None)


@pytest.fixture
def terminal():
    ends = pty.openpty()
    yield ends
    for end in ends:
        os.close(end)


def read_until(screen, pattern):
    seen = b""
    while not re.search(pattern, seen):
        assert select.select([screen], [], [], PATIENCE)[0], seen
        seen += os.read(screen, 4096)
    return seen


def test_the_bar_shows_progress_and_ctrl_c_leaves_nothing_behind(place, terminal, tmp_path):
    screen, device = terminal
    (tmp_path / "out").write_text("old")
    with place.start(*ENDLESS, "-o", tmp_path / "out", stderr=device) as process:
        read_until(screen, rb"\rsearch +\[[# ]+\] +\d+%  \d+/\d+  \d:\d\d")
        process.send_signal(signal.SIGINT)
        assert process.wait(PATIENCE) == -signal.SIGINT
    read_until(screen, rb"\r\x1b\[K$")
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]
    place.assert_cancelled(*ENDLESS)


def test_the_bar_is_erased_before_a_message_and_shown_only_on_a_terminal(terminal):
    screen, device = terminal
    brief = (*ENDLESS, "--timeout", "0.4")
    assert run(*brief, status=1).stderr.startswith("modgroup: ")
    run(*brief, "--quiet", status=1, stderr=device, env={"TERM": "xterm"})
    assert read_until(screen, b"\n").startswith(b"modgroup: ")
    run(*brief, status=1, stderr=device, env={"TERM": "xterm"})
    assert b"\r\x1b[Kmodgroup: " in read_until(screen, b"\n")


def test_a_closed_pipe_ends_a_long_result(place):
    with place.start(*TORRENT, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.read(1 << 20)
        process.stdout.close()
        assert process.wait(PATIENCE) == -signal.SIGPIPE
        assert process.stderr.read() == b""
    place.assert_cancelled(*TORRENT)


def test_a_closed_pipe_ends_a_computation_that_has_written_nothing(place):
    with place.start(*ENDLESS, stdout=subprocess.PIPE) as process:
        process.stdout.close()
        assert process.wait(PATIENCE) == -signal.SIGPIPE


def test_ctrl_c_ends_a_program_whose_reader_has_stalled(place):
    reader, writer = os.pipe()
    with place.start(*TORRENT, stdout=writer) as process:
        eventually(lambda: not select.select([], [writer], [], 0)[1], "the pipe fills")
        process.send_signal(signal.SIGINT)
        assert process.wait(PATIENCE) == -signal.SIGINT
    os.close(reader)
    os.close(writer)
    place.assert_cancelled(*TORRENT)
