"""Priors with bounds."""

from dataclasses import dataclass
from functools import cached_property
from math import inf, log

import numpy as np
from scipy import stats

from fxflows.errors import InputError, check_choice, check_number, check_positive

FAMILIES = ("gamma", "beta", "normal", "uniform")


@dataclass(frozen=True)
class Prior:
    """A `family` with this mean and standard deviation, then cut to lie between `low` and `high`.

    A uniform prior needs only its bounds: `Prior("uniform", 0, 1)`.
    """

    family: str
    low: float
    high: float
    mean: float | None = None
    sd: float | None = None

    def __post_init__(self) -> None:
        check_choice("family", self.family, FAMILIES)
        if check_number("low", self.low) >= check_number("high", self.high):
            raise InputError(f"A prior's low bound, {self.low}, must be below its high one, {self.high}.")
        support = {"gamma": (0, inf), "beta": (0, 1)}.get(self.family)
        if support and (self.low < support[0] or self.high > support[1] or min(self._shape) <= 0):
            raise InputError(
                f"No {self.family} distribution has mean {self.mean} and s.d. {self.sd}, within these bounds."
            )
        if not np.ptp(self._masses) > 0:
            raise InputError(f"A prior with mean {self.mean} has no weight between {self.low} and {self.high}.")

    @cached_property
    def _shape(self) -> tuple[float, float]:
        if self.family == "uniform":
            return self.low, self.high - self.low
        mean, sd = check_number("A prior's mean", self.mean), check_positive("A prior's sd", self.sd)
        total = mean * (1 - mean) / sd**2 - 1
        shapes = {"gamma": ((mean / sd) ** 2, mean / sd**2), "beta": (mean * total, (1 - mean) * total)}
        return shapes.get(self.family, (mean, sd))

    @property
    def _distribution(self) -> stats.rv_continuous:
        first, second = self._shape
        if self.family == "gamma":
            return stats.gamma(first, scale=1 / second)
        return {"beta": stats.beta, "normal": stats.norm, "uniform": stats.uniform}[self.family](first, second)

    @property
    def _masses(self) -> np.ndarray:
        return self._distribution.cdf([self.low, self.high])

    def quantile(self, shares: np.ndarray | float) -> np.ndarray:
        below, above = self._masses
        return self._distribution.ppf(below + np.asarray(shares) * (above - below))

    def log_kernel(self, value: float) -> float:
        """The log density up to a constant. By hand, because SciPy's takes as long as a tenth of a model's solution."""
        first, second = self._shape
        if not self.low < value < self.high:
            return -inf
        if self.family == "gamma":
            return (first - 1) * log(value) - second * value
        if self.family == "beta":
            return (first - 1) * log(value) + (second - 1) * log(1 - value)
        return -(((value - first) / second) ** 2) / 2 if self.family == "normal" else 0.0
