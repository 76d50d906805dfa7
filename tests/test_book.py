"""The real book, built whole."""

import fnmatch
import json
import re
from pathlib import Path

import nbformat
import pandas as pd
import pytest
from markdown_it import MarkdownIt
from nbclient import NotebookClient
from openpyxl import load_workbook

from conftest import ROOT
from fxflows.datasets.recorded import standin_parameters
from fxflows.publishing.book import Book
from fxflows.publishing.published import papers
from fxflows.publishing.record import STANDINS, public_runs, recording
from fxflows.publishing.run_files import NOTEBOOK, RESULTS
from fxflows.publishing.scheduler import execute_all
from fxflows.publishing.scorecard import COLUMNS, obstacle, recorded_path
from fxflows.sources import read_table
from fxflows.storage import read_json

pytestmark = pytest.mark.book
BOOK = Book(ROOT)
NO_DOWNLOAD = {"hedging/prices", "wang_zhang/tantrum", "wang_zhang/estimation"}  # chapters
STALE = "data/recorded is out of date, or your files are of another vintage: run `make record`"


def flatten(content, path=""):
    if hasattr(content, "tolist"):
        content = content.tolist()
    if not isinstance(content, dict | list | tuple):
        return {path: content}
    items = content.items() if isinstance(content, dict) else enumerate(content)
    return {key: leaf for name, item in items for key, leaf in flatten(item, f"{path}/{name}").items()}


def assert_current(fresh, kept):
    """A search for a mode ends a little apart on another processor, and a claim's evidence quotes such numbers."""
    fresh, kept = ({key: leaf for key, leaf in flatten(each).items() if key[-5:] != "/text"} for each in (fresh, kept))
    expected = {
        key: pytest.approx(value, rel=0.05 if key.startswith("/mode_") else 1e-4, abs=1e-5)
        if isinstance(value, float)
        else value
        for key, value in kept.items()
    }
    assert fresh == expected, STALE


def test_the_offline_book_is_labelled_and_needs_no_network(offline_book):
    html, tmp_path = offline_book, offline_book.parent
    for run in BOOK.runs("quick"):
        page = (html / f"{run.page}.html").read_text()
        assert f"fxflows run {run.chapter.name}" in page
        if run.values.get("data") == "simulated" or (run.values.get("data") and run.chapter.name not in NO_DOWNLOAD):
            assert "SIMULATED data" in page.partition('class="ff-banner')[2][:200]
            assert "-p data simulated" in page
    for path in html.rglob("*.html"):
        assert not re.findall(r'<(?:script|link|img)[^>]+(?:src|href)="(?:https?:)?//[^"]*', path.read_text()), path
    for path in [*html.rglob("*.html"), *html.rglob("*.ipynb")]:
        assert str(ROOT) + "/" not in path.read_text() and str(tmp_path) not in path.read_text(), path
    script = re.search(r'src="\.\./([^"?]*mathjax[^"?]*)', (html / "hau_rey/variance.html").read_text())
    assert (html / script[1]).is_file()

    table = pd.read_csv(tmp_path / "scorecard.csv")
    assert list(table.columns) == COLUMNS
    assert "This run did not compute it." not in set(table["note"])
    assert set(table.loc[table["data"] == "simulated", "verdict"]) == {"not comparable"}
    assert set(table.loc[table["data"] == "public (recorded)", "verdict"]) == {"matches", "differs"}
    stranded = table[table["note"] == "Simulated data."]
    recorded = table[table["data"] == "public (recorded)"]
    assert set(stranded["item"]) <= set(recorded["item"])
    assert table["note"].notna().all()


def test_the_recorded_results_are_current(public, tmp_path):
    folders = execute_all(public_runs(BOOK), ROOT, public, tmp_path)
    results = [read_json(folder / RESULTS) for folder in folders.values()]
    for paper in papers(ROOT):
        kept = json.loads(recorded_path(ROOT, paper).read_text())["scores"]
        assert_current(recording(results, paper, public)["scores"], kept)


