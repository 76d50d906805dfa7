"""Specifying and fitting the penalty SVAR."""

import warnings
from collections.abc import Iterable, Iterator, Sequence

import numpy as np
import pandas as pd

from fxflows.errors import EstimationWarning, InputError, check_choice, check_count
from fxflows.estimators.inputs import check_system, check_variation
from fxflows.estimators.penalty.grid import best_angles, rotation_at
from fxflows.estimators.penalty.objective import Penalty
from fxflows.estimators.penalty.optimiser import optimise
from fxflows.estimators.penalty.priors import CorrelationPrior, resolve_priors
from fxflows.estimators.penalty.results import PenaltySVARResults, Structure
from fxflows.estimators.var import CRITERIA, VARFit, check_full_rank, fit_var, lag_criteria, simulate
from fxflows.progress import progress_bar

STABLE_BELOW = 1 - 1e-6
SIMULATED_AT_ONCE = 250


class PenaltySVAR:
    """A VAR whose shocks are the rotation most favourable to priors on conditional correlations.

    Parameters
    ----------
    frame : the series, oldest row first.
    lags : the order q, or the criterion that picks it up to `max_lags`: "aic", "bic", "hqic" or "fpe".
    priors : texts like "corr(equity, flow | equity) < 0", or CorrelationPrior objects. Hau and Rey's six by default.
    search : "grid" (three variables only), "optimiser", or "auto" for the grid where it applies.
    grid : the points m for each Jacobi angle.
    starts : the local searches that the optimiser makes.
    missing : "raise", or "drop" to pass over rows in which a value or one of its lags is missing.
    """

    def __init__(
        self,
        frame: pd.DataFrame,
        lags: int | str = 2,
        priors: Iterable[CorrelationPrior | str] | None = None,
        *,
        search: str = "auto",
        grid: int = 90,
        starts: int = 10,
        max_lags: int = 6,
        missing: str = "raise",
    ) -> None:
        check_choice("missing", missing, ("raise", "drop"))
        check_choice("search", search, ("auto", "grid", "optimiser"))
        self.frame = check_system(frame, allow_missing=missing == "drop")
        check_variation(self.frame)
        self.variables: list[str] = list(self.frame.columns)
        if len(self.variables) < 2:
            raise InputError("A correlation needs at least two variables, and there is one.")
        if search == "grid" and len(self.variables) != 3:
            raise InputError(f"The grid is for three variables, not {len(self.variables)}: use the optimiser.")
        self.search = "grid" if search != "optimiser" and len(self.variables) == 3 else "optimiser"
        self.grid, self.starts = check_count("grid", grid, 2), check_count("starts", starts)
        self.priors = resolve_priors(priors, self.variables)
        if isinstance(lags, str):
            check_choice("lag criterion", lags, CRITERIA)
            lags = int(lag_criteria(self.frame, max_lags)[lags].idxmin())
        self.lags = check_count("lags", lags, 0)

    def fit(
        self, bootstrap: int = 250, seed: int = 0, *, horizons: int = 10, progress: bool = True
    ) -> PenaltySVARResults:
        """Estimate and identify, then do both afresh in each of `bootstrap` simulated samples."""
        if check_count("bootstrap", bootstrap, 0) == 1:
            raise InputError("bootstrap must be 0 (no bands) or at least 2.")
        horizons = check_count("horizons", horizons)
        sampling, searching = np.random.default_rng(check_count("seed", seed, 0)).spawn(2)
        var = fit_var(self.frame.to_numpy(), self.lags)
        check_full_rank(var, self.frame)
        if var.largest_root >= STABLE_BELOW:
            raise InputError(
                f"The VAR is not stable (largest root {var.largest_root:.3f}), so conditional correlations "
                "do not exist. Use returns or differences, not levels."
            )
        free = [name for name in self.variables if all(prior.shock != name for prior in self.priors)]
        if len(free) > 1:
            message = f"No prior tells the shocks {', '.join(free)} apart, so their responses are arbitrary."
            warnings.warn(message, EstimationWarning, stacklevel=2)

        estimate = self.identify(var, self.priors, searching)
        draws: list[Structure] = []
        unstable, simulations = 0, self._simulated_fits(var, sampling)
        with progress_bar(bootstrap, "Simulations", progress) as bar:
            while len(draws) < bootstrap:
                simulated = next(simulations)
                if simulated.largest_root < STABLE_BELOW and np.linalg.det(simulated.covariance) > 0:
                    draws.append(self.identify(simulated, self.priors, searching))
                    bar.update()
                elif (unstable := unstable + 1) > 100 + 10 * bootstrap:
                    raise InputError("Nearly every simulated VAR is unstable: use fewer lags or more data.")
        return PenaltySVARResults(self, estimate, draws, unstable, horizons, seed)

    def identify(self, var: VARFit, priors: Sequence[CorrelationPrior], generator: np.random.Generator) -> Structure:
        """The rotation of one reduced form that best meets `priors`, each shock raising its own variable."""
        penalty = Penalty.of(var, priors, self.variables)
        angles = best_angles(penalty, self.grid) if self.search == "grid" else None
        rotation = optimise(penalty, self.starts, generator) if angles is None else rotation_at(angles)
        own_impact = np.diag(np.linalg.cholesky(var.covariance) @ rotation)
        return Structure(var, rotation * np.where(own_impact < 0, -1, 1), angles)

    def _simulated_fits(self, var: VARFit, generator: np.random.Generator) -> Iterator[VARFit]:
        """VARs fitted to samples rebuilt from resampled residuals, with the data's start and gaps."""
        values = self.frame.to_numpy()
        initial = self.frame.fillna(self.frame.mean()).to_numpy()[: self.lags]
        while True:
            rows = generator.integers(len(var.residuals), size=(SIMULATED_AT_ONCE, len(values) - self.lags))
            for path in simulate(var.coefficients, initial, var.residuals[rows]):
                yield fit_var(np.where(np.isnan(values), np.nan, path), self.lags)
