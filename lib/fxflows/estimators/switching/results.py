"""What a fitted switching VAR says before any shock is identified."""

import warnings
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
import xarray as xr

from fxflows.errors import EstimationWarning, InputError, check_choice, check_count
from fxflows.estimators import posterior
from fxflows.estimators.signs import Signs, SignTable
from fxflows.estimators.summary import Summary, describe_rows
from fxflows.estimators.switching import bridge, dynamics
from fxflows.estimators.switching.proposal import Mixture
from fxflows.estimators.switching.relabelling import state_shares
from fxflows.estimators.switching.sampling import Draws, filter_each, spread
from fxflows.estimators.switching.structural import SignIdentification

if TYPE_CHECKING:
    from fxflows.estimators.switching.model import SwitchingVAR

LARGEST_BRIDGE_ERROR = 0.5


class SwitchingVARResults:
    """The posterior, with all chains pooled. States count from 1, the calmest.

    Under independent switching, a plain "state" is that of the covariances, and the coefficients' process has the
    attributes that say so. In every other specification the two are the same.
    """

    def __init__(self, model: "SwitchingVAR", draws: Draws, chains: int, seed: int, progress: bool) -> None:
        self.model, self.draws, self.chains, self.seed, self.progress = model, draws, chains, seed, progress
        self.layout = model.problem.layout
        self.states = list(range(1, model.states + 1))

    @cached_property
    def state_probabilities(self) -> pd.DataFrame:
        """Date x state, given the whole sample."""
        return self._by_date(state_shares(self._state_paths(0), self.model.states), self.model.dates)

    @cached_property
    def coefficient_state_probabilities(self) -> pd.DataFrame:
        return self._by_date(state_shares(self._state_paths(-1), self.model.states), self.model.dates)

    @cached_property
    def coefficients(self) -> xr.DataArray:
        """(draw, state, variable, regressor)."""
        return self._by_state(self.draws.coefficients, regressor=self.model.regressors)

    @cached_property
    def covariances(self) -> xr.DataArray:
        """(draw, state, variable, other)."""
        factors = self.draws.factors()
        return self._by_state(factors @ factors.swapaxes(-1, -2), other=self.model.variables)

    @property
    def transition(self) -> xr.DataArray:
        """(draw, state, next_state)."""
        return self._transition(0)

    @property
    def coefficient_transition(self) -> xr.DataArray:
        return self._transition(-1)

    @cached_property
    def diagnostics(self) -> pd.DataFrame:
        """R-hat and effective sample size, for each parameter and for the log likelihood."""
        quantities = {}
        for name, array in self._parameters().items():
            for index in np.ndindex(array.shape[1:]):
                if name != "covariances" or index[-2] >= index[-1]:
                    labels = ", ".join(str(array[dim].values[i]) for dim, i in zip(array.dims[1:], index, strict=True))
                    quantities[f"{name}[{labels}]" if labels else name] = array.values[:, *index].reshape(
                        self.chains, -1
                    )
        return posterior.chain_diagnostics(quantities)

    def to_inference_data(self) -> Any:
        """The draws by chain, for ArviZ's plots and tables."""
        parameters = self._parameters()
        by_chain = {
            name: (("chain", *array.dims), array.values.reshape(self.chains, -1, *array.shape[1:]))
            for name, array in parameters.items()
        }
        coords = {dim: array[dim].values for array in parameters.values() for dim in array.dims[1:]}
        coords |= {"chain": np.arange(self.chains), "draw": np.arange(len(self.draws.paths) // self.chains)}
        return posterior.arviz().InferenceData(posterior=xr.Dataset(by_chain, coords))

    def prior_covariances(self, draws: int = 5000) -> xr.DataArray:
        """(draw, variable, other) from the prior, which is the same in every state."""
        factors = self.prior_factors(check_count("draws", draws), np.random.default_rng(self.seed))
        names = {"variable": self.model.variables, "other": self.model.variables}
        return xr.DataArray(factors @ factors.swapaxes(-1, -2), names, ("draw", *names))

    def prior_factors(self, draws: int, generator: np.random.Generator) -> np.ndarray:
        """Cholesky factors of covariances drawn from the prior."""
        whiteners = Mixture.of_prior(self.model.problem).draw(draws, generator)[1]
        return self.draws._replace(whiteners=whiteners).factors()[:, 0]

    def filtered_probabilities(
        self, frame: pd.DataFrame | None = None, exog: pd.DataFrame | None = None, *, draws: int = 1000
    ) -> pd.DataFrame:
        """Date x state, given the data up to each date, averaged over `draws` of this fit's parameters.

        Pass a longer `frame` to filter months that the fit never saw: that is what one could have known at the time.
        """
        model, problem = self.model, self.model.problem
        if frame is not None:
            y, x = model.design(frame, exog)
            problem = problem._replace(y=y, x=x)
        chosen = self.thinned(check_count("draws", draws))
        total = sum(filtered for filtered, _ in filter_each(problem, *chosen[:3]))
        by_state = np.transpose(total) @ np.eye(model.states)[self.layout.labels[0]] / len(chosen.paths)
        return self._by_date(by_state, model.dates if frame is None else frame.index[model.lags :])

    def log_marginal_likelihood(
        self, points: int = 4000, components: int = 500, seed: int | None = None
    ) -> bridge.MarginalLikelihood:
        """(value, standard error), given the first `lags` rows, by optimal bridge sampling.

        `points` come from each of the posterior and the proposal, which mixes `components` conditional posteriors.
        The standard error cannot see a mode that no chain found.
        """
        result = bridge.log_marginal_likelihood(
            self.model.problem,
            self.draws,
            self.chains,
            check_count("points", points, 20),
            check_count("components", components),
            self.seed if seed is None else check_count("seed", seed, 0),
            self.progress,
        )
        if not result.standard_error < LARGEST_BRIDGE_ERROR:
            message = (
                f"The marginal likelihood with {self.model.states} states and {self.model.switching!r} switching is "
                f"imprecise (s.e. {result.standard_error:.2f}). More draws and points would help."
            )
            warnings.warn(message, EstimationWarning, stacklevel=2)
        return result

    def identify(
        self, signs: Signs, rotations: int = 500, draws: int = 2000, count: str = "tried", seed: int | None = None
    ) -> SignIdentification:
        """Identify shocks in each state by the signs of their impact.

        `signs` is a DataFrame (variable x shock) or {shock: {variable: sign}}, with +1, -1, or 0 for no restriction.
        Each of `draws` covariances gets `rotations` tries, or with count="accepted" that many successes.
        """
        check_choice("count", count, ("tried", "accepted"))
        return SignIdentification(
            self,
            SignTable.read(signs, self.model.variables),
            check_count("rotations", rotations),
            check_count("draws", draws),
            count,
            self.seed if seed is None else check_count("seed", seed, 0),
        )

    def switch_response(
        self, origin: int = 1, destination: int = 2, horizons: int = 12, *, method: str = "exact", draws: int = 5000
    ) -> xr.DataArray:
        """(draw, horizon, variable): the expected effect of being in `destination` today rather than in `origin`.

        It is averaged over the rows that each draw puts in `origin`, and is not cumulated. Only coefficients move
        the mean, so these are their states. `method` is "exact" or the "paper"'s recursion.
        """
        if self.layout.coefficient_sets == 1:
            raise InputError("The coefficients of this model do not switch, so a switch does not move the mean.")
        for state in (origin, destination):
            check_choice("state", state, self.states)
        check_choice("method", method, dynamics.METHODS)
        steps, chosen = check_count("horizons", horizons, 0) + 1, self.thinned(check_count("draws", draws))
        rows = self.layout.coefficient_of[chosen.paths] == origin - 1
        rows[~rows.any(axis=1)] = True  # a draw that never visits the state averages over the whole sample
        # The response is linear in the regressors, so the mean response is the response at their mean.
        typical = (rows @ self.model.problem.x.T / rows.sum(axis=1, keepdims=True))[..., None]
        after, without = (
            dynamics.expected_path(
                chosen.coefficients,
                chosen.transitions[:, -1],
                np.tile(np.eye(self.model.states)[state - 1], (len(rows), 1)),
                typical,
                self.model.lags,
                steps,
                method,
            )[..., 0]
            for state in (destination, origin)
        )
        coords = {"horizon": range(steps), "variable": self.model.variables}
        return xr.DataArray(after - without, coords, ("draw", *coords))

    def thinned(self, draws: int) -> Draws:
        """Up to `draws` of the raw draws, evenly spaced over the chains."""
        return self.draws.take(spread(len(self.draws.paths), draws))

    def summary(self) -> Summary:
        model, diagnostics = self.model, self.diagnostics
        kind = f"{model.states} states, {model.switching} switching" if model.states > 1 else "one state"
        facts = [
            f"VAR({model.lags}) with {kind}, on {describe_rows(model.dates)}",
            f"{len(self.draws.paths):,} draws from {self.chains} chain{'s' * (self.chains > 1)}; largest R-hat "
            f"{diagnostics['r_hat'].max():.3f}, smallest effective sample {diagnostics['ess'].min():,.0f}",
            posterior.convergence_problem(diagnostics) or "The chains show no sign of trouble.",
        ]
        factors = self._by_state(self.draws.factors(), other=model.variables)
        tables = {
            "Residual standard deviations": ((factors**2).sum("other") ** 0.5).mean("draw").to_pandas(),
            "Intercepts": self.coefficients.sel(regressor="const").mean("draw").to_pandas(),
        }
        processes = {"States": (self.state_probabilities, self.transition)}
        if self.layout.processes > 1:
            processes["States of the coefficients"] = self.coefficient_state_probabilities, self.coefficient_transition
        for title, (probabilities, transition) in processes.items() if model.states > 1 else ():
            stay = np.diagonal(transition.values, axis1=1, axis2=2)
            durations = np.median(1 / np.maximum(1 - stay, 1e-12), axis=0)
            tables[title] = pd.DataFrame(
                {"share of rows": probabilities.mean(), "P(stay)": stay.mean(axis=0), "expected spell": durations}
            )
        return Summary("Switching VAR: posterior means", facts, tables)

    def _parameters(self) -> dict[str, xr.DataArray]:
        """Each sampled quantity once, without a state where it does not switch."""
        sets = {"coefficients": self.layout.coefficient_sets, "covariances": self.layout.covariance_sets}
        parameters = {"log_likelihood": xr.DataArray(self.draws.log_likelihoods, dims="draw")}
        for name, count in sets.items():
            parameters[name] = getattr(self, name) if count > 1 else getattr(self, name).isel(state=0, drop=True)
        if self.model.states > 1:
            parameters["transition"] = self.transition
        if self.layout.processes > 1:
            parameters["coefficient_transition"] = self.coefficient_transition
        return parameters

    def _state_paths(self, process: int) -> np.ndarray:
        return self.layout.labels[process].astype(self.draws.paths.dtype)[self.draws.paths]

    def _by_date(self, values: np.ndarray, dates: pd.Index) -> pd.DataFrame:
        return pd.DataFrame(values, dates, pd.Index(self.states, name="state"))

    def _by_state(self, values: np.ndarray, **last: list[str]) -> xr.DataArray:
        coords = {"state": self.states, "variable": self.model.variables, **last}
        full = np.broadcast_to(values, (len(values), len(self.states), *values.shape[2:]))
        return xr.DataArray(full, coords, ("draw", *coords))

    def _transition(self, process: int) -> xr.DataArray:
        coords = {"state": self.states, "next_state": self.states}
        return xr.DataArray(self.draws.transitions[:, process], coords, ("draw", *coords))
