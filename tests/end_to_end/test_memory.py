"""Whether it answers or refuses, every operation stays within a small multiple of --max-memory."""
import random
import shlex
import subprocess
import sys

import pytest

from api import PATIENCE
from command_line import PROGRAM, output, run
from processes import environment

LIMIT = 16  # In MiB, as are the peaks.
MOST = 4 * LIMIT + 48

# A child's peak starts from the size of its parent, so the parent must be small.
MEASURE = """import os, sys
child = os.posix_spawn(sys.argv[1], sys.argv[1:], os.environ,
                       file_actions=[(os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)])
_, status, usage = os.wait4(child, 0)
print(os.waitstatus_to_exitcode(status), usage.ru_maxrss >> 10)"""

# Each takes a good part of the limit.
ANSWERED = [
    "decompose (T*R)^340000 --json",
    "decompose (T*R)^340000",
    "decompose T^130000 --format latex",
    "member gens(T^3,R^3) (T*R)^1000000",
    "member Theta (T*R)^75000 --word --share-steps",
    "member gens(T,R) (T*R)^30000 --word",
    "cusp meet(Gamma0(11),Theta) 3^300000/2^475000",
    "free a^300000 b --word",
    "analyze Gamma0(400009) --with generators,farey,cusps,elliptic,cosets,permutations,graph",
    "analyze meet(Gamma0(50021),Theta) --with congruence,normality,canonical,notation,name,kurosh",
    "analyze gens((T*R)^14000) --with generators,kurosh,canonical,notation,nielsen",
    "analyze gens(T^3,R^3) --with cosets --range 0:60000",
    "analyze Gamma(911) --with generators,cusps --range 0:100000",
    "analyze @zigzag --with generators,elliptic,cusps",
    "conj Gamma0(500009) R*T^2*R",
    "core meet(Gamma0(47),Theta)",
    "lifts Gamma0(170003) --range 0:1",
    "lattice Gamma(12)",
    "plot Gamma0(9973) --format html",
]

# Each would take many times the limit.
REFUSED = [
    "decompose (T*R)^1000000",
    "decompose (T*R)^3000000",
    "member gens(T^3,R^3) (T*R)^3000000",
    "member Theta (T*R)^3000000 --word",
    "member gens(T^3,R^3) (T*R)^3000000 --method nielsen",
    "analyze gens((T*R)^3000000)",
    "conj meet(Gamma0(11),Theta) (T*R)^3000000",
    "analyze Gamma0(300007) --with nielsen",
    "free a^2000000 b",
    "plot @zigzag --format html --tessellation",
]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """With `zigzag`: a chain of triangles, whose vertices have thousands of bits."""
    size = 3 * 3300
    s = list(range(1, size + 1))
    for first in range(0, size - 3, 3):
        a, b = first + 1 + first % 2, first + 3
        s[a], s[b] = b + 1, a + 1
    u = [edge - edge % 3 + (edge + 1) % 3 + 1 for edge in range(size)]
    path = tmp_path_factory.mktemp("inputs")
    (path / "zigzag").write_text(f"perms(S={s}, U={u})")
    return path


def measure(command, folder, threads=1):
    """The exit status, the peak and the messages."""
    done = subprocess.run([sys.executable, "-Sc", MEASURE, PROGRAM, *shlex.split(command),
                           f"--max-memory={LIMIT}M", f"--threads={threads}"], cwd=folder,
                          env=environment(), capture_output=True, text=True, timeout=PATIENCE)
    return *map(int, done.stdout.split()), done.stderr


@pytest.mark.parametrize("command", ANSWERED)
def test_an_answer_stays_near_the_limit(command, folder):
    status, peak, message = measure(command, folder)
    assert (status, message) == (0, "") and peak <= MOST


@pytest.mark.parametrize("command", REFUSED)
def test_a_refusal_comes_in_time(command, folder):
    status, peak, message = measure(command, folder)
    assert status == 2 and f"over the memory limit of {LIMIT} MiB" in message and peak <= MOST


def test_the_results_of_a_batch_do_not_pile_up_behind_a_slow_line(folder):
    slow = "Gamma0(10^249+1291)"  # Its level is proved prime, and then its table is refused.
    (folder / "batch").write_text(f"{slow}\n" + "Gamma0(200003)\n" * 16)
    status, peak, _ = measure("batch batch --with generators,cosets", folder, threads=4)
    assert status == 2 and peak <= MOST + 4 * 2 * LIMIT  # A thread holds a table and one result.


def test_a_batch_refuses_a_long_result_alone_on_any_number_of_threads(folder):
    levels = random.Random(1).choices([11, 1009, 5003], k=40)
    (folder / "mixed").write_text("".join(f"Gamma0({level})\n" for level in levels))
    command = ("batch", folder / "mixed", "--with", "cosets,generators", "--format", "jsonl")
    one, many = (run(*command, "--max-memory=200K", "--threads", threads, status=2).stdout
                 for threads in "14")
    assert one == many
    for level, line, free in zip(levels, one.splitlines(), output(*command).splitlines()):
        assert "the result of an item of a batch" in line if level == 5003 else line == free
