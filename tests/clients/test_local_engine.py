"""The local engine: what it keeps, what it leaves alone, and how it ends."""
import os
import resource
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from pathlib import Path

import pytest

import modgroup as mg
from modgroup.schema import message_class
from processes import BIN, environment, eventually
from scripts import run, start

ENDLESS = "mg.census_count(45, genus=1)"


@pytest.fixture
def engine():
    with mg.LocalEngine(threads=1) as own, mg.use(own):
        yield own


def pid_of(engine):
    mg.Gamma0(11).genus()
    return engine._idle[-1]._child.pid


def bytes_read_by(pid):
    return int(Path(f"/proc/{pid}/io").read_text().split()[1])


def has_ended(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] == "Z"
    except (FileNotFoundError, ProcessLookupError):
        return True


def by_permutations(level):
    return mg.Subgroup(mg.Gamma0(level).notation(canonical=True))


def test_it_needs_no_redis_no_port_no_disk_and_no_grpc(tmp_path):
    (tmp_path / "bin").mkdir()
    (tmp_path / "bin/modgroup").write_bytes((BIN / "modgroup").read_bytes())
    (tmp_path / "bin/modgroup").chmod(0o755)
    printed = run(sys.executable, "-c", """if True:
        import modgroup as mg, os, sys
        print(mg.Gamma0(11).genus(), mg.Client().analyze("Gamma(7)").genus, "grpc" in sys.modules)
        for pid in open(f"/proc/self/task/{os.getpid()}/children").read().split():
            files = {os.readlink(f"/proc/{pid}/fd/{n}") for n in os.listdir(f"/proc/{pid}/fd")}
            print(*sorted(name.partition(":")[0] for name in files))
        try:
            mg.Client().submit(mg.Analyze("SL2Z"))
        except mg.UnavailableError as error:
            print(error.reason)""", cwd=tmp_path, MODGROUP_BIN=tmp_path / "bin", PATH="",
                  HOME=tmp_path, TMPDIR=tmp_path).splitlines()
    assert (printed[0], set(printed[1:-1]), printed[-1]) == (
        "1 3 False", {"pipe socket"}, "NO_SERVICE")
    assert [path.name for path in tmp_path.iterdir()] == ["bin"]


def test_a_group_is_sent_once_and_again_if_it_was_forgotten(engine):
    G, pid = by_permutations(10007), pid_of(engine)
    before = bytes_read_by(pid)
    assert [mg.S * mg.T**k * mg.S in G for k in range(10000, 10100)].count(True) == 1
    assert bytes_read_by(pid) - before < 20_000
    assert len({mg.Gamma0(level).genus() for level in range(1, 300)}) > 1
    assert G <= by_permutations(10007) and bytes_read_by(pid) - before > 100_000


def test_groups_too_large_to_keep_are_still_answered():
    with mg.use(mg.LocalEngine(max_memory="6M")):
        G, H = by_permutations(50021), by_permutations(50023)
        for _ in range(3):
            assert mg.T in G and not G <= H and G.genus() == 4168


def test_a_crash_fails_one_question(engine):
    G, pid = by_permutations(1009), pid_of(engine)
    with (mg.use(engine, progress=lambda _: os.kill(pid, signal.SIGSEGV)),
          pytest.raises(mg.ModgroupError, match="SIGSEGV") as crash):
        eval(ENDLESS)
    assert crash.value.reason == "WORKER_CRASHED" and G.genus() == 83


def test_an_engine_that_is_killed_while_idle_fails_none(engine):
    G, pid = by_permutations(1009), pid_of(engine)
    os.kill(pid, signal.SIGKILL)
    eventually(lambda: has_ended(pid) and len(os.listdir(f"/proc/{pid}/task")) == 1)
    assert G.genus() == 83


@pytest.mark.parametrize("question", [lambda: mg.Gamma0(30000001).generators()[0],
                                      lambda: "(T*R)^20000000" in mg.Theta],
                         ids=["a table", "an integer"])
def test_exhausted_memory_fails_one_question(question, engine):
    resource.prlimit(pid_of(engine), resource.RLIMIT_DATA, (20 << 20, 20 << 20))
    with pytest.raises(mg.LimitError) as failure:
        question()
    assert failure.value.reason == "OUT_OF_MEMORY" and mg.Gamma(7).genus() == 3


def test_a_timeout_ends_the_computation(engine):
    pid = pid_of(engine)
    with mg.use(engine, timeout=0.05), pytest.raises(mg.ModgroupError, match="DEADLINE_EXCEEDED"):
        eval(ENDLESS)
    assert has_ended(pid) and mg.Gamma(7).genus() == 3


