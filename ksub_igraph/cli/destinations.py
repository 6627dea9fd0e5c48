"""Where results go. A file is checked before the work, and replaced only by a whole result."""

import errno
import io
import os
import secrets
import stat
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import combinations
from typing import IO, TYPE_CHECKING, Any

from ..errors import BadValueError, MissingExtraError
from ..machine.extras import require_extra

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_PLOT_FORMATS = ("png", "pdf", "svg")
_DESCRIPTOR_FOLDERS = ("/dev", "/dev/fd", "/proc/self/fd")


class Destination:
    """A file, or standard output for ``-``."""

    def __init__(self, path: str) -> None:
        self._path = path
        with self._named_in_errors():
            existing = None if path == "-" else _status(path)
            self._is_stdout = path == "-" or _same(existing, _stream_status(sys.stdout))
            # Devices, pipes and inherited descriptors must be written to, never replaced.
            self._is_stream = existing is not None and (
                not stat.S_ISREG(existing.st_mode)
                or os.path.dirname(os.path.abspath(path)) in _DESCRIPTOR_FOLDERS
            )
            self._require_writable(existing)

    def write(self, chunks: Iterable[bytes]) -> None:
        with self._named_in_errors():
            if self._is_stdout:
                _write_stdout(chunks)
            elif self._is_stream:
                with open(self._path, "ab") as stream:
                    stream.writelines(chunks)
            else:
                self._replace(chunks)

    def _require_writable(self, existing: os.stat_result | None) -> None:
        if self._is_stdout:
            if sys.stdout is None:
                raise _system_error(errno.EBADF)
            return
        if os.path.isdir(self._path) or not os.path.basename(self._path):
            raise _system_error(errno.EISDIR)
        if existing and not os.access(self._path, os.W_OK):
            raise _system_error(errno.EACCES)
        if not self._is_stream:
            with _draft_beside(os.path.realpath(self._path)):
                pass

    def _replace(self, chunks: Iterable[bytes]) -> None:
        target = os.path.realpath(self._path)  # a symbolic link stays one
        with _draft_beside(target) as draft:
            if existing := _status(target):
                _copy_permissions(existing, draft.name)
            draft.writelines(chunks)
            draft.flush()
            os.fsync(draft.fileno())
            draft.close()
            os.replace(draft.name, target)

    @contextmanager
    def _named_in_errors(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            name = "standard output" if self._path == "-" else self._path
            raise OSError(error.errno, error.strerror, f"cannot write {name}") from error


class PlotFile:
    def __init__(self, path: str) -> None:
        self._format = os.path.splitext(path)[1][1:].lower()
        if self._format not in _PLOT_FORMATS:
            raise BadValueError(
                f"--plot needs a name that ends in .png, .pdf or .svg, not {path!r}"
            )
        self._destination = Destination(path)
        try:
            require_extra("matplotlib", "plot").use("agg")  # needs no display
        except ImportError as error:
            raise MissingExtraError(f"--plot: {error}") from error

    def save(self, ax: "Axes") -> None:
        from matplotlib import pyplot

        figure: Any = ax.figure
        picture = io.BytesIO()
        try:
            figure.savefig(picture, format=self._format, dpi=150, bbox_inches="tight")
        finally:
            pyplot.close(figure)
        self._destination.write([picture.getvalue()])


def require_distinct(source: str | None, output: str, plot: str | None) -> None:
    """Refuse to write over the input, or to write one file twice."""
    identities = {
        "the input": _identity(source, sys.stdin),
        "-o": _identity(None if output == "-" else output),
        "--plot": _identity(plot),
    }
    for (first, identity), (second, other) in combinations(identities.items(), 2):
        if identity is not None and identity == other:
            raise BadValueError(
                f"{second} names the same file as {first}", advice="choose another name"
            )


def _identity(path: str | None, dash: IO[str] | None = None) -> object:
    """Equal for two names of one regular file, whether or not it exists yet."""
    if path is None:
        return None
    try:
        status = _stream_status(dash) if path == "-" else os.stat(path)
    except OSError:
        return os.path.realpath(path)
    return (status.st_dev, status.st_ino) if status and stat.S_ISREG(status.st_mode) else None


def _write_stdout(chunks: Iterable[bytes]) -> None:
    if not hasattr(sys.stdout, "buffer"):  # redirected to a string, or in a notebook
        sys.stdout.writelines(chunk.decode() for chunk in chunks)
        return
    try:
        sys.stdout.flush()
        sys.stdout.buffer.writelines(chunks)
        sys.stdout.buffer.flush()
    except OSError:
        # Python flushes once more as it exits, and would print the same failure.
        with open(os.devnull, "wb") as nowhere:
            os.dup2(nowhere.fileno(), sys.stdout.fileno())
        raise


@contextmanager
def _draft_beside(target: str) -> Iterator[IO[bytes]]:
    """A new file on the same file system. Unlike those of `tempfile`, it follows the umask."""
    path = os.path.join(os.path.dirname(target), f".ksub-{secrets.token_hex(8)}.part")
    try:
        with open(path, "xb") as draft:
            yield draft
    finally:
        with suppress(OSError):
            os.unlink(path)


def _copy_permissions(existing: os.stat_result, path: str) -> None:
    # Only root may give a file away, and some file systems have no owners or modes.
    if hasattr(os, "chown"):
        for owner, group in ((-1, existing.st_gid), (existing.st_uid, -1)):
            with suppress(OSError):
                os.chown(path, owner, group)
    with suppress(PermissionError):
        os.chmod(path, stat.S_IMODE(existing.st_mode))


def _status(path: str) -> os.stat_result | None:
    try:
        return os.stat(path)
    except FileNotFoundError:
        return None


def _stream_status(stream: IO[str] | None) -> os.stat_result | None:
    try:
        return os.fstat(stream.fileno()) if stream else None
    except (OSError, ValueError):
        return None


def _same(first: os.stat_result | None, second: os.stat_result | None) -> bool:
    return bool(first and second and os.path.samestat(first, second))


def _system_error(code: int) -> OSError:
    return OSError(code, os.strerror(code))
