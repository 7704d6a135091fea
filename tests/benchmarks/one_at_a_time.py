"""one_at_a_time.py QUESTION: asks it many times, in a Python that rows_objects.py has chosen.

It prints, as JSON, the median seconds for a question of each side, and a digest of its answers.
"""
import hashlib
import json
import math
import random
import statistics
import sys
import time
from fractions import Fraction
from pathlib import Path
from typing import Any, Callable, Sequence

import modgroup as mg

ROUNDS = 10
Side = tuple[Callable[[Any], Any], Sequence[Any]]  # A question, and what to ask it about.


def in_turns(**sides: Side) -> dict[str, tuple[float, str]]:
    """The digest is of the answers that every side has given."""
    seconds: dict[str, list[float]] = {name: [] for name in sides}
    answers: dict[str, list[Any]] = {name: [] for name in sides}
    for turn in range(ROUNDS):
        for name, (question, inputs) in sides.items():
            part, start = inputs[turn::ROUNDS], time.perf_counter()
            found = [question(x) for x in part]
            seconds[name].append((time.perf_counter() - start) / len(part))
            answers[name] += found[:min(len(other) for _, other in sides.values()) // ROUNDS]
    return {name: (statistics.median(seconds[name]),
                   hashlib.sha1(str(answers[name]).encode()).hexdigest()) for name in sides}


def matrices(count: int) -> list[list[int]]:
    """With entries of some 10 digits. Every third is in Gamma0(100003)."""
    rng, found = random.Random(1), []
    for number in range(count):
        a, b, c, d = 1, 0, 0, 1
        for _ in range(8):
            k = rng.randint(-40, 40)
            a, b, c, d = b, k * b - a, d, k * d - c
        if number % 3 == 0:
            c = 100003 * rng.randint(1, 10**5)
            d = next(d for d in range(rng.randint(2, 10**10), 10**11) if math.gcd(c, d) == 1)
            a = pow(d, -1, c)
            b = (a * d - 1) // c
        found.append([a, b, c, d])
    return found


def released_membership() -> Any:
    client, text = mg.Client(), Path("group.txt").read_text()
    return in_turns(release=(lambda g: client.member(text, g).elements[0].is_member, matrices(100)))


def membership() -> Any:
    from sage.all import SL2Z, ArithmeticSubgroup_Permutation
    G = mg.Subgroup(Path("group.txt").read_text())
    theirs = ArithmeticSubgroup_Permutation(L=G.L(), R=G.R(), check=False)
    elements = [SL2Z(g) for g in matrices(10_000)]
    return in_turns(ours=(lambda g: g in G, elements), sage=(lambda g: g in theirs, elements[:100]))


def genus() -> Any:
    from sage.all import Gamma0
    levels = range(1, 10_001)
    return in_turns(ours=(lambda n: mg.Gamma0(n).genus(), levels),
                    sage=(lambda n: Gamma0(n).genus(), levels))


def locate() -> Any:
    rng = random.Random(1)
    points = [(Fraction(rng.randrange(10**6), 10**6), Fraction(1, 10**9)) for _ in range(10_000)]
    return in_turns(small=(mg.Gamma0(11).locate, points), large=(mg.Gamma0(1000003).locate, points))


if __name__ == "__main__":
    print(json.dumps(globals()[sys.argv[1]]()))
