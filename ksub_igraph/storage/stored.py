"""Public objects are pickled as a version and plain data. docs/storage.md has the format."""

import copyreg
import sys
from typing import Any, ClassVar, SupportsIndex, TypeAlias

from ..errors import BadValueError
from . import format_1

FORMAT = 2

_PACKAGE = "ksub_igraph"

Fields: TypeAlias = dict[str, Any]
"""Fields have lasting names, and hold built-in values, arrays, and public or users' objects."""


class Stored:
    """Every public class that users pickle derives from this one."""

    _own_attributes: ClassVar[tuple[str, ...] | None] = None
    """A class that lets users add attributes lists its own here. Any others are pickled too."""

    _parts: ClassVar[dict[str, type]] = {}
    """This maps names in the format to the private dataclasses, such as rows, that it returns."""

    def __init_subclass__(cls, **options: Any) -> None:
        """Set a public class's module to the package, so that pickles name no private module."""
        super().__init_subclass__(**options)
        if _is_ours(cls) and cls.__name__ in sys.modules[_PACKAGE].__all__:
            cls.__module__ = _PACKAGE

    def _to_fields(self) -> Fields:
        raise NotImplementedError

    def _from_fields(self, fields: Fields) -> None:
        """Fill a blank object. A user's graph may not be whole yet, if it refers back to us."""
        raise NotImplementedError

    def __reduce_ex__(self, protocol: SupportsIndex) -> Any:
        if _pickles_itself(type(self)):
            return super().__reduce_ex__(protocol)
        own = vars(self) if self._own_attributes is None else self._own_attributes
        added = {name: value for name, value in vars(self).items() if name not in own}
        state = FORMAT, self._to_fields(), added
        return copyreg.__newobj__, (type(self),), state  # type: ignore[attr-defined]

    def __setstate__(self, state: Any) -> None:
        if isinstance(state, tuple) and isinstance(state[0], int):
            _require_known(state[0])
            _, fields, attributes = state
            self._from_fields(fields)
            vars(self).update(attributes)
            return
        # Python's usual state, from format 1 or from a subclass that pickles itself.
        attributes, slots = state if isinstance(state, tuple) else (state, {})
        attributes = dict(attributes or {})
        if fields := format_1.take_fields(type(self), attributes):
            self._from_fields(fields)
        vars(self).update(attributes)
        for name, value in slots.items():
            setattr(self, name, value)

    @classmethod
    def _load_part(cls, version: int, name: str, fields: Fields) -> Any:
        """Rebuild a row or a total. Pickles call this method by name, so never rename it."""
        _require_known(version)
        return cls._parts[name](**fields)


def reduce_part(owner: type[Stored], part: object) -> tuple[Any, ...]:
    """Return the ``__reduce__`` value of a row or a total, which names only its public owner."""
    [name] = (name for name, part_type in owner._parts.items() if isinstance(part, part_type))
    return owner._load_part, (FORMAT, name, dict(vars(part)))


def _require_known(version: int) -> None:
    if version > FORMAT:
        raise BadValueError(
            f"this pickle is in format {version}, from a newer ksub_igraph, and this release reads "
            f"formats up to {FORMAT}",
            advice="upgrade ksub_igraph to open it",
        )


def _is_ours(cls: type) -> bool:
    return cls.__module__.partition(".")[0] == _PACKAGE


def _pickles_itself(cls: type) -> bool:
    """Say whether a user's subclass has its own way to pickle, and so needs the usual state."""
    hooks = {"__getstate__", "__setstate__", "__reduce__", "__getnewargs__", "__getnewargs_ex__"}
    return any(
        hooks & vars(base).keys() or vars(base).get("__slots__")
        for base in cls.__mro__[:-1]
        if not _is_ours(base)
    )
