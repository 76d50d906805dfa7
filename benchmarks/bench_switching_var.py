"""The paper's 20,000 sweeps against a plain NumPy sampler; a million rotations a state; ten times the sample."""

import numpy as np
import pandas as pd

import fxflows as ff
from harness import peak_megabytes, report, timed
from numpy_gibbs import numpy_gibbs

SWEEPS, BURN = 20_000, 5_000


def one_chain(sample: pd.DataFrame) -> ff.SwitchingVARResults:
    return ff.SwitchingVAR(sample).fit(SWEEPS, BURN, 3, chains=1, check=False, progress=False)


def rotate_a_million(count: str = "tried") -> None:
    one_chain(ff.datasets.fischer("emerging")).identify(ff.REBALANCING_SIGNS, 500, 2000, count).girf()


def accept_a_million() -> None:
    rotate_a_million("accepted")


def main() -> None:
    tried, accepted = peak_megabytes(rotate_a_million), peak_megabytes(accept_a_million)
    sample = ff.datasets.fischer("emerging")
    ours, fit = timed(lambda: one_chain(sample), repeats=3)
    theirs, probabilities = timed(lambda: numpy_gibbs(fit.model.problem, SWEEPS, BURN))
    gap = np.abs(probabilities - fit.state_probabilities.to_numpy()).max()
    longer, _ = timed(lambda: one_chain(pd.concat([sample] * 10, ignore_index=True)), repeats=3)
    rotating, _ = timed(lambda: fit.identify(ff.REBALANCING_SIGNS), repeats=3)
    report(
        f"Switching VAR on {sample.attrs['mode']} data",
        {
            "fxflows: one chain on one core, relabelled": f"{ours:.2f} s",
            "NumPy: the same sweeps": f"{theirs:.1f} s",
            "Ratio": f"{theirs / ours:.1f}",
            "Largest gap between their state probabilities": f"{gap:.3f}",
            "Time at ten times the rows, as a multiple": f"{longer / ours:.1f}",
            "A million rotations tried in each state": f"{rotating:.2f} s",
            "Peak memory with their responses": f"{tried:.0f} MB",
            "The same with a million accepted": f"{accepted:.0f} MB",
        },
        {
            "30 times faster": theirs / ours >= 30,
            "the same posterior, within 0.05": gap < 0.05,
            "at most linear in the rows": longer / ours <= 10,
            "under 1 GB": max(tried, accepted) < 1000,
        },
    )


if __name__ == "__main__":
    main()
