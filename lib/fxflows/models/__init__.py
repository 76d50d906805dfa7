"""The papers' economies."""

from fxflows.models.forward_market import ForwardMarket, cross_currency_basis
from fxflows.models.portfolio import Investor, net_purchases

__all__ = ["ForwardMarket", "Investor", "cross_currency_basis", "net_purchases"]
