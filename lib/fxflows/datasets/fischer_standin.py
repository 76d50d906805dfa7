"""Simulated stand-ins for the two groups: two-state VARs with our recorded estimates as their truth.

State 2 is planted in the months where we estimate it on public data, and nowhere else.
"""

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
import xarray as xr

from fxflows.datasets.modes import Provenance
from fxflows.datasets.months import month_range, window
from fxflows.datasets.recorded import standin_generator, standin_parameters
from fxflows.errors import check_choice
from fxflows.estimators.var import regressor_names

if TYPE_CHECKING:
    from fxflows.estimators.switching import SwitchingVARResults

VARIABLES = ["equity", "fx", "flow"]
MONTHS = ("1980-01", "2030-12")
LAGS = 2


@dataclass(frozen=True)
class Truth:
    """Laid out like a fit's attributes, less the dimension `draw`."""

    states: pd.Series
    coefficients: xr.DataArray
    covariances: xr.DataArray

    def on(self, sample: pd.DataFrame) -> "SwitchingVARResults":
        """The truth as a fit to a stand-in. Its transitions are those of the states planted in the paper's months."""
        from fxflows.estimators.switching import SwitchingVAR

        planted = self.states["1995-01":"2018-06"].to_numpy()
        transition = pd.crosstab(planted[:-1], planted[1:], normalize="index")
        states = self.states[sample.index[LAGS:]]
        return SwitchingVAR(sample, LAGS).at(self.coefficients, self.covariances, transition, states)


def fischer_truth(group: str) -> Truth:
    """The states and parameters behind a group's stand-in."""
    processes = standin_parameters("fischer")
    check_choice("group", group.lower(), processes)
    process, months = processes[group.lower()], month_range(*MONTHS)
    coords = {"state": [1, 2], "variable": VARIABLES}
    return Truth(
        pd.Series(1 + months.strftime("%Y-%m").isin(process["state_2"].split()), months, name="state"),
        xr.DataArray(process["coefficients"], {**coords, "regressor": regressor_names(VARIABLES, LAGS)}),
        xr.DataArray(process["covariances"], {**coords, "other": VARIABLES}),
    )


def sample(group: str, start: str, end: str, seed: int) -> pd.DataFrame:
    truth, generator = fischer_truth(group), standin_generator(group, seed)
    coefficients, factors = truth.coefficients.values, np.linalg.cholesky(truth.covariances.values)
    path = np.zeros((LAGS + len(truth.states), len(VARIABLES)))
    for t, state in enumerate(truth.states - 1):
        regressors = np.r_[1, path[t : t + LAGS][::-1].ravel()]
        path[t + LAGS] = coefficients[state] @ regressors + factors[state] @ generator.standard_normal(len(VARIABLES))
    cut, notes = window(pd.DataFrame(path[LAGS:], truth.states.index, VARIABLES), start, end, "The stand-in")
    return Provenance("simulated", notes=tuple(notes)).attach(cut)


def stress_index(months: pd.Index, seed: int) -> pd.Series:
    """Persistent noise around 17, which rises in the emerging group's true state 2."""
    states = fischer_truth("emerging").states
    news = 0.6 * (states == 2) + 0.3 * standin_generator("stress", seed).standard_normal(len(states))
    return 17 * np.exp(news.ewm(alpha=0.5).mean()).reindex(months)


def surprises(months: pd.Index, seed: int) -> pd.DataFrame:
    """Two persistent series of pure noise, so their true coefficients are zero."""
    noise = standin_generator("surprises", seed).standard_normal((len(months), 2))
    return pd.DataFrame(noise, months, ["us_surprise", "foreign_surprise"]).ewm(alpha=0.5).mean()


def estimate_standins(folder: Path) -> dict[str, Any]:
    """Posterior means and likeliest states on public data to 2020."""
    from fxflows.datasets._fischer import GROUPS, fischer
    from fxflows.estimators.switching import SwitchingVAR

    processes = {}
    for group in GROUPS:
        fit = SwitchingVAR(fischer(group, "public", end="2020-12", data_dir=folder), LAGS).fit(chains=2, check=False)
        stress = fit.state_probabilities[2]
        processes[group] = {
            "coefficients": fit.coefficients.mean("draw").values,
            "covariances": fit.covariances.mean("draw").values,
            "state_2": " ".join(stress.index[stress > 0.5].strftime("%Y-%m")),
        }
    return processes
