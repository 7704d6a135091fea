"""The action on the cosets of a group, from a test of membership (Schultz, "A description of the
algorithms"). The test is the user's Python function, so this runs here and not in the engine.

The table has a row for each coset in PSL2(Z), and grows by a triangle g, gU, gU^2 at a time. A row
is open until its image under S is known. S is an involution on the rows, so gS can lie only in an
open row; if it lies in none, it starts a new triangle. Without a key, each open row costs a test.
"""

from __future__ import annotations

import random
from collections import OrderedDict
from collections.abc import Hashable, Iterator
from typing import Callable, NoReturn

from ..errors import bad_input, make_error
from ..values import IDENTITY, Matrix, S, T, U

# The rows are numbered from 1. If -I is not in the group, row x also has the coset -x, of -g.
Coset = int
H: Coset = 1

_SMALL_ENTRY, _RANDOM_STEPS = 12, 1000
_R = Matrix(1, 0, 1, 1)


class CosetTable:
    def __init__(self, test: Callable[[Matrix], object], key: Callable[[Matrix], Hashable] | None,
                 limit: int) -> None:
        self._test, self._key, self._limit = test, key, limit
        if not test(IDENTITY):
            self._refuse(f"{IDENTITY!r} fails the test")
        self._minus = 1 if test(-IDENTITY) else -1  # The coset of -g is this times that of g.
        self._representatives: dict[Coset, Matrix] = {}
        self._s: dict[Coset, Coset] = {}
        self._u: dict[Coset, Coset] = {}
        self._open: OrderedDict[Coset, Matrix] = OrderedDict()  # Rows, and their inverses.
        self._by_key: dict[Hashable, Coset] = {}
        self._grow()

    def action(self) -> tuple[list[int], list[int]]:
        """The images of the cosets 1, 2, ... under S and T."""
        numbers = {x: number for number, x in enumerate(self._representatives, 1)}
        return [numbers[self._s[x]] for x in numbers], [numbers[self._t(x)] for x in numbers]

    def _t(self, x: Coset) -> Coset:
        return self._minus * self._u[self._s[x]]  # T = -SU

    def _signs(self) -> set[int]:
        return {1, self._minus}

    def _sign(self, g: Matrix) -> int:
        """1 if g passes the test, or else -1 if -g does, or else 0."""
        return 1 if self._test(g) else -1 if self._minus < 0 and self._test(-g) else 0

    def _grow(self) -> None:
        self._add_triangle(IDENTITY)
        while self._open:
            x = next(iter(self._open))
            g = self._representatives[x] @ S
            y = self._find(g) or self._add_triangle(g)
            if abs(y) == x and self._minus < 0:
                self._refuse_root(g @ ~self._representatives[y], "square")
            for sign in self._signs():
                self._s[sign * x], self._s[sign * y] = sign * y, sign * self._minus * x
            del self._open[x]
            self._open.pop(abs(y), None)

    def _find(self, g: Matrix) -> Coset | None:
        """The coset of g, if that is in an open row."""
        if self._key is None:
            for x, inverse in self._open.items():
                if sign := self._sign(g @ inverse):
                    return sign * x
            return None
        if (found := self._by_key.get(self._key(g))) is None:
            return None
        h = self._representatives[found]
        if not self._test(g @ ~h):
            self._refuse(f"{g!r} and {h!r} have the same key, but are not in one right coset Hg")
        if abs(found) not in self._open:
            self._refuse(f"the key separates two elements of the coset of {h @ S!r}")
        return found

    def _add_triangle(self, g: Matrix) -> Coset:
        first = len(self._u) // len(self._signs()) + 1
        rotation = self._sign(g @ U @ ~g)
        if rotation > 0 > self._minus:
            self._refuse_root(g @ U @ ~g, "cube")
        last = first if rotation else first + 2
        if last * len(self._signs()) > self._limit:
            remedy = "a larger `limit`" + ("" if self._key else " and a `key`")
            raise make_error("RESOURCE_EXHAUSTED", "LIMIT_EXCEEDED", "the index is over the limit "
                             f"of {self._limit}, or infinite; to look further, give {remedy}")
        for x in range(first, last + 1):
            if x != H and self._sign(g):
                self._refuse(f"{g!r} or its negative passes the test, but is in a new coset")
            self._open[x] = ~g
            for sign in sorted(self._signs(), reverse=True):
                h = self._representatives[sign * x] = g if sign > 0 else -g
                self._u[sign * x] = sign * (x + 1 if x < last else self._minus * first)
                if self._key is not None:
                    self._by_key[self._key(h)] = sign * x
            g = g @ U
        return first

    def check(self) -> None:
        """Compares the test with the table on all small matrices, and on some large ones."""
        for g, x in (*self._small_matrices(), *self._random_matrices()):
            self.expect(g, x == H)
            self.expect(g @ ~self._representatives[x], True)

    def expect(self, g: Matrix, is_member: bool) -> None:
        """Checks the test at g and g^-1, and at their negatives if g is a member."""
        cases = [(g, is_member), (~g, is_member)]
        for h, belongs in cases + [(-h, self._minus > 0) for h, _ in cases if is_member]:
            if bool(self._test(h)) != belongs:
                self._refuse(f"{h!r} fails the test, but is in the group of the other answers"
                             if belongs else
                             f"{h!r} passes the test, but is not in the group of the other answers")

    def _small_matrices(self) -> Iterator[tuple[Matrix, Coset]]:
        """With their cosets. Each is a word in T and R = TST, between powers of S."""
        waiting = [(IDENTITY, H), (S, self._s[H])]
        while waiting:
            g, x = waiting.pop()
            if all(abs(entry) <= _SMALL_ENTRY for entry in g):
                waiting += [(g @ T, self._t(x)), (g @ _R, self._t(self._s[self._t(x)]))]
                for _ in range(4):
                    yield g, x
                    g, x = g @ S, self._s[x]

    def _random_matrices(self) -> Iterator[tuple[Matrix, Coset]]:
        """With their cosets, along walks whose steps are S T^k."""
        chance, cosets = random.Random(0), list(self._representatives)
        for step in range(_RANDOM_STEPS):
            if step % 10 == 0:
                x = chance.choice(cosets)
                g = self._representatives[x]
            k = chance.randrange(1, 4 if step % 3 else 40)
            g, x = g @ S @ T**k, self._s[x]
            for _ in range(k):
                x = self._t(x)
            yield g, x

    def _refuse_root(self, g: Matrix, power: str) -> NoReturn:
        self._refuse(f"{g!r} passes the test, but its {power} -I fails it")

    def _refuse(self, why: str) -> NoReturn:
        what = "the test and the key define" if self._key else "the test defines"
        raise bad_input("NOT_A_GROUP", f"{what} no group: {why}")
