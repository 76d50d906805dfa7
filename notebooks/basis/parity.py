# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Covered interest parity
#
# There are two ways to borrow dollars for three months with no currency risk, and they should cost the same. Since 2008
# they often have not. The gap is the *cross-currency basis*, the subject of the second appendix of Ben Zeev and Nathan
# (2023). After this short chapter you can compute one from four quotes.

# %% tags=["parameters"]
# fmt: off
spot: float = 3.5  # Local currency for one dollar today [0.0001..100000]
dollar_rate: float = 2.5  # Dollar interest rate, percent a year [-5..100]
local_rate: float = 0.3  # Local interest rate, percent a year [-5..100]
months: int = 3  # Length of the contract [1..12]
premium: float = -0.7  # The forward rate over the spot rate, in percent [-20..20]
# fmt: on

# %% tags=["hide-input"]
import numpy as np
import pandas as pd

import fxflows as ff

page = ff.Page(None, globals())

# %% [markdown]
# ## The idea
#
# You can borrow a dollar for $\tau$ years, and repay $1 + i_W\tau$. Or you can use an *FX swap*: borrow $S$ shekels, buy
# the dollar with them, and agree today to sell dollars back at the forward rate $F$. You then repay
# $S(1 + i_L\tau)/F$ dollars. The basis is the direct rate less this synthetic one:
#
# $$
# b = i_W - \frac{1}{\tau}\left[\frac{S}{F}\,(1 + i_L\tau) - 1\right] .
# $$
#
# Covered interest parity says that $b = 0$. A negative basis means that swapped dollars are dear, and it *widens* as it
# falls.
#
# ## Four quotes
#
# The numbers are made up, at the size of real ones.

# %%
years, forward = months / 12, spot * (1 + premium / 100)
basis = ff.models.cross_currency_basis(
    spot, forward, dollar_rate / 100, local_rate / 100, years
)

# %% tags=["remove-input"]
page.estimates("Basis, in basis points", {"": 1e4 * basis})
fair = spot * (1 + local_rate / 100 * years) / (1 + dollar_rate / 100 * years)
page.say(f"""
    Parity would put the forward rate at {fair:.4f}, and it is {forward:.4f}. So swapped dollars cost
    {dollar_rate - 100 * basis:.2f}% a year against {dollar_rate:.2f}% for direct ones, and the basis is
    **{1e4 * basis:.0f} basis points**.
""")

# %% tags=["hide-input"]
errors = np.linspace(-0.3, 0.3, 13)
curves = {}
for length in (1, 3, 12):
    rates, tau = (dollar_rate / 100, local_rate / 100), length / 12
    parity = spot * (1 + rates[1] * tau) / (1 + rates[0] * tau)
    curves[f"{length}-month contract"] = 1e4 * ff.models.cross_currency_basis(
        spot, parity * (1 + errors / 100), *rates, tau
    )
page.figure(
    ff.plots.lines(
        pd.DataFrame(curves, errors),
        "Basis points a year",
        "Forward rate over its parity value, %",
    ),
    "sensitivity",
    "The basis that a given gap in the forward rate implies. Short contracts magnify it.",
)

# %% [markdown]
# ## Why it survives
#
# A negative basis pays anyone who lends dollars through a swap. But the trade uses a bank's balance sheet, and a bank
# that is already highly levered asks more for that. So the supply of swapped dollars should be flat in easy times and
# steep in hard ones. The same rise in demand then moves mostly *quantities* when leverage is low, and mostly the
# *basis* when it is high. These are the limits of arbitrage that the next chapter looks for.
#
# ## Change and rerun
#
# Put in today's quotes for your own currency. Mind the direction: the euro and sterling are usually quoted the other way.
#
# ```{exercise}
# :label: profit
#
# What does an arbitrageur earn on 100 million dollars? Follow the cash.
# ```
#
# ```{solution-start} profit
# :class: dropdown
# ```

# %%
returned = 100e6 * spot * (1 + local_rate / 100 * years) / forward
owed = 100e6 * (1 + dollar_rate / 100 * years)
print(f"{returned - owed:,.0f} dollars; from the basis, {-basis * years * 100e6:,.0f}")

# %% [markdown]
# ```{solution-end}
# ```
#
# ```{exercise}
# :label: stale
#
# Your spot and forward quotes were taken an hour apart, and the spot rate moved by 0.1% in between. How wrong is the
# basis?
# ```
#
# ```{solution-start} stale
# :class: dropdown
# ```

# %%
stale = ff.models.cross_currency_basis(
    1.001 * spot, forward, dollar_rate / 100, local_rate / 100, years
)
print(f"{1e4 * (stale - basis):.0f} basis points")

# %% [markdown]
# The error can be as large as the basis itself, which is why it is computed from swap quotes that fix both rates at once.
#
# ```{solution-end}
# ```
