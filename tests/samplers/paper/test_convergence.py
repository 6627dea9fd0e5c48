"""The check that chooses the steps of MCMC and PSRW."""

import igraph as ig
import pytest

import ksub_igraph as ks
from ksub_igraph.samplers.paper import convergence
from ksub_igraph.samplers.states import StateSpace


def test_only_the_scouts_walk_where_chains_plainly_do_not_mix():
    def stand_still(states, steps, rng):
        chains.add(len(states))
        return states

    chains, space = set(), StateSpace(ks.as_backend(ig.Graph.Ring(2000)), 4)
    assert convergence.steps_to_mix(stand_still, space, 4, 0.01) is None
    assert chains == {256}


@pytest.mark.parametrize("sampler", [ks.MCMC, ks.PSRW])
def test_the_scouts_leave_the_steps_as_they_are(monkeypatch, karate, sampler):
    with_scouts = sampler(karate, 5).steps
    monkeypatch.setattr(convergence, "_is_hopeless", lambda *_: False)
    assert sampler(karate, 5).steps == with_scouts
