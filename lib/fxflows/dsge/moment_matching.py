"""Choosing positive sizes, such as shocks' volatilities, so that simulated moments come close to targets."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.optimize import least_squares

from fxflows.errors import InputError, check_choice, check_count, check_positive

REACH = 1000  # a size may move this many times up or down from its start


class MomentMatch(NamedTuple):
    sizes: pd.Series
    moments: pd.Series
    distance: float  # the sum of squared gaps
    converged: bool


def match_moments(
    moments: Callable[[dict[str, float]], pd.Series], targets: pd.Series, start: Mapping[str, float], steps: int = 30
) -> MomentMatch:
    """Least squares with equal weights, near `start`, in at most so many `steps`.

    `moments` must use the same random numbers in every call, as `Solution.simulate` does for one seed. Otherwise the
    search would follow simulation noise.
    """
    first = np.array([check_positive(name, size) for name, size in start.items()])
    if not len(first) or targets.isna().any():
        raise InputError("Moment matching needs at least one size to choose, and targets with no missing value.")

    def gaps(logs: np.ndarray) -> np.ndarray:
        found = moments(dict(zip(start, first * np.exp(logs), strict=True)))
        for name in targets.index:
            check_choice("moment", name, found.index)
        return (found[targets.index] - targets).to_numpy()

    def slopes(logs: np.ndarray) -> np.ndarray:
        """Over a step of 2%, since a median has small kinks."""
        here = gaps(logs)
        return np.column_stack([(gaps(logs + step) - here) / 0.02 for step in 0.02 * np.eye(len(logs))])

    reach = np.log(REACH)
    end = least_squares(
        gaps, np.zeros(len(first)), slopes, (-reach, reach), ftol=1e-3, xtol=1e-3, max_nfev=check_count("steps", steps)
    )
    return MomentMatch(pd.Series(first * np.exp(end.x), list(start)), targets + end.fun, 2 * end.cost, end.status > 0)
