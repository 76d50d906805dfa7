# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Is the second regime a crisis?
#
# The model is told nothing about crises. It sees three monthly series, and sorts the months into two kinds. This
# chapter asks whether the turbulent kind deserves the name *stress*, and what happens when it arrives. It repeats
# Figures 2 to 5 of Fischer, Greminger, Grisse and Kaufmann (2021), and shows you how to check the sampler.

# %% tags=["parameters"]
# fmt: off
data: str = "auto"  # auto, public, simulated, or a file with date, equity, fx and flow [data]
columns: str = ""  # Other names for the columns: pairs of ours, an equals sign and yours [columns]
read: str = ""  # Options that settle an ambiguous file, such as dayfirst or sheet [read]
start: str = "auto"  # First month; auto is 1995-01, or the first in your file [month]
end: str = "auto"  # Last month; auto is 2018-06, or the last in your file [month]
lags: int = 2  # Order of the VAR [1..12]
sweeps: int = 20000  # Gibbs sweeps in each chain, of which the first quarter is dropped [200..1000000]
chains: int = 2  # Chains for each fit [1..16]
horizons: int = 12  # Months of response to show [1..60]
embi: str = ""  # A file with date and embi, to draw under the VIX [file]
seed: int = 0  # Seed of the sampler and of the simulated stand-in [0..4294967295]
# fmt: on

# %% tags=["hide-input"]
import numpy as np
import pandas as pd

import fxflows as ff

page = ff.Page("fischer", globals())
data = page.file(data)
embi = page.file(embi, renamed=False)

# %% [markdown]
# ## The idea
#
# Given the states, the model is two ordinary VARs. Given the VARs, the states are a hidden Markov chain. The Gibbs
# sampler takes turns, and each sweep draws
#
# 1. each state's coefficients $B_s$ and covariance $\Sigma_s$, from the months now assigned to it;
# 2. the transition matrix, from the count of moves;
# 3. the whole path $S_1, \dots, S_T$, by filtering forward and then sampling backward;
# 4. new names for the states, at random.
#
# The last step admits that the names mean nothing. Afterwards we rename every draw so that state 2 has the larger
# variance of equity returns. A month's probability of state 2 is the share of draws that put it there.
#
# ## The data

# %%
samples = ff.datasets.fischer_groups(data, start, end, seed=seed)
focus = list(samples)[-1]  # the emerging group, or your file
indicators = ff.datasets.stress_indicators(samples[focus], embi, seed=seed)
page.use(*samples.values(), *indicators.values())

# %% [markdown]
# ## The estimate

# %%
fits = {
    name: ff.SwitchingVAR(sample, lags, states=2, switching="joint").fit(
        sweeps, seed=seed, chains=chains
    )
    for name, sample in samples.items()
}
fit = fits[focus]
fit.summary()

# %% [markdown]
# R-hat compares the chains with one another and should be close to 1. The effective sample is the number of
# independent draws that ours are worth. `fit` warns when either is poor.

# %% tags=["hide-input"]
simulated = samples[focus].attrs["mode"] == "simulated"
truths = {name: ff.datasets.fischer_truth(name) for name in samples if simulated}
chances = {name: each.state_probabilities[2] for name, each in fits.items()}
page.figure(
    ff.plots.state_probabilities(
        chances, {name: t.states for name, t in truths.items()}
    ),
    "figure_2",
    "The probability of state 2 in each month, given the whole sample (the paper's Figure 2).",
)

# %% tags=["remove-input"]
likely = {name: chance > 0.5 for name, chance in chances.items()}
spells = {
    name: int((on & ~on.shift(fill_value=False)).sum()) for name, on in likely.items()
}
for name, on in likely.items():
    last = f", the last of them {on.index[on][-1]:%Y-%m}" if on.any() else ""
    count = f"{spells[name]} spell{'s' * (spells[name] != 1)}"
    page.say(
        f"**{name}:** state 2 is the likelier in {on.sum()} of {len(on)} months{last}. They form {count}."
    )

# %% [markdown]
# Many short spells look like crises. One long spell is a lasting change, whatever caused it. From here on we follow
# the paper, and look at the emerging group.
#
# ## Against the VIX and the calendar
#
# The paper also draws J.P. Morgan's EMBI spread, which is not public. If you have it, pass it as `embi`.

# %% tags=["hide-input"]
crises = {
    "Mexico": ("1994-12", "1995-12"),
    "Asia": ("1997-07", "1998-06"),
    "Russia": ("1998-08", "1998-12"),
    "Argentina": ("2002-01", "2002-12"),
    "Lehman": ("2008-09", "2009-06"),
    "Euro debt": ("2011-07", "2012-12"),
}
stress = likely[focus]
page.figure(
    ff.plots.shaded_series(
        indicators or {"Equity return, %": samples[focus]["equity"]},
        stress,
        "State 2 is the likelier",
        {name: first for name, (first, _) in crises.items()},
    ),
    "figure_3",
    "Monthly means of stress indicators, over the months of state 2 (the paper's Figure 3). "
    "The crises are those that the paper names; the dates are ours."
    if indicators
    else "No stress indicator is at hand, so equity returns are drawn over the months of state 2.",
)

# %% tags=["remove-input"]
levels = {
    name: series.groupby(stress).mean().reindex([False, True]).to_numpy()
    for name, series in indicators.items()
}
for name, (calm, stressed) in levels.items():
    if np.isfinite([calm, stressed]).all():
        page.say(
            f"{name}: {stressed:.1f} on average in the shaded months, against {calm:.1f} in the others."
        )

