"""From bytes in any usual encoding to the one form that the readers see: UTF-8 with LF."""

import codecs
import re
import unicodedata
from collections import Counter

from ..backends.tables.labels import excerpt
from ..errors import GraphFileError, warn_accuracy
from ..messages import Message, Setting
from .faults import line_at, line_error

# UTF-32 comes first, since its little-endian mark begins with UTF-16's.
_WIDE_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_SNIFFED_BYTES = 4096
_FALLBACK = "windows-1252"
_JUDGED_BYTES, _GARBLED_SHARE = 1 << 20, 0.2
_FOREIGN_WORD = re.compile(r"(?<![A-Za-z])[A-Za-z]*[^\x00-\x7f][^\x00-@\[-`{-\x7f]*")
# Western text has no long run of accents, no symbol in a word and no late capital with one.
_UNLIKE_WESTERN = re.compile(
    r"[^\x00-\x7f]{3}|[a-z][À-ÞŒŠŽŸ]|[£¥³¹¼-¾ƒ][a-z]{2}"
    r"|[^\W\d][\x80-\x9f¢-©¬¯±³¶\xb8¹¼-¾×÷ƒ†‡‰\u02c6\u02dc]"
)
_XML_ENCODING = re.compile(rb"""\s*<\?xml[^>]{0,100}encoding=["']([\w-]+)""")
_NOT_ASCII = re.compile(r"[^\x00-\x7f]")
_CONTROL_BYTES = bytes([*range(9), *range(14, 27), *range(28, 32)])
# Windows maps the five bytes that its code page leaves undefined as Latin-1 does.
_STRAY_BYTES = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(128, 256)
}


def to_plain_text(content: bytes, encoding: str | None) -> tuple[bytes, str]:
    """Return the normalised text and the name of the encoding that it was in."""
    text, found = _normalised(content, encoding)
    if found == _FALLBACK and (word := _garbled_word(text)):
        warn_accuracy(
            f"The file is not UTF-8, and as Windows-1252 it has words like {excerpt(word)}",
            Message(
                "If that is garbled, pass its encoding, such as ",
                Setting("encoding", "cp1251"),
                ".",
            ),
            argument="encoding",
        )
    return text, found


def decoded_quietly(content: bytes) -> bytes:
    return _normalised(content, None)[0]


def _normalised(content: bytes, encoding: str | None) -> tuple[bytes, str]:
    encoding = encoding or _wide_encoding(content)
    if encoding or not content.isascii():
        decoded, encoding = _decode_as(content, encoding) if encoding else _decode(content)
        # Joined files carry marks in the middle, and macOS stores accents as separate characters.
        content = unicodedata.normalize("NFC", decoded.replace("\ufeff", "")).encode(
            errors="replace"
        )
    text = content.replace(b"\r\n", b"\n").replace(b"\r", b"\n") if b"\r" in content else content
    text = text.removesuffix(b"\x1a")  # the end-of-file mark of DOS tools
    _refuse_binary(text)
    if not text or text.isspace():
        raise GraphFileError("the file is empty")
    return (text if text.endswith(b"\n") else text + b"\n"), encoding or "utf-8"


def _wide_encoding(content: bytes) -> str | None:
    for mark, encoding in _WIDE_MARKS.items():
        if content.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows as a zero in every other byte.
    even, odd = content[0:_SNIFFED_BYTES:2], content[1:_SNIFFED_BYTES:2]
    for high, low, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if 2 * high.count(0) > len(high) and 20 * low.count(0) < len(low):
            return encoding
    return None


def _decode_as(content: bytes, encoding: str) -> tuple[str, str]:
    try:
        return content.decode(encoding), encoding
    except UnicodeDecodeError as error:
        line = content[: error.start].decode(encoding, "replace").count("\n") + 1
        raise line_error(
            line,
            f"not valid {encoding.upper()}: the file is truncated, binary or in another encoding",
        ) from error


def _decode(content: bytes) -> tuple[str, str]:
    declared = _XML_ENCODING.match(content)
    # UTF-8 goes first even so: editors change the encoding and leave the declaration.
    for encoding in ["utf-8", *([declared[1].decode().lower()] if declared else [])]:
        if encoding.startswith(("utf-16", "utf-32")):
            continue
        try:
            return content.decode(encoding), encoding
        except (UnicodeError, LookupError):
            continue
    return _decode_windows(content), _FALLBACK


def _decode_windows(content: bytes) -> str:
    """Decode byte by byte, so that a file pasted together from both encodings is right too."""
    text = content.decode("utf-8", "surrogateescape")
    counts = Counter(_NOT_ASCII.findall(text))
    table = dict(_STRAY_BYTES)
    if 2 * sum(count for letter, count in counts.items() if ord(letter) in table) > counts.total():
        # Mostly Windows, then, and a letter that Windows lacks is UTF-8 by accident, as in "ß…".
        for letter in counts:
            if ord(letter) not in table and not letter.encode("cp1252", "ignore"):
                table[ord(letter)] = "".join(table[0xDC00 + byte] for byte in letter.encode())
    return text.translate(table)


def _garbled_word(text: bytes) -> str | None:
    words = set(_FOREIGN_WORD.findall(text[:_JUDGED_BYTES].decode(errors="ignore")))
    garbled = sorted(filter(_UNLIKE_WESTERN.search, words))
    return garbled[0] if len(garbled) > _GARBLED_SHARE * len(words) else None


def _refuse_binary(text: bytes) -> None:
    offsets = [offset for byte in _CONTROL_BYTES if (offset := text.find(byte)) >= 0]
    if offsets:
        first = min(offsets)
        raise line_error(
            line_at(text, first),
            f"holds the control byte {text[first]:#04x}, so the file is binary or damaged",
            "Save the graph as text, such as CSV or GraphML",
        )
