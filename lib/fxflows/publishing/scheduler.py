"""Many runs at once: the unchanged from the cache, the rest in parallel."""

import shutil
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path

from joblib import cpu_count
from tqdm import tqdm

from fxflows.errors import BuildError
from fxflows.publishing.book import Run
from fxflows.publishing.cache import Cache
from fxflows.publishing.execution import Executor
from fxflows.publishing.run_files import NOTEBOOK, RESULTS


def execute_all(
    runs: list[Run], root: Path, data_dir: Path, build_dir: Path, jobs: int | None = None, force: bool = False
) -> dict[str, Path]:
    """Each page's folder of results. A failure is raised only after every other run has finished and been kept."""
    cache, jobs = Cache(build_dir / "cache", root, data_dir), jobs or cpu_count()
    entries = {run.page: cache.entry(run) for run in runs}
    pending = [run for run in runs if force or not (entries[run.page] / RESULTS).exists()]
    tqdm.write(f"{len(pending)} to run, {len(runs) - len(pending)} from the cache", file=sys.stderr)
    build_dir.mkdir(parents=True, exist_ok=True)
    failures: list[str] = []

    def work(run: Run) -> str:
        started = time.monotonic()
        partial = build_dir / "failed" / f"{run.page}.ipynb"
        partial.unlink(missing_ok=True)
        with tempfile.TemporaryDirectory(dir=build_dir, prefix=".run-") as scratch:
            folder = Path(scratch) / "run"
            folder.mkdir()
            try:
                executor.execute(run, folder)
            except BuildError as error:
                failures.append(str(error))
                if (folder / NOTEBOOK).exists():
                    partial.parent.mkdir(parents=True, exist_ok=True)
                    shutil.copy(folder / NOTEBOOK, partial)
                return f"FAILED  {run.page} (its notebook so far: {partial})"
            cache.store(folder, entries[run.page])
        return f"{time.monotonic() - started:5.1f} s {run.page}"

    # The threads only wait for processes, which do the work.
    with Executor(root, data_dir, many=len(pending) > 2 * jobs) as executor, ThreadPoolExecutor(jobs) as pool:
        try:
            futures = [pool.submit(work, run) for run in pending]
            for future in tqdm(as_completed(futures), "Chapters", len(futures), leave=False, disable=None):
                tqdm.write(future.result(), file=sys.stderr)
        except BaseException as error:
            executor.stop()
            pool.shutdown(cancel_futures=True)
            if isinstance(error, KeyboardInterrupt):
                raise BuildError("\n".join(failures) or "Interrupted.") from None
            raise
    if failures:
        raise BuildError("\n".join(failures))
    return entries
