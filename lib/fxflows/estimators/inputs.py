"""The checks that every estimator makes on the data it is given."""

import numpy as np
import pandas as pd

from fxflows.errors import InputError, check_count

LARGEST_VALUE = 1e50  # products of four such numbers still fit in a float


def check_frame(
    frame: pd.DataFrame | pd.Series, name: str = "The data", allow_missing: bool = False, allow_gaps: bool = False
) -> pd.DataFrame:
    """A float copy of a time series, oldest first, with string column names."""
    if isinstance(frame, pd.Series):
        frame = frame.to_frame("y" if frame.name is None else frame.name)
    if not isinstance(frame, pd.DataFrame):
        raise InputError(f"{name} must be a pandas DataFrame, not {type(frame).__name__}.")
    if frame.empty:
        raise InputError(f"{name} have no rows or no columns.")
    frame = frame.rename(columns=str)
    if frame.columns.has_duplicates:
        raise InputError(f"{name} have two columns named {frame.columns[frame.columns.duplicated()][0]!r}.")
    for column, dtype in frame.dtypes.items():
        if not pd.api.types.is_numeric_dtype(dtype) or pd.api.types.is_complex_dtype(dtype):
            raise InputError(f"Column {column!r} holds {dtype}, not numbers. Dates belong in the index.")
    frame = frame.astype(float)
    _check_dates(frame.index, name, allow_gaps)
    for column, values in frame.items():
        if not allow_missing and values.isna().any():
            raise InputError(f"Column {column!r} has a missing value at {_label(values.isna().idxmax())}.")
        if (huge := values.abs() > LARGEST_VALUE).any():
            raise InputError(f"Column {column!r} is infinite or too large to square at {_label(huge.idxmax())}.")
    return frame


def check_system(frame: pd.DataFrame, allow_missing: bool = False) -> pd.DataFrame:
    """`check_frame`, for the variables of a VAR."""
    frame = check_frame(frame, allow_missing=allow_missing)
    check_count("variables", frame.shape[1])
    return frame


def check_series(series: pd.Series | pd.DataFrame, name: str) -> pd.Series:
    """One varying series, which may have missing values and skip dates."""
    frame = check_frame(series, name, allow_missing=True, allow_gaps=True)
    if frame.shape[1] > 1:
        raise InputError(f"{name} must be one series, not {frame.shape[1]} columns.")
    check_variation(frame)
    return frame.iloc[:, 0]


def check_variation(frame: pd.DataFrame) -> None:
    for column, values in frame.items():
        if values.nunique() < 2:
            raise InputError(f"Column {column!r} never changes, so nothing can be estimated from it.")


def _check_dates(index: pd.Index, name: str, allow_gaps: bool) -> None:
    if index.has_duplicates:
        raise InputError(f"{name} have two rows for {_label(index[index.duplicated()][0])}.")
    if not isinstance(index, pd.DatetimeIndex | pd.PeriodIndex):
        return
    if not index.is_monotonic_increasing:
        raise InputError(f"{name} must run from oldest to newest: use frame.sort_index().")
    steps = np.diff(12 * index.year + index.month)
    if not allow_gaps and len(steps) and steps.min() == 1 == np.median(steps) and steps.max() > 1:
        raise InputError(
            f"{name} are monthly but skip a month after {_label(index[np.argmax(steps > 1)])}, "
            "so the lags would be wrong."
        )


def _label(date: object) -> str:
    return f"{date:%Y-%m-%d}" if isinstance(date, pd.Timestamp) else str(date)
