"""Bayesian matching of impulse responses (Christiano, Trabandt and Walentin, 2010)."""

import hashlib
import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr
from scipy.optimize import minimize
from scipy.special import expit, log_expit, logit
from statsmodels.tools.numdiff import approx_hess3

from fxflows.dsge import chains as sampling
from fxflows.dsge.blueprint import Blueprint
from fxflows.dsge.first_order import NoUniqueSolution
from fxflows.dsge.priors import Prior
from fxflows.dsge.solution import solve
from fxflows.errors import EstimationWarning, InputError, check_count
from fxflows.estimators import posterior
from fxflows.estimators.summary import Summary

Responses = Callable[[dict[str, float]], Any]
FARTHEST = 20  # on the logit scale: within two billionths of a bound
STEEP = 1e4  # deeper than this the optimiser cannot take a first step, and starts on a log scale
IMPOSSIBLE = 1e12  # what the optimiser sees where there is no solution


@dataclass(frozen=True)
class ModelResponses:
    """The responses (period, variable) of any blueprint to a unit shock, as a function of some of its parameters."""

    blueprint: Blueprint
    parameters: Mapping[str, float]
    shock: str
    variables: Sequence[str]
    periods: int

    def __call__(self, estimated: dict[str, float]) -> np.ndarray:
        path = solve(self.blueprint, {**self.parameters, **estimated}).irf(self.shock, 1, self.periods)
        return path[list(self.variables)].to_numpy()


