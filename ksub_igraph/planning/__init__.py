"""Chooses how to answer a call.

    a public call -> Query -> plan() asks each Engine for an Offer -> Plan -> the engine runs

`planner.py` has the one rule that chooses, `costs.py` all the prices, and `survey.py` the pilots
from which the engines learn what a graph will cost them.
"""
