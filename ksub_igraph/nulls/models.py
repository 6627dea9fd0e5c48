"""The null models by name."""

from collections.abc import Callable
from functools import partial
from typing import Any, TypeAlias

from numpy.random import Generator

from ..arguments import as_choice
from ..motifs.labelled import LabelledGraph, LabelOptions
from .rewiring import Rewiring
from .user_model import UserModel

NullModel: TypeAlias = Callable[[Generator], LabelledGraph]

NULL_MODELS: dict[str, Callable[[LabelledGraph], NullModel]] = {
    "degrees": partial(Rewiring, keep_mutual=False),
    "mutual": partial(Rewiring, keep_mutual=True),
}


def as_null_model(
    model: Any, graph: Any, labelled: LabelledGraph, options: LabelOptions
) -> NullModel:
    if callable(model):
        return UserModel(model, graph, labelled.family, options)
    return NULL_MODELS[as_choice("null_model", model, NULL_MODELS)](labelled)
