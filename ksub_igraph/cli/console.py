"""Standard error: one-line messages, and a status line where it is a terminal."""

import logging
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress

_BAR_WIDTH = 24


def printable(text: str) -> str:
    """Escape what would break the line or drive the terminal."""
    if text.isprintable():
        return text
    return "".join(letter if letter.isprintable() else repr(letter)[1:-1] for letter in text)


class Console(logging.Handler):
    def __init__(self) -> None:
        super().__init__()
        self._is_terminal = bool(sys.stderr and sys.stderr.isatty())
        self._status = ""

    def say(self, message: str) -> None:
        self.clear()
        _write(f"ksub: {printable(message)}\n")

    def emit(self, record: logging.LogRecord) -> None:
        self.say(record.getMessage())

    @contextmanager
    def showing_plans(self, wanted: bool) -> Iterator[None]:
        logger = logging.getLogger("ksub_igraph")
        level = logger.level
        if wanted:
            logger.setLevel(logging.INFO)
            logger.addHandler(self)
        try:
            yield
        finally:
            logger.setLevel(level)
            logger.removeHandler(self)

    def show_status(self, activity: str) -> None:
        status = f"ksub: {activity}"
        if self._is_terminal and status != self._status:
            _write("\r" + status.ljust(len(self._status)))
            self._status = status

    def show_progress(self, done: int, total: int) -> None:
        share = done / total if total else 1.0
        bar = "#" * int(share * _BAR_WIDTH)
        self.show_status(f"[{bar:{_BAR_WIDTH}}] {int(100 * share):3}%")

    def clear(self) -> None:
        if self._status:
            _write("\r" + " " * len(self._status) + "\r")
            self._status = ""


def _write(text: str) -> None:
    if sys.stderr:
        with suppress(OSError):  # a lost remark is no reason to lose the result
            sys.stderr.write(text)
            sys.stderr.flush()
