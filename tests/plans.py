"""Watches what the planner takes, through its log."""

import logging
from contextlib import contextmanager

import pytest


class PlannedError(Exception):
    pass


@contextmanager
def offers_taken(*, run=True):
    """Collect each offer that is taken. Unless `run`, the call ends at its first."""
    offers, logger = [], logging.getLogger("ksub_igraph")

    def note(record):
        offers.append(record.offer)
        if not run:
            raise PlannedError

    logger.setLevel(logging.INFO)
    logger.addFilter(note)
    try:
        yield offers
    finally:
        logger.removeFilter(note)
        logger.setLevel(logging.NOTSET)


def engine_for(call, *arguments, **options):
    """The engine that a call would run on. It is not run."""
    with offers_taken(run=False) as offers, pytest.raises(PlannedError):
        call(*arguments, **options)
    return offers[0].engine.name
