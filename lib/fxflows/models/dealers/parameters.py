"""The model's parameters. Defaults are those of Table D1, unrounded, and Table 2's column for a constant Gamma."""

from math import inf
from typing import NamedTuple


class Parameter(NamedTuple):
    default: float
    latex: str
    meaning: str
    low: float = 0  # the allowed values lie strictly between these, unless `closed`
    high: float = inf
    closed: bool = False  # whether `low` itself is allowed


PARAMETERS = {
    "kappa_1": Parameter(0.361, r"\kappa_1", "Banks' cost of holding foreign equity"),
    "kappa_2": Parameter(1.502, r"\kappa_2", "Banks' cost of holding foreign bonds"),
    "gamma": Parameter(0.086, r"\bar\Gamma", "Dealers' aversion to a position"),
    "phi_p": Parameter(0.978, r"\phi_p", "Chance that a price stays", 0, 1, True),
    "kappa_i": Parameter(0.623, r"\kappa_I", "Cost of adjusting investment"),
    "rho_r": Parameter(0.939, r"\rho_r", "Smoothing of the policy rate", 0, 1, True),
    "sigma_r": Parameter(0.0011, r"\sigma_r", "S.d. of a rate surprise, a month"),
    "kappa_h1": Parameter(0.717, r"\kappa_{h1}", "Households' cost of holding equity"),
    "kappa_h2": Parameter(0.839, r"\kappa_{h2}", "Households' cost of holding bonds"),
    "phi_w": Parameter(0.853, r"\phi_w", "Chance that a wage stays", 0, 1, True),
    "beta": Parameter(0.995 ** (1 / 3), r"\beta", "Discount factor", 0, 1),
    "sigma_c": Parameter(2, r"\sigma_c", "Relative risk aversion"),
    "eta": Parameter(1, r"\eta", "Inverse of the Frisch elasticity", closed=True),
    "hours": Parameter(1 / 3, r"\bar L", "Steady hours"),
    "survival": Parameter(0.98, r"\sigma", "Chance that a bank survives", 0, 1),
    "bond_weight": Parameter(0.27, r"\bar\Delta", "Divertibility of bonds, relative to equity"),
    "equity_premium": Parameter(0.05, r"\bar\pi_k", "Steady excess return on equity, a year"),
    "leverage": Parameter(4, r"\bar\ell", "Banks' steady assets over net worth", 1),
    "kappa": Parameter(1 - 1 / 120, r"\kappa", "Decay of a bond's coupon", 0, 1, True),
    "equity_at_home": Parameter(0.7, r"\omega_S", "Share of equity held at home", 0, 1),
    "bonds_at_home": Parameter(0.6, r"\omega_B", "Share of bonds held at home", 0, 1),
    "household_equity": Parameter(0.37, r"\omega_{hS}", "Households' part of that equity, if they hold any", 0, 1),
    "household_bonds": Parameter(0.2, r"\omega_{hB}", "Households' part of those bonds, if they hold any", 0, 1),
    "alpha": Parameter(0.33, r"\alpha", "Capital's share", 0, 1),
    "delta": Parameter(1 - 0.975 ** (1 / 3), r"\delta", "Depreciation", 0, 1),
    "eta_y": Parameter(3.8, r"\eta_y", "Elasticity between home and foreign goods"),
    "theta_y": Parameter(11, r"\theta_y", "Elasticity among a country's goods", 1),
    "theta_w": Parameter(11, r"\theta_w", "Elasticity among kinds of labour", 1),
    "gamma_y": Parameter(0.13, r"\gamma_y", "Openness to trade", 0, 1),
    "dealer_share": Parameter(0.5, r"\eta_d", "Home's share of the dealers", 0, 1, True),
    "noise_share": Parameter(0.5, r"\tilde\eta", "Home's share of the noise traders", 0, 1, True),
    "phi_pi": Parameter(2.15, r"\phi_\pi", "Policy's response to inflation", closed=True),
    "phi_y": Parameter(0.083, r"\phi_y", "Policy's response to output", closed=True),
    "spending": Parameter(0.2, r"g", "Government spending over output", 0, 1, True),
    "debt": Parameter(0.41, r"b", "Value of long bonds over a year's output"),
    "rho": Parameter(0.97 ** (1 / 3), r"\rho", "Persistence of the shocks", 0, 1, True),
    # The paper prints no value for the rest.
    "rho_qe": Parameter(0, r"\rho_g", "Expected persistence of the central bank's holdings", 0, 1, True),
    "habit": Parameter(0, r"h", "Habit in consumption", 0, 1, True),
    "impatience": Parameter(0, r"\epsilon_c", "Fall of the discount factor with consumption", closed=True),
    "gamma_slope": Parameter(-100, r"\tilde\gamma", "Endogenous Gamma: its answer to expected appreciation", -inf),
    "rho_gamma": Parameter(0.97 ** (1 / 3), r"\rho_\Gamma", "Exogenous Gamma: its persistence", 0, 1, True),
    "gamma_policy": Parameter(0.1, r"\sigma_{\Gamma r}", "Exogenous Gamma: its answer to a rate surprise", -inf),
}
