"""Daily and weekly samples: their window, and the reader's own files."""

import re
from collections.abc import Sequence
from pathlib import Path

import numpy as np
import pandas as pd

from fxflows.datasets.modes import MODES, Provenance, check_data
from fxflows.errors import InputError
from fxflows.sources import read_table

FUND = "fund_"  # the prefix of a panel's columns


def check_day(day: object, name: str) -> str:
    """A day, or a month, which counts whole."""
    text = day.strftime("%Y-%m-%d") if isinstance(day, pd.Timestamp) else str(day)
    if not re.fullmatch(r"(1[7-9]|2[01])\d\d-\d\d(-\d\d)?", text) or pd.isna(
        pd.to_datetime(text, format="ISO8601", errors="coerce")
    ):
        raise InputError(f"{name} must be written like 2020-02-19 or 2020-02, not {day!r}.")
    return text


def between(sample: pd.DataFrame, start: object, end: object, provenance: Provenance) -> pd.DataFrame:
    """The rows from `start` to `end`, either of which may be "auto"."""
    first, last = (None if day == "auto" else check_day(day, name) for name, day in (("start", start), ("end", end)))
    cut = sample.loc[first:last].rename_axis("date")
    if cut.empty:
        covered = f"{sample.index[0]:%Y-%m-%d} to {sample.index[-1]:%Y-%m-%d}"
        raise InputError(f"There are no data from {start} to {end}; they cover {covered}.")
    return provenance.attach(cut)


def is_own(data: str | Path, confidential: str) -> bool:
    """For a sample that has no public form: whether `data` is a file, and not the simulation."""
    check_data(data)
    if data == "public":
        raise InputError(f"{confidential} are confidential. Set data to simulated, or to a file of your own.")
    return data not in MODES


def own_days(
    path: str | Path, start: object, end: object, needed: Sequence[str], prices: Sequence[str] = (), funds: bool = False
) -> pd.DataFrame:
    """Every column of the reader's file, in lower case, with those among `prices` as 100 times their log."""
    table = read_table(path).rename(columns=lambda name: name.lower())
    if absent := [name for name in needed if name not in table]:
        raise InputError(
            f"{path} has no column {absent[0]!r}. It needs {', '.join(needed)}, and has {', '.join(table)}."
        )
    if funds and len(fund_columns(table)) < 2:
        raise InputError(f"{path} needs a column for each of at least two institutions, named like {FUND}a.")
    for name in table.columns.intersection(prices):
        if (bad := table[name] <= 0).any():
            raise InputError(f"{path}: {name} must be a price, not a return, and is not positive on {bad.idxmax():%F}.")
        table[name] = 100 * np.log(table[name])
    return between(table, start, end, Provenance("own", (str(path),)))


def fund_columns(sample: pd.DataFrame) -> list[str]:
    """The columns that hold single institutions' flows."""
    return [name for name in sample if name.startswith(FUND)]
