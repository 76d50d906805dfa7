"""The papers' economies."""

from fxflows.models.portfolio import Investor, net_purchases

__all__ = ["Investor", "net_purchases"]
