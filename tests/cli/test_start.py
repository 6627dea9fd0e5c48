"""Ctrl-C while the command is still importing."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

import ksub_igraph as ks

# Like a compiled module, it turns an interruption into an error of its own.
INTERRUPT_AT_NUMPY = """
import runpy, signal, sys

class Interrupter:
    def find_spec(self, name, *_):
        if name == "numpy":
            try:
                signal.raise_signal(signal.SIGINT)
            except KeyboardInterrupt:
                raise ImportError("could not initialise") from None

signal.signal(signal.SIGINT, signal.default_int_handler)
sys.meta_path.insert(0, Interrupter())
sys.argv = ["ksub", "--version"]
"""
STARTS = {
    "ksub": "from ksub_igraph.cli import main; sys.exit(main())",
    "python -m": "runpy.run_module('ksub_igraph', run_name='__main__')",
}


@pytest.mark.parametrize("start", STARTS)
def test_ctrl_c_during_the_import_is_quiet(start):
    run = subprocess.run(
        [sys.executable, "-c", INTERRUPT_AT_NUMPY + STARTS[start]],
        env=os.environ | {"PYTHONPATH": str(Path(ks.__file__).parents[1])},
        capture_output=True,
        text=True,
    )
    assert (run.returncode, run.stdout, run.stderr) == (130, "", "")
