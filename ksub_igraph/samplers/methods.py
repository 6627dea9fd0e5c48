"""The methods by name, and the options that only some of them take."""

from typing import Any, NamedTuple

from ..arguments import as_choice, as_fraction, as_k, wrong_value
from ..backends.protocol import GraphBackend
from ..errors import BadValueError
from ..limits import MAX_CLASS_K, MAX_K
from ..messages import Message, Setting
from .paper.chains import Chains, Steps, is_auto
from .paper.mcmc import MCMCChains
from .paper.psrw import PSRWChains
from .paper.rss import RSSChains
from .paper.rss_plus import RSSPlusChains

_ALL_CHAINS: list[type[Chains]] = [RSSPlusChains, RSSChains, PSRWChains, MCMCChains]
CHAIN_METHODS = {chains.method: chains for chains in _ALL_CHAINS}
METHODS = ("auto", *CHAIN_METHODS, "tree", "exact", "population")
COUNT_METHODS = ("auto", "tree", "exact", "population")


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


def require_reach(method: str, k: int, *, classes: bool = False) -> None:
    """Refuse a k that is too large for this method, or for it to tell classes apart."""
    if method != "population":
        as_k(k)
    elif classes and k > MAX_CLASS_K:
        raise wrong_value(
            "k",
            f"must be at most {MAX_CLASS_K} for populations to tell classes apart, not {k}",
            Message("use ", Setting("method", "tree"), f", which reaches {MAX_K}"),
        )
