"""The priors of Section 3.1 of the paper. They are the same in every state."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from fxflows.errors import InputError, check_positive


class Hyperparameters(NamedTuple):
    """The priors as numbers. Coefficients are flattened equation by equation."""

    mean: np.ndarray
    precision: np.ndarray  # its diagonal
    dof: float
    scale: np.ndarray  # the diagonal of W_0
    concentration: np.ndarray  # (state, state)


@dataclass(frozen=True)
class SwitchingPriors:
    """Every default is the paper's. Write s_i^2 for variable i's residual variance in a VAR(1) without intercepts.

    Parameters
    ----------
    intercept_variance : kappa_c. It is in the data's units, and suits series in percent with a mean near zero.
    lag_variance : kappa_b, the variance of a variable's own first lag.
    cross_shrinkage : another variable's lag has this times s_i^2 / s_j^2 of that variance.
    lag_decay : the variance at lag l is divided by l to this power.
    first_lag_mean : a matrix, or a number for its diagonal; by default the VAR(1) estimate. Later lags have mean 0.
    covariance_dof : w_0 of the inverse Wishart; by default nine more than the number of variables.
    covariance_multiple : the prior mean of each variance is this times s_i^2.
    residual_variances : s_i^2, by name or in order, in place of the estimates.
    stay, move : the Dirichlet weights e_0 on and off the diagonal of the transition matrix.
    exogenous_variance : an exogenous regressor z has this times s_i^2 / var(z) as its variance. Not in the paper.
    """

    intercept_variance: float = 0.25
    lag_variance: float = 0.09
    cross_shrinkage: float = 0.25
    lag_decay: float = 2.0
    first_lag_mean: ArrayLike | None = None
    covariance_dof: float | None = None
    covariance_multiple: float = 2.0
    residual_variances: ArrayLike | Mapping[str, float] | None = None
    stay: float = 2.0
    move: float = 1.0
    exogenous_variance: float = 0.25

    def __post_init__(self) -> None:
        variances = ("intercept_variance", "lag_variance", "exogenous_variance")
        for name in (*variances, "cross_shrinkage", "covariance_multiple", "stay", "move"):
            check_positive(name, getattr(self, name))
        if self.lag_decay != 0:
            check_positive("lag_decay, unless 0,", self.lag_decay)

    def resolve(self, frame: pd.DataFrame, lags: int, states: int, exog: pd.DataFrame) -> Hyperparameters:
        size = frame.shape[1]
        first_lag, variances = self._scales(frame)
        dof = size + 9.0 if self.covariance_dof is None else check_positive("covariance_dof", self.covariance_dof)
        if dof <= size + 1:
            raise InputError(f"covariance_dof must exceed {size + 1}, or the prior has no mean; it is {dof:g}.")
        relative = np.where(np.eye(size), 1, self.cross_shrinkage * np.divide.outer(variances, variances))
        variance = np.hstack(
            [
                np.full((size, 1), self.intercept_variance),
                *(self.lag_variance * relative / lag**self.lag_decay for lag in range(1, lags + 1)),
                self.exogenous_variance * np.divide.outer(variances, exog.to_numpy().var(axis=0)),
            ]
        )
        mean = np.zeros_like(variance)
        if lags:
            mean[:, 1 : 1 + size] = first_lag
        scale = self.covariance_multiple * variances * (dof - size - 1)
        concentration = np.where(np.eye(states), float(self.stay), float(self.move))
        return Hyperparameters(mean.ravel(), 1 / variance.ravel(), dof, scale, concentration)

    def _scales(self, frame: pd.DataFrame) -> tuple[np.ndarray, np.ndarray]:
        """The prior mean of the first lag, and s^2."""
        size, unit = frame.shape[1], frame.std().to_numpy()
        values = frame.to_numpy() / unit
        first_lag = np.linalg.lstsq(values[:-1], values[1:])[0].T
        residuals = values[1:] - values[:-1] @ first_lag.T
        variances = (residuals**2).sum(axis=0) / (len(residuals) - size)
        if self.residual_variances is None and variances.min() < 1e-20:
            raise InputError(f"Column {frame.columns[variances.argmin()]!r} is an exact function of the lags. Drop it.")
        first_lag, variances = first_lag * np.divide.outer(unit, unit), variances * unit**2

        if (given := self.residual_variances) is not None:
            by_name = isinstance(given, Mapping | pd.Series)
            variances = _numbers(pd.Series(given).reindex(frame.columns) if by_name else given)
            if variances.shape != (size,) or not (variances > 0).all():
                raise InputError(f"residual_variances needs a positive number for each of {', '.join(frame.columns)}.")
        if self.first_lag_mean is not None:
            first_lag = _numbers(self.first_lag_mean)
            first_lag = first_lag * np.eye(size) if first_lag.ndim == 0 else first_lag
            if first_lag.shape != (size, size) or np.isnan(first_lag).any():
                raise InputError(f"first_lag_mean must be a number or a {size} by {size} matrix.")
        return first_lag, variances


def _numbers(given: object) -> np.ndarray:
    """NaN wherever there is no finite number."""
    try:
        values = np.asarray(given, dtype=float)
    except (TypeError, ValueError):
        return np.array(np.nan)
    return np.where(np.isfinite(values), values, np.nan)
