"""The methods by name, and the options that only some of them take."""

from typing import Any, NamedTuple

from ..arguments import as_choice, as_fraction
from ..backends.protocol import GraphBackend
from ..errors import BadValueError
from .chains import Chains, Steps, is_auto
from .mcmc import MCMCChains
from .psrw import PSRWChains
from .rss import RSSChains
from .rss_plus import RSSPlusChains

_ALL_CHAINS: list[type[Chains]] = [RSSPlusChains, RSSChains, PSRWChains, MCMCChains]
CHAIN_METHODS = {chains.method: chains for chains in _ALL_CHAINS}
METHODS = ("auto", *CHAIN_METHODS, "tree", "exact")


class Method(NamedTuple):
    name: str
    steps: Steps = "auto"
    epsilon: float = 0.01

    @property
    def runs_chains(self) -> bool:
        return self.name in CHAIN_METHODS

    def chains(self, backend: GraphBackend, k: int) -> Chains:
        return CHAIN_METHODS[self.name](backend, k, self.steps, self.epsilon)


def as_method(name: Any, steps: Any = "auto", epsilon: Any = 0.01) -> Method:
    method = Method(as_choice("method", name, METHODS), steps, as_fraction("epsilon", epsilon))
    if not method.runs_chains and not is_auto(steps):
        raise BadValueError(
            f"method {name!r} runs no chain and takes no steps",
            argument="steps",
            advice=f"leave steps out, or choose one of {', '.join(map(repr, CHAIN_METHODS))}",
        )
    return method
