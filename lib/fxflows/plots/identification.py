"""The landscape that the penalty search explores."""

import numpy as np
import xarray as xr
from matplotlib.figure import Figure

from fxflows.plots.style import legend, panels


def penalty_surface(surface: xr.DataArray) -> Figure:
    """The penalty over the first two angles, with its lowest point marked."""
    figure, axes = panels(height=3.6)
    axis, first, second = axes[0, 0], surface["theta1"], surface["theta2"]
    filled = axis.contourf(first, second, surface.T, levels=20, cmap="cividis")
    row, column = np.unravel_index(surface.to_numpy().argmin(), surface.shape)
    axis.plot(
        first[row],
        second[column],
        "*",
        color="white",
        markeredgecolor="black",
        markersize=16,
        label="Optimum",
    )
    axis.plot(0, 0, "o", color="white", markeredgecolor="black", label="First shock as in Cholesky")
    ticks = range(-90, 91, 45)
    axis.set(xlabel="First angle, degrees", ylabel="Second angle, degrees", xticks=ticks, yticks=ticks)
    figure.colorbar(filled, label="Penalty at the best third angle")
    legend(figure)
    return figure
