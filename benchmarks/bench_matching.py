"""The paper's 2.5 million draws in 10 chains, projected from 100,000; and memory as the draws grow."""

from functools import partial

import fxflows as ff
from harness import peak_megabytes, report, timed

MEASURED, PAPER = 100_000, 2_500_000


def problem() -> ff.dsge.ResponseMatching:
    return ff.DealerModel().matching(ff.datasets.response_targets())


def in_one_process(draws: int) -> None:
    problem().fit(draws, 2, starts=1, keep=500, jobs=1, check=False, progress=False)


def main() -> None:
    few, many = (peak_megabytes(partial(in_one_process, draws)) for draws in (1500, 15_000))
    matching = problem()
    search, modes = timed(matching.modes)
    seconds, fit = timed(lambda: matching.fit(MEASURED, 10, modes=modes, jobs=2))
    minutes = (search + seconds * PAPER / MEASURED) / 60
    report(
        "Response matching",
        {
            "100,000 draws in 10 chains, on two cores": f"{seconds:.0f} s",
            "Largest R-hat; smallest effective sample": "{:.3f}; {:,.0f}".format(
                fit.diagnostics["r_hat"].max(), fit.diagnostics["ess"].min()
            ),
            "2.5 million draws, projected": f"{minutes:.0f} minutes",
            "Memory at 1,500 draws, and at 15,000": f"{few:.0f} MB, {many:.0f} MB",
        },
        {"within 45 minutes": minutes <= 45, "flat memory": many < 1.05 * few},
    )


if __name__ == "__main__":
    main()
