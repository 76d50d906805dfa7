"""The Bayesian Markov-switching VAR (Fischer, Greminger, Grisse and Kaufmann, 2021)."""

from fxflows.estimators.switching.model import SwitchingVAR
from fxflows.estimators.switching.priors import SwitchingPriors
from fxflows.estimators.switching.results import SwitchingVARResults

__all__ = ["SwitchingPriors", "SwitchingVAR", "SwitchingVARResults"]
