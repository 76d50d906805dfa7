"""Running chains, and evaluating their draws."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from joblib import Parallel, cpu_count, delayed

from fxflows.estimators.switching import kernels
from fxflows.estimators.switching.layout import Layout
from fxflows.estimators.switching.priors import Hyperparameters
from fxflows.progress import progress_bar

SWEEPS_AT_ONCE = 500  # between updates of the progress bar, and chances to interrupt


class Problem(NamedTuple):
    """All that the posterior depends on."""

    y: np.ndarray  # (variable, row)
    x: np.ndarray  # (regressor, row)
    layout: Layout
    prior: Hyperparameters


class Draws(NamedTuple):
    """Arrays with the draw first, one chain after another."""

    coefficients: np.ndarray  # (draw, set, variable, regressor)
    whiteners: np.ndarray  # (draw, set, variable, variable): inverse Cholesky factors
    transitions: np.ndarray  # (draw, process, from, to)
    paths: np.ndarray  # (draw, row)
    log_likelihoods: np.ndarray

    @classmethod
    def empty(cls, count: int, problem: Problem) -> "Draws":
        (size, rows), layout = problem.y.shape, problem.layout
        return cls(
            np.empty((count, layout.coefficient_sets, size, len(problem.x))),
            np.empty((count, layout.covariance_sets, size, size)),
            np.empty((count, layout.processes, layout.states, layout.states)),
            np.empty((count, rows), np.uint8 if layout.labels.shape[1] <= 256 else np.int64),
            np.empty(count),
        )

    def take(self, index: np.ndarray | slice) -> "Draws":
        return Draws(*(array[index] for array in self))

    def factors(self) -> np.ndarray:
        """The Cholesky factors of the covariances, by substitution, which cannot fail."""
        factors = np.zeros_like(self.whiteners)
        identity = np.eye(factors.shape[-1])
        for i in range(len(identity)):
            known = np.einsum("...j,...jk->...k", self.whiteners[..., i, :i], factors[..., :i, :])
            factors[..., i, :] = (identity[i] - known) / self.whiteners[..., i, i, None]
        return factors


def spread(total: int, wanted: int) -> np.ndarray:
    """Up to `wanted` positions, evenly spaced among `total`."""
    return np.linspace(0, total - 1, min(total, wanted)).round().astype(int)


def sample(problem: Problem, draws: int, burn: int, thin: int, chains: int, seed: int, progress: bool) -> Draws:
    """Unconstrained draws. Each chain has its own stream, so the number of cores changes nothing."""
    slots = np.full(draws, -1)
    count = len(slots[burn::thin])
    slots[burn::thin] = np.arange(count)
    kept = Draws.empty(chains * count, problem)
    generators = np.random.default_rng(seed).spawn(chains)
    starts = [_start(problem, generator) for generator in generators]

    threads = Parallel(min(chains, cpu_count()), backend="threading", return_as="generator")
    with progress_bar(chains * draws, "Sweeps", progress) as bar:

        def run(chain: int) -> None:
            own = kept.take(slice(chain * count, (chain + 1) * count))[:]  # views, in a plain tuple
            for first in range(0, draws, SWEEPS_AT_ONCE):
                if stopped:
                    return
                block = slots[first : first + SWEEPS_AT_ONCE]
                kernels.run_sweeps(*problem, generators[chain], *starts[chain], block, own)
                bar.update(len(block))

        stopped = False
        try:
            list(threads(delayed(run)(chain) for chain in range(chains)))
        finally:
            stopped = True  # after an interrupt, the threads must not sweep on
    return kept


def _start(problem: Problem, generator: np.random.Generator) -> tuple[np.ndarray, np.ndarray]:
    """Random spells of about ten rows, so that chains start far apart, and covariances of the prior's size."""
    rows, layout, prior = problem.y.shape[1], problem.layout, problem.prior
    spells = np.cumsum(generator.random(rows) < 0.1)
    path = generator.integers(layout.labels.shape[1], size=rows + 1)[spells]
    return path, np.tile(np.diag(np.sqrt(prior.dof / prior.scale)), (layout.covariance_sets, 1, 1))


def filter_each(
    problem: Problem, coefficients: np.ndarray, whiteners: np.ndarray, transitions: np.ndarray
) -> Iterator[tuple[np.ndarray, float]]:
    """The filtered probabilities (regime, row) and the log likelihood, for each draw in turn."""
    for slopes, whitener, matrices in zip(coefficients, whiteners, transitions, strict=True):
        residuals = kernels.residuals_of(problem.y, problem.x, slopes)
        transition = kernels.regime_transition(matrices, problem.layout)
        yield kernels.forward_filter(residuals, whitener, transition, problem.layout)