@pytest.mark.parametrize("name", STANDINS)
def test_the_standins_are_current(public, name):
    assert_current(STANDINS[name](public), standin_parameters(name))


EXAMPLES = ROOT / "data" / "examples"
QUICK = {"lags": 1, "horizons": 5, "sweeps": 1000}
ELSEWHERE = {
    "hau_rey/rebalancing": {"data": str(EXAMPLES / "simulated_country.csv"), "lags": 1, "horizons": 5},
    "overview/primer": {"months": 60, "persistence": 0},
    "overview/channels": {"data": str(EXAMPLES / "simulated_group.csv"), "currencies": ["KRW"], "lags": 1},
    "hau_rey/identification": {"country": "KOR", "start": "1999-01", "lags": 1, "grid": 10},
    "hau_rey/leave_one_out": {"countries": ["CAN"], "start": "2000-01", "lags": 1},
    "hau_rey/variance": {"data": str(EXAMPLES / "simulated_country.csv"), "lags": 1, "horizons": 1},
    "hau_rey/after_2003": {
        "data": str(EXAMPLES / "simulated_country.csv"),
        "split": "1996-12",
        "end": "2001-12",
        "window": 48,
    },
    "basis/parity": {"months": 12, "premium": 3, "local_rate": -1},
    "wang_zhang/puzzles": {"specification": "households", "simulations": 20},
    "fischer/portfolio": {"correlation": 0.9},
    "fischer/aggregates": {"data": str(EXAMPLES / "simulated_group.csv")},
    "fischer/selection": {"data": str(EXAMPLES / "simulated_group.csv"), "lags": 1, "sweeps": 400, "points": 100},
    "fischer/regimes": {**QUICK, "data": str(EXAMPLES / "simulated_group.csv"), "start": "2004-01"},
    "fischer/responses": {**QUICK, "data": str(EXAMPLES / "simulated_group.csv"), "method": "exact"},
    "fischer/robustness": {**QUICK, "group": "advanced", "controls": str(EXAMPLES / "simulated_controls.csv")},
    "fischer/pandemic": {"data": str(EXAMPLES / "simulated_group.csv"), "known": "2007-12", "event": "2008-10"},
    "hedging/model": {"boom": 100, "world_rate": -1},
    "hedging/prices": {"data": str(EXAMPLES / "simulated_market.csv"), "lags": 1, "horizons": 20, "smooth": "none"},
    "hedging/market": {"data": str(EXAMPLES / "simulated_market.csv"), "horizons": 20, "inference": "paper"},
    "hedging/granular": {"data": str(EXAMPLES / "simulated_funds.csv"), "horizons": 10, "smooth": "one-turn"},
    "basis/limits": {"data": str(EXAMPLES / "simulated_swaps.csv"), "horizons": 20, "criterion": "bic"},
    "basis/futures": {"data": str(EXAMPLES / "simulated_futures.csv"), "horizons": 8},
    "basis/coverage": {"samples": 5, "days": 300, "horizons": 10, "half_life": 5},
    "wang_zhang/economy": {"specification": "lcp", "horizons": 2, "habit": 0.8},
    "wang_zhang/rate_shock": {"specification": "euro", "horizons": 2},
    "wang_zhang/qe": {"data": str(EXAMPLES / "simulated_holdings.csv"), "specification": "euro", "persistence": 0.9},
    "wang_zhang/premia": {"specifications": ["sticky_wages"]},
    "wang_zhang/tantrum": {
        "data": str(EXAMPLES / "simulated_intraday.csv"),
        "events": ["2013-06-19 14:00"],
        "steps": 1,
    },
    "wang_zhang/surprises": {"data": str(EXAMPLES / "simulated_monetary.csv"), "surprises": ["target"], "lags": 2},
    "wang_zhang/estimation": {
        "data": str(EXAMPLES / "simulated_monetary.csv"),
        "markets": ["autarky"],
        "flows": "averaged",
    },
    "wang_zhang/volatilities": {"data": str(EXAMPLES / "simulated_cycles.csv"), "widest": "Domestic"},
    "wang_zhang/beyond": {"specification": "sticky_wages", "persistences": [0.5]},
}


