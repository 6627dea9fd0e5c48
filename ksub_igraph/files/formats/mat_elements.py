"""Checks a MATLAB file's elements first, since SciPy's reader can crash on a damaged one."""

import math
import struct
import zlib
from collections.abc import Iterator

from ...errors import GraphFileError
from ..size_limits import MAX_DEPTH, check_unpacked_size

_HEADER_BYTES = 128
_MATRIX, _COMPRESSED = 14, 15
_DATA_TYPES = {1, 2, 3, 4, 5, 6, 7, 9, 12, 13, 16, 17, 18}
_CELL, _STRUCT, _SPARSE, _LAST_NUMERIC_CLASS = 1, 2, 5, 15
_OBJECT = 3
_IS_COMPLEX = 0x800
_CHUNK_BYTES = 1 << 24


class _DamageError(GraphFileError):
    def __init__(self) -> None:
        super().__init__("the MATLAB file is truncated or damaged", advice="Download it again")


def checked_for_scipy(content: bytes) -> bytes:
    """The same file, uncompressed and without the variables that hold objects."""
    if content.startswith(b"MATLAB 7.3"):
        raise GraphFileError(
            "this MATLAB file is in the HDF5 format of version 7.3",
            advice="In MATLAB, save it again with the option -v7",
        )
    if 0 in content[:4]:  # version 4, which SciPy reads in Python
        return content
    order = {b"IM": "<", b"MI": ">"}.get(content[_HEADER_BYTES - 2 : _HEADER_BYTES])
    if order is None:
        raise _DamageError
    kept: list[bytes | memoryview] = [content[:_HEADER_BYTES]]
    size = 0
    for type, data in _elements(memoryview(content)[_HEADER_BYTES:], order):
        inner = _elements(_inflated(data, size), order) if type == _COMPRESSED else [(type, data)]
        for type, data in inner:
            size += len(data)
            if type != _MATRIX:
                raise _DamageError
            if _is_readable(data, order, 0):
                kept += struct.pack(f"{order}II", _MATRIX, len(data)), data
    return b"".join(kept)


def _elements(data: memoryview, order: str) -> Iterator[tuple[int, memoryview]]:
    at = 0
    while at < len(data):
        if at + 8 > len(data):
            raise _DamageError
        type, size = struct.unpack_from(f"{order}II", data, at)
        start, is_small = at + 8, type >> 16
        if is_small:  # its size shares the type's word
            type, size, start = type & 0xFFFF, type >> 16, at + 4
        if start + size > (at + 8 if is_small else len(data)):
            raise _DamageError
        yield type, data[start : start + size]
        at = start + size + (0 if type == _COMPRESSED else -(start + size - at) % 8)


def _inflated(data: memoryview, size_so_far: int) -> memoryview:
    inflater, inflated, rest = zlib.decompressobj(), bytearray(), bytes(data)
    try:
        while chunk := inflater.decompress(rest, _CHUNK_BYTES):
            inflated += chunk
            rest = inflater.unconsumed_tail
            check_unpacked_size(size_so_far + len(inflated))
    except zlib.error as error:
        raise _DamageError from error
    return memoryview(inflated)


def _is_readable(matrix: memoryview, order: str, depth: int) -> bool:
    """False if it holds an object. Each class must have just the parts that SciPy will read."""
    parts = list(_elements(matrix, order))
    if not parts:
        return depth > 0
    if len(parts) < 3 or len(parts[0][1]) != 8 or depth > MAX_DEPTH:
        raise _DamageError
    [flags] = struct.unpack_from(f"{order}I", parts[0][1])
    kind = flags & 0xFF
    if kind == _OBJECT or not _CELL <= kind <= _LAST_NUMERIC_CLASS:
        return False
    shape = struct.unpack_from(f"{order}{len(parts[1][1]) // 4}I", parts[1][1])
    plain, nested = 4 + bool(flags & _IS_COMPLEX) + 2 * (kind == _SPARSE), 0
    if kind == _CELL:
        plain, nested = 3, math.prod(shape)
    elif kind == _STRUCT:
        plain, nested = 5, math.prod(shape) * _field_count(parts, order)
    types = [type for type, _ in parts]
    is_hollow = kind != _SPARSE and math.prod(shape) > len(matrix)
    if len(parts) != plain + nested or is_hollow or len(shape) < 2:
        raise _DamageError
    if not _DATA_TYPES.issuperset(types[:plain]) or any(type != _MATRIX for type in types[plain:]):
        raise _DamageError
    return all(_is_readable(inner, order, depth + 1) for _, inner in parts[plain:])


def _field_count(parts: list[tuple[int, memoryview]], order: str) -> int:
    if len(parts) < 5 or len(parts[3][1]) != 4 or not any(parts[3][1]):
        raise _DamageError
    return len(parts[4][1]) // int(struct.unpack(f"{order}I", parts[3][1])[0])
