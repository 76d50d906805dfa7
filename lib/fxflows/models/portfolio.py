"""The mean-variance investor of Section 2 of Fischer, Greminger, Grisse and Kaufmann (2021)."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from fxflows.errors import InputError, check_choice, check_positive


@dataclass(frozen=True, eq=False)
class Investor:
    """Chooses the shares x that maximise x' mu - alpha x' Sigma x / 2. The rest of wealth is in the safe asset.

    Parameters
    ----------
    premia : mu, the expected excess returns by asset, as fractions.
    covariance : Sigma, with the same labels on both axes.
    risk_aversion : alpha.
    """

    premia: pd.Series
    covariance: pd.DataFrame
    risk_aversion: float

    def __post_init__(self) -> None:
        check_positive("risk_aversion", self.risk_aversion)
        if not (isinstance(self.premia, pd.Series) and isinstance(self.covariance, pd.DataFrame)):
            raise InputError("premia must be a Series and covariance a DataFrame, both labelled by asset.")
        if not all(axis.equals(self.premia.index) for axis in self.covariance.axes):
            raise InputError("covariance must have the assets of premia on both axes, in the same order.")
        matrix = self.covariance.to_numpy(dtype=float)
        if not (np.isfinite(matrix).all() and np.isfinite(self.premia).all()):
            raise InputError("premia and covariance must be finite numbers.")
        if not np.allclose(matrix, matrix.T) or np.linalg.eigvalsh(matrix)[0] <= 0:
            raise InputError("covariance must be symmetric and positive definite: no portfolio may be free of risk.")

    @property
    def shares(self) -> pd.Series:
        """Equation (1)."""
        return pd.Series(np.linalg.solve(self.covariance, self.premia) / self.risk_aversion, self.premia.index)

    def stressed(self, asset: str, *, aversion: float = 1, premium: float = 1, variance: float = 1) -> "Investor":
        """The same investor with risk aversion, and one asset's premium and variance, multiplied by these numbers.

        Covariances with the other assets stay as they were.
        """
        check_choice("asset", asset, self.premia.index)
        premia, covariance = self.premia.astype(float), self.covariance.astype(float)
        premia[asset] *= premium
        covariance.loc[asset, asset] *= variance
        return replace(self, premia=premia, covariance=covariance, risk_aversion=self.risk_aversion * aversion)


def net_purchases(before: pd.Series, after: pd.Series, returns: pd.Series, safe_return: float = 0) -> pd.DataFrame:
    """Equation (2): what takes the shares from `before` to `after` once excess `returns` are in, over old wealth.

    By asset: the `rebalancing` and the `reallocation` terms, whose sum is the paper's approximation, and `exact`.
    """
    if not set(before.index) == set(after.index) == set(returns.index):
        raise InputError("before, after and returns must name the same assets.")
    excess = before @ returns
    terms = {
        "rebalancing": (excess - returns) * before,
        "reallocation": after - before,
        "exact": after * (1 + safe_return + excess) - before * (1 + safe_return + returns),
    }
    return pd.DataFrame(terms, before.index)
