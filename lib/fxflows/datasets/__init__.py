"""Each paper's sample, from public files, a simulated stand-in or the reader's own file."""

from fxflows.datasets._fischer import fischer, fischer_controls, fischer_groups, stress_indicators
from fxflows.datasets._hau_rey import hau_rey, hau_rey_samples, hau_rey_truth, hau_rey_volumes
from fxflows.datasets.countries import country_name
from fxflows.datasets.fischer_standin import fischer_truth
from fxflows.datasets.modes import Provenance
from fxflows.datasets.months import span

__all__ = [
    "Provenance",
    "country_name",
    "fischer",
    "fischer_controls",
    "fischer_groups",
    "fischer_truth",
    "hau_rey",
    "hau_rey_samples",
    "hau_rey_truth",
    "hau_rey_volumes",
    "span",
    "stress_indicators",
]
