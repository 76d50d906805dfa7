"""The public files: where each comes from, where it is kept and how to tell that it is sound."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from fxflows.errors import check_choice
from fxflows.sources import cboe, cftc, fred, hkm, jkp, swanson, tic


@dataclass(frozen=True)
class PublicFile:
    name: str  # its path in the data folder; the first part names the source
    urls: tuple[str, ...]
    check: Callable[[Path], object]  # raises InputError
    member: str = ""  # its name inside the download, where that is a zip archive

    @property
    def source(self) -> str:
        return self.name.split("/")[0]


TIC = "tic/s1_globl.txt"
JKP = "jkp/market_returns.csv"
FRED_MD = "fred/fred_md.csv"
SWANSON = "swanson/pre-and-post-ZLB-factors-extended.xlsx"
VIX = "cboe/VIX_History.csv"
HKM_DAILY, HKM_MONTHLY = (f"hkm/He_Kelly_Manela_Factors_{frequency}.csv" for frequency in ("daily", "monthly"))
CFTC_FILES = {f"cftc/FinFut{year}.txt": year for year in range(2010, 2019)}
FRED_SERIES = (
    *("DEXBZUS", "DEXCAUS", "DEXDNUS", "DEXINUS", "DEXJPUS", "DEXKOUS", "DEXMXUS", "DEXNOUS"),
    *("DEXSDUS", "DEXSFUS", "DEXSZUS", "DEXTHUS", "DEXUSAL", "DEXUSEU", "DEXUSNZ", "DEXUSUK"),
    *("DGS3MO", "DGS10", "TREAST", "SP500"),
)
PUBLISHERS = {
    "tic": "US Treasury TIC",
    "jkp": "Jensen, Kelly and Pedersen",
    "fred": "FRED",
    "cboe": "Cboe",
    "hkm": "He, Kelly and Manela",
    "cftc": "CFTC",
    "swanson": "Swanson",
}
PACKAGED = {"arch": "S&P 500", "ecb": "ECB", "recorded": "our recorded estimates"}  # none needs a download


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
        FRED_MD,
        ("https://www.stlouisfed.org/-/media/project/frbstl/stlouisfed/research/fred-md/monthly/current.csv",),
        fred.read_fred_md,
    ),
    PublicFile(VIX, ("https://cdn.cboe.com/api/global/us_indices/daily_prices/VIX_History.csv",), cboe.read_vix),
    PublicFile(SWANSON, (f"https://sites.socsci.uci.edu/~swanson2/papers/{Path(SWANSON).name}",), swanson.read_swanson),
    *(
        PublicFile(
            name,
            ("https://asaf.manela.org/papers/hkm/intermediarycapitalrisk/He_Kelly_Manela_Factors.zip",),
            hkm.read_hkm,
            Path(name).name,
        )
        for name in (HKM_DAILY, HKM_MONTHLY)
    ),
    *(
        PublicFile(
            name, (f"https://www.cftc.gov/files/dea/history/fut_fin_txt_{year}.zip",), cftc.read_cftc, "FinFutYY.txt"
        )
        for name, year in CFTC_FILES.items()
    ),
)


def files_of(sources: Sequence[str]) -> list[PublicFile]:
    """The files of the named sources, or all of them."""
    for source in sources:
        check_choice("source", source, PUBLISHERS)
    return [file for file in CATALOGUE if not sources or file.source in sources]
