"""Executing runs through papermill, each in a process of its own."""

import contextlib
import json
import os
import subprocess
import sys
import threading
from pathlib import Path
from typing import Self

import nbformat
import psutil

from fxflows import __version__
from fxflows.errors import BuildError
from fxflows.publishing.book import Run
from fxflows.publishing.run_files import CAUSE, CELL, RESULTS, SOURCE
from fxflows.storage import read_json, write_json

# Chapters are the unit of parallel work; threads inside them would only compete.
ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
# Linux would hand each large array's memory back to the system, and fault it in again for the next.
KEEP_MEMORY = {"MALLOC_MMAP_THRESHOLD_": str(2**28), "MALLOC_TRIM_THRESHOLD_": str(2**30)}
CAN_FORK = sys.platform == "linux"  # macOS has the call, but its system libraries do not survive it


class Executor:
    """Runs chapters, from any number of threads, until told to stop. With `many`, its workers stay warm."""

    def __init__(self, root: Path, data_dir: Path, many: bool = False, scheduler: str | None = None) -> None:
        self._warm = many and CAN_FORK
        self._environment = {
            **ONE_THREAD,
            **KEEP_MEMORY,
            **os.environ,
            **({"LOKY_MAX_CPU_COUNT": "1"} if many else {}),
            "FXFLOWS_BOOK": str(root),
            "FXFLOWS_DATA": str(data_dir),
            "FXFLOWS_PROGRESS": "0",
            "FXFLOWS_SCHEDULER": scheduler or "",
            "MPLBACKEND": "agg",
        }
        self._workers: dict[int, subprocess.Popen[str]] = {}  # by thread
        self._lock = threading.Lock()
        self._stopped = False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()

    def execute(self, run: Run, folder: Path) -> None:
        """Fill `folder` with the notebook, figures, tables and results, or raise a BuildError naming the cell."""
        nbformat.write(run.chapter.notebook(), folder / SOURCE)
        worker = self._worker(run)
        assert worker.stdin and worker.stdout
        with contextlib.suppress(OSError):  # a worker that has died shows below
            job = {"folder": str(folder), "base": str(run.base), "values": run.values}
            print(json.dumps(job), file=worker.stdin, flush=True)
        if status := int((self._warm and worker.stdout.readline()) or worker.wait()):
            raise BuildError(_failure(run, folder, status, self._stopped))
        for name in (SOURCE, CELL, CAUSE):
            (folder / name).unlink(missing_ok=True)
        reported = read_json(folder / RESULTS) if (folder / RESULTS).exists() else {}
        identity = {"fxflows": __version__, "chapter": run.chapter.name, "parameters": run.values}
        write_json(folder / RESULTS, identity | reported)

    def stop(self) -> None:
        with self._lock:
            self._stopped = True
            for worker in self._workers.values():
                if worker.poll() is None:
                    with contextlib.suppress(psutil.Error):
                        family = psutil.Process(worker.pid).children(recursive=True)
                        worker.kill()
                        for process in family:
                            process.kill()
                    worker.wait()

    def _worker(self, run: Run) -> "subprocess.Popen[str]":
        with self._lock:
            if self._stopped:
                raise BuildError(f"{run.name} was not started.")
            worker = self._workers.get(threading.get_ident())
            if worker is None or worker.poll() is not None:
                worker = self._workers[threading.get_ident()] = subprocess.Popen(
                    [sys.executable, "-P", "-m", "fxflows.publishing.worker", *["--warm"] * self._warm],
                    env=self._environment,
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    text=True,
                    start_new_session=True,  # Ctrl-C reaches us alone, and we stop the rest in order
                )
            return worker


def _failure(run: Run, folder: Path, status: int, interrupted: bool) -> str:
    cell, cause = ((folder / name).read_text("utf-8") if (folder / name).exists() else "" for name in (CELL, CAUSE))
    number, _, source = cell.partition("\n")
    place = f"in cell {number}" if number else "before its first cell"
    if source and (offset := run.chapter.source.find(source)) >= 0:
        line = run.chapter.source.count("\n", 0, offset) + 1
        place += f" (notebooks/{run.chapter.name}.py, line {line}: {source.splitlines()[0][:50]})"
    if cause.startswith("InputError: ") and (files := [run.values[name] for name in run.files]):
        cause += f" The data are {' and '.join(files)}." * (not any(file in cause for file in files))
    cause = cause or f"Kernel died with status {status}. It may have run out of memory."
    return f"{run.name} was interrupted {place}." if interrupted else f"{run.name} failed {place}: {cause}"
