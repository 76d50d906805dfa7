"""Work on a Dask cluster. Tasks carry all that they need, so the scheduler can repeat any that a dead worker held."""

import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from joblib import Parallel, cpu_count, delayed

from fxflows.errors import InputError

SECONDS_TO_CONNECT = 10
Mapper = Callable[[Callable[..., Any], Sequence[tuple[Any, ...]]], list[Any]]


def chosen(scheduler: str | None) -> str | None:
    """The argument, else the address that `fxflows run --scheduler` passes to a chapter's samplers."""
    return scheduler or os.environ.get("FXFLOWS_SCHEDULER") or None


@contextmanager
def connect(address: str) -> Iterator[Any]:
    try:
        import dask
        from distributed import Client
    except ImportError:
        raise InputError("A scheduler needs Dask. Install fxflows with its extra: pip install '.[cluster]'") from None
    try:
        client = Client(address, timeout=SECONDS_TO_CONNECT, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"No Dask scheduler answers at {address}: {error}") from None
    with client, dask.config.set({"distributed.admin.large-graph-warning-threshold": "1GB"}):
        try:
            client.wait_for_workers(1, timeout=SECONDS_TO_CONNECT)
        except TimeoutError:
            print(f"Waiting for a worker to join {address}", flush=True)
        yield client


@contextmanager
def mapper(scheduler: str | None, jobs: int | None = None) -> Iterator[Mapper]:
    """A function that calls another with each tuple of arguments, in parallel: on the cluster, else in processes."""
    if address := chosen(scheduler):
        with connect(address) as client:
            yield lambda task, calls: client.gather([client.submit(task, *call, pure=False) for call in calls])
    else:
        with Parallel(jobs or cpu_count()) as workers:
            yield lambda task, calls: workers(delayed(task)(*call) for call in calls)
