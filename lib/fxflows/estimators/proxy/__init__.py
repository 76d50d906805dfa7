"""The Bayesian proxy SVAR of Wang and Zhang's (2024) Appendix A.2.4."""

from fxflows.estimators.proxy.model import ProxySVAR
from fxflows.estimators.proxy.results import ProxySVARResults

__all__ = ["ProxySVAR", "ProxySVARResults"]
