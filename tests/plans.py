"""Watches what the planner takes, through its log."""

import logging
import math
from contextlib import contextmanager, suppress

from ksub_igraph.planning.costs import SECOND


class PlannedError(Exception):
    pass


@contextmanager
def offers_taken(most_seconds=math.inf):
    """Collect each offer that is taken. The call ends at one that is projected to take longer."""
    offers, logger = [], logging.getLogger("ksub_igraph")

    def note(record):
        offers.append(record.offer)
        if record.offer.cost / SECOND > most_seconds:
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
    with offers_taken(most_seconds=-1) as offers, suppress(PlannedError):
        call(*arguments, **options)
    return offers[0].engine.name
