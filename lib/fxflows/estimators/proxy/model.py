"""Specifying and fitting the proxy SVAR."""

import warnings

import numpy as np
import pandas as pd
from scipy.stats import linregress

from fxflows import cluster
from fxflows.errors import EstimationWarning, InputError, check_choice, check_count, check_number
from fxflows.estimators.inputs import check_frame, check_series, check_system, check_variation
from fxflows.estimators.posterior import convergence_problem
from fxflows.estimators.proxy.results import ProxySVARResults
from fxflows.estimators.proxy.sampler import Problem, sample
from fxflows.estimators.var import CRITERIA, check_full_rank, fit_var, lag_criteria, regressors
from fxflows.limits import check_memory

WEAK_F = 10
FEWEST_KEPT = 20


class ProxySVAR:
    """A VAR with one shock, identified as whatever moves with an outside proxy.

    Parameters
    ----------
    frame : the series, oldest row first, with the policy indicator first.
    proxy : by date. Rows that it lacks, or where it is NaN, still inform the VAR. Use 0 for a row with no news.
    lags : the order, or the criterion that picks it up to `max_lags`: "aic", "bic", "hqic" or "fpe".
    announcements : the changes on announcement days in some of `frame`'s variables, under the same names and in the
        same units, summed within each row. They must have the same covariance with the proxy as the residuals do.

    The proxy and the changes have their means removed.
    """

    def __init__(
        self,
        frame: pd.DataFrame,
        proxy: pd.Series,
        lags: int | str = 1,
        *,
        announcements: pd.DataFrame | None = None,
        max_lags: int = 12,
    ) -> None:
        self.frame = check_system(frame)
        check_variation(self.frame)
        self.variables: list[str] = list(self.frame.columns)
        if isinstance(lags, str):
            check_choice("lag criterion", lags, CRITERIA)
            most = min(check_count("max_lags", max_lags), max(1, len(self.frame) // (3 * len(self.variables))))
            lags = int(lag_criteria(self.frame, most)[lags][1:].idxmin())
        self.lags, values = check_count("lags", lags), self.frame.to_numpy()
        self.var, self.dates = fit_var(values, self.lags), self.frame.index[self.lags :]
        check_full_rank(self.var, self.frame)
        self.proxy = check_series(proxy, "The proxy values").reindex(self.dates)
        self.announcements = pd.DataFrame(index=self.dates, dtype=float)
        if announcements is not None:
            changes = check_frame(announcements, "The announcement-day changes", allow_missing=True, allow_gaps=True)
            self.announcements = changes.reindex(self.dates)
        for name in self.announcements:
            check_choice("variable among the announcement-day changes", name, self.variables)
        chosen = [self.variables.index(name) for name in self.announcements]
        outside = self.announcements.add_suffix(" on the day").assign(proxy=self.proxy)
        self._check(outside)
        loading = np.eye(len(self.variables))[[*range(len(self.variables)), *chosen]]
        centred = (outside - outside.mean()).to_numpy()
        self.problem = Problem(values[self.lags :], regressors(values, self.lags), centred, loading)

    @property
    def first_stage(self) -> pd.DataFrame:
        """The regression on the proxy of the first variable's least-squares residual and, if it is given, of its
        announcement-day change: `rows`, `slope`, `F`, and an F that is `robust` to heteroskedasticity."""
        sides = {"residual": pd.Series(self.var.residuals[:, 0], self.dates)}
        if self.variables[0] in self.announcements:
            sides["announcement day"] = self.announcements[self.variables[0]]
        rows = {}
        for name, side in sides.items():
            x, y = pd.concat([self.proxy, side], axis=1).dropna().to_numpy().T
            line, centred = linregress(x, y), x - x.mean()
            robust = np.sum((centred * (y - line.intercept - line.slope * x)) ** 2) / np.sum(centred**2) ** 2
            robust *= len(x) / (len(x) - 2)
            rows[name] = len(x), line.slope, (line.slope / line.stderr) ** 2, line.slope**2 / robust
        return pd.DataFrame.from_dict(rows, orient="index", columns=["rows", "slope", "F", "robust"])

    def fit(
        self,
        draws: int = 5000,
        burn: int | None = None,
        seed: int = 0,
        *,
        horizons: int = 48,
        size: float = 0.25,
        chains: int = 4,
        scheduler: str | None = None,
        proposal: str = "conditional",
        check: bool = True,
        progress: bool = True,
    ) -> ProxySVARResults:
        """Run `chains` samplers for `draws` sweeps, of which the first `burn`, by default a fifth, tune the step size.

        The shock is scaled to move the first variable by `size`. `proposal="paper"` draws the coefficients and their
        covariance as the appendix does, which is seldom accepted when the proxy is strong; the posterior is the same.
        With `check`, a weak proxy and poor chains each give an EstimationWarning. The chains advance as one array, so
        on a Dask `scheduler` they are one task.
        """
        draws, chains, horizons = (
            check_count("draws", draws),
            check_count("chains", chains),
            check_count("horizons", horizons, 0),
        )
        burn = draws // 5 if burn is None else check_count("burn", burn, 0)
        check_choice("proposal", proposal, ("conditional", "paper"))
        if draws - burn < FEWEST_KEPT:
            raise InputError(
                f"draws={draws} counts the burn-in, and must exceed burn={burn} by at least {FEWEST_KEPT}."
            )
        size = check_number("size", size)
        check_memory(
            8 * chains * draws * len(self.variables) * (self.problem.x.shape[1] + horizons), "draws or horizons"
        )
        call = self.problem, draws, burn, chains, proposal, check_count("seed", seed, 0)
        if cluster.chosen(scheduler):
            with cluster.mapper(scheduler) as in_parallel:
                (drawn,) = in_parallel(sample, [(*call, False)])
        else:
            drawn = sample(*call, progress)
        results = ProxySVARResults(self, drawn, horizons, size)
        for problem in filter(None, (self.weakness(), convergence_problem(results.diagnostics)) if check else ()):
            warnings.warn(problem, EstimationWarning, stacklevel=2)
        return results

    def weakness(self) -> str:
        """In plain words; empty if the proxy is strong enough."""
        if (strength := self.first_stage["F"].max()) >= WEAK_F:
            return ""
        return (
            f"The proxy is weak for {self.variables[0]!r} (F {strength:.1f}, below {WEAK_F}). Responses are divided "
            "by a number that may be zero, so expect wide and lopsided bands."
        )

    def _check(self, outside: pd.DataFrame) -> None:
        complete = outside.assign(**{f"{i}": residuals for i, residuals in enumerate(self.var.residuals.T)}).dropna()
        if len(complete) < (needed := complete.shape[1] + 2 * len(self.variables) + 3):
            raise InputError(
                f"Only {len(complete)} rows of the data have the proxy and every announcement-day change, and {needed} "
                "are needed. Check that their dates are the same."
            )
        check_variation(complete)
        if np.linalg.eigvalsh(complete.corr())[0] < 1e-10:
            raise InputError(
                "The proxy, or a change, is an exact function of the others and the residuals. It needs noise."
            )
