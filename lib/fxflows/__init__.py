"""How capital flows move exchange rates: the library behind the book."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from fxflows.errors import BuildError, EstimationWarning, InputError

if TYPE_CHECKING:
    from fxflows import datasets, plots, sources
    from fxflows.estimators.penalty import HAU_REY_PRIORS, CorrelationPrior, PenaltySVAR, PenaltySVARResults
    from fxflows.estimators.var import lag_criteria, variance_shares
    from fxflows.publishing.page import Page
    from fxflows.sources import read_table

__version__ = "0.1.0"
__all__ = [
    "HAU_REY_PRIORS",
    "BuildError",
    "CorrelationPrior",
    "EstimationWarning",
    "InputError",
    "Page",
    "PenaltySVAR",
    "PenaltySVARResults",
    "datasets",
    "lag_criteria",
    "plots",
    "read_table",
    "sources",
    "variance_shares",
]

# Loaded on first use, so that the command line starts without numba or matplotlib.
_SUBPACKAGES = ("datasets", "plots", "sources")
_HOMES = {
    "HAU_REY_PRIORS": "estimators.penalty",
    "CorrelationPrior": "estimators.penalty",
    "PenaltySVAR": "estimators.penalty",
    "PenaltySVARResults": "estimators.penalty",
    "lag_criteria": "estimators.var",
    "variance_shares": "estimators.var",
    "Page": "publishing.page",
    "read_table": "sources",
}


def __getattr__(name: str) -> Any:
    if name in _SUBPACKAGES:
        return import_module(f"fxflows.{name}")
    if name in _HOMES:
        return getattr(import_module(f"fxflows.{_HOMES[name]}"), name)
    raise AttributeError(f"module 'fxflows' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
