"""Each paper's sample, from public files, a simulated stand-in or the reader's own file."""

from fxflows.datasets._basis import swap_market, swap_truth
from fxflows.datasets._fischer import GROUPS as FISCHER_GROUPS
from fxflows.datasets._fischer import fischer, fischer_controls, fischer_groups, stress_indicators
from fxflows.datasets._futures import currency_futures, futures_truth
from fxflows.datasets._hau_rey import hau_rey, hau_rey_samples, hau_rey_truth, hau_rey_volumes
from fxflows.datasets._hedging import equity_and_currencies, forward_sales, hedging_market
from fxflows.datasets._monetary import monetary
from fxflows.datasets._purchases import fed_purchases
from fxflows.datasets._tantrum import announcement_prices
from fxflows.datasets.countries import country_name
from fxflows.datasets.days import fund_columns
from fxflows.datasets.fischer_standin import fischer_truth
from fxflows.datasets.hedging_standin import hedging_truth
from fxflows.datasets.institutions import forward_sales_truth
from fxflows.datasets.modes import Provenance
from fxflows.datasets.monetary_standin import monetary_truth
from fxflows.datasets.months import span
from fxflows.datasets.targets import business_cycles, response_targets

__all__ = [
    "FISCHER_GROUPS",
    "Provenance",
    "announcement_prices",
    "business_cycles",
    "country_name",
    "currency_futures",
    "equity_and_currencies",
    "fed_purchases",
    "fischer",
    "fischer_controls",
    "fischer_groups",
    "fischer_truth",
    "forward_sales",
    "forward_sales_truth",
    "fund_columns",
    "futures_truth",
    "hau_rey",
    "hau_rey_samples",
    "hau_rey_truth",
    "hau_rey_volumes",
    "hedging_market",
    "hedging_truth",
    "monetary",
    "monetary_truth",
    "response_targets",
    "span",
    "stress_indicators",
    "swap_market",
    "swap_truth",
]
