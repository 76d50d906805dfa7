"""Figures in the book's one look. Each takes labelled arrays and returns a matplotlib Figure."""

from fxflows.plots.comparisons import grouped_bars, interval_comparison, signed_table
from fxflows.plots.identification import penalty_surface
from fxflows.plots.responses import response_grid, share_grid
from fxflows.plots.series import lines, series_grid
from fxflows.plots.style import use_style

__all__ = [
    "grouped_bars",
    "interval_comparison",
    "lines",
    "penalty_surface",
    "response_grid",
    "series_grid",
    "share_grid",
    "signed_table",
    "use_style",
]
