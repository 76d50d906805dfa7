"""Choosing a version of the economy."""

from collections.abc import Mapping
from typing import Any

import pandas as pd
import xarray as xr

from fxflows import dsge
from fxflows.errors import InputError, check_choice, check_count, check_number, unknown
from fxflows.estimators.summary import Summary
from fxflows.models.dealers import estimation
from fxflows.models.dealers.economy import blueprint_of
from fxflows.models.dealers.experiments import column_shocks, published_shocks
from fxflows.models.dealers.moments import cycle_moments
from fxflows.models.dealers.parameters import PARAMETERS
from fxflows.models.dealers.presets import PRESETS
from fxflows.models.dealers.solution import DealerSolution
from fxflows.models.dealers.symbols import DEALERS, PRICING, Structure

UIP_GAMMA = 1e-5  # the paper's stand-in for zero, which would leave a unit root
OTHER_SHOCKS = 0.01  # the standard deviation of every shock but the policy rate's
_DEFAULTS = {name: float(parameter.default) for name, parameter in PARAMETERS.items()}
_OPTIONS = ("pricing", "dealers", "households", "sticky_wages", "final_goods")


class DealerModel:
    """Two symmetric monthly economies whose banks trade assets through currency dealers of limited capacity.

    Parameters
    ----------
    pricing : "pcp" as the paper prints it, where export prices that are not reset stay fixed in the buyer's currency;
        "lcp"; or "pcp-full", where they move with the exchange rate.
    dealers : Gamma is "constant", "endogenous" or "exogenous"; or next to zero, "uip"; or infinite, "autarky".
    households : whether households hold their own country's equity and bonds.
    sticky_wages : Appendix C.2. final_goods : False for the form of Appendix C.3.
    parameters : any of those in `summary()`. `habit` or `impatience` above zero turns on Appendix C.1.
    """

    presets = tuple(PRESETS)
    matched = estimation.MATCHED
    published_shocks = staticmethod(published_shocks)
    column_shocks = staticmethod(column_shocks)
    cycle_moments = staticmethod(cycle_moments)

    def __init__(
        self,
        *,
        pricing: str = "pcp",
        dealers: str = "constant",
        households: bool = False,
        sticky_wages: bool = False,
        final_goods: bool = True,
        **parameters: float,
    ) -> None:
        check_choice("pricing", pricing, PRICING)
        check_choice("value of dealers", dealers, DEALERS)
        for name, flag in (("households", households), ("sticky_wages", sticky_wages), ("final_goods", final_goods)):
            if flag not in (True, False):
                raise InputError(f"{name} must be True or False, not {flag!r}.")
        self.options = dict(zip(_OPTIONS, (pricing, dealers, households, sticky_wages, final_goods), strict=True))
        self.parameters = _DEFAULTS | {name: _checked(name, value) for name, value in parameters.items()}
        habits = bool(self.parameters["habit"] or self.parameters["impatience"])
        if habits and self.parameters["sigma_c"] == 1:
            raise InputError("Appendix C.1 needs the level of utility, whose formula fails at sigma_c = 1. Use 1.001.")
        kind = "constant" if dealers == "uip" else dealers
        self.blueprint = blueprint_of(
            Structure(pricing, kind, bool(households), bool(sticky_wages), habits, bool(final_goods))
        )

    @classmethod
    def preset(cls, name: str = "baseline", **changes: Any) -> "DealerModel":
        """The posterior mode of one of the paper's columns, with any changes. `DealerModel.presets` lists them."""
        check_choice("preset", name, PRESETS)
        return cls(**PRESETS[name] | changes)

    @property
    def settings(self) -> dict[str, Any]:
        """The arguments that make this model."""
        return self.options | {name: value for name, value in self.parameters.items() if value != _DEFAULTS[name]}

    def replace(self, **changes: Any) -> "DealerModel":
        return DealerModel(**self.settings | changes)

    def solve(self, order: int | None = None) -> DealerSolution:
        """At first order, or at second where Gamma varies: it multiplies a position that is zero at rest."""
        varying = self.options["dealers"] in ("endogenous", "exogenous")
        return DealerSolution(self, dsge.solve(self.blueprint, self._values(), 1 + varying if order is None else order))

    def matching(
        self,
        bands: xr.DataArray,
        priors: str | Mapping[str, dsge.Prior] = "baseline",
        *,
        flows: str = "later",
        weights: str = "paper",
    ) -> dsge.ResponseMatching:
        """Section 4.2: match the responses to a rate surprise to `bands`, such as `ff.datasets.response_targets()`.

        priors : those of a specification's table, or your own by parameter.
        flows : the model's start a month "later" than the data's, or are "averaged" over a year as the data are.
        weights : an error's s.d. is the width of its band. Under UIP the "paper" gives all one size, unless "bands".
        """
        chosen = estimation.paper_priors(self, priors) if isinstance(priors, str) else priors
        return estimation.response_matching(self, bands, chosen, flows, weights)

    def match_volatilities(
        self,
        column: str,
        targets: pd.Series,
        fixed: Mapping[str, float] | None = None,
        simulations: int = 200,
        seed: int = 0,
    ) -> dsge.MomentMatch:
        """Appendix D: the shock sizes of a "Domestic", "Global-1" or "Global-2" column, relative to Delta's, whose
        median moments come closest to `targets`. `fixed` holds some at given sizes."""
        count = check_count("simulations", simulations, 2)
        return estimation.match_volatilities(
            self, column, targets, dict(fixed if fixed is not None else {}), count, seed
        )

    def deviation(self, shock: str) -> float:
        return self.parameters["sigma_r"] if shock.startswith("policy_rate") else OTHER_SHOCKS

    def equations(self) -> pd.DataFrame:
        """Each equation's block, label and LaTeX."""
        return dsge.typeset(self.blueprint)

    def to_dynare(self, zero_bound: bool = False) -> str:
        """The text of a `.mod` file; with OccBin constraints on both policy rates if `zero_bound`."""
        deviations = {shock.name: self.deviation(shock.name) for shock in self.blueprint.shocks}
        return dsge.to_dynare(self.blueprint, self._values(), deviations, list(self.blueprint.floors) * zero_bound)

    def summary(self) -> Summary:
        table = pd.DataFrame(
            {"value": self._values(), "meaning": {name: each.meaning for name, each in PARAMETERS.items()}}
        )
        facts = [", ".join(f"{name}: {value}" for name, value in self.options.items())]
        return Summary("Dealer model", [*facts, f"{len(self.blueprint.equations)} equations"], {"Parameters": table})

    def _values(self) -> dict[str, float]:
        return self.parameters | {"gamma": UIP_GAMMA} if self.options["dealers"] == "uip" else self.parameters


def _checked(name: str, value: Any) -> float:
    if name not in PARAMETERS:
        raise unknown("parameter", name, [*PARAMETERS, *_OPTIONS])
    number, (*_, low, high, closed) = check_number(name, value), PARAMETERS[name]
    if not (low < number < high or (closed and number == low)):
        raise InputError(f"{name} must lie in {'[' if closed else '('}{low:g}, {high:g}), not {value!r}.")
    return number
