"""Lists that are computed as they are read."""

from __future__ import annotations

import copy
import functools
import operator
from collections.abc import Iterator, Sequence
from typing import Any, Callable, SupportsIndex, TypeVar, overload

from ..errors import ModgroupError, make_error
from ..records import SHOWN_ITEMS, show
from ..values import Infinity, oo
from . import native

Item = TypeVar("Item")

_ENDLESS = 2**64 - 1  # No list is asked for beyond this position.


def _stretch(items: list[Item], positions: range) -> list[Item]:
    return items[positions.start:positions.stop]


def _too_far() -> ModgroupError:
    return make_error("RESOURCE_EXHAUSTED", "LIMIT_EXCEEDED",
                      "a list can be read only before position 2^64 - 1")


class LazyList(Sequence[Item]):
    """A read-only list of any length.

    Only the items that are read, and a few near them, are computed.

    >>> generators = mg.Gamma(1009).generators()
    >>> len(generators), len(generators[10**6:10**6 + 5])
    (85603561, 5)
    >>> generators[-1] in mg.Gamma(1009)
    True
    """

    def __init__(self, fetch: Callable[[range], list[Item]], size: int | Infinity,
                 longest_page: int = 1 << 14) -> None:
        self._fetch, self._longest_page = fetch, longest_page
        self._is_endless = size is oo
        self._size = size if isinstance(size, int) else _ENDLESS
        self._positions = range(self._size)  # A slice shows only some.
        self._page: tuple[range, list[Item]] = range(0), []

    @classmethod
    def _of(cls, items: list[Item]) -> LazyList[Item]:
        """With items that are known already."""
        fetch: Any = functools.partial(_stretch, items)
        return cls(fetch, len(items))

    def cardinality(self) -> int | Infinity:
        """The length, also where it is too large for `len`, or infinite."""
        positions = self._positions
        count = (positions[-1] - positions[0]) // positions.step + 1 if positions else 0
        return native.value(oo) if self._is_endless else native.value(count)

    def __len__(self) -> int:
        if self._is_endless:
            raise OverflowError("the list is infinite; take a slice of it, such as [:100]")
        return len(self._positions)

    def __bool__(self) -> bool:
        return bool(self._positions)

    @overload
    def __getitem__(self, place: SupportsIndex) -> Item: ...

    @overload
    def __getitem__(self, place: slice) -> LazyList[Item]: ...

    def __getitem__(self, place: SupportsIndex | slice) -> Item | LazyList[Item]:
        numbers = (place.start, place.stop, place.step) if isinstance(place, slice) else (place,)
        if self._is_endless and any(operator.index(x or 0) < 0 for x in numbers):
            raise IndexError("the list is infinite, so it has no end to count from")
        if self._is_endless and any(operator.index(x or 0) >= _ENDLESS for x in numbers):
            raise _too_far()
        if not isinstance(place, slice):
            try:
                position = self._positions[place]
            except IndexError:
                raise IndexError("list index out of range") from None
            return self._at(position)
        part = copy.copy(self)
        part._positions = self._positions[place]
        part._is_endless = self._is_endless and place.stop is None
        return part

    def __iter__(self) -> Iterator[Item]:
        return map(self._at, self._positions)

    def _at(self, position: int) -> Item:
        held, items = self._page
        if position not in held:
            if position >= _ENDLESS:
                raise _too_far()
            # Pages double for as long as each is read next to the last, in either direction.
            is_near = held.start - len(held) <= position < held.stop + len(held)
            length = min(2 * len(held) if is_near else 2 * SHOWN_ITEMS, self._longest_page)
            backwards = is_near and position < held.start
            start = max(position + 1 - length, 0) if backwards else position
            held = range(start, min(start + length, self._size, _ENDLESS))
            held, items = self._page = held, self._fetch(held)
        return items[position - held.start]

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, (list, tuple, LazyList)):
            return NotImplemented
        return len(self) == len(other) and all(map(operator.eq, self, other))

    def __add__(self, other: Sequence[Item]) -> list[Item]:
        return list(self) + list(other)

    def __radd__(self, other: Sequence[Item]) -> list[Item]:
        return list(other) + list(self)

    def __repr__(self) -> str:
        count: Any = self.cardinality()
        is_long = self._is_endless or count > 2 * SHOWN_ITEMS
        items = [show(item) for item in (self[:SHOWN_ITEMS] if is_long else self)]
        if is_long:
            items.append("..." if self._is_endless else f"... {show(count)} in all")
        return "[{}]".format(",\n".join(items) if "\n" in "".join(items) else ", ".join(items))
