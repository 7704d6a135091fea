"""Computations about groups that are serialised once, and then asked about many times.

Protobuf writes a field that holds a message as a number, a length and the message's own bytes. So
a request can be put together from bytes, and a group is never encoded again.
"""

from typing import Iterable, NamedTuple

from .schema import FIELDS, serialized_field, type_name

_LONGEST_UNNAMED = 256  # Bytes. A local engine is given a longer group once, and then its name.


class Definition:
    """A group as a Subgroup message, and the short message that stands for it in a local engine."""

    __slots__ = ("message", "name", "reference")

    def __init__(self, message: bytes) -> None:
        self.message = self.reference = message
        self.name = b""
        if len(message) > _LONGEST_UNNAMED:
            import hashlib  # It is slow to load, and many programs have no long group.
            self.name = hashlib.sha256(message).hexdigest().encode()
            self.reference = serialized_field("Subgroup", "kept", self.name)

    def serialized(self) -> bytes:
        """As the message Definition."""
        return (serialized_field("Definition", "name", self.name)
                + serialized_field("Definition", "group", self.message))


# For each operation: the name of its message, and those of the fields that hold groups.
_SHAPES = {
    operation: (message, [key for key, field in FIELDS[message].items()
                          if type_name(field) == "Subgroup"])
    for operation, message in ((key, type_name(field))
                               for key, field in FIELDS["Computation"].items())
    if message
}


class Question(NamedTuple):
    operation: str  # A field of Computation, such as "member".
    groups: tuple[Definition, ...]
    rest: bytes  # The other fields of its message.
    aside: bool = False  # Whether to spare the local engine that has the recent groups.

    def whole(self) -> bytes:
        """The Computation."""
        return self._about(group.message for group in self.groups)

    def short(self) -> bytes:
        """The Computation, with the long groups by name."""
        return self._about(group.reference for group in self.groups)

    def _about(self, groups: Iterable[bytes]) -> bytes:
        message, keys = _SHAPES[self.operation]
        fields = [serialized_field(message, key, group) for key, group in zip(keys, groups)]
        return serialized_field("Computation", self.operation, b"".join(fields) + self.rest)