def test_chapters_run_away_from_their_defaults_and_claim_no_replication(tmp_path):
    assert set(ELSEWHERE) == set(BOOK.chapters)
    runs = [BOOK.run(name, given, "quick") for name, given in ELSEWHERE.items()]
    for name, folder in execute_all(runs, ROOT, tmp_path / "no-data", tmp_path).items():
        results = read_json(folder / RESULTS)
        assert results["figures"] and results["estimates"], name
        assert all(obstacle(score) or score["data"] == "none" for score in results["scores"].values()), name


def test_every_documented_example_runs_at_its_chapters_defaults(tmp_path):
    rows = re.findall(r"(?m)^\| (.+?) \| `data` \|.*`(\S+\.csv)` \|$", (ROOT / "docs/own-data.md").read_text())
    files = {
        name: str(EXAMPLES / file)
        for chapters, file in rows
        for pattern in re.findall(r"`(.+?)`", chapters)
        for name in fnmatch.filter(BOOK.chapters, f"*{pattern}")
        if name != "fischer/portfolio"  # a model, with no data
    }
    assert set(files) == {name for name, chapter in BOOK.chapters.items() if "data" in chapter.parameters}
    runs = [BOOK.run(name, {"data": file}, "quick") for name, file in files.items()]
    for name, folder in execute_all(runs, ROOT, tmp_path / "no-data", tmp_path).items():
        assert f"Your data: {Path(files[name]).name}" in read_json(folder / RESULTS)["data"]["label"]


def test_a_hostile_long_panel_goes_through_the_chapters_as_text(tmp_path):
    units = ["<b onclick=x>a</b>", "=1+1 *b* [c](d) $e$"]
    sample = read_table(EXAMPLES / "simulated_group.csv")[["equity", "fx", "flow"]].rename(columns={"flow": "Net, %"})
    pd.concat(dict(zip(units, [sample, sample.shift(24).dropna()], strict=True)), names=["who"]).to_excel(
        tmp_path / "panel.xlsx", merge_cells=False
    )
    book = load_workbook(tmp_path / "panel.xlsx")
    for cell in book.active["A"]:
        cell.data_type = "s"
    book.save(tmp_path / "panel.xlsx")
    given = {"data": str(tmp_path / "panel.xlsx"), "columns": "flow=net, %", "lags": 1}
    names = ["hau_rey/rebalancing", "hau_rey/leave_one_out", "fischer/regimes", "fischer/responses"]
    for folder in execute_all([BOOK.run(name, given, "quick") for name in names], ROOT, tmp_path, tmp_path).values():
        outputs = [
            out.get("data", {}) for cell in nbformat.read(folder / NOTEBOOK, 4).cells for out in cell.get("outputs", [])
        ]
        shown = "".join(MarkdownIt().render(out.get("text/markdown", "")) + out.get("text/html", "") for out in outputs)
        assert "onclick" in shown and not re.search('<b onclick|<em>b</em>|href="d"', shown)
        assert not any(re.search(r'(?m)(^|,)"?=', path.read_text()) for path in folder.glob("tables/*.csv"))


@pytest.mark.parametrize("page", ["overview/primer", "hau_rey/variance", "hedging/checks/portfolio"])
def test_a_downloaded_chapter_runs_alone_in_a_kernel(offline_book, tmp_path, page):
    def shown(notebook, kind):
        return [
            out.data[kind] for cell in notebook.cells for out in cell.get("outputs", []) if kind in out.get("data", {})
        ]

    kept, rerun = (nbformat.read(offline_book / "_sources" / f"{page}.ipynb", 4) for _ in range(2))
    nbformat.validate(kept)
    assert not any("```{" in cell.source for cell in kept.cells)
    NotebookClient(rerun, resources={"metadata": {"path": str(tmp_path)}}).execute()
    assert shown(rerun, "text/markdown") == shown(kept, "text/markdown") != []
    assert len(shown(rerun, "image/png")) == len(shown(kept, "image/png")) > 0
