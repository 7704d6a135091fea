"""Subgroups of free groups."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, SupportsIndex

from .. import messages as m
from ..decode import decode
from ..encode import serialized
from ..errors import bad_input
from ..records import show
from ..values import FreeWordLike, Infinity, oo
from . import native
from .backend import ask
from .words import Product, only


def _ask(request: bytes) -> m.FreeResult:
    answer: m.FreeResult = decode(ask("free", (), request))
    return answer


class FreeSubgroup:
    """The subgroup of a free group that some words generate.

    >>> H = mg.FreeSubgroup(["x^2", "y", "x*y*x^-1"])
    >>> "x*y^3*x" in H, [1, 2] in H, H == mg.FreeSubgroup(["x^2", "y", "x*y*x"])
    (True, False, True)

    A word is text, or a list of letters in which -k is the inverse of k. Without `ambient_rank`,
    the free group has as many letters as the generators use. `<=` and `==` compare subgroups of one
    free group.
    """

    def __init__(self, generators: FreeWordLike | Iterable[FreeWordLike],
                 ambient_rank: SupportsIndex | None = None) -> None:
        # In the trivial group, the representative of a word is the word itself, reduced.
        read = _ask(serialized("Free", elements=generators, ambient_rank=ambient_rank))
        self._generators = [answer.representative for answer in read.elements or ()]
        self._request = serialized("Free", generators=self._generators,
                                   ambient_rank=read.ambient_rank)
        self._found = self._ask()

    def _ask(self, **options: Any) -> m.FreeResult:
        return _ask(self._request + serialized("Free", **options))

    def _membership(self, element: FreeWordLike, word: bool = False) -> m.FreeMembership:
        return only(self._ask(elements=[element], word=word).elements or [], "element")

    def __contains__(self, element: FreeWordLike) -> bool:
        return self._membership(element).is_member

    def rank(self) -> int:
        """The number of free generators.

        >>> mg.FreeSubgroup(["x^2", "x^3", "y"]).rank()
        2
        """
        return native.value(self._found.rank)

    def index(self) -> int | Infinity:
        """The index in the free group.

        >>> mg.FreeSubgroup(["x^2"]).index(), mg.FreeSubgroup(["x^2"], ambient_rank=2).index()
        (2, oo)
        """
        return native.value(self._found.index or oo)

    def basis(self) -> list[list[int]]:
        """The normalised Nielsen reduced basis V.

        >>> mg.FreeSubgroup(["x*y", "x*y^2"]).basis()
        [[1], [2]]
        """
        return native.value([list(word) for word in self._found.basis])

    def transversal(self) -> list[list[int]]:
        """T(V), which for finite index is a right transversal.

        >>> mg.FreeSubgroup(["x^3"]).transversal()
        [[], [1], [-1]]
        """
        return native.value(self._ask(transversal=True).transversal or [])

    def coset_representative(self, element: FreeWordLike) -> list[int]:
        """The least element of a right coset.

        >>> mg.FreeSubgroup(["x^3"]).coset_representative("x^5")
        [-1]
        """
        return native.value(self._membership(element).representative)

    def word(self, element: FreeWordLike) -> Product[list[int]]:
        """A member as a word in the given generators.

        >>> mg.FreeSubgroup(["x*y", "x*y^2"]).word("y")
        g1^-1*g2
        """
        answer = self._membership(element, word=True)
        if answer.word is None:
            raise bad_input("NOT_A_MEMBER", "the element is not in the group")
        return Product(self._generators, answer.word, answer.steps or [])

    def __le__(self, other: FreeSubgroup) -> bool:
        if not isinstance(other, FreeSubgroup):
            return NotImplemented
        if self._found.ambient_rank != other._found.ambient_rank:
            raise bad_input("CONFLICTING_OPTIONS", "these lie in free groups of different ranks; "
                                                   "give both the same ambient_rank")
        return all(other._ask(elements=self._found.basis).elements or ())

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, FreeSubgroup):
            return NotImplemented
        return self._found.ambient_rank == other._found.ambient_rank and self <= other <= self

    def __hash__(self) -> int:
        return hash((self._found.rank, self._found.index))

    def __repr__(self) -> str:
        return f"FreeSubgroup({show(self._found.basis)}, ambient_rank={self._found.ambient_rank})"
