"""Recording our results on public data, for books built without them."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from fxflows.datasets import _futures, _hau_rey, fischer_standin, hedging_standin, monetary_standin, targets
from fxflows.datasets.modes import resolve_mode
from fxflows.datasets.recorded import standin_path
from fxflows.publishing import scorecard
from fxflows.publishing.book import Book, Run
from fxflows.publishing.published import papers
from fxflows.publishing.run_files import RESULTS
from fxflows.publishing.scheduler import execute_all
from fxflows.sources.catalogue import JKP, PACKAGED, TIC
from fxflows.storage import read_json, sha256, write_json

STANDINS = {
    "hau_rey": _hau_rey.estimate_standins,
    "fischer": fischer_standin.estimate_standins,
    "hedging": hedging_standin.estimate_standins,
    "futures": _futures.estimate_standins,
    "monetary": monetary_standin.estimate_standins,
    "targets": targets.estimate_standins,
}
DIGITS = 7  # far finer than any tolerance, yet the same on most machines


def record(book: Book, data_dir: Path, build_dir: Path, jobs: int | None = None) -> list[Path]:
    """Rewrite data/recorded, once everything has been computed."""
    resolve_mode("public", (TIC, JKP), data_dir)
    folders = execute_all(public_runs(book), book.root, data_dir, build_dir, jobs)
    results = [read_json(folder / RESULTS) for folder in folders.values()]
    files = {
        **{
            scorecard.recorded_path(book.root, paper): recording(results, paper, data_dir)
            for paper in papers(book.root)
        },
        **{standin_path(name): estimate(data_dir) for name, estimate in STANDINS.items()},
    }
    for path, content in files.items():
        write_json(path, content, DIGITS)
    return list(files)


def public_runs(book: Book) -> list[Run]:
    return [run for run in book.runs("standard", "public") if run.values.get("data") == "public"]


def recording(results: Iterable[dict[str, Any]], paper: str, data_dir: Path) -> dict[str, Any]:
    """A paper's comparable scores, with the hash of each file behind them."""
    results = [result for result in results if result.get("paper") == paper]
    used = sorted({name for result in results for name in result["data"]["files"]})
    return {
        "sources": {name: sha256(data_dir / name) for name in used if name.split("/")[0] not in PACKAGED},
        "scores": {
            key: {field: score[field] for field in ("value", "text") if field in score}
            for key, score in sorted(scorecard.gather_scores(results, paper).items())
            if score["data"] == "public" and not scorecard.obstacle(score)
        },
    }
