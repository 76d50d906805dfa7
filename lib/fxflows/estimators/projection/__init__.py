"""Bayesian local projections (the two online appendices of Ben Zeev and Nathan, 2023)."""

from fxflows.estimators.projection.granular import GranularShock
from fxflows.estimators.projection.model import LocalProjection
from fxflows.estimators.projection.results import LocalProjectionResults
from fxflows.estimators.projection.shocks import Innovation

__all__ = ["GranularShock", "Innovation", "LocalProjection", "LocalProjectionResults"]
