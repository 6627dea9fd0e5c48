"""The README's command leaves out the slow tests. `.ci/run` runs them too."""

import pytest


def slow(*arguments):
    """One case of a parametrised test."""
    return pytest.param(*arguments, marks=pytest.mark.slow)
