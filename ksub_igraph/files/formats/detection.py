"""Which format a text is in. Its content decides, and its name only where that says nothing."""

import re
from pathlib import PurePath

from ...errors import GraphFileError
from .readers import FORMATS

_HEAD_BYTES = 1 << 16
_BY_EXTENSION = {".gml": "gml", ".graphml": "graphml", ".sif": "sif"}
_BY_OPENING = {
    "graphml": rb"(?=<)(?s:.*?)<(\w+:)?graphml[\s/>]",
    "gml": rb"(\w+[ \t]+(\"[^\"]*\"|[\d.]+)\s+){0,9}graph\s*\[",
    "pajek": rb"\*(network|vertices|arcs|edges)(list)?\s",
}
_UNSUPPORTED = {
    "a web page, perhaps from a failed download": rb"<!doctype html|<html[\s>]",
    "XML but not GraphML": rb"<\?xml|<gexf[\s>]",
    "JSON": rb"\{\s*\"[^\"\n]*\"\s*:|\[\s*[\[{]",
    "in Graphviz's DOT format": rb"(strict\s+)?(di)?graph(\s+(\w+|\"[^\"\n]*\"))?\s*\{\s",
    "in DIMACS format": rb"(c( .*)?\n)*p (edge|col|sp|max|min) +\d+ +\d+",
    "in UCINET's DL format": rb"dl[\s,]+n[rc]? *=",
    "in GDF format": rb"nodedef>",
    "in LEDA format": rb"leda\.graph\s",
    "a Git LFS pointer, not the data": rb"version https://git-lfs",
}


def detect_format(text: bytes, name: str) -> str:
    head = text[:_HEAD_BYTES].lstrip()
    if re.match(rb"(?i)%+ *matrix ?market", head):
        return "mtx"
    opening = re.sub(rb"(?m)^[ \t]*[#%].*\n", b"", head).lstrip()
    for format, pattern in _BY_OPENING.items():
        if re.match(pattern, opening, re.IGNORECASE):
            return format
    for description, pattern in _UNSUPPORTED.items():
        if re.match(pattern, opening, re.IGNORECASE):
            raise GraphFileError(
                f"the file is {description}",
                advice=f"The formats that can be read are {', '.join(FORMATS)}",
            )
    return _BY_EXTENSION.get(PurePath(name).suffix.lower(), "edgelist")
