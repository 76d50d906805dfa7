"""Solving a blueprint at given parameters, and running the solution forward."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import TypeAlias

import numpy as np
import pandas as pd
import xarray as xr

from fxflows.dsge.blueprint import Blueprint
from fxflows.dsge.first_order import Linear, NoUniqueSolution, solve_linear
from fxflows.dsge.floors import Bound, piecewise_path
from fxflows.dsge.second_order import Quadratic, response_correction, solve_quadratic
from fxflows.errors import InputError, check_choice, check_count, check_number

STEADY_TOLERANCE = 1e-8
MANY = 100  # simulations
FADED, LONGEST_TRAIL = 1e-2, 20_000  # a share of the peak; periods
Surprises: TypeAlias = pd.DataFrame | Mapping[str, Sequence[float]]


def solve(blueprint: Blueprint, parameters: Mapping[str, float], order: int = 1) -> "Solution":
    """Raises NoUniqueSolution, with the cause in words, unless there is one stable solution."""
    check_choice("order", order, (1, 2))
    return Solution(blueprint, parameters, order)


class Solution:
    """Paths are deviations from the steady state, in each variable's own units.

    Attributes
    ----------
    rule : first-order coefficients (variable, z), where z is last period's `system.states` and then the shocks.
    """

    def __init__(self, blueprint: Blueprint, parameters: Mapping[str, float], order: int) -> None:
        self.blueprint, self.order, self._derivatives = blueprint, order, blueprint.derivatives
        derivatives, size = self._derivatives, self._derivatives.size
        try:
            given = [float(parameters[name]) for name in derivatives.given]
        except KeyError as error:
            raise InputError(f"The parameter {error} has no value.") from None
        try:
            steady, self._parameters = derivatives.steady(given)
            self._point = [*steady * 3, *[0.0] * derivatives.shocks]
            errors = np.abs(np.array(derivatives.residuals(self._point, self._parameters), float))
            entries = np.array(derivatives.jacobian(self._point, self._parameters), float)
        except (ArithmeticError, ValueError, TypeError):  # the last is a complex number
            raise NoUniqueSolution("The steady state is not a real number at these parameters.") from None
        if not errors.max() < STEADY_TOLERANCE or not np.isfinite(entries).all():
            worst = blueprint.equations[int(errors.argmax())]
            raise NoUniqueSolution(f"The steady state misses {worst.label!r} in {worst.block} by {errors.max():.2g}.")
        self.steady, self.steady_error = np.array(steady, float), float(errors.max())
        jacobian = np.zeros((size, len(self._point)), order="F")
        jacobian[derivatives.rows, derivatives.columns] = entries
        states, forward = derivatives.states, derivatives.forward
        blocks = (
            jacobian[:, states],
            jacobian[:, size : 2 * size],
            jacobian[:, 2 * size + forward],
            jacobian[:, 3 * size :],
        )
        self.system = Linear(*blocks, states, forward)
        self.rule = solve_linear(self.system)

    @property
    def names(self) -> list[str]:
        return [variable.name for variable in self.blueprint.variables]

    @property
    def steady_state(self) -> pd.Series:
        return pd.Series(self.steady, self.names)

    @property
    def parameters(self) -> pd.Series:
        """Those given, and those that the steady state calibrates."""
        return pd.Series(self._parameters, [parameter.name for parameter in self.blueprint.parameters], float)

    def value(self, parameter: str) -> float:
        return self._parameters[self._derivatives.positions[parameter]]

    @cached_property
    def quadratic(self) -> Quadratic:
        hessian = self._derivatives.hessian(self._point, self._parameters)
        return solve_quadratic(self.system, self.rule, self._derivatives, hessian)

    def irf(self, shock: str, size: float = 1, periods: int = 24) -> pd.DataFrame:
        """The path after one surprise in period 0. At second order it starts from the deterministic steady state."""
        return self._frame(self.response(self.blueprint.position(shock, "shock"), size, periods))

    def response(self, shock: int, size: float, periods: int) -> np.ndarray:
        """`irf` as a bare array, for loops."""
        size, periods, states = check_number("size", size), check_count("periods", periods), self.system.states
        transition, impact = self.rule[:, : len(states)], size * self.rule[:, len(states) + shock]
        # The states' path doubles in length at each step. Second order needs it until its square has died away.
        among, trail = transition[states], impact[states][None]
        while len(trail) < periods + 2 or (
            self.order == 2 and np.abs(trail[-1]).max(initial=0) > FADED * np.abs(trail).max(initial=0)
        ):
            if self.order == 2 and len(trail) > periods + LONGEST_TRAIL:
                raise NoUniqueSolution("The second-order response does not die away: a root is on the unit circle.")
            trail, among = np.vstack([trail, trail @ among.T]), among @ among
        if self.order == 1:
            return np.vstack([impact, trail[: periods - 1] @ transition.T])
        path = np.vstack([0 * impact, impact, trail @ transition.T])
        surprises = np.zeros((len(trail), self._derivatives.shocks))
        surprises[0, shock] = size
        moves = np.hstack([path[:-2], path[1:-1], path[2:], surprises]).T
        bend = self._derivatives.bend(self._point, moves, self._parameters)
        return path[1 : periods + 1] + response_correction(self.system, self.rule, bend, periods)

    def path(self, surprises: Surprises, floors: Sequence[str] | None = None, ahead: int = 120) -> pd.DataFrame:
        """The first-order path under a surprise in each period, respecting the named `floors`; by default, all.

        Agents look `ahead` so many periods for a floor that will bind. `attrs["binding"]` lists when each did.
        """
        names, table = list(self.blueprint.floors if floors is None else floors), self._table(surprises)
        bounds = []
        for name in names:
            check_choice("floor", name, self.blueprint.floors)
            floor, variable = self.blueprint.floors[name], self.blueprint.position(name)
            if floor.value >= self.steady[variable]:
                raise InputError(f"The floor of {name} must lie below its steady state, {self.steady[variable]:g}.")
            bounds.append(Bound(variable, floor.equation, floor.value - self.steady[variable]))
        if not bounds:
            return self._frame(self.run(table[..., None], order=1)[..., 0])
        path, binding = piecewise_path(self.system, self.rule, bounds, table, check_count("ahead", ahead, 2))
        frame = self._frame(path)
        frame.attrs["binding"] = {name: np.flatnonzero(binding[:, i]).tolist() for i, name in enumerate(names)}
        return frame

    def simulate(
        self,
        deviations: Mapping[str, float],
        periods: int,
        simulations: int = 1,
        *,
        burn: int = 0,
        variables: Sequence[str] | None = None,
        seed: int | Sequence[int] = 0,
    ) -> xr.DataArray:
        """(period, variable, simulation) under normal shocks with these standard deviations; the others are off.

        Each shock has its own stream of draws, so that two calls with one seed differ only by their sizes.
        """
        names, total = list(variables or self.names), check_count("burn", burn, 0) + check_count("periods", periods)
        active = [self.blueprint.position(name, "shock") for name in deviations]
        sizes = np.array([check_number(name, size) for name, size in deviations.items()])
        surprises = np.empty((len(active), total, check_count("simulations", simulations)))
        for draws, shock, size in zip(surprises, active, sizes, strict=True):
            np.random.default_rng([*np.atleast_1d(seed), shock]).standard_normal(out=draws)
            draws *= size
        paths = self.run(
            surprises.swapaxes(0, 1), active, [self.blueprint.position(name) for name in names], burn, sizes**2
        )
        return xr.DataArray(paths, {"variable": names}, ("period", "variable", "simulation"))

    def run(
        self,
        surprises: np.ndarray,
        shocks: Sequence[int] | None = None,
        variables: Sequence[int] | None = None,
        burn: int = 0,
        variances: np.ndarray | None = None,
        order: int | None = None,
    ) -> np.ndarray:
        """From (period, shock, simulation) to (period, variable, simulation), by position.

        Second-order paths are pruned: squares are taken of the first-order path only, so they cannot explode. Agents
        expect shocks of these `variances`, or none.
        """
        states, (periods, _, simulations) = self.system.states, surprises.shape
        count, active = len(states), np.arange(surprises.shape[1]) if shocks is None else np.array(shocks, int)
        rows = np.r_[states, np.arange(len(self.rule)) if variables is None else variables]
        columns = np.r_[:count, count + active]
        rule, known = self.rule[np.ix_(rows, columns)], np.zeros((len(columns), simulations))
        paths = np.empty((periods - burn, len(rows) - count, simulations))
        if quadratic := (order or self.order) == 2:
            first, second = np.triu_indices(len(columns))
            curvature = self.quadratic.curvature[rows[:, None], columns[first], columns[second]] / (
                1 + (first == second)
            )
            feared = np.zeros(len(active)) if variances is None else variances
            risk = (self.quadratic.risk[np.ix_(rows, active)] @ feared / 2)[:, None]
            # Sampling error dwarfs the rounding of single precision, which halves the time of many simulations.
            curvature = curvature.astype(np.float32 if simulations >= MANY else float)
            extra, products = np.zeros((len(rows), simulations)), np.empty((len(first), simulations), curvature.dtype)
            starts = np.flatnonzero(first == second)
        for period in range(periods):
            known[count:] = surprises[period]
            moved = (rule if period >= burn else rule[:count]) @ known
            if quadratic:
                factors = known.astype(curvature.dtype)
                for i, start in enumerate(starts):
                    np.multiply(factors[i], factors[i:], out=products[start : start + len(known) - i])
                needed = len(moved)
                extra = rule[:needed, :count] @ extra[:count] + curvature[:needed] @ products + risk[:needed]
            known[:count] = moved[:count]
            if period >= burn:
                paths[period - burn] = moved[count:] + extra[count:] if quadratic else moved[count:]
        return paths

    def _table(self, surprises: Surprises) -> np.ndarray:
        frame = pd.DataFrame({name: pd.Series(np.asarray(values, float)) for name, values in surprises.items()})
        if frame.empty or not all(np.isfinite(values).all() for _, values in surprises.items()):
            raise InputError("surprises needs finite values for at least one shock and one period.")
        table = np.zeros((len(frame), self._derivatives.shocks))
        table[:, [self.blueprint.position(name, "shock") for name in frame]] = frame.fillna(0)
        return table

    def _frame(self, path: np.ndarray) -> pd.DataFrame:
        return pd.DataFrame(path, pd.RangeIndex(len(path), name="period"), self.names)
