"""3,300 days, 501 horizons and 500 smoothed draws, against statsmodels doing it draw by draw."""

import warnings
from functools import partial

import numpy as np
import pandas as pd
import statsmodels.api as sm

import fxflows as ff
from harness import peak_megabytes, report, timed

DAYS, HORIZONS, DRAWS, LAGS = 3300, 500, 500, 20
PEER_DRAWS = 5  # its draws cost the same each, so a few are timed and scaled up


def market(days: int) -> tuple[pd.Series, pd.Series]:
    returns, noise = np.random.default_rng(0).standard_normal((2, days))
    return pd.Series(returns), pd.Series(np.cumsum(0.4 * noise - 0.2 * returns))


def fit(inference: str, smooth: str, days: int = DAYS) -> ff.LocalProjectionResults:
    returns, level = market(days)
    return ff.LocalProjection(level, ff.Innovation(returns, LAGS), HORIZONS).fit(
        DRAWS, inference, smooth, progress=False
    )


def statsmodels_draw(shock: np.ndarray, level: np.ndarray, generator: np.random.Generator) -> np.ndarray:
    x, raw = sm.add_constant(shock), []
    for h in range(HORIZONS + 1):
        left = level[LAGS + h :] - level[LAGS - 1 : -1 - h]
        found = sm.OLS(left, x[: len(left)]).fit(cov_type="HAC", cov_kwds={"maxlags": h + 1})
        raw.append(generator.normal(found.params[1], found.bse[1]))
    with warnings.catch_warnings(action="ignore"):
        return sm.tsa.UnobservedComponents(raw, "smooth trend").fit(disp=False).level.smoothed


def main() -> None:
    memory = {days: peak_megabytes(partial(fit, "joint", "one-turn", days)) for days in (DAYS, 10 * DAYS)}
    (returns, level), generator = market(DAYS), np.random.default_rng(0)
    shocks = ff.Innovation(returns, LAGS).draw(PEER_DRAWS, generator)
    theirs = timed(lambda: [statsmodels_draw(shock, level.to_numpy(), generator) for shock in shocks])[0]
    theirs *= DRAWS / PEER_DRAWS
    lines, targets = {f"statsmodels, scaled from {PEER_DRAWS} draws": f"{theirs:.0f} s"}, {}
    for inference in ("joint", "paper"):
        ours = {smooth: timed(partial(fit, inference, smooth), repeats=3)[0] for smooth in ("ml", "one-turn")}
        for smooth, target in (("ml", 300), ("one-turn", 100)):
            lines[f"{inference}, {smooth}: time and ratio"] = f"{ours[smooth]:.2f} s, {theirs / ours[smooth]:.0f}"
            targets[f"{inference}, {smooth}: {target} times faster"] = theirs / ours[smooth] >= target
        growth = timed(partial(fit, inference, "ml", 10 * DAYS), repeats=2)[0] / ours["ml"]
        lines[f"{inference}: time at ten times the days, as a multiple"] = f"{growth:.1f}"
        targets[f"{inference}: linear in days, within a quarter"] = growth <= 12.5
    lines["Peak memory; at ten times the days"] = "; ".join(f"{size:.0f} MB" for size in memory.values())
    report("Local projections on simulated data", lines, targets | {"under 1 GB": max(memory.values()) < 1000})


if __name__ == "__main__":
    main()
