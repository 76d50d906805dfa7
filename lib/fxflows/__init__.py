"""How capital flows move exchange rates: the library behind the book."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from fxflows.errors import BuildError, EstimationWarning, InputError

if TYPE_CHECKING:
    from fxflows import datasets, dsge, models, plots, sources
    from fxflows.estimators.events import event_study
    from fxflows.estimators.penalty import HAU_REY_PRIORS, CorrelationPrior, PenaltySVAR, PenaltySVARResults
    from fxflows.estimators.posterior import central_band, highest_density
    from fxflows.estimators.projection import GranularShock, Innovation, LocalProjection, LocalProjectionResults
    from fxflows.estimators.projection.smoothing import smooth_trend
    from fxflows.estimators.proxy import ProxySVAR, ProxySVARResults
    from fxflows.estimators.signs import REBALANCING_SIGNS
    from fxflows.estimators.switching import SwitchingPriors, SwitchingVAR, SwitchingVARResults
    from fxflows.estimators.var import lag_criteria, variance_shares
    from fxflows.models.dealers import DealerModel, DealerSolution
    from fxflows.publishing.page import Page
    from fxflows.saving import load, save
    from fxflows.sources import DataFile, read_table

__version__ = "0.1.0"
__all__ = [
    "HAU_REY_PRIORS",
    "REBALANCING_SIGNS",
    "BuildError",
    "CorrelationPrior",
    "DataFile",
    "DealerModel",
    "DealerSolution",
    "EstimationWarning",
    "GranularShock",
    "Innovation",
    "InputError",
    "LocalProjection",
    "LocalProjectionResults",
    "Page",
    "PenaltySVAR",
    "PenaltySVARResults",
    "ProxySVAR",
    "ProxySVARResults",
    "SwitchingPriors",
    "SwitchingVAR",
    "SwitchingVARResults",
    "central_band",
    "datasets",
    "dsge",
    "event_study",
    "highest_density",
    "lag_criteria",
    "load",
    "models",
    "plots",
    "read_table",
    "save",
    "smooth_trend",
    "sources",
    "variance_shares",
]

# Loaded on first use, so that the command line starts without numba or matplotlib.
_SUBPACKAGES = ("datasets", "dsge", "models", "plots", "sources")
_HOMES = {
    "HAU_REY_PRIORS": "estimators.penalty",
    "CorrelationPrior": "estimators.penalty",
    "PenaltySVAR": "estimators.penalty",
    "PenaltySVARResults": "estimators.penalty",
    "REBALANCING_SIGNS": "estimators.signs",
    "SwitchingPriors": "estimators.switching",
    "SwitchingVAR": "estimators.switching",
    "SwitchingVARResults": "estimators.switching",
    "GranularShock": "estimators.projection",
    "Innovation": "estimators.projection",
    "LocalProjection": "estimators.projection",
    "LocalProjectionResults": "estimators.projection",
    "smooth_trend": "estimators.projection.smoothing",
    "central_band": "estimators.posterior",
    "highest_density": "estimators.posterior",
    "lag_criteria": "estimators.var",
    "variance_shares": "estimators.var",
    "DealerModel": "models.dealers",
    "DealerSolution": "models.dealers",
    "ProxySVAR": "estimators.proxy",
    "ProxySVARResults": "estimators.proxy",
    "event_study": "estimators.events",
    "Page": "publishing.page",
    "read_table": "sources",
    "DataFile": "sources",
    "load": "saving",
    "save": "saving",
}


def __getattr__(name: str) -> Any:
    if name in _SUBPACKAGES:
        return import_module(f"fxflows.{name}")
    if name in _HOMES:
        return getattr(import_module(f"fxflows.{_HOMES[name]}"), name)
    raise AttributeError(f"module 'fxflows' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
