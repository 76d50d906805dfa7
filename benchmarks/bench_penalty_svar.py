"""Five countries with 250 full searches each, against a vectorised NumPy search of all 729,000 rotations."""

import numpy as np

import fxflows as ff
from fxflows.estimators.var import moving_average
from harness import peak_megabytes, report, timed
from numpy_grid import NumpyGrid

SIMULATIONS = 250


def fit_five() -> list[ff.PenaltySVARResults]:
    return fit_all(ff.datasets.hau_rey_samples())


def fit_all(samples: dict) -> list[ff.PenaltySVARResults]:
    return [ff.PenaltySVAR(sample, lags=2).fit(SIMULATIONS, progress=False) for sample in samples.values()]


def main() -> None:
    memory = peak_megabytes(fit_five)
    samples = ff.datasets.hau_rey_samples()
    ours, fits = timed(lambda: fit_all(samples), repeats=3)

    # The peer gets the very same VARs ready-made, and is timed on its searches alone.
    structures = [structure for fit in fits for structure in fit.simulations]
    responses = [moving_average(s.var.coefficients, 300) @ np.linalg.cholesky(s.var.covariance) for s in structures]
    grid = NumpyGrid()
    theirs, optima = timed(lambda: [grid.angles[grid.penalties(each).argmin()] for each in responses])
    # An angle of -90 degrees is the same rotation as one of +90, up to signs, so compare what the optimum scores.
    same = sum(
        np.array_equal(optimum, structure.angles) or scores_the_same(grid, each, structure.angles)
        for optimum, structure, each in zip(optima, structures, responses, strict=True)
    )
    report(
        f"Penalty SVAR on {next(iter(samples.values())).attrs['mode']} data",
        {
            "fxflows: simulate, estimate and search": f"{ours:.2f} s",
            "NumPy: search only": f"{theirs:.1f} s",
            "Ratio": f"{theirs / ours:.1f}",
            "Searches with the same optimum": f"{same} of {len(structures)}",
            "Peak memory": f"{memory:.0f} MB",
        },
        {
            "20 times faster": theirs / ours >= 20,
            "the same optimum": same == len(structures),
            "under 1 GB": memory < 1000,
        },
    )


def scores_the_same(grid: NumpyGrid, responses: np.ndarray, angles: np.ndarray) -> bool:
    penalties = grid.penalties(responses)
    return bool(penalties[(grid.angles == angles).all(axis=1)][0] - penalties.min() < 1e-10)


if __name__ == "__main__":
    main()
