"""The two-country economy of Wang and Zhang (2024), with constrained banks and currency dealers."""

from fxflows.models.dealers.model import DealerModel
from fxflows.models.dealers.solution import DealerSolution

__all__ = ["DealerModel", "DealerSolution"]
