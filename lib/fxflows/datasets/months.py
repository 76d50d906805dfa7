"""Monthly samples: their window, and the reader's own monthly files."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import pandas as pd

from fxflows.datasets.modes import Labelled, Provenance
from fxflows.errors import InputError
from fxflows.sources import read_table


def month_end(month: object, name: str = "A month") -> pd.Timestamp:
    if isinstance(month, pd.Timestamp | pd.Period):
        month = month.strftime("%Y-%m")
    if not re.fullmatch(r"(1[7-9]|2[01])\d\d-(0[1-9]|1[0-2])(-[0-3]\d)?", str(month)):
        raise InputError(f"{name} must be written like 2003-09, not {month!r}.")
    return pd.Timestamp(str(month)[:7]) + pd.offsets.MonthEnd(0)


def month_range(start: object, end: object) -> pd.DatetimeIndex:
    first, last = month_end(start, "start"), month_end(end, "end")
    if first > last:
        raise InputError(f"start ({first:%Y-%m}) comes after end ({last:%Y-%m}).")
    return pd.date_range(first, last, freq="ME", name="date", unit="us")


def settle(start: object, end: object, first: object, last: object) -> tuple[Any, Any]:
    """Replace "auto" at either end of a window."""
    return first if start in ("auto", None) else start, last if end in ("auto", None) else end


def span(sample: pd.DataFrame | pd.Series) -> str:
    return f"{sample.index[0]:%Y-%m} to {sample.index[-1]:%Y-%m}"


def list_months(dates: pd.Index, most: int = 4) -> str:
    listed = ", ".join(f"{date:%Y-%m}" for date in dates[:most])
    return listed if len(dates) <= most else f"{listed} and {len(dates) - most} more months"


def window(sample: Labelled, start: object, end: object, label: str) -> tuple[Labelled, list[str]]:
    """The months asked for, less any at either end that the data do not reach, with a note if so."""
    months = month_range(start, end)
    complete = sample.dropna()
    inside = complete.index.intersection(months)
    if inside.empty:
        covered = f"they cover {span(complete)}" if len(complete) else "no month is complete"
        raise InputError(f"{label}: no data from {months[0]:%Y-%m} to {months[-1]:%Y-%m}; {covered}.")
    cut = sample.reindex(months).loc[inside.min() : inside.max()]
    return cut, [f"{label}: the data cover only {span(cut)} of the months asked for."] * (len(cut) < len(months))


def own_sample(path: str | Path, columns: Sequence[str] | None, start: object, end: object) -> pd.DataFrame:
    """The reader's monthly file, dated at month ends, with no month or value missing."""
    table = read_table(path, columns=columns)
    table.index += pd.offsets.MonthEnd(0)
    if table.index.has_duplicates:
        month = table.index[table.index.duplicated()][0]
        raise InputError(f"{path} has several rows for {month:%Y-%m}; this chapter needs one row a month.")
    start, end = settle(start, end, table.index[0], table.index[-1])
    sample, notes = window(table, start, end, Path(path).name)
    if (gaps := sample.isna().any(axis=1)).any():
        raise InputError(
            f"{path} lacks a row or a value for {list_months(sample.index[gaps])}. "
            "Fill the gap, or set start and end to leave it out."
        )
    return Provenance("own", (str(path),), tuple(notes)).attach(sample)
