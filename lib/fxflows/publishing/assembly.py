"""Jupyter Book, run on a staged copy of the sources so that a failure touches nothing."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from fxflows.errors import BuildError


def stage_sources(root: Path, stage: Path) -> None:
    shutil.copytree(root / "book", stage, ignore=shutil.ignore_patterns("runs.yml", ".*"))
    if (root / "docs").is_dir():
        shutil.copytree(root / "docs", stage / "docs")
    for name in ("_config.yml", "_toc.yml"):
        shutil.copy(root / name, stage)


def write_page(notebook: NotebookNode, stage: Path, page: str) -> None:
    # Cell ids are random, and would make an unchanged book look new.
    for number, cell in enumerate(notebook.cells):
        cell["id"] = f"cell-{number}"
    path = stage / f"{page}.ipynb"
    path.parent.mkdir(parents=True, exist_ok=True)
    nbformat.write(notebook, path)


def render(stage: Path) -> Path:
    """Build with warnings as errors, and return the folder of HTML."""
    launch = "from jupyter_book.cli.main import main; main()"
    done = subprocess.run(
        [sys.executable, "-c", launch, "build", str(stage), "-W", "-n", "--keep-going", "-q"],
        cwd=stage,
        capture_output=True,
        text=True,
        errors="replace",
    )
    if done.returncode:
        log = re.sub(r"\x1b\[[\d;]*m", "", done.stdout + done.stderr).replace(f"{stage}/", "").strip().splitlines()
        problems = [line for line in log if re.search("WARNING|ERROR|CRITICAL", line)] or log[-12:]
        raise BuildError("Jupyter Book failed:\n" + "\n".join(problems))
    return stage / "_build" / "html"


def swap_in(fresh: Path, target: Path) -> None:
    """Replace a folder by two renames, putting the old one back if the second does not happen."""
    previous = fresh.with_name("previous")
    try:
        if target.exists():
            target.rename(previous)
        fresh.rename(target)
    finally:
        if previous.exists() and not target.exists():
            previous.rename(target)