@pytest.mark.parametrize("ending", ["ctrl-c", "kill"])
def test_the_computation_stops_with_ctrl_c_and_with_python(ending):
    with start(sys.executable, "-uc", f"""if True:
            import modgroup as mg, os
            def say(progress):
                print(open(f"/proc/self/task/{{os.getpid()}}/children").read())
            try:
                with mg.use(mg.LocalEngine(threads=1), progress=say):
                    {ENDLESS}
            except KeyboardInterrupt:
                print("genus", mg.Gamma0(11).genus())""") as script:
        try:
            pid = int(script.stdout.readline())
            os.killpg(script.pid, signal.SIGINT if ending == "ctrl-c" else signal.SIGKILL)
            printed, complaints = script.communicate(timeout=60)
        finally:
            script.kill()
    assert printed.endswith("genus 1\n") == (ending == "ctrl-c") and not complaints
    eventually(lambda: has_ended(pid))


def test_an_interrupt_anywhere_never_gives_a_later_question_the_wrong_answer():
    assert run(sys.executable, "-c", """if True:
        import modgroup as mg, random, signal
        signal.signal(signal.SIGALRM, signal.default_int_handler)
        rng, level, interrupts = random.Random(1), 0, 0
        while interrupts < 150:
            mg.Gamma(2).index()
            try:
                signal.setitimer(signal.ITIMER_REAL, rng.uniform(1e-5, 1e-3))
                for _ in range(1000):
                    level = level % 60 + 1
                    assert mg.Gamma0(2**level).index() == 3 * 2**(level - 1)
                signal.pause()
            except KeyboardInterrupt:
                interrupts += 1
        print(interrupts)""") == "150\n"


def test_questions_may_be_asked_while_a_census_is_read(engine):
    pid, classes = pid_of(engine), mg.census(range(1, 31))
    assert [next(classes).index() for _ in range(4)] == [1, 2, 3, 3]
    classes.close()
    assert pid_of(engine) == pid
    assert sum(G.conjugate_count() for G in mg.census(9)) == mg.census_count(9).subgroups == 120


def test_choices_add_up_and_blocks_may_end_in_any_order(engine):
    with ExitStack() as outer, ExitStack() as inner:
        outer.enter_context(mg.use(mg.LocalEngine(max_cosets=10)))
        inner.enter_context(mg.use(timeout=60))
        with pytest.raises(mg.LimitError):
            mg.Gamma0(11).generators()[0]
        outer.close()
    assert mg.Gamma0(11).generators()[0] == mg.T


def test_threads_share_groups(engine):
    G, barrier = by_permutations(1009), threading.Barrier(4)

    def members(first):
        barrier.wait()
        return [k for k in range(first, 4040, 4) if mg.S * mg.T**k * mg.S in G]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(members, range(4))) == [[0, 4036], [1009], [2018], [3027]]


def test_a_wrong_setting_or_program_says_so(monkeypatch, tmp_path):
    with mg.use(mg.LocalEngine(max_memory="plenty")):
        with pytest.raises(mg.UnavailableError, match="--max-memory takes a size"):
            mg.Gamma0(11).genus()
    monkeypatch.setenv("MODGROUP_BIN", str(tmp_path))
    with mg.use(mg.LocalEngine()):
        with pytest.raises(mg.UnavailableError, match="cannot find the modgroup program"):
            mg.Gamma0(11).genus()


def test_the_messages_go_through_plain_pipes():
    def framed(message):
        return len(message).to_bytes(4, "little") + message
    request = message_class("EngineRequest")
    definition = {"name": "G", "group": {"text": "Gamma(7)"}}
    question = {"analyze": {"group": {"kept": "G"}}}
    sent = [request(computation=question).SerializeToString(), b"\xff",
            request(computation=question, definitions=[definition]).SerializeToString()]
    output = subprocess.check_output([BIN / "modgroup", "engine"], env=environment(),
                                     input=b"".join(map(framed, sent)))
    responses = []
    while output:
        end = 4 + int.from_bytes(output[:4], "little")
        responses.append(message_class("EngineResponse").FromString(output[4:end]))
        output = output[end:]
    assert [(x.error.reason, x.part.analyze.genus.small) for x in responses if x.last] == [
        ("UNKNOWN_GROUP", 0), ("MALFORMED_VALUE", 0), ("", 3)]
