"""The peer for the penalty search: every rotation of the grid, scored at once in NumPy. Also a test oracle."""

import numpy as np
from scipy.spatial.transform import Rotation

# Shock, the two variables and the sign, in the order equity, flow, fx.
PRIORS = ((0, 0, 1, -1), (0, 0, 2, 1), (1, 1, 2, -1), (1, 0, 1, 1), (2, 1, 2, 1), (2, 0, 2, 1))


class NumpyGrid:
    """All that does not depend on the data is prepared once, so that a search is a few matrix products."""

    def __init__(self, points: int = 90) -> None:
        angles = np.linspace(-np.pi / 2, np.pi / 2, points)
        self.angles = np.stack(np.meshgrid(angles, angles, angles, indexing="ij"), axis=-1).reshape(-1, 3)
        # The paper's second rotation turns the other way from the usual one about the y axis.
        rotations = Rotation.from_euler("ZYX", self.angles * [1, -1, 1]).as_matrix()
        self._products = [
            np.einsum("ra,rb->abr", rotations[..., s], rotations[..., s]).reshape(9, -1) for s in range(3)
        ]

    def penalties(self, responses: np.ndarray, priors: tuple = PRIORS) -> np.ndarray:
        """`responses` are the Cholesky responses (horizon, variable, shock), out to where they vanish."""
        moments = np.einsum("hia,hjb->ijab", responses, responses).reshape(3, 3, 9)
        total = np.zeros(len(self.angles))
        for shock, i, j, weight in priors:
            covariance, first, second = moments[[i, i, j], [j, i, j]] @ self._products[shock]
            total -= weight * covariance / np.sqrt(first * second)
        return total
