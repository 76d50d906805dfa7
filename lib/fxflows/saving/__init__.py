"""Fits as netCDF files."""

from fxflows.saving.fits import load, save

__all__ = ["load", "save"]