class ResponseMatching:
    """The posterior of parameters when `target` is normal around `responses(parameters)`, with independent errors.

    Parameters
    ----------
    responses : from a dict of the estimated parameters to an array shaped like `target`. Where it raises
        NoUniqueSolution, the parameters are given no weight.
    target, errors : the estimated responses, and the standard deviation of each or of all.
    priors : by parameter.
    """

    def __init__(self, responses: Responses, target: Any, errors: Any, priors: Mapping[str, Prior]) -> None:
        if not priors or not all(isinstance(prior, Prior) for prior in priors.values()):
            raise InputError("priors must give a dsge.Prior for each of at least one parameter.")
        self.responses, self.priors, self.target = responses, dict(priors), np.asarray(target, float)
        self.errors = np.asarray(errors, float)
        if self.errors.shape not in ((), self.target.shape) or not (self.errors > 0).all():
            raise InputError("errors must be one positive number, or one for each entry of target.")
        if not np.isfinite(self.target).all():
            raise InputError("target has a missing or infinite value.")
        self._low, self._high = np.array([(prior.low, prior.high) for prior in priors.values()], float).T

    def log_posterior(self, values: Sequence[float] | np.ndarray) -> float:
        """Up to a constant, with the parameters in the order of `priors`."""
        named = dict(zip(self.priors, map(float, values), strict=True))
        if (prior := sum(self.priors[name].log_kernel(value) for name, value in named.items())) == -np.inf:
            return prior
        distance = self.distance(named)
        return prior - distance / 2 if distance < np.inf else -np.inf

    def distance(self, parameters: Mapping[str, float]) -> float:
        """The sum of squared errors, each in its standard deviations; infinite where there is no solution."""
        try:
            path = np.asarray(self.responses(dict(parameters)), float)
        except NoUniqueSolution:
            return np.inf
        if path.shape != self.target.shape:
            raise InputError(f"The model's responses have the shape {path.shape}, and the target {self.target.shape}.")
        return float((((path - self.target) / self.errors) ** 2).sum())

    def modes(
        self, starts: int = 4, seed: int = 0, *, near: Mapping[str, float] | pd.Series | None = None, steps: int = 200
    ) -> pd.DataFrame:
        """Where each search ends, best first, with its `log posterior`, after at most so many `steps`.

        The first starts at the priors' medians, or at the values that `near` gives. The rest start at prior draws.
        """
        generator = np.random.default_rng(check_count("seed", seed, 0))
        found: list[list[float]] = []
        shares = np.vstack([np.full(len(self.priors), 0.5), generator.uniform(0.05, 0.95, (99, len(self.priors)))])
        points = np.column_stack(
            [prior.quantile(column) for prior, column in zip(self.priors.values(), shares.T, strict=True)]
        )
        if near is not None:
            points[0] = [near.get(name, median) for name, median in zip(self.priors, points[0], strict=True)]
        for point in points:
            if len(found) < check_count("starts", starts) and self.log_posterior(point) > -np.inf:
                best = self._search(point, check_count("steps", steps))
                found.append([*best, self.log_posterior(best)])
        if not found:
            raise NoUniqueSolution(f"The model has no unique solution at any of {len(points)} draws from the priors.")
        table = pd.DataFrame(found, columns=[*self.priors, "log posterior"])
        return table.sort_values("log posterior", ascending=False, ignore_index=True)

    def fit(
        self,
        draws: int = 20_000,
        chains: int = 4,
        seed: int = 0,
        *,
        starts: int = 4,
        modes: pd.DataFrame | None = None,
        keep: int = 2000,
        checkpoint: str | Path | None = None,
        jobs: int | None = None,
        scheduler: str | None = None,
        check: bool = True,
        progress: bool = True,
    ) -> "MatchingResults":
        """Find the `modes`, unless given, then take `draws` in all, over `chains` in up to `jobs` processes.

        The first fifth of each chain is burn-in, and tunes its random walk to accept a quarter. At most `keep` of the
        rest are kept, so memory does not grow with `draws`. With a `checkpoint` file, the same call resumes after an
        interruption. With the address of a Dask `scheduler`, the chains run there and give the same draws.
        """
        each = check_count("draws", draws, 50 * check_count("chains", chains)) // chains
        plan = sampling.Plan(each, each // 5, -(-(each - each // 5) // check_count("keep", keep, 20)))
        modes = self.modes(starts, seed) if modes is None else modes
        path = None if checkpoint is None else Path(checkpoint)
        identity = {"draws": draws, "chains": chains, "seed": seed, "keep": keep, "problem": self._fingerprint()}
        if not (running := sampling.load(path, identity)):
            centre, covariance = self._approximation(modes.iloc[0, :-1].to_numpy())
            streams = np.random.default_rng([seed, 1]).spawn(chains)
            running = [sampling.start(self._log_density, centre, covariance, stream) for stream in streams]
        done = sampling.run(self._log_density, running, plan, path, identity, jobs, progress, scheduler)
        results = MatchingResults(
            self,
            modes,
            self._bounded(np.array([chain.kept for chain in done])),
            chains * plan.draws,
            [chain.accepted / (plan.draws - plan.burn) for chain in done],
            sum(chain.impossible for chain in done) / (chains * plan.draws),
        )
        if check and (problem := posterior.convergence_problem(results.diagnostics)):
            warnings.warn(problem, EstimationWarning, stacklevel=2)
        return results

    def _search(self, point: np.ndarray, steps: int) -> np.ndarray:
        def depth(free: np.ndarray) -> float:
            return min(-self.log_posterior(self._bounded(free)), IMPOSSIBLE)

        def descend(objective: Callable[[np.ndarray], float], start: np.ndarray) -> np.ndarray:
            bounds, options = [(-FARTHEST, FARTHEST)] * len(start), {"eps": 1e-6, "maxiter": steps}
            end = minimize(objective, start, method="SLSQP", bounds=bounds, options=options).x
            return min(end, start, key=depth)

        free = self._free(point)
        if depth(free) > STEEP:
            free = descend(lambda free: np.arcsinh(depth(free)), free)
        return self._bounded(descend(depth, free))

    def _bounded(self, free: np.ndarray) -> np.ndarray:
        return self._low + (self._high - self._low) * expit(free)

    def _free(self, values: np.ndarray) -> np.ndarray:
        return logit((values - self._low) / (self._high - self._low))

    def _log_density(self, free: np.ndarray) -> float:
        """Of the unbounded coordinates, in which the chains walk."""
        return self.log_posterior(self._bounded(free)) + float((log_expit(free) + log_expit(-free)).sum())

    def _approximation(self, mode: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """A normal one, to the unbounded coordinates. Their peak is inside even when the mode is on a bound."""

        def depth(free: np.ndarray) -> float:
            return min(-self._log_density(free), IMPOSSIBLE)

        start = self._free(mode)
        centre = min(minimize(depth, start.clip(-8, 8), method="SLSQP", options={"eps": 1e-6}).x, start, key=depth)
        curvatures, axes = np.linalg.eigh(approx_hess3(centre, depth, 1e-3))
        return centre, axes / np.abs(curvatures).clip(0.25, 1e8) @ axes.T

    def _fingerprint(self) -> str:
        """Of the target, the priors and, by its fit at their medians, the model."""
        medians = {name: float(prior.quantile(0.5)) for name, prior in self.priors.items()}
        text = f"{self.priors} {self.distance(medians):.6g}".encode()
        return hashlib.sha256(text + self.target.tobytes() + self.errors.tobytes()).hexdigest()


class MatchingResults:
    """Attributes
    ----------
    mode : Series. modes : where each search ended. draws : DataArray (chain, draw, parameter), thinned.
    taken : the number of draws, burn-in included. acceptance : by chain.
    impossible : the share of proposals with no unique solution.
    """

    def __init__(
        self,
        model: ResponseMatching,
        modes: pd.DataFrame,
        draws: np.ndarray,
        taken: int,
        acceptance: Sequence[float],
        impossible: float,
    ) -> None:
        self.model, self.modes, self.mode = model, modes, modes.iloc[0, :-1].rename("mode")
        self.draws = xr.DataArray(draws, {"parameter": list(model.priors)}, ("chain", "draw", "parameter"))
        self.taken, self.acceptance, self.impossible = taken, pd.Series(acceptance), impossible

    def densities(self) -> dict[str, xr.DataArray]:
        """(draw, parameter) of the "Posterior" and of the "Prior", for `plots.parameter_densities`."""
        shares, names = (np.arange(2000) + 0.5) / 2000, {"parameter": list(self.model.priors)}
        prior = np.transpose([prior.quantile(shares) for prior in self.model.priors.values()])
        pooled = {"Posterior": np.concatenate(self.draws.to_numpy()), "Prior": prior}
        return {name: xr.DataArray(values, names, ("draw", "parameter")) for name, values in pooled.items()}

    @cached_property
    def diagnostics(self) -> pd.DataFrame:
        return posterior.chain_diagnostics(
            {name: self.draws.sel(parameter=name).to_numpy() for name in self.model.priors}
        )

    @cached_property
    def table(self) -> pd.DataFrame:
        """The mode and a 95% interval, beside the prior's. `narrowing` is the posterior interval's width over the
        prior's, and `shift` the move of the median in prior standard deviations."""
        shares = [0.025, 0.16, 0.5, 0.84, 0.975]
        low, _, median, _, high = self.draws.quantile(shares, ("chain", "draw")).to_numpy()
        first, below, middle, above, last = np.transpose(
            [prior.quantile(np.array(shares)) for prior in self.model.priors.values()]
        )
        columns = {"prior 2.5%": first, "prior 97.5%": last, "mode": self.mode.to_numpy(), "2.5%": low, "97.5%": high}
        columns |= {"narrowing": (high - low) / (last - first), "shift": 2 * (median - middle) / (above - below)}
        return pd.DataFrame(columns, list(self.model.priors))

    def summary(self) -> Summary:
        agreeing = (self.modes["log posterior"] > self.modes["log posterior"].max() - 0.01).sum()
        facts = [
            f"{self.taken:,} draws in {len(self.acceptance)} chains, which accept {self.acceptance.mean():.0%}; "
            f"{self.impossible:.1%} of proposals had no unique solution",
            f"{agreeing} of {len(self.modes)} searches end at the best mode",
            posterior.convergence_problem(self.diagnostics) or "The chains show no sign of trouble.",
        ]
        return Summary("Response matching", facts, {"Parameters": self.table.join(self.diagnostics)})
