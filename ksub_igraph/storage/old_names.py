"""Make the private modules that old pickles name importable again.

Format 1 always names them. Format 2 does so for a user's subclass with its own way to pickle.
`pickle.loads` asks only the import system, so each old module gets an entry in `sys.modules`.
"""

import sys
from functools import partial
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

_PACKAGE = "ksub_igraph"
_PAPER = ("chains", "mcmc", "pilot", "psrw", "recursive", "rss", "rss_plus", "walks")

# For each module that is gone, the modules that hold its names now.
_HOMES: dict[str, tuple[str, ...]] = {
    "motifs.census": ("results.census", "analyses.census"),
    "motifs.estimates": ("storage.format_1", "results.census"),
    "motifs.kind": ("storage.format_1",),
    "motifs.participation": ("results.participation", "analyses.participation"),
    "motifs.significance": ("results.significance", "analyses.significance"),
    "motifs.tally": ("tallies.base",),
    "analyses.significance_table": ("results.significance",),
    "samplers.diagnostics": ("analyses.diagnostics",),
    "samplers.tree": ("samplers.trees.rejection",),
    "samplers.tree_law": ("samplers.trees.law",),
    "sampling": ("analyses.sample", "analyses.enumerate_subgraphs"),
} | {f"samplers.{name}": (f"samplers.paper.{name}",) for name in _PAPER}

_RENAMED = {"Tally": "ClassHits"}


def install() -> None:
    for old_name, homes in _HOMES.items():
        module = ModuleType(f"{_PACKAGE}.{old_name}")
        module.__spec__ = ModuleSpec(module.__name__, None)
        vars(module)["__getattr__"] = partial(_look_up, homes)
        sys.modules[module.__name__] = module


def _look_up(homes: tuple[str, ...], name: str) -> Any:
    # Tools that scan `sys.modules` ask for names such as `__file__`, which must import nothing.
    for home in () if name.startswith("__") else homes:
        if found := getattr(import_module(f"{_PACKAGE}.{home}"), _RENAMED.get(name, name), None):
            return found
    raise AttributeError(name)