# %% [markdown]
# ## When stress arrives
#
# Compare two futures that share a past $X_t$ and differ in today's state:
#
# $$
# E(y_{t+k} \mid S_t = 2, X_t) - E(y_{t+k} \mid S_t = 1, X_t) .
# $$
#
# We average this over the calm months. It needs no identifying assumption, and it fades as the chain forgets where
# it began.

# %%
switch = ff.highest_density(fit.switch_response(1, 2, horizons), probability=0.68)

# %% tags=["hide-input"]
true_switch = (
    {focus: truths[focus].on(samples[focus]).switch_response(1, 2, horizons)[0]}
    if simulated
    else None
)
page.figure(
    ff.plots.response_grid(
        {"Median, with 68% of the posterior": {focus: switch}}, true_switch
    ),
    "figure_4",
    "The monthly response to a switch from state 1 to state 2, not cumulated (the paper's Figure 4).",
)

# %% tags=["remove-input"]
lower, impact, upper = (band.to_pandas() for band in switch.sel(horizon=0))
page.say(f"""
    In the month of the switch, the expected equity return changes by {impact["equity"]:+.2f} points and the dollar's
    by {impact["fx"]:+.2f}. The flow changes by {impact["flow"]:+.2f}% of gross trade, with an interval from
    {lower["flow"]:.2f} to {upper["flow"]:.2f} that {"includes" if lower["flow"] < 0 < upper["flow"] else "excludes"}
    zero. The portfolio model predicts a fall.
""")

# %% [markdown]
# ## Did the data teach us anything?
#
# Few months inform state 2, so its posterior might be the prior over again. Both states start from the same prior,
# and any gap between them comes from the data.

# %% tags=["hide-input"]
covariances = {f"State {s}": fit.covariances.sel(state=s) for s in (1, 2)}
covariances["Prior"] = fit.prior_covariances()
page.figure(
    ff.plots.covariance_densities(
        covariances, truths[focus].covariances if simulated else None
    ),
    "figure_5",
    "The residual covariances, in squared percent: prior and posteriors (the paper's Figure 5).",
)

# %% [markdown]
# ## Beside the paper

# %% tags=["hide-input"]
page.estimates(
    "Share of months in state 2", {name: each.mean() for name, each in chances.items()}
)
page.estimate(
    "Flow on a switch to state 2", focus, lower["flow"], impact["flow"], upper["flow"]
)
stay = np.diag(fit.transition.mean("draw"))
page.claim(
    "short_lived",
    stay[1] < stay[0] and stress.mean() < 0.5,
    f"P(stay) {stay[0]:.2f} and {stay[1]:.2f}",
)
for name, (first, last) in crises.items():
    if len(months := chances[focus][first:last]):
        page.claim("crises", months.max() > 0.5, f"peak {months.max():.2f}", name)
if "VIX" in levels:
    page.claim(
        "vix",
        levels["VIX"][1] > levels["VIX"][0],
        "{1:.1f} against {0:.1f}".format(*levels["VIX"]),
    )
if "Advanced" in likely and (on := likely["Advanced"]).any():
    ends = on.index[on][-1]
    single = spells["Advanced"] == 1 and on.iloc[0] and 2000 <= ends.year <= 2004
    page.claim(
        "single_break", single, f"{spells['Advanced']} spell(s), to {ends:%Y-%m}"
    )
signs = impact["equity"] < 0 < impact["fx"] and impact["flow"] < 0
page.claim("switch_signs", signs, ", ".join(f"{value:+.2f}" for value in impact))
page.claim(
    "switch_outflow", upper["flow"] < 0, f"{lower['flow']:.2f} to {upper['flow']:.2f}"
)
page.score("switch_dollar", impact["fx"])
first, second, prior = (draws.median("draw").values for draws in covariances.values())
larger = (abs(second) > abs(first))[np.tril_indices(3)]
page.claim("covariances", larger.all(), f"{larger.sum()} of 6")
between = np.diag((first < prior) & (prior < second))[:2]
page.claim("prior_between", between.all(), f"{between.sum()} of 2")
page.compare(
    "short_lived", "crises", "vix", "embi", "single_break", "switch_signs", "switch_outflow", "switch_dollar",
    "covariances", "prior_between",
)  # fmt: skip

# %% [markdown]
# ## Change and rerun
#
# Start in 2004, after the advanced group's early years, and see what its second state becomes.
#
# ```{exercise}
# :label: spell
#
# How long does a spell of stress last? Give an interval.
# ```
#
# ```{solution-start} spell
# :class: dropdown
# ```

# %%
months = 1 / (1 - fit.transition.sel(state=2, next_state=2))
ff.highest_density(months).to_pandas().round(1)

# %% [markdown]
# A spell ends each month with probability $1 - h_{22}$, so its expected length is the inverse of that.
#
# ```{solution-end}
# ```
#
# ```{exercise}
# :label: sticky
#
# Would someone who believes in long regimes find the same months? Put a prior weight of 30 on staying.
# ```
#
# ```{solution-start} sticky
# :class: dropdown
# ```

# %%
sticky = ff.SwitchingVAR(samples[focus], lags, priors=ff.SwitchingPriors(stay=30))
other = sticky.fit(sweeps, seed=seed, chains=chains).state_probabilities[2] > 0.5
pd.crosstab(stress.rename("State 2, paper's prior"), other.rename("sticky prior"))

# %% [markdown]
# Only the months off the diagonal depend on the prior. A sticky one is slower to believe in a lone month of stress.
#
# ```{solution-end}
# ```
