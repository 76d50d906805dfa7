"""Metropolis-Hastings chains that run in parallel, keep a bounded number of draws, and resume from disk."""

from collections.abc import Callable
from copy import deepcopy
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from joblib import cpu_count

from fxflows import cluster
from fxflows.errors import InputError
from fxflows.progress import progress_bar
from fxflows.storage import read_json, write_json

ROUND = 500  # draws of a chain between checkpoints
TARGET_ACCEPTANCE = 0.25
PRIOR_WEIGHT = 300  # how many draws the first guess of the covariance is worth
TAILS = 8  # degrees of freedom of the independent proposal
LogDensity = Callable[[np.ndarray], float]


class Plan(NamedTuple):
    """For one chain."""

    draws: int
    burn: int
    thin: int


@dataclass
class Chain:
    """All that is needed to go on exactly as if nothing had happened."""

    point: Any
    height: float
    mean: Any  # running moments of the burn-in, which shape the proposal
    covariance: Any
    random: dict[str, Any]
    log_scale: float = 0.0
    done: int = 0
    accepted: int = 0
    impossible: int = 0
    kept: list[list[float]] = field(default_factory=list)


def advance(density: LogDensity, chain: Chain, plan: Plan) -> Chain:
    """One round. The random walk adapts during the burn-in, and is fixed after it. From then on every other proposal
    is an independent one, from a Student t fitted to the burn-in, which crosses the posterior in one step. The
    walk's steps must first pass under that t, which spares most solves and is exact (Christen and Fox, 2005)."""
    chain, generator = deepcopy(chain), np.random.default_rng()  # a task that is repeated must start afresh
    generator.bit_generator.state = chain.random
    chain.point, chain.mean, chain.covariance = map(np.array, (chain.point, chain.mean, chain.covariance))
    root = np.linalg.cholesky(chain.covariance)
    whitener = np.linalg.inv(root)
    for draw in range(chain.done, min(chain.done + ROUND, plan.draws)):
        step, leap = root @ generator.standard_normal(len(root)), draw >= plan.burn and draw % 2
        proposed, odds, hopeful = chain.point + np.exp(chain.log_scale) * step, 0.0, True
        if leap:
            proposed = chain.mean + step / np.sqrt(generator.chisquare(TAILS) / TAILS)
        if draw >= plan.burn:
            odds = _log_student(chain.point - chain.mean, whitener) - _log_student(proposed - chain.mean, whitener)
            hopeful = bool(leap) or odds < generator.standard_exponential()
        height = density(proposed) if hopeful else np.nan
        if accepted := bool(height - chain.height + odds > -generator.standard_exponential()):
            chain.point, chain.height = proposed, height
        chain.done, chain.impossible = draw + 1, chain.impossible + int(height == -np.inf)
        if draw < plan.burn:
            weight, gap = 1 / (draw + PRIOR_WEIGHT), chain.point - chain.mean
            chain.mean = chain.mean + weight * gap
            chain.covariance = (1 - weight) * (chain.covariance + weight * np.outer(gap, gap))
            chain.log_scale += (accepted - TARGET_ACCEPTANCE) / np.sqrt(1 + draw)
            root = np.linalg.cholesky(chain.covariance)
            whitener = np.linalg.inv(root)
        else:
            chain.accepted += accepted
            if (draw - plan.burn) % plan.thin == 0:
                chain.kept.append(chain.point.tolist())
    chain.random = dict(generator.bit_generator.state)
    return chain


def _log_student(gap: np.ndarray, whitener: np.ndarray) -> float:
    return -(TAILS + len(gap)) / 2 * np.log1p(((whitener @ gap) ** 2).sum() / TAILS)


def start(density: LogDensity, centre: np.ndarray, covariance: np.ndarray, generator: np.random.Generator) -> Chain:
    """Scattered twice as widely as the posterior seems to be, where the density allows."""
    for reach in (2, 2, 1, 1, 0.5, 0.1, 0):
        point = centre + reach * np.linalg.cholesky(covariance) @ generator.standard_normal(len(centre))
        if (height := density(point)) > -np.inf:
            break
    return Chain(
        point, height, centre, covariance, dict(generator.bit_generator.state), np.log(2.38 / len(centre) ** 0.5)
    )


def load(path: Path | None, identity: dict[str, Any]) -> list[Chain] | None:
    if path is None or not path.exists():
        return None
    saved = read_json(path)
    if changed := [name for name in identity if saved.get("identity", {}).get(name) != identity[name]]:
        raise InputError(f"{path} was made with other settings ({', '.join(changed)}). Use those, or another file.")
    return [Chain(**chain) for chain in saved["chains"]]


def run(
    density: LogDensity,
    chains: list[Chain],
    plan: Plan,
    path: Path | None,
    identity: dict[str, Any],
    jobs: int | None,
    progress: bool,
    scheduler: str | None = None,
) -> list[Chain]:
    """Each chain has its own stream of random numbers, so the number of processes changes nothing."""
    with (
        cluster.mapper(scheduler, min(len(chains), jobs or cpu_count())) as in_parallel,
        progress_bar(len(chains) * plan.draws, "Draws", progress) as bar,
    ):
        bar.update(len(chains) * chains[0].done)
        while (done := chains[0].done) < plan.draws:
            # The kept draws stay here, so that they do not travel to a worker and back in each round.
            moved = in_parallel(advance, [(density, replace(chain, kept=[]), plan) for chain in chains])
            for chain, later in zip(chains, moved, strict=True):
                later.kept = chain.kept + later.kept
            chains = moved
            if path:
                write_json(path, {"identity": identity, "chains": [vars(chain) for chain in chains]})
            bar.update(len(chains) * (chains[0].done - done))
    return chains
