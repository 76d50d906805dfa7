"""The proxy SVAR's posterior."""

from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd
import xarray as xr

from fxflows.estimators import posterior
from fxflows.estimators.proxy.sampler import Draws
from fxflows.estimators.summary import Summary, describe_rows
from fxflows.estimators.var import regressor_names

if TYPE_CHECKING:
    from fxflows.estimators.proxy.model import ProxySVAR


class ProxySVARResults:
    """All chains are pooled.

    Attributes
    ----------
    impact : (draw, variable), scaled to the first variable. acceptance : the share of proposals taken, by block.
    coefficients : (draw, variable, regressor).
    """

    def __init__(self, model: "ProxySVAR", draws: Draws, horizons: int, size: float) -> None:
        self.model, self.draws, self.horizons, self.acceptance = model, draws, horizons, pd.Series(draws.accepted)
        self.size = size
        self._gamma = draws.covariances[:, :, : len(model.variables), -1]
        gamma, names = np.concatenate(self._gamma), {"variable": model.variables}
        self.impact = xr.DataArray(size * (gamma / gamma[:, :1]), names, ("draw", *names))
        names["regressor"] = regressor_names(model.variables, model.lags)
        self.coefficients = xr.DataArray(np.concatenate(draws.coefficients), names, ("draw", *names))

    @cached_property
    def irf(self) -> xr.DataArray:
        """(draw, horizon, variable), not cumulated."""
        (count, size), slopes = self.impact.shape, self.coefficients.to_numpy()[..., 1:]
        path, recent = np.empty((count, self.horizons + 1, size)), np.zeros((count, slopes.shape[-1]))
        path[:, 0] = self.impact
        for horizon in range(self.horizons):
            recent = np.concatenate([path[:, horizon], recent[:, :-size]], axis=1)
            path[:, horizon + 1] = np.einsum("dvr,dr->dv", slopes, recent)
        coords = {"horizon": range(self.horizons + 1), "variable": self.model.variables}
        return xr.DataArray(path, coords, ("draw", *coords))

    def bands(self, probability: float = 0.9) -> xr.DataArray:
        return posterior.central_band(self.irf, probability)

    @cached_property
    def reliability(self) -> xr.DataArray:
        """By draw, the share of the proxy's variance that the shock explains."""
        size, covariances = len(self.model.variables), np.concatenate(self.draws.covariances)
        gamma = covariances[:, :size, -1:]
        explained = (gamma * np.linalg.solve(covariances[:, :size, :size], gamma)).sum(axis=(1, 2))
        return xr.DataArray(explained / covariances[:, -1, -1], dims="draw")

    @cached_property
    def diagnostics(self) -> pd.DataFrame:
        """R-hat and effective sample size, for each variable's gamma, variance and own first lag."""
        quantities = {"proxy variance": self.draws.covariances[:, :, -1, -1]}
        for i, name in enumerate(self.model.variables):
            quantities[f"gamma[{name}]"] = self._gamma[..., i]
            quantities[f"variance[{name}]"] = self.draws.covariances[:, :, i, i]
            quantities[f"first lag[{name}]"] = self.draws.coefficients[:, :, i, 1 + i]
        return posterior.chain_diagnostics(quantities)

    def summary(self) -> Summary:
        model, diagnostics = self.model, self.diagnostics
        facts = [
            f"VAR({model.lags}) on {describe_rows(model.dates)}; the proxy covers {model.proxy.count()} of them",
            f"The shock explains {float(self.reliability.median()):.0%} of the proxy's variance",
            f"{len(self.impact):,} draws; largest R-hat {diagnostics['r_hat'].max():.3f}, smallest effective sample "
            f"{diagnostics['ess'].min():,.0f}; the random walk accepts {self.acceptance['random walk']:.0%}",
            *filter(None, [model.weakness(), posterior.convergence_problem(diagnostics)]),
        ]
        impact = posterior.central_band(self.impact, 0.9).to_pandas().T
        return Summary("Proxy SVAR", facts, {"First stage": model.first_stage, "Impact, with a 90% band": impact})
