"""Import an optional package when a feature needs it."""

import importlib
from types import ModuleType

from ..errors import MissingExtraError


def require_extra(module: str, extra: str) -> ModuleType:
    try:
        return importlib.import_module(module)
    except ImportError as error:
        raise MissingExtraError(
            f"this needs {module.partition('.')[0]}, which the {extra!r} extra installs",
            advice=f'run pip install ".[{extra}]" in the ksub_igraph folder',
        ) from error
