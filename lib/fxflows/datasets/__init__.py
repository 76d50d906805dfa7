"""Each paper's sample, from public files, a simulated stand-in or the reader's own file."""

from fxflows.datasets._hau_rey import hau_rey, hau_rey_samples, hau_rey_truth, hau_rey_volumes
from fxflows.datasets.countries import country_name
from fxflows.datasets.modes import Provenance
from fxflows.datasets.months import span

__all__ = [
    "Provenance",
    "country_name",
    "hau_rey",
    "hau_rey_samples",
    "hau_rey_truth",
    "hau_rey_volumes",
    "span",
]
