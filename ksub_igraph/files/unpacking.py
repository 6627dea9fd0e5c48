"""From a stream, through any compression and archives, to the bytes of its one graph."""

import bz2
import gzip
import io
import lzma
import re
import tarfile
import zipfile
import zlib
from collections.abc import Callable
from functools import partial
from pathlib import PurePosixPath
from typing import IO, Any, NamedTuple

from ..errors import GraphFileError
from . import size_limits
from .faults import line_error
from .formats.detection import binary_format, holds_graph
from .formats.excel import is_workbook, sheets_of
from .formats.numpy_arrays import is_npz
from .members import pick_member

WORKBOOK = "xlsx"

_CHUNK_BYTES, _HEAD_BYTES = 1 << 20, 1 << 16
_MAX_NESTING = 3
_SIGNATURES = {
    "gzip": re.compile(rb"\x1f\x8b"),
    "bzip2": re.compile(rb"BZh[1-9](1AY&SY|\x17rE8P)"),
    "xz": re.compile(rb"\xfd7zXZ\x00"),
    "zip": re.compile(rb"PK(\x03\x04|\x05\x06)"),
    "tar": re.compile(rb"(?s)(?=.{0,256}\0).{257}ustar[\0 ]"),
}
_STREAMS: dict[str, Callable[..., Any]] = {"gzip": gzip.open, "bzip2": bz2.open, "xz": lzma.open}
_CLUTTER = re.compile(r"(?i)^__MACOSX/|(^|/)(\.[^/]*|readme(\.[^/]*)?|thumbs\.db)$|/$")
# RuntimeError is how zipfile reports a password or an unknown compression method.
_DAMAGE = (EOFError, OSError, RuntimeError, ValueError, OverflowError, zlib.error, lzma.LZMAError)

Openers = dict[str, Callable[[], Any]]


class Unpacked(NamedTuple):
    content: bytes
    name: str  # inside the archive, where there is one
    layers: tuple[str, ...] = ()  # of packing, the outermost first
    path_inside: tuple[str, ...] = ()  # the member taken from each archive
    member: str | None = None  # what is left of the one that was asked for
    is_text: bool = False  # whether the content is known to be UTF-8


def unpack(stream: IO[bytes], name: str, member: str | None) -> Unpacked:
    """Read all of a stream. Its first bytes tell the packing, whatever it is called."""
    unpacked = Unpacked(_read_within_limits(stream), name, member=member)
    while not unpacked.is_text and (packing := _packing_of(unpacked.content)):
        if len(unpacked.layers) == _MAX_NESTING:
            raise GraphFileError("archives are nested too deeply", advice="Unpack the file first")
        try:
            if packing == "zip" and is_npz(zipfile.ZipFile(io.BytesIO(unpacked.content))):
                break
            unpacked = _without_layer(unpacked, packing)
        except GraphFileError:
            raise
        except (*_DAMAGE, zipfile.BadZipFile, tarfile.TarError) as error:
            raise GraphFileError(
                f"the {packing} archive is truncated, damaged or locked ({error})",
                advice="Download it again, or unpack it first",
            ) from error
    return unpacked


def _packing_of(content: bytes) -> str | None:
    return next((name for name, mark in _SIGNATURES.items() if mark.match(content)), None)


def _without_layer(outer: Unpacked, packing: str) -> Unpacked:
    packed = io.BytesIO(outer.content)
    if packing in _STREAMS:
        with _STREAMS[packing](packed) as inner:
            name = re.sub(r"(?i)\.(gz|gzip|bz2|xz)$", "", outer.name)
            layers = *outer.layers, packing
            return outer._replace(content=_read_within_limits(inner), name=name, layers=layers)
    packing, openers = _members_of(packed, packing)
    holder = "the workbook" if packing == WORKBOOK else f"the {packing} archive"
    names = [name for name in openers if packing == WORKBOOK or not _CLUTTER.search(name)]
    chosen, rest = pick_member(holder, names, outer.member, partial(_may_be_a_graph, openers))
    with openers[chosen]() as inner:
        return Unpacked(
            _read_within_limits(inner),
            "" if packing == WORKBOOK else PurePosixPath(chosen).name,
            (*outer.layers, packing),
            (*outer.path_inside, chosen),
            rest,
            packing == WORKBOOK,
        )


def _members_of(packed: IO[bytes], packing: str) -> tuple[str, Openers]:
    if packing == "tar":
        tar = tarfile.TarFile(fileobj=packed)
        return packing, {own.name: partial(tar.extractfile, own) for own in tar if own.isfile()}
    archive = zipfile.ZipFile(packed)
    if is_workbook(archive):
        sheets = sheets_of(archive, packed)
        return WORKBOOK, {name: partial(io.BytesIO, text) for name, text in sheets.items()}
    return packing, {name: partial(archive.open, name) for name in archive.namelist()}


def _may_be_a_graph(openers: Openers, name: str) -> bool:
    with openers[name]() as stream:
        head = stream.read(_HEAD_BYTES)
    if _packing_of(head):
        return not name.lower().endswith((".docx", ".pptx", ".odt"))
    return holds_graph(head, name)


def _read_within_limits(stream: IO[bytes]) -> bytes:
    """Read in pieces, so that an endless line is refused long before its end."""
    content = io.BytesIO()
    line_start, has_lines = 0, True
    while chunk := stream.read(_CHUNK_BYTES):
        has_lines = has_lines if content.tell() else not binary_format(chunk, "")
        last_break = max(chunk.rfind(b"\n"), chunk.rfind(b"\r"))
        if last_break >= 0:
            line_start = content.tell() + last_break + 1
        content.write(chunk)
        if has_lines and content.tell() - line_start > size_limits.MAX_LINE_BYTES:
            seen = content.getvalue()
            raise line_error(
                (seen.count(b"\n") or seen.count(b"\r")) + 1,
                f"longer than the limit of {size_limits.MAX_LINE_BYTES >> 20} MiB",
                "If this is a graph file, save it with line breaks",
            )
        size_limits.check_unpacked_size(content.tell())
    return content.getvalue()
