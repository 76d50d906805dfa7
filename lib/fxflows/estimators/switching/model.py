"""Specifying and fitting the switching VAR."""

import warnings

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from fxflows.errors import EstimationWarning, InputError, check_choice, check_count
from fxflows.estimators.inputs import check_frame, check_system, check_variation
from fxflows.estimators.posterior import convergence_problem
from fxflows.estimators.switching.layout import SWITCHING, Layout
from fxflows.estimators.switching.priors import SwitchingPriors
from fxflows.estimators.switching.relabelling import relabel
from fxflows.estimators.switching.results import SwitchingVARResults
from fxflows.estimators.switching.sampling import Draws, Problem, filter_each, sample
from fxflows.estimators.var import regressor_names, regressors

FEWEST_KEPT = 20


class SwitchingVAR:
    """y_t = B_s X_t + u_t, with u_t ~ N(0, Sigma_s) and a hidden Markov state s.

    Parameters
    ----------
    frame : the series, oldest row first. The first `lags` rows are taken as given.
    lags : p, which may be 0.
    states : n. With 1 this is an ordinary Bayesian VAR.
    switching : "joint", "coefficients" or "covariances" for one hidden process; "independent" for one each.
    exog : regressors that enter every equation at the same date. Their coefficients switch with the others.
    priors : a SwitchingPriors; the paper's by default.
    order_by : the variable whose residual variance orders the states; the first by default.
    """

    def __init__(
        self,
        frame: pd.DataFrame,
        lags: int = 2,
        states: int = 2,
        switching: str = "joint",
        *,
        exog: pd.DataFrame | pd.Series | None = None,
        priors: SwitchingPriors | None = None,
        order_by: str | None = None,
    ) -> None:
        self.frame = check_system(frame)
        self.lags, self.states = check_count("lags", lags, 0), check_count("states", states)
        check_choice("kind of switching", switching, SWITCHING)
        self.switching = switching
        self.variables: list[str] = list(self.frame.columns)
        self.order_by = self.variables[0] if order_by is None else order_by
        check_choice("variable", self.order_by, self.variables)
        if len(self.frame) < (needed := max(self.lags, 1) + len(self.variables) + 2):
            raise InputError(f"This model needs at least {needed} rows, and there are {len(self.frame)}.")
        check_variation(self.frame)
        self.dates = self.frame.index[self.lags :]
        self.exog = _aligned(exog, self.dates)
        check_variation(self.exog)
        self.regressors = [*regressor_names(self.variables, self.lags), *self.exog.columns]
        if len(set(self.regressors)) < len(self.regressors):
            raise InputError("An exogenous regressor has the name of the constant or of a lag. Rename it.")
        self.priors = SwitchingPriors() if priors is None else priors
        if not isinstance(self.priors, SwitchingPriors):
            raise InputError(f"priors must be an ff.SwitchingPriors, not {type(priors).__name__}.")
        self.problem = Problem(
            *self.design(self.frame, exog),
            Layout.of(self.states, switching if self.states > 1 else "joint"),
            self.priors.resolve(self.frame, self.lags, self.states, self.exog),
        )

    def fit(
        self,
        draws: int = 20_000,
        burn: int | None = None,
        thin: int = 3,
        seed: int = 0,
        *,
        chains: int = 4,
        scheduler: str | None = None,
        check: bool = True,
        progress: bool = True,
    ) -> SwitchingVARResults:
        """Run `chains` Gibbs samplers of `draws` sweeps each, drop the first `burn` and keep every `thin`-th.

        `burn` is a quarter of `draws` by default. With `check`, poor chains give an EstimationWarning. With the
        address of a Dask `scheduler`, the chains run there and give the same draws.
        """
        draws, thin, chains = check_count("draws", draws), check_count("thin", thin), check_count("chains", chains)
        burn = draws // 4 if burn is None else check_count("burn", burn, 0)
        if (kept := len(range(burn, draws, thin))) < FEWEST_KEPT:
            raise InputError(
                f"draws={draws} counts the burn-in, so burn={burn} and thin={thin} keep {kept} a chain. "
                f"At least {FEWEST_KEPT} are needed."
            )
        unconstrained = sample(
            self.problem, draws, burn, thin, chains, check_count("seed", seed, 0), progress, scheduler
        )
        variable = self.variables.index(self.order_by)
        ordered = relabel(unconstrained, self.problem.layout, self.problem.y[variable], variable)
        results = SwitchingVARResults(self, ordered, chains, seed, progress)
        if check and (problem := convergence_problem(results.diagnostics)):
            warnings.warn(problem, EstimationWarning, stacklevel=2)
        return results

    def at(
        self, coefficients: ArrayLike, covariances: ArrayLike, transition: ArrayLike, states: ArrayLike
    ) -> SwitchingVARResults:
        """Results with all their weight on one point, such as the truth of a simulation. For joint switching.

        The arrays are laid out like a fit's, less the dimension `draw`. `states` gives each estimated row's, from 1.
        """
        size, count = len(self.variables), self.states
        if count > 1 and self.switching != "joint":
            raise InputError("Only a model with joint switching can be set to a point.")
        slopes, variances, moves, path = map(np.array, (coefficients, covariances, transition, states))
        shapes = (count, size, len(self.regressors)), (count, size, size), (count, count), (len(self.dates),)
        if (slopes.shape, variances.shape, moves.shape, path.shape) != shapes:
            raise InputError(f"coefficients, covariances, transition and states must have the shapes {shapes}.")
        if np.linalg.eigvalsh(variances).min() <= 0 or moves.min() < 0 or not np.allclose(moves.sum(axis=1), 1):
            raise InputError("covariances must be positive definite, and the rows of transition probabilities.")
        if not np.isin(path, range(1, count + 1)).all():
            raise InputError(f"states must be whole numbers from 1 to {count}.")
        whiteners = np.tril(np.linalg.inv(np.linalg.cholesky(variances)))
        point = [np.ascontiguousarray(array[None], float) for array in (slopes, whiteners, moves[None])]
        log_likelihood = next(filter_each(self.problem, *point))[1]
        draws = Draws(point[0], point[1], point[2], path[None].astype(int) - 1, np.array([log_likelihood]))
        return SwitchingVARResults(self, draws, 1, 0, False)

    def design(self, frame: pd.DataFrame, exog: pd.DataFrame | pd.Series | None) -> tuple[np.ndarray, np.ndarray]:
        """The two sides of the regression, with time last, for this sample or another with the same columns."""
        frame = check_frame(frame)
        if absent := [name for name in self.variables if name not in frame]:
            raise InputError(f"The data have no column {absent[0]!r}.")
        if len(frame) <= self.lags:
            raise InputError(f"The data need more than {self.lags} rows, since the first {self.lags} are only lags.")
        values, controls = frame[self.variables].to_numpy(), _aligned(exog, frame.index[self.lags :])
        if list(controls.columns) != list(self.exog.columns):
            raise InputError(f"exog must have the model's columns: {', '.join(self.exog.columns) or 'none'}.")
        x = np.hstack([regressors(values, self.lags), controls.to_numpy()])
        return values[self.lags :].T.copy(), x.T.copy()


def _aligned(exog: pd.DataFrame | pd.Series | None, dates: pd.Index) -> pd.DataFrame:
    if exog is None:
        return pd.DataFrame(index=dates, dtype=float)
    exog = check_frame(exog, "The exogenous regressors", allow_missing=True)
    exog = exog.reindex(dates)
    if (gaps := exog.isna().any(axis=1)).any():
        raise InputError(f"The exogenous regressors have no value for {gaps.idxmax()}, a row of the data.")
    return exog
