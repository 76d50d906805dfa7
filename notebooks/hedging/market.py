# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Following the flows
#
# Ben Zeev and Nathan (2023) see every Israeli sector's daily trades in dollars. We cannot, so this notebook draws their
# full set of figures for a **simulated** market that obeys the model. It shows what the hedging channel looks like when
# it is there, and is ready for anyone who has such data.

# %% tags=["parameters"]
# fmt: off
data: str = "auto"  # auto, simulated, or a daily file with date, equity, spot and any flows and rates [data]
columns: str = ""  # Other names for the columns: pairs of ours, an equals sign and yours [columns]
read: str = ""  # Options that settle an ambiguous file, such as dayfirst or sheet [read]
index: str = "world"  # The simulated equity index behind the shock [world|us|portfolio]
start: str = "auto"  # First day; auto is the first that the data have [day]
end: str = "auto"  # Last day; auto is the last that the data have [day]
lags: int = 20  # Order of the autoregression for equity returns [0..100]
horizons: int = 500  # Days of response [5..2000]
projections: int = 500  # Posterior draws of each response [20..10000]
inference: str = "joint"  # Draw all horizons together, or each alone as in the appendix [joint|paper]
smooth: str = "ml"  # The smoother of each draw [ml|one-turn|none]
seed: int = 0  # Seed of the draws and of any simulated data [0..4294967295]
# fmt: on

# %% tags=["hide-input"]
import numpy as np
import pandas as pd
import xarray as xr

import fxflows as ff

page = ff.Page("hedging", globals())
data = page.file(data)

# %% tags=["remove-input"]
changes = {
    "portfolio": (
        index == "portfolio",
        "D.1: the shock comes from the investors' own portfolio, known from late 2015",
    ),
    "us": (
        index == "us",
        "D.2: the shock comes from a US index in place of a world one",
    ),
    "pre_covid": (
        end == "2020-02-19",
        "D.3: the sample stops at the market's peak before the pandemic",
    ),
    "lags_10": (lags == 10, "D.4: the autoregression has 10 lags in place of 20"),
    "lags_30": (lags == 30, "D.4: the autoregression has 30 lags in place of 20"),
}
checks = {name: words for name, (made, words) in changes.items() if made}
for words in checks.values():
    page.say(f"**This run is the check of Appendix {words}.**")

# %% [markdown]
# ## The idea
#
# The projection is that of the chapter on the shekel, with more outcomes. A flow enters twice: *raw*, as the trade on day
# $t+h$, and *accumulated* from $t$ to $t+h$, which is the change in a position. Purchases of dollars are positive.
#
# ## The data
#
# In the simulation, investors close 4% of the gap to their wanted hedge each day. Importers take 70% of their sales and
# banks the rest, and the forward rate follows the importers' demand curve. Interest rates, the basis and spot trades are
# noise. The volatilities of the two prices, and the elasticity between them, are our estimates for the shekel. The dates
# are labels only: this market has no pandemic.

# %%
market = ff.datasets.hedging_market(data, start, end, index=index, seed=seed)
flows = [name for name in market if name.endswith(("_forward", "_spot"))]
page.use(market)

# %% tags=["hide-input"]
shown = market[["equity", "spot"]].dropna()
page.figure(
    ff.plots.lines(
        (shown - shown.iloc[0]).set_axis(["Equity", "Dollar"], axis=1),
        "Log percent since the start",
    ),
    "series",
    f"The two prices, {ff.datasets.span(market)}.",
)

# %% [markdown]
# ## The estimate

# %%
shock = ff.Innovation(market["equity"].dropna().diff(), lags)
model = ff.LocalProjection(market, shock, horizons, flows=flows)
fit = model.fit(projections, inference, smooth, seed)

# %% tags=["hide-input"]
bands = fit.bands()
truth = ff.datasets.hedging_truth(horizons, index) if page.mode == "simulated" else None
terms = ("1m", "3m", "6m", "12m")
rates, gaps = (
    [f"{kind}_{term}" for kind in kinds for term in terms]
    for kinds in (("us_rate", "local_rate"), ("spread", "basis"))
)
units = dict.fromkeys(model.variables, "$ million") | dict.fromkeys(
    [*rates, *gaps], "Basis points"
)
units |= dict.fromkeys(["equity", "spot", "forward"], "%")


def present(names: list[str]) -> list[str]:
    return [name for name in names if name in model.variables]


def trades(*sectors: str) -> list[str]:
    kinds = ("forward", "forward, accumulated", "spot", "spot, accumulated")
    return [f"{sector}_{kind}" for sector in sectors for kind in kinds]


def show(
    names: list[str], name: str, caption: str, columns: int, unit: str = ""
) -> None:
    if not present(names):
        return page.say("These data have none of the series for this figure.")
    chosen = {"Median, with a 95% band": bands.sel(variable=present(names))}
    page.figure(
        ff.plots.outcome_grid(chosen, unit or units, truth, columns=columns),
        name,
        caption,
    )


show(
    ["equity", *rates],
    "rates",
    "Equity and interest rates, after an equity innovation of one standard deviation.",
    3,
)

# %% [markdown]
# If interest rates moved, they could explain the exchange rate without any hedging. Keep in mind that errors
# persist across horizons: a band that misses on one day will miss for weeks, and among so many panels some will.
#
# ## Prices and quantities

