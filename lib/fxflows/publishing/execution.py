"""Executing runs through papermill, each in a process of its own."""

import contextlib
import os
import subprocess
import sys
import threading
from pathlib import Path

import nbformat
import psutil
import yaml

from fxflows import __version__
from fxflows.errors import BuildError
from fxflows.publishing.book import Run
from fxflows.storage import read_json, write_json

NOTEBOOK, RESULTS = "notebook.ipynb", "results.json"
# Chapters are the unit of parallel work; threads inside them would only compete.
ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


class Executor:
    """Runs chapters, from any number of threads, until told to stop."""

    def __init__(self, root: Path, data_dir: Path) -> None:
        self._environment = {
            **ONE_THREAD,
            **os.environ,
            "FXFLOWS_BOOK": str(root),
            "FXFLOWS_DATA": str(data_dir),
            "FXFLOWS_PROGRESS": "0",
            "MPLBACKEND": "module://matplotlib_inline.backend_inline",
            "JUPYTER_PREFER_ENV_PATH": "1",  # this environment's kernel, not one that the user registered
        }
        self._running: set[subprocess.Popen[str]] = set()
        self._lock = threading.Lock()
        self._stopped = False

    def execute(self, run: Run, folder: Path) -> None:
        """Fill `folder` with the notebook, figures, tables and results, or raise a BuildError naming the cell."""
        source, values = folder / "source.ipynb", folder / "parameters.yml"
        nbformat.write(run.chapter.notebook(), source)
        values.write_text(yaml.safe_dump(run.values, sort_keys=False), encoding="utf-8")
        # papermill reads braces in a path as a template.
        paths = [str(path).replace("{", "{{").replace("}", "}}") for path in (source, folder / NOTEBOOK)]
        command = [sys.executable, "-m", "papermill", *paths, "-f", str(values), "--cwd", str(run.base)]
        with self._lock:
            if self._stopped:
                raise BuildError(f"{run.page} was not started.")
            process = subprocess.Popen(
                [*command, "--no-progress-bar"],
                cwd=folder,
                env={**self._environment, "FXFLOWS_OUT": str(folder)},
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                text=True,
                errors="replace",
                start_new_session=True,  # Ctrl-C reaches us alone, and we stop the rest in order
            )
            self._running.add(process)
        log = process.communicate()[0]
        with self._lock:
            self._running.discard(process)
        if process.returncode:
            raise BuildError(_failure(run, folder / NOTEBOOK, log, self._stopped))
        source.unlink()
        values.unlink()
        _finish(run, folder)

    def stop(self) -> None:
        with self._lock:
            self._stopped = True
            for process in self._running:
                with contextlib.suppress(psutil.Error):
                    kernels = psutil.Process(process.pid).children(recursive=True)
                    process.kill()
                    for kernel in kernels:
                        kernel.kill()


def _finish(run: Run, folder: Path) -> None:
    """Add the run's identity to what the notebook reported, and take this machine's paths out of the notebook."""
    reported = read_json(folder / RESULTS) if (folder / RESULTS).exists() else {}
    identity = {"fxflows": __version__, "chapter": run.chapter.name, "parameters": run.values}
    write_json(folder / RESULTS, identity | reported)
    notebook = nbformat.read(folder / NOTEBOOK, as_version=4)
    for key in ("input_path", "output_path"):
        notebook.metadata.papermill.pop(key, None)
    notebook.metadata.pop("jupytext", None)  # a copy must not pair itself with the source
    nbformat.write(notebook, folder / NOTEBOOK)


def _failure(run: Run, notebook: Path, log: str, interrupted: bool) -> str:
    cause = (log.strip().splitlines() or ["papermill was killed"])[-1]
    try:
        cells = [cell for cell in nbformat.read(notebook, as_version=4).cells if cell.cell_type == "code"]
    except (OSError, ValueError):
        cells = []
    place = "before its first cell"
    started = [
        (n, cell) for n, cell in enumerate(cells, start=1) if cell.metadata.get("papermill", {}).get("start_time")
    ]
    if started:
        number, cell = started[-1]
        place = f"in cell {number}"
        if cell.source and (offset := run.chapter.source.find(cell.source)) >= 0:
            line = run.chapter.source.count("\n", 0, offset) + 1
            place += f" (notebooks/{run.chapter.name}.py, line {line}: {cell.source.splitlines()[0][:50]})"
        for output in cell.outputs:
            if output.output_type == "error":
                cause = f"{output.ename}: {' '.join(output.evalue.split())}"
    return f"{run.page} was interrupted {place}." if interrupted else f"{run.page} failed {place}: {cause}"
