"""The whole book."""

import shutil
import sys
import tempfile
from pathlib import Path
from typing import Any

from fxflows.errors import InputError
from fxflows.publishing import scorecard
from fxflows.publishing.assembly import render, stage_sources, swap_in, write_page
from fxflows.publishing.book import Book, Run
from fxflows.publishing.cache import fingerprint
from fxflows.publishing.pages import chapter_page, comparison_page, scorecard_page
from fxflows.publishing.run_files import RESULTS
from fxflows.publishing.scheduler import exclusive, execute_all
from fxflows.publishing.tables import write_csv
from fxflows.publishing.yaml_files import parse_yaml
from fxflows.storage import read_json, write_text

STAMP = ".sources"  # in the finished book: a fingerprint of all that went into it


def build_book(
    book: Book,
    data_dir: Path,
    build_dir: Path,
    profile: str = "standard",
    data: str | None = None,
    jobs: int | None = None,
    force: bool = False,
) -> Path:
    """Write html/ and scorecard.csv under `build_dir`, or leave both as they were. Returns the front page."""
    runs = {run.page: run for run in book.runs(profile, data)}
    _check_contents(book)
    with exclusive(build_dir):
        return _build(book, runs, data_dir, build_dir, jobs, force)


def _build(book: Book, runs: dict[str, Run], data_dir: Path, build_dir: Path, jobs: int | None, force: bool) -> Path:
    folders = execute_all(list(runs.values()), book.root, data_dir, build_dir, jobs, force)
    results = {page: read_json(folder / RESULTS) for page, folder in folders.items()}
    rows = scorecard.book_rows(book.root, list(results.values()))
    table = scorecard.as_frame(group for groups in rows.values() for group in groups)
    html = build_dir / "html"
    with tempfile.TemporaryDirectory(dir=build_dir, prefix=".stage-") as scratch:
        stage = Path(scratch) / "book"
        stage_sources(book.root, stage)
        _stage_results(book, runs, folders, results, stage)
        write_text(stage / "generated" / "scorecard.md", scorecard_page(rows))
        write_csv(table, stage / "generated" / "scorecard.csv", index=False)
        sources = fingerprint(stage.rglob("*"), stage)
        if force or not (html / STAMP).exists() or (html / STAMP).read_text("ascii") != sources:
            print("Assembling the book", file=sys.stderr)
            fresh = render(stage)
            (fresh / STAMP).write_text(sources, "ascii")
            swap_in(fresh, html)
        shutil.copy(stage / "generated" / "scorecard.csv", build_dir)
    waiting = [page for page, run in runs.items() if run.values.get("data") == "auto"]
    if simulated := sum(results[page].get("data", {}).get("auto") == "simulated" for page in waiting):
        print(
            f"{simulated} of {len(runs)} pages use a simulated stand-in. `fxflows fetch` gets the public files.",
            file=sys.stderr,
        )
    return html / "index.html"


def _stage_results(
    book: Book,
    runs: dict[str, Run],
    folders: dict[str, Path],
    results: dict[str, dict[str, Any]],
    stage: Path,
) -> None:
    for page, run in runs.items():
        write_page(chapter_page(run, folders[page], results[page]), stage, page)
    for name, pages in book.comparisons.items():
        if silent := [page for page in pages if not results[page].get("estimates")]:
            raise InputError(f"{silent[0]} reports nothing for the comparison {name}: call page.estimate in it.")
        image = stage / "generated" / f"{name}.png"
        text = comparison_page([runs[page] for page in pages], [results[page] for page in pages], image, stage)
        write_text(image.with_suffix(".md"), text)


def _check_contents(book: Book) -> None:
    """Jupyter Book would silently leave out a page that the table of contents lacks."""

    def listed(node: Any) -> set[str]:
        if isinstance(node, dict):
            return listed(list(node.values()))
        return set().union(*map(listed, node)) if isinstance(node, list) else {node}

    path = book.root / "_toc.yml"
    if absent := set(book.pages) - listed(parse_yaml(path.read_text(encoding="utf-8"), path)):
        raise InputError(f"The page {min(absent)} is in runs.yml but not in {path}. Add '- file: {min(absent)}'.")
