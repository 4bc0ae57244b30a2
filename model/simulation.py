"""Throws drawn from a model."""

import json
import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from model.errors import InputError
from model.gibbs import gibbs_probabilities
from model.models import FIXED_MODELS, Model
from model.shapes import Probabilities, Shape
from model.text import _


@dataclass(frozen=True)
class Simulation:
    """The window does not tell the β of a `mystery` until it is revealed."""

    model: Model
    seed: int
    beta: float | None = None
    mystery: bool = False

    def __post_init__(self) -> None:
        if not isinstance(self.seed, int) or self.seed < 0:
            raise InputError(_("A seed must be a whole number from zero up."))
        if self.model == Model.GIBBS and (self.beta is None or not math.isfinite(self.beta)):
            raise InputError(_("β must be a number."))

    def probabilities(self, shape: Shape) -> Probabilities:
        if self.model == Model.GIBBS:
            return gibbs_probabilities(shape, self.beta or 0.0)
        probabilities = FIXED_MODELS[self.model].probabilities(shape)
        if probabilities is None:
            raise InputError(_("This model does not apply to this die. Choose another."))
        return probabilities

    def draw(self, shape: Shape, thrown: int, count: int) -> NDArray[np.intp]:
        """The next faces. A seed gives one sequence, whether drawn singly or all at once."""
        source = np.random.PCG64(self.seed)
        source.advance(thrown)
        uniform = (source.random_raw(count) >> np.uint64(11)) * 2.0**-53
        edges = np.cumsum(self.probabilities(shape))[:-1]
        return np.searchsorted(edges, uniform, side="right") + 1

    def to_json(self) -> str:
        fields = {"model": self.model, "seed": self.seed, "beta": self.beta}
        fields |= {"mystery": True} if self.mystery else {}
        return json.dumps(fields, separators=(",", ":"))

    @classmethod
    def from_json(cls, text: str) -> "Simulation":
        try:
            fields = json.loads(text)
            return cls(Model(fields["model"]), fields["seed"], fields["beta"], "mystery" in fields)
        except (ValueError, TypeError, KeyError, OverflowError, RecursionError) as error:
            raise InputError(_("The settings of the simulation cannot be read.")) from error
