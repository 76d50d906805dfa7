"""Nested settings and arrays as JSON beside netCDF variables. Nothing is pickled, so a file cannot run code."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from fxflows.errors import InputError


def encode(value: Any, name: str, arrays: dict[str, xr.Variable]) -> Any:
    """What JSON can hold. Numeric arrays go into `arrays`, under their place in the nesting."""
    if isinstance(value, pd.DataFrame):
        parts = {"data": value.to_numpy(float), "index": value.index, "columns": value.columns}
        return {"frame": encode(parts, name, arrays)}
    if isinstance(value, pd.Series):
        return {
            "series": encode({"data": value.to_numpy(float), "index": value.index, "name": value.name}, name, arrays)
        }
    if isinstance(value, pd.Index):
        return {"index": _index(value)}
    if isinstance(value, np.ndarray):
        if not value.size:
            return {"empty": value.shape}
        arrays[name] = xr.Variable([f"{name}.{axis}" for axis in range(value.ndim)], value)
        return {"array": name}
    if isinstance(value, Mapping):
        return {"mapping": {str(key): encode(item, f"{name}.{key}", arrays) for key, item in value.items()}}
    if isinstance(value, list | tuple):
        return [encode(item, f"{name}.{position}", arrays) for position, item in enumerate(value)]
    if isinstance(value, np.generic):
        return value.item()
    if value is None or isinstance(value, str | int | float):
        return value
    raise InputError(f"Cannot save {name}, which is a {type(value).__name__}.")


def decode(value: Any, arrays: xr.Dataset) -> Any:
    if isinstance(value, list):
        return [decode(item, arrays) for item in value]
    if not isinstance(value, dict):
        return value
    ((kind, content),) = value.items()
    return {
        "frame": lambda: pd.DataFrame(**decode(content, arrays)),
        "series": lambda: pd.Series(**decode(content, arrays)),
        "index": lambda: _restored_index(**content),
        "empty": lambda: np.empty(content),
        "array": lambda: arrays[content].to_numpy(),
        "mapping": lambda: {key: decode(item, arrays) for key, item in content.items()},
    }[kind]()


def _index(index: pd.Index) -> dict[str, Any]:
    if isinstance(index, pd.MultiIndex):
        raise InputError("Cannot save data with a MultiIndex. Give them one label for each row and column.")
    if isinstance(index, pd.DatetimeIndex):
        labels = index.asi8.tolist()
    else:
        labels = [label if isinstance(label, int | float) else str(label) for label in index.tolist()]
    return {"labels": labels, "dtype": str(index.dtype), "name": None if index.name is None else str(index.name)}


def _restored_index(labels: list[Any], dtype: str, name: str | None) -> pd.Index:
    if dtype.startswith("datetime64"):
        unit, _, zone = dtype[11:-1].partition(", ")
        dates = pd.DatetimeIndex(np.array(labels, f"datetime64[{unit}]"), name=name)
        return dates.tz_localize("UTC").tz_convert(zone) if zone else dates
    return pd.Index(labels, dtype=dtype, name=name)