# %% tags=["hide-input"]
core = ["spot", "forward", *trades("investors")]
show(core, "market", "The dollar, and the investors' purchases of dollars.", 2)

# %% tags=["hide-input"]
shares = ff.central_band(100 * fit.variance_shares(present(core)))
page.figure(
    ff.plots.outcome_grid({"Median, with a 95% band": shares}, "% of variance"),
    "shares",
    "The equity innovation's share of the variance of the same series.",
)

# %% [markdown]
# Read small shares with care. They sum *squared* responses, so pure noise gives a share above zero.
#
# ## Who takes the other side?

# %% tags=["hide-input"]
show(
    trades("real", "banks", "foreign", "financial"),
    "sectors",
    "The other sectors' purchases of dollars.",
    4,
    "$ million",
)

# %% [markdown]
# Do the real sector and the banks absorb all that investors sell? The sum of the three responses answers that, and must
# be taken draw by draw, since their errors offset one another.

# %%
nets = {
    kind: fit.difference(
        [f"real_{kind}", f"banks_{kind}"], f"investors_{kind}", sign=+1
    )
    for kind in ("forward", "forward, accumulated")
    if {"real_forward", "banks_forward", "investors_forward"} <= set(market)
}

# %% tags=["hide-input"]
if nets:
    kinds = pd.Index(nets, name="variable")
    sides = {
        "Investors' sales": [
            -fit.irf.sel(variable=f"investors_{kind}", drop=True) for kind in nets
        ],
        "Real sector's and banks' purchases": [
            fit.irf.sel(variable=[f"real_{kind}", f"banks_{kind}"]).sum("variable")
            for kind in nets
        ],
        "Purchases less sales": list(nets.values()),
    }
    sides = {
        name: ff.central_band(xr.concat(draws, kinds)) for name, draws in sides.items()
    }
    page.figure(
        ff.plots.outcome_grid(sides, "$ million"),
        "counterparties",
        "The two sides of the forward market, with 95% bands.",
    )

# %% [markdown]
# ## Interest-rate spreads and the basis

# %% tags=["hide-input"]
show(
    gaps,
    "parity",
    "US less local interest rates, and the cross-currency basis.",
    4,
    "Basis points",
)

# %% [markdown]
# ## Beside the paper
#
# The real flows are confidential, so nothing here replicates the appendix. The table sets its statements beside what
# this run finds.

# %% tags=["hide-input"]
day = min(60, horizons)
at_day, median = bands.sel(horizon=day), bands.sel(band="centre")
position = "investors_forward, accumulated"
for name, words in {"spot": "Dollar", position: "Investors' position"}.items():
    if name in model.variables:
        page.estimate(
            f"{words} after {day} days, {units[name]}",
            "Median and 95% band",
            *at_day.sel(variable=name),
        )


def evidence(names: list[str], largest: bool = False) -> str:
    if not present(names):
        return ""
    if largest:
        return f"at most {float(abs(median.sel(variable=present(names))).max()):.1f} points"
    values = at_day.sel(band="centre", variable=present(names)).values
    return page.join(f"{value:+.3g}" for value in values) + f" on day {day}"


found = {
    "rates": evidence(rates, largest=True),
    "market": evidence(["spot", position]),
    "sectors": evidence(["real_forward, accumulated", "banks_forward, accumulated"]),
    "counterparties": f"net {float(nets['forward, accumulated'][:, day].median()):+.0f} on day {day}"
    if nets
    else "",
    "parity": evidence(gaps, largest=True),
}
check = next(iter(checks), "baseline")
for topic, words in found.items():
    page.describe(f"{check}_{topic}", words)
items = [f"{check}_{topic}" for topic in found]
if check == "pre_covid" and position in model.variables:
    page.score(
        "position_share", shares.sel(band="centre", variable=position)[-1].item()
    )
    items.append("position_share")
page.compare(*items)

# %% [markdown]
# ## Change and rerun
#
# Set `inference` to `paper` and `smooth` to `one-turn` for the appendix's own procedure; it takes a minute or two.
#
# ```{exercise}
# :label: short-sample
#
# Responses at long horizons tend to come out too small. Why? Look at the equity index's response to its own innovation,
# which should never fall back.
# ```
#
# ```{solution-start} short-sample
# :class: dropdown
# ```

# %%
own = ff.LocalProjection(market["equity"], shock, horizons).least_squares()
own["coefficient"][np.linspace(0, horizons, 5).astype(int)].to_pandas().round(2)

# %% [markdown]
# The constant removes the sample's mean change, and a shock is itself part of that mean. This pulls the response towards
# zero by about $h/T$ of its size, and sampling error comes on top.
#
# ```{solution-end}
# ```
#
# ```{exercise}
# :label: parity
#
# The model moves spot and forward rates one for one. Test that at the last horizon.
# ```
#
# ```{solution-start} parity
# :class: dropdown
# ```

# %%
if "forward" in market:
    gap = ff.central_band(fit.difference("spot", "forward"))
    print(gap.sel(horizon=horizons).to_pandas().round(4).to_dict())

# %% [markdown]
# Under joint inference this band is far narrower than either rate's own, because the two share their errors.
#
# ```{solution-end}
# ```
