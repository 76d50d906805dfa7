"""Identification by priors on conditional correlations (Hau and Rey, 2004)."""

from fxflows.estimators.penalty.model import PenaltySVAR
from fxflows.estimators.penalty.priors import HAU_REY_PRIORS, CorrelationPrior
from fxflows.estimators.penalty.results import PenaltySVARResults

__all__ = ["HAU_REY_PRIORS", "CorrelationPrior", "PenaltySVAR", "PenaltySVARResults"]
