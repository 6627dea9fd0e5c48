"""From a stream, compressed or not, to its bytes."""

import bz2
import gzip
import io
import lzma
import re
import zipfile
import zlib
from pathlib import PurePosixPath
from typing import IO, NamedTuple, cast

from ..errors import GraphFileError
from . import size_limits
from .faults import excerpt, line_error

_CHUNK_BYTES = 1 << 20
_MAX_NESTING = 3
_TAR_MARK_OFFSET = 257
_SIGNATURES = {
    "gzip": re.compile(rb"\x1f\x8b"),
    "bzip2": re.compile(rb"BZh[1-9](1AY&SY|\x17rE8P)"),
    "xz": re.compile(rb"\xfd7zXZ\x00"),
    "zip": re.compile(rb"PK(\x03\x04|\x05\x06)"),
}
_ZIP_CLUTTER = re.compile(r"^__MACOSX/|(^|/)(\.[^/]*|readme(\.\w+)?|thumbs\.db)$|/$", re.IGNORECASE)
# RuntimeError is how zipfile reports a password or an unknown compression method.
_DAMAGE = (EOFError, OSError, RuntimeError, zlib.error, lzma.LZMAError, zipfile.BadZipFile)


class Unpacked(NamedTuple):
    content: bytes
    name: str  # inside the archive, where there is one
    compression: str | None


def unpack(stream: IO[bytes], name: str) -> Unpacked:
    """Read all of a stream. Its first bytes tell the compression, whatever it is called."""
    content = _read_within_limits(stream)
    layers: list[str] = []
    while compression := _compression_of(content):
        layers.append(compression)
        if len(layers) > _MAX_NESTING:
            raise GraphFileError("archives are nested too deeply", advice="Unpack the file first")
        try:
            inner, name = _open_archive(content, name, compression)
            with inner:
                content = _read_within_limits(inner)
        except GraphFileError:
            raise
        except (*_DAMAGE, ValueError) as error:
            raise GraphFileError(
                f"the {compression} archive is truncated, damaged or locked ({error})",
                advice="Download it again, or unpack it first",
            ) from error
    if _is_tar(content):
        raise GraphFileError(
            "this is a tar archive", advice="Unpack it and read the graph file inside"
        )
    return Unpacked(content, name, layers[0] if layers else None)


def _is_tar(content: bytes) -> bool:
    has_mark = content.startswith((b"ustar\0", b"ustar "), _TAR_MARK_OFFSET)
    return has_mark and b"\0" in content[:_TAR_MARK_OFFSET]


def _compression_of(content: bytes) -> str | None:
    return next((name for name, mark in _SIGNATURES.items() if mark.match(content)), None)


def _open_archive(content: bytes, name: str, compression: str) -> tuple[IO[bytes], str]:
    packed = io.BytesIO(content)
    if compression == "zip":
        archive = zipfile.ZipFile(packed)
        member = _only_member(archive.namelist())
        return archive.open(member), PurePosixPath(member).name
    name = re.sub(r"(?i)\.(gz|gzip|bz2|xz)$", "", name)
    if compression == "gzip":
        return cast("IO[bytes]", gzip.GzipFile(fileobj=packed)), name
    return (bz2.BZ2File(packed) if compression == "bzip2" else lzma.LZMAFile(packed)), name


def _only_member(names: list[str]) -> str:
    if "[Content_Types].xml" in names or "mimetype" in names:
        raise GraphFileError(
            "this is a spreadsheet or office document", advice="Save the edges as CSV"
        )
    members = [name for name in names if not _ZIP_CLUTTER.search(name)]
    if len(members) != 1:
        listed = f" ({', '.join(map(excerpt, members[:5]))})" if members else ""
        raise GraphFileError(
            f"the zip archive holds {len(members)} files{listed}",
            advice="Unpack it and read one of them",
        )
    return members[0]


def _read_within_limits(stream: IO[bytes]) -> bytes:
    """Read in pieces, so that an endless line is refused long before its end."""
    content = io.BytesIO()
    line_start = 0
    while chunk := stream.read(_CHUNK_BYTES):
        last_break = max(chunk.rfind(b"\n"), chunk.rfind(b"\r"))
        if last_break >= 0:
            line_start = content.tell() + last_break + 1
        content.write(chunk)
        if content.tell() - line_start > size_limits.MAX_LINE_BYTES:
            seen = content.getvalue()
            raise line_error(
                (seen.count(b"\n") or seen.count(b"\r")) + 1,
                f"longer than the limit of {size_limits.MAX_LINE_BYTES >> 20} MiB",
                "If this is a graph file, save it with line breaks",
            )
        if content.tell() > size_limits.MAX_TEXT_BYTES:
            raise GraphFileError(f"larger than the limit of {size_limits.MAX_TEXT_BYTES >> 30} GiB")
    return content.getvalue()
