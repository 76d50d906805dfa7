"""The same Gibbs sampler as one would first write it, in NumPy and SciPy, for joint switching."""

import numpy as np
from scipy.stats import invwishart

from fxflows.estimators.switching.sampling import Problem


def numpy_gibbs(problem: Problem, sweeps: int, burn: int) -> np.ndarray:
    """The probability (row, state) of each state, calmest first."""
    y, x, prior, states = problem.y.T, problem.x.T, problem.prior, problem.layout.states
    generator, (rows, size) = np.random.default_rng(0), y.shape
    path = generator.integers(states, size=rows)
    covariances = np.tile(np.diag(prior.scale / prior.dof), (states, 1, 1))
    densities, filtered, visits = np.empty((rows, states)), np.empty((rows, states)), np.zeros((rows, states))
    for sweep in range(sweeps):
        for s in range(states):
            own, precision = path == s, np.linalg.inv(covariances[s])
            variance = np.linalg.inv(np.diag(prior.precision) + np.kron(precision, x[own].T @ x[own]))
            mean = variance @ (prior.precision * prior.mean + (precision @ y[own].T @ x[own]).ravel())
            slopes = mean + np.linalg.cholesky(variance) @ generator.standard_normal(len(mean))
            residuals = y - x @ slopes.reshape(size, -1).T
            scale = np.diag(prior.scale) + residuals[own].T @ residuals[own]
            covariances[s] = invwishart.rvs(prior.dof + own.sum(), scale, random_state=generator)
            distances = (residuals @ np.linalg.inv(covariances[s]) * residuals).sum(axis=1)
            densities[:, s] = np.exp(-distances / 2) / np.sqrt(np.linalg.det(covariances[s]))
        counts = np.bincount(path[:-1] * states + path[1:], minlength=states**2).reshape(states, states)
        transition = np.array([generator.dirichlet(row) for row in prior.concentration + counts])

        predicted = np.full(states, 1 / states)
        for t in range(rows):
            joint = predicted * densities[t]
            filtered[t] = joint / joint.sum()
            predicted = filtered[t] @ transition
        uniforms, following = generator.random(rows), np.ones(states)
        for t in range(rows - 1, -1, -1):
            cumulated = (filtered[t] * following).cumsum()
            path[t] = cumulated.searchsorted(uniforms[t] * cumulated[-1])
            following = transition[:, path[t]]

        order = generator.permutation(states)
        covariances, path = covariances[order], np.argsort(order)[path]
        if sweep >= burn:
            visits[np.arange(rows), covariances[:, 0, 0].argsort().argsort()[path]] += 1
    return visits / (sweeps - burn)
