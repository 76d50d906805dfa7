"""The public files: where each comes from, where it is kept and how to tell that it is sound."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from fxflows.errors import check_choice
from fxflows.sources import cboe, fred, jkp, tic


@dataclass(frozen=True)
class PublicFile:
    name: str  # its path in the data folder; the first part names the source
    urls: tuple[str, ...]
    check: Callable[[Path], object]  # raises InputError

    @property
    def source(self) -> str:
        return self.name.split("/")[0]


TIC = "tic/s1_globl.txt"
JKP = "jkp/market_returns.csv"
VIX = "cboe/VIX_History.csv"
FRED_SERIES = (
    *("DEXBZUS", "DEXCAUS", "DEXDNUS", "DEXINUS", "DEXJPUS", "DEXKOUS", "DEXMXUS", "DEXNOUS"),
    *("DEXSDUS", "DEXSFUS", "DEXSZUS", "DEXTHUS", "DEXUSAL", "DEXUSEU", "DEXUSNZ", "DEXUSUK"),
    *("DGS3MO", "DGS10", "TREAST"),
)
PUBLISHERS = {"tic": "US Treasury TIC", "jkp": "Jensen, Kelly and Pedersen", "fred": "FRED", "cboe": "Cboe"}


def fred_file(series: str) -> str:
    return f"fred/{series}.csv"


CATALOGUE = (
    PublicFile(
        TIC,
        (
            "https://ticdata.treasury.gov/Publish/s1_globl.txt",
            "https://treasury.gov/resource-center/data-chart-center/tic/Documents/s1_globl.txt",
        ),
        tic.check_complete,
    ),
    PublicFile(JKP, ("https://jkpfactors.s3.amazonaws.com/other_data/market_returns.csv",), jkp.check_complete),
    *(
        PublicFile(
            fred_file(series),
            (f"https://fred.stlouisfed.org/graph/fredgraph.csv?id={series}",),
            partial(fred.read_fred, series=series),
        )
        for series in FRED_SERIES
    ),
    PublicFile(
        "fred/fred_md.csv",
        ("https://www.stlouisfed.org/-/media/project/frbstl/stlouisfed/research/fred-md/monthly/current.csv",),
        fred.read_fred_md,
    ),
    PublicFile(VIX, ("https://cdn.cboe.com/api/global/us_indices/daily_prices/VIX_History.csv",), cboe.read_vix),
)


def files_of(sources: Sequence[str]) -> list[PublicFile]:
    """The files of the named sources, or all of them."""
    for source in sources:
        check_choice("source", source, PUBLISHERS)
    return [file for file in CATALOGUE if not sources or file.source in sources]
