"""The model's options, and the names of its variables. Symbols are the paper's, seen from either country."""

from types import SimpleNamespace
from typing import NamedTuple

from fxflows.dsge import Blueprint

PRICING = ("pcp", "lcp", "pcp-full")
DEALERS = ("constant", "endogenous", "exogenous", "uip", "autarky")
FOREIGN = "_foreign"


class Structure(NamedTuple):
    """The choices that change the equations, and not just numbers in them."""

    pricing: str
    dealers: str
    households: bool
    sticky_wages: bool
    habits: bool
    final_goods: bool


# In each country. A subscript H marks what is held or sold at home, and F abroad.
COUNTRY = {
    **{"C": "C", "L": "L", "mu": r"\mu", "w": "w", "R": "R", "i": "i", "rule": r"\tilde\imath", "Pi": r"\Pi"},
    **{"Q": "Q", "q": "q", "Rk": "R_{k,@}", "Rb": "R_{b,@}", "Z": "Z", "K": "K", "I": "I", "Y": "Y"},
    **{"S": "S_{H,@}", "B": "B_{H,@}", "Sx": "S_{F,@}", "Bx": "B_{F,@}", "N": "N", "lam": r"\lambda"},
    **{"mu_s": r"\mu_{s,@}", "mu_sx": r"\mu_{sF,@}", "mu_bx": r"\mu_{bF,@}", "nu": r"\nu", "vartheta": r"\vartheta"},
    **{"z_s": "z_{s,@}", "z_b": "z_{b,@}", "phi": r"\phi", "psi": r"\psi", "phi_W": r"\phi_{W,@}", "v_W": "v_{W,@}"},
    **{"Ym": "Y_{m,@}", "pm": "p_{m,@}", "pH": "p_{H,@}", "pX": "p_{F,@}", "NX": "NX"},
    **{"x1H": "x_{1H,@}", "x2H": "x_{2H,@}", "x1X": "x_{1F,@}", "x2X": "x_{2F,@}"},
    **{"zetaH": r"\zeta_{H,@}", "zetaX": r"\zeta_{F,@}", "Bg": "B_{g,@}"},
    **{"a": "a", "log_theta": r"\hat\theta", "log_Delta": r"\hat\Delta"},
    **{"GDP": "GDP", "lev": r"\ell", "Ry": "R_{y,@}"},
}
HOLDINGS = {"Sh": "S_{h,@}", "Bh": "B_{h,@}"}
WAGES = {"mrs": "mrs", "Ld": "L_{d,@}", "f1": "f_{1,@}", "f2": "f_{2,@}", "xi": r"\xi"}
HABITS = {"surplus": r"\tilde C", "patience": r"\tilde\beta", "psi_c": r"\psi_{c,@}"}
WORLD = {
    **{"e": "e", "Ds": "D_{s,@}", "Dn": "D_{n,@}", "Bq": "B_{q,@}", "log_Gamma": r"\hat\Gamma"},
    **{"equity_in": "F_{S,@}", "bonds_in": "F_{B,@}", "fx_premium": "rp_{e,@}", "term_gap": "rp_{b,@}"},
}
SHOCKS = {"policy_rate": "i", "productivity": "A", "bank_theta": r"\theta", "bank_delta": r"\Delta"}
WORLD_SHOCKS = {"noise": "n", "bond_demand": "q", "dealer_gamma": r"\Gamma"}
CALIBRATED = {
    **{"theta": r"\bar\theta", "X": "X", "chi": r"\chi", "G": "G", "B_bar": r"\bar B", "I_bar": r"\bar I"},
    **{"Y_bar": r"\bar Y", "C_bar": r"\bar C", "Sx_bar": r"\bar S_F", "qBx_bar": r"\overline{qB}_F"},
    **{"Sh_bar": r"\bar S_h", "qBh_bar": r"\overline{qB}_h"},
}


def declare_country(blueprint: Blueprint, structure: Structure, suffix: str) -> SimpleNamespace:
    """Its variables, with its own shocks under `shock`."""
    star = "^*" if suffix else ""
    symbols = dict(COUNTRY)
    for extra, wanted in (
        (HOLDINGS, structure.households),
        (WAGES, structure.sticky_wages),
        (HABITS, structure.habits),
    ):
        symbols |= extra if wanted else {}
    country = blueprint.declare_variables({name: latex + star for name, latex in symbols.items()}, suffix)
    country.shock = blueprint.declare_shocks(shock_symbols(SHOCKS | {"qe": "g"}, star), suffix)
    return country


def shock_symbols(subscripts: dict[str, str], superscript: str = "") -> dict[str, str]:
    return {name: rf"\varepsilon_{{{subscript},@}}{superscript}" for name, subscript in subscripts.items()}
