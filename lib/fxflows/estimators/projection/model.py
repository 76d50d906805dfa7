"""Specifying and fitting local projections."""

import warnings
from collections.abc import Sequence
from copy import deepcopy

import numpy as np
import pandas as pd
import xarray as xr

from fxflows.errors import EstimationWarning, InputError, check_choice, check_count, check_number
from fxflows.estimators.inputs import check_frame, check_series, check_variation
from fxflows.estimators.projection import inference as draws_by
from fxflows.estimators.projection.design import Design, Outcome, lagged_state
from fxflows.estimators.projection.results import SMOOTHERS, LocalProjectionResults
from fxflows.estimators.projection.shocks import FirstStage, aligned_controls
from fxflows.limits import check_memory

SHOCKS_AT_ONCE = 50  # bounds the first stage's working memory


class LocalProjection:
    """For each horizon h, y(t+h) - y(t-1) on a constant and the shock of row t.

    Parameters
    ----------
    levels : the outcomes, oldest row first. Horizons count its rows. A gap drops only the pairs that need it.
    shock : a Series, taken as given and in its own units, or an `Innovation` or `GranularShock`. Matched by date.
    horizons : the last one.
    state : adds its standardised value on the row before, and that times the shock. It may have its own calendar.
    state_value : how many standard deviations above its mean the case "state" is.
    flows : the columns of `levels` that are flows. Each enters as y(t+h), and as "NAME, accumulated" from t to t+h.
    controls : further regressors, dated t. Lag them yourself where that is meant.
    """

    def __init__(
        self,
        levels: pd.DataFrame | pd.Series,
        shock: pd.Series | FirstStage,
        horizons: int = 500,
        state: pd.Series | None = None,
        *,
        state_value: float = 2,
        flows: Sequence[str] | str = (),
        controls: pd.DataFrame | pd.Series | None = None,
    ) -> None:
        self.levels = check_frame(levels, "The outcomes", allow_missing=True)
        check_variation(self.levels)
        self.horizons, self.state_value = check_count("horizons", horizons, 0), check_number("state_value", state_value)
        self.first_stage = shock if isinstance(shock, FirstStage) else None
        self.shock = shock.series if isinstance(shock, FirstStage) else check_series(shock, "The shocks")
        index = self.levels.index
        values = self.shock.reindex(index).to_numpy()
        if not np.isfinite(values).any():
            raise InputError("The shock and the outcomes have no date in common.")
        states = [] if state is None else [lagged_state(check_series(state, "The states"), index)]
        others = aligned_controls(controls, index)
        fixed = np.array([np.ones(len(index)), *states, *((others - others.mean()) / others.std()).to_numpy().T])
        starts = np.isfinite(values) & np.isfinite(fixed).all(axis=0)
        fixed = np.where(starts, fixed, 0)
        self.design = Design(
            _outcomes(self.levels, [flows] if isinstance(flows, str) else list(flows)),
            starts,
            np.where(starts, values, 0),
            fixed[: 1 + len(states)],
            fixed,
            self.horizons,
        )
        self.design.check_size()
        self.variables = list(self.design.outcomes)
        self.arguments = deepcopy(
            {"state": state, "flows": flows if isinstance(flows, str) else list(flows), "controls": controls}
        )

    def fit(
        self,
        draws: int = 500,
        inference: str = "joint",
        smooth: str | None = "ml",
        seed: int = 0,
        *,
        bandwidth: int | None = None,
        progress: bool = True,
    ) -> LocalProjectionResults:
        """Draw the shock, project on it, add the projection's own error, and smooth each draw.

        inference : "paper" draws each horizon alone, with the residuals' Newey-West variance. "joint" draws the errors
            of all horizons and outcomes together from their sandwich covariance, which smoothing cannot average away.
        smooth : None or "none", "ml" for the likeliest smooth trend, or "one-turn" for one with at most one turn.
        bandwidth : the lags of serial dependence in joint draws. By default it is 0 for a shock that is white noise.
        """
        draws, seed = check_count("draws", draws), check_count("seed", seed, 0)
        check_choice("inference", inference, draws_by.INFERENCE)
        check_choice("smoother", smooth, SMOOTHERS)
        curves = len(self.variables) * len(self.design.interactions) * (self.horizons + 1)
        check_memory(8 * draws * (3 * curves + len(self.levels)), "draws, horizons or outcomes")
        if bandwidth is None:
            bandwidth = draws_by.choose_bandwidth(np.where(self.design.starts, self.design.shock, np.nan))
        check_count("bandwidth", bandwidth, 0)
        shocks, generator = self.shock_draws(draws, seed), np.random.default_rng([seed, 1])
        raw = draws_by.raw_draws(self.design, shocks, draws, inference, bandwidth, generator, progress)
        return LocalProjectionResults(self, raw, inference, smooth, bandwidth, seed, progress)

    def least_squares(self) -> xr.Dataset:
        """The plain regressions at the shock's point estimate, by (horizon, variable), and `term` if there is a state.

        `coefficient`; `hac_error`, Newey and West's with h + 1 lags; `paper_error`, the appendices'; and `rows`.
        """
        coords = {"variable": self.variables, "term": ["linear", "interaction"][: len(self.design.interactions)]}
        found = {name: ((*coords, "horizon"), array) for name, array in draws_by.least_squares(self.design).items()}
        table = xr.Dataset(found, {**coords, "horizon": range(self.horizons + 1)}).transpose("horizon", ...)
        return table if table.sizes["term"] > 1 else table.squeeze("term", drop=True)

    def shock_draws(self, draws: int, seed: int) -> np.ndarray:
        """(draw, row), with 0 in rows that are not used. A shock taken as given has one draw."""
        if self.first_stage is None:
            return self.design.shock[None]
        generator, starts = np.random.default_rng([seed, 0]), self.design.starts
        positions, shocks = self.shock.index.get_indexer(self.levels.index[starts]), np.zeros((draws, len(starts)))
        for first in range(0, draws, SHOCKS_AT_ONCE):
            block = shocks[first : first + SHOCKS_AT_ONCE]
            block[:, starts] = self.first_stage.draw(len(block), generator)[:, positions]
        return shocks


def _outcomes(levels: pd.DataFrame, flows: list[str]) -> dict[str, Outcome]:
    outcomes = {}
    for name in flows:
        check_choice("column", name, levels.columns)
        if f"{name}, accumulated" in levels:
            raise InputError(f"There is already a column named '{name}, accumulated'. Rename it.")
    for name, column in levels.items():
        values = column.to_numpy()
        outcomes[name] = Outcome.of_flow(values) if name in flows else Outcome.of_level(values)
        if name in flows:
            outcomes[f"{name}, accumulated"] = accumulated = Outcome.of_accumulated(values)
            if gaps := np.isfinite(accumulated.ahead).sum() - column.count():
                message = f"{name!r} is missing in {gaps} rows, which count as no trade when it is accumulated."
                warnings.warn(message, EstimationWarning, stacklevel=3)
    return outcomes
