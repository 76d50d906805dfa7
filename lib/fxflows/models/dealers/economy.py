"""Two countries, joined by the currency market."""

from functools import cache
from types import SimpleNamespace as Names

from sympy import Expr, exp, log

from fxflows.dsge.blueprint import Blueprint, Variable
from fxflows.models.dealers import symbols
from fxflows.models.dealers.parameters import PARAMETERS
from fxflows.models.dealers.sectors import SECTORS, Lines, discount
from fxflows.models.dealers.steady import steady_state
from fxflows.models.dealers.symbols import FOREIGN, Structure, shock_symbols


@cache
def blueprint_of(structure: Structure) -> Blueprint:
    blueprint = Blueprint()
    p = blueprint.declare_parameters({name: each.latex for name, each in PARAMETERS.items()} | symbols.CALIBRATED)
    home, foreign = (symbols.declare_country(blueprint, structure, suffix) for suffix in ("", FOREIGN))
    world = blueprint.declare_variables(symbols.WORLD)
    world.shock = blueprint.declare_shocks(shock_symbols(symbols.WORLD_SHOCKS))
    home.global_shock = foreign.global_shock = blueprint.declare_shocks(shock_symbols(symbols.SHOCKS, "^g"), "_global")
    home.fx, foreign.fx = (lambda t: 1 / world.e(t)), world.e
    home.bond_demand, foreign.bond_demand = world.Bq, 0

    for country, other, where in ((home, foreign, ""), (foreign, home, " abroad")):
        for sector in SECTORS:
            blueprint.add(sector.__name__.title() + where, sector(country, other, p, structure))
        blueprint.set_floor(country.i, 0)
    blueprint.add("Currency market", currency_market(world, home, foreign, p, structure))
    blueprint.set_steady(steady_state(home, p, structure))
    twins = [(getattr(foreign, name), twin) for name, twin in vars(home).items() if twin in list(blueprint.steady)]
    blueprint.set_steady([*twins, (world.e, 1)])
    return blueprint


def currency_market(w: Names, h: Names, f: Names, p: Names, s: Structure) -> Lines:
    """`h` is home and `f` foreign. e is the real price of the dollar, and Ds the dollars that dealers owe."""
    owners = p.dealer_share * discount(h, p, s) + (1 - p.dealer_share) * discount(f, p, s) * w.e(+1) / w.e
    if s.dealers == "autarky":
        yield "No dealers", w.Ds, 0
    else:
        yield "Dealers' supply (12)", p.gamma * exp(w.log_Gamma) * w.Ds, owners * (f.R / w.e(+1) - h.R / w.e)
    if s.dealers == "endogenous":
        yield "Gamma follows the dollar", w.log_Gamma, p.gamma_slope * log(w.e(+1) / w.e) + w.shock.dealer_gamma
    else:
        from_policy = p.gamma_policy * h.shock.policy_rate / p.sigma_r if s.dealers == "exogenous" else 0
        yield "Gamma", w.log_Gamma, p.rho_gamma * w.log_Gamma(-1) + from_policy + w.shock.dealer_gamma

    def bought(price: Variable, holding: Variable, gross: Variable) -> Expr:
        return price(0) * holding(0) - gross(0) * price(-1) * holding(-1)

    yield "Equity inflows", w.equity_in, bought(h.Q, f.Sx, h.Rk) - bought(f.Q, h.Sx, f.Rk) / w.e
    yield "Bond inflows", w.bonds_in, bought(h.q, f.Bx, h.Rb) - bought(f.q, h.Bx, f.Rb) / w.e
    rebated = (f.R(-1) * w.e(-1) / w.e - h.R(-1)) * (p.dealer_share * w.Ds(-1) - p.noise_share * w.Dn(-1))
    carried = h.R(-1) * (w.Ds(-1) - w.Dn(-1))
    yield "Demand for dollars (B39)", w.Ds, w.equity_in + w.bonds_in + h.NX + w.Dn + carried + rebated
    yield "Noise traders", w.Dn, p.rho * w.Dn(-1) + w.shock.noise
    yield "Outside demand for home bonds", w.Bq, p.rho * w.Bq(-1) + w.shock.bond_demand
    yield "Currency premium (15)", w.fx_premium, log(f.R * w.e / (h.R * w.e(+1)))
    yield "Gap in term premia (15)", w.term_gap, log(f.Rb(+1) / f.R) - log(h.Rb(+1) / h.R)
