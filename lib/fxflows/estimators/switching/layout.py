"""Which parameters each hidden state selects."""

from itertools import product
from typing import NamedTuple

import numpy as np

SWITCHING = ("joint", "coefficients", "covariances", "independent")


class Layout(NamedTuple):
    """One hidden process, or two independent ones: the covariances follow the first, the coefficients the last.

    A regime is one combination of the processes' states, so that a single filter serves every specification.
    """

    labels: np.ndarray  # (process, regime): the state of each process
    coefficient_of: np.ndarray  # (regime,): which coefficient matrix applies
    covariance_of: np.ndarray  # (regime,): which covariance matrix applies
    states: int
    coefficient_sets: int
    covariance_sets: int

    @classmethod
    def of(cls, states: int, switching: str) -> "Layout":
        combinations = list(product(range(states), repeat=2 if switching == "independent" else 1))
        labels = np.array(combinations, dtype=np.int64).T.copy()
        coefficient_sets = 1 if switching == "covariances" else states
        covariance_sets = 1 if switching == "coefficients" else states
        return cls(
            labels,
            labels[-1] % coefficient_sets,
            labels[0] % covariance_sets,
            states,
            coefficient_sets,
            covariance_sets,
        )

    @property
    def processes(self) -> int:
        return len(self.labels)

    def moves_covariances(self, process: int) -> bool:
        return process == 0 and self.covariance_sets > 1

    def moves_coefficients(self, process: int) -> bool:
        return process == self.processes - 1 and self.coefficient_sets > 1
