"""Monthly samples for Wang and Zhang's proxy SVAR, on public stand-ins for their data."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from fxflows.datasets import monetary_standin
from fxflows.datasets.bilateral import cached, load_panel, needed_files, trades_by_country
from fxflows.datasets.countries import EURO_FOUNDERS, FRED_RATES
from fxflows.datasets.modes import Provenance, resolve_mode
from fxflows.datasets.monetary_standin import DAY, MACRO, POLICY, VARIABLES
from fxflows.datasets.months import complete_months, own_months, settle, window
from fxflows.errors import check_choice
from fxflows.locations import data_folder
from fxflows.sources import packaged, read_fred, read_fred_md, read_hkm, read_jkp, read_swanson
from fxflows.sources.catalogue import FRED_MD, HKM_MONTHLY, JKP, SWANSON, fred_file

EURO = tuple(code for code in EURO_FOUNDERS if code != "LUX")
OTHERS = ("AUS", "CAN", "CHE", "JPN", "NOR", "NZL", "SWE", "GBR")
FILES = (*needed_files((*EURO, *OTHERS)), *map(fred_file, ("DGS3MO", "DGS10")), FRED_MD, HKM_MONTHLY, SWANSON)
# The paper scales flows by the mean output of the US and its partners. We have only US personal income, so these are
# rough multiples of that: ten economies produce about three times as much, and the US and the euro area about twice.
REGIONS = {"advanced": 0.3, "euro": 1.0}


@dataclass(frozen=True)
class Monetary:
    """`series` has the policy yield first. `output` is an average economy's, in millions of dollars a month."""

    series: pd.DataFrame
    proxy: pd.Series
    announcements: pd.DataFrame | None
    output: float


def monetary(
    surprise: str = "target",
    region: str = "advanced",
    data: str | Path = "auto",
    start: str = "auto",
    end: str = "auto",
    *,
    macro: bool = False,
    seed: int = 0,
    data_dir: str | Path | None = None,
) -> Monetary:
    """The series, proxy and announcement-day changes for a "target", "guidance" or "purchases" surprise.

    Yields are in percent, prices and leverage are 100 times their log, and inflows to the US are in millions of dollars
    from an average partner, averaged over twelve months. `macro` adds US prices, production and unemployment.
    """
    check_choice("surprise", surprise, POLICY)
    check_choice("region", region, REGIONS)
    folder, names = data_folder(data_dir), list(dict.fromkeys([POLICY[surprise], *VARIABLES, *MACRO * macro]))
    mode = resolve_mode(data, FILES, folder)
    if mode == "own":
        file = own_months(data, [*names, surprise, DAY, "output"])
        file.require([*names, surprise])
        series = complete_months(file, names, start, end)
        file.check_variation(series)
        table = file.table.loc[series.index]
    else:
        first, last = (
            ("2008-08", "2015-12")
            if surprise == "purchases"
            else ("1999-01" if region == "euro" else "1995-01", "2018-11")
        )
        table = _public(region, folder) if mode == "public" else monetary_standin.table(surprise, region, macro, seed)
        series, notes = window(table[names], *settle(start, end, first, last), "The monetary sample")
        Provenance(mode, (*FILES, packaged.SP500) if mode == "public" else (), tuple(notes)).attach(series)
        table = table.loc[series.index]
    changes = table[[DAY + name for name in names if DAY + name in table]].rename(
        columns=lambda name: name.removeprefix(DAY)
    )
    return Monetary(
        series,
        table[surprise],
        changes if changes.shape[1] else None,
        table["output"].mean() if "output" in table else np.nan,
    )


def _public(region: str, folder: Path) -> pd.DataFrame:
    others = OTHERS if region == "advanced" else ()
    panel, macro = load_panel((*EURO, *others), folder), cached(read_fred_md, folder / FRED_MD)
    us = 100 * np.log1p(cached(read_jkp, folder / JKP).query("country == 'USA'").set_index("date")["local_return"])
    sizes = panel.market_value[list(EURO)].where(panel.equity.notna())
    relative = panel.equity[list(others)].assign(euro=(panel.equity * sizes).sum(axis=1) / sizes.sum(axis=1))

    def level(changes: pd.Series) -> pd.Series:
        return changes["1990":].cumsum()

    trades = trades_by_country(folder).query("country in @EURO or country in @others or country == 'LUX'")
    totals = trades.groupby("date").sum(numeric_only=True) / (1 + len(others))

    def inflows(*kinds: str) -> pd.Series:
        return sum(totals[f"buy_{kind}"] - totals[f"sell_{kind}"] for kind in kinds).rolling(12).mean()  # type: ignore[union-attr]

    yields = {"yield_3m": "DGS3MO", "bond_yield": "DGS10"}
    daily = {name: cached(read_fred, folder / fred_file(series)) for name, series in yields.items()}
    table = {
        **{name: series.resample("ME").last() for name, series in daily.items()},
        "real_exchange_rate": level(panel.fx[["DEU", *others]].mean(axis=1)),
        "equity_price": level(us),
        "equity_price_foreign": level(us + relative.mean(axis=1)),
        "leverage": 100 * np.log(read_hkm(folder / HKM_MONTHLY)),
        "equity_inflows": inflows("us_stocks", "foreign_stocks"),
        "bond_inflows": inflows("treasuries", "agencies", "us_bonds", "foreign_bonds"),
        "prices": 100 * np.log(macro["CPIAUCSL"]),
        "production": 100 * np.log(macro["INDPRO"]),
        "unemployment": macro["UNRATE"],
        "output": REGIONS[region] * 1000 / 12 * macro["RPI"] * macro["PCEPI"] / 100,
    }
    return pd.concat([pd.DataFrame(table), _announcements(daily, ("DEU", *others), folder)], axis=1, sort=True)


def _announcements(yields: dict[str, pd.Series], countries: tuple[str, ...], folder: Path) -> pd.DataFrame:
    """The factors and the changes on their days, summed by month: 0 with no announcement, and NaN with no quote."""
    factors, rates = read_swanson(folder / SWANSON), {}
    for series in (FRED_RATES[country] for country in countries):
        logs = 100 * np.log(cached(read_fred, folder / fred_file(series))) * (-1 if series.startswith("DEXUS") else 1)
        rates[series] = logs.diff().shift(-1)  # quoted at noon, before the statement, so the news is in the next one
    changes = {name: series.diff() for name, series in yields.items()}
    changes["real_exchange_rate"] = pd.DataFrame(rates).mean(axis=1)
    changes["equity_price"] = 100 * np.log(packaged.read_sp500()).diff()
    events = factors.join(pd.DataFrame(changes).add_prefix(DAY))
    return events.resample("ME").sum().mask(events.isna().resample("ME").sum() > 0)
