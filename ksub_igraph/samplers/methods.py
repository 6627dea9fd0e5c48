"""The methods by name, and the options that only some of them take."""

from typing import Any, NamedTuple

from ..arguments import as_choice, as_fraction
from ..backends.protocol import GraphBackend
from ..errors import BadValueError
from .chains import ChainSampler, Steps
from .mcmc import MCMC
from .psrw import PSRW
from .rss import RSS
from .rss_plus import RSSPlus

CHAIN_SAMPLERS: dict[str, type[ChainSampler]] = {
    "rss+": RSSPlus,
    "rss": RSS,
    "psrw": PSRW,
    "mcmc": MCMC,
}
METHODS = ("auto", *CHAIN_SAMPLERS, "tree", "exact")


class Method(NamedTuple):
    name: str
    steps: Steps = "auto"
    epsilon: float = 0.01

    @property
    def runs_chains(self) -> bool:
        return self.name in CHAIN_SAMPLERS

    def chain_sampler(self, backend: GraphBackend, k: int) -> ChainSampler:
        return CHAIN_SAMPLERS[self.name](backend, k, steps=self.steps, epsilon=self.epsilon)


def as_method(name: Any, steps: Any = "auto", epsilon: Any = 0.01) -> Method:
    method = Method(as_choice("method", name, METHODS), steps, as_fraction("epsilon", epsilon))
    if not method.runs_chains and not (isinstance(steps, str) and steps == "auto"):
        raise BadValueError(
            f"method {name!r} runs no chain and takes no steps",
            argument="steps",
            advice=f"leave steps out, or choose one of {', '.join(map(repr, CHAIN_SAMPLERS))}",
        )
    return method
