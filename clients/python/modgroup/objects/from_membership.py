"""The action on the cosets of a group, from a test of membership (Schultz, "A description of the
algorithms"). The test is the user's Python function, so this runs here and not in the engine.

The table has a row for each coset in PSL2(Z), and grows by a triangle g, gU, gU^2 at a time. A row
is open until its image under S is known. S is an involution on the rows, so gS can lie only in an
open row; if it lies in none, it starts a new triangle. Without a key, each open row costs a test.
"""

from __future__ import annotations

import random
from collections import OrderedDict
from collections.abc import Hashable
from typing import Callable, NoReturn

from ..errors import bad_input, make_error
from ..records import show
from ..values import IDENTITY, Matrix, S, T, U

# Row r has the cosets 2r and, if -I is not in the group, its negative 2r + 1.
Coset = int

_TRIALS = 1000


class _Table:
    def __init__(self, test: Callable[[Matrix], object], key: Callable[[Matrix], Hashable] | None,
                 limit: int) -> None:
        self._test, self._key, self._limit = test, key, limit
        if not test(IDENTITY):
            self._refuse(IDENTITY, "fails the test")
        self.minus = 0 if test(-IDENTITY) else 1  # x ^ minus is the coset of -g, if x is that of g.
        self._representatives: list[Matrix] = []
        self.s: list[Coset] = []  # For each row, the images of its first coset.
        self.u: list[Coset] = []
        self._open: OrderedDict[int, Matrix] = OrderedDict()  # Rows, and their inverses.
        self._by_key: dict[Hashable, Coset] = {}

    def grow(self) -> None:
        self._add_triangle(IDENTITY)
        while self._open:
            row = next(iter(self._open))
            g = self._representatives[row] @ S
            across = self._find(g)
            if across is None:
                across = self._add_triangle(g)
            if across == 2 * row and self.minus or across == 2 * row + 1:
                self._refuse(-IDENTITY, "fails the test, but is the square of "
                             f"{show(g @ ~self._representative(across))}, which passes it")
            self.s[row], self.s[across >> 1] = across, 2 * row + (across & 1) ^ self.minus
            del self._open[row]
            self._open.pop(across >> 1, None)

    def _representative(self, x: Coset) -> Matrix:
        return -self._representatives[x >> 1] if x & 1 else self._representatives[x >> 1]

    def _sign(self, g: Matrix) -> int | None:
        """0 if g passes the test, or else 1 if -g does."""
        return 0 if self._test(g) else 1 if self.minus and self._test(-g) else None

    def _find(self, g: Matrix) -> Coset | None:
        """The coset of g, if that is in an open row."""
        if self._key is None:
            for row, inverse in self._open.items():
                if (sign := self._sign(g @ inverse)) is not None:
                    return 2 * row + sign
            return None
        x = self._by_key.get(self._key(g))
        if x is None:
            return None
        h = self._representative(x)
        if not self._test(g @ ~h):
            self._refuse(g, f"has the key of {show(h)}, but the two are not in one right coset Hg")
        if x >> 1 not in self._open:
            self._refuse(g, f"has the key of {show(h)}, but not after both are multiplied by S")
        return x

    def _add_triangle(self, g: Matrix) -> Coset:
        first = len(self.u)
        sign = self._sign(g @ U @ ~g)
        if sign == 0 and self.minus:
            self._refuse(-IDENTITY, f"fails the test, but is the cube of {show(g @ U @ ~g)}, "
                                    "which passes it")
        end = first + (3 if sign is None else 1)
        if end << self.minus > self._limit:
            remedy = "a larger `limit`" + ("" if self._key else " and a `key`")
            raise make_error("RESOURCE_EXHAUSTED", "LIMIT_EXCEEDED", "the index is over the limit "
                             f"of {self._limit}, or infinite; to look further, give {remedy}")
        for row in range(first, end):
            self._representatives.append(g)
            self._open[row] = ~g
            self.s.append(0)
            self.u.append(2 * row + 2 if row + 1 < end else 2 * first + self.minus)
            if self._key is not None:
                for x in range(2 * row, 2 * row + 1 + self.minus):
                    self._by_key[self._key(self._representative(x))] = x
            if row > 0 and self._sign(g) is not None:
                self._refuse(g, "or its negative passes the test, but is not in the coset of I")
            g = g @ U
        return 2 * first

    def check(self) -> None:
        """Compares the test with the table along random walks, whose steps are S T^k."""
        choose = random.Random(0)
        rows = len(self.s)
        for trial in range(_TRIALS):
            if trial % 10 == 0:
                x = 2 * choose.randrange(rows) if trial % 20 else 0
                g = self._representative(x)
            k = choose.randrange(1, 4 if trial % 3 else 40)
            g, x = g @ S @ T**k, self.image(self.s, x)
            for _ in range(k):
                x = self.translated(x)
            member = g @ ~self._representative(x)
            other = member @ self._representatives[choose.randrange(rows)]
            for h, belongs in ((g, x == 0), (member, True), (~member, True),
                               (-member, not self.minus), (other, other == member)):
                if bool(self._test(h)) != belongs:
                    self._refuse(h, "fails the test, but is a product of matrices that pass it and "
                                    "their inverses" if belongs else "passes the test, but is not "
                                    "in the group that the other answers describe")

    def image(self, column: list[Coset], x: Coset) -> Coset:
        return column[x >> 1] ^ (x & 1)

    def translated(self, x: Coset) -> Coset:
        """xT, where T = -SU."""
        return self.image(self.u, self.image(self.s, x)) ^ self.minus

    def _refuse(self, g: Matrix, why: str) -> NoReturn:
        what = "the test and the key define" if self._key else "the test defines"
        raise bad_input("NOT_A_GROUP", f"{what} no group: {show(g)} {why}")


def coset_action(test: Callable[[Matrix], object], key: Callable[[Matrix], Hashable] | None,
                 limit: int) -> tuple[list[int], list[int]]:
    """The images of the cosets 1, 2, ... under S and T."""
    table = _Table(test, key, limit)
    table.grow()
    table.check()
    step = 1 if table.minus else 2
    cosets = range(0, 2 * len(table.s), step)
    return ([table.image(table.s, x) // step + 1 for x in cosets],
            [table.translated(x) // step + 1 for x in cosets])
