"""The messages of the API, loaded from the descriptor set that is built into the package.

Fields are described by FieldDescriptorProto, which is the same in every version of protobuf.
"""

import functools
import os
from typing import Any

from google.protobuf import descriptor_pb2, descriptor_pool, message_factory

Field = descriptor_pb2.FieldDescriptorProto

with open(os.path.join(os.path.dirname(__file__), "schema.binpb"), "rb") as _schema:
    _FILES = descriptor_pb2.FileDescriptorSet.FromString(_schema.read()).file
_POOL = descriptor_pool.DescriptorPool()
for _file in _FILES:
    _POOL.AddSerializedFile(_file.SerializeToString())


def _words(enum: Any) -> dict[int, str]:
    prefix = enum.value[0].name.removesuffix("UNSPECIFIED")
    return {value.number: value.name.removeprefix(prefix).lower() for value in enum.value}


# The fields of each message by name, and the words for the values of each enum by number.
FIELDS: dict[str, dict[str, Any]] = {message.name: {field.name: field for field in message.field}
                                     for file in _FILES for message in file.message_type}
WORDS = {enum.name: _words(enum) for file in _FILES for enum in file.enum_type}

# In an IntegerList this entry stands for the next one of `large`.
LARGE = -2**63


def type_name(field: Any) -> str:
    """The name of a field's message or enum; empty for a scalar."""
    return str(field.type_name.rpartition(".")[2])


def is_repeated(field: Any) -> bool:
    return bool(field.label == Field.LABEL_REPEATED)


@functools.cache
def message_class(name: str) -> Any:
    descriptor = _POOL.FindMessageTypeByName(f"modgroup.v1.{name}")
    if hasattr(message_factory, "GetMessageClass"):
        return message_factory.GetMessageClass(descriptor)
    return message_factory.MessageFactory(_POOL).GetPrototype(descriptor)  # Before protobuf 4.22.


def _varint(number: int) -> bytes:
    return bytes((number,)) if number < 128 else bytes((number & 127 | 128,)) + _varint(number >> 7)


@functools.cache
def _tag(message: str, key: str) -> bytes:
    return _varint(FIELDS[message][key].number << 3 | 2)


def serialized_field(message: str, key: str, content: bytes) -> bytes:
    """A message whose one field `key` holds text or another message, which is given as bytes."""
    return _tag(message, key) + _varint(len(content)) + content
