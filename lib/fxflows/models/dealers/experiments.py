"""The shock sizes behind Tables 3, 4 and D7 to D12, relative to the shock to Delta."""

from collections.abc import Mapping

from fxflows.errors import check_choice
from fxflows.models.dealers.symbols import FOREIGN, SHOCKS

# The paper fixes only relative sizes. That is all that matters at first order; at second we read them as percent.
# Gamma's shock is in logs as printed: it multiplies the others' effects, so it has no size relative to theirs.
SCALE = 0.01
SINGLE = {"Noise": {"noise": 1.0}, "Delta": {"bank_delta": 1.0}, "Theta": {"bank_theta": 1.0}}
DOMESTIC = ("bank_theta", "noise", "productivity", "policy_rate")
GLOBAL = (
    *("bank_delta_global", "bank_theta", "bank_theta_global", "noise"),
    *("productivity", "productivity_global", "policy_rate", "policy_rate_global"),
)
ESTIMATED = {"Domestic": DOMESTIC, "Global-1": GLOBAL, "Global-2": (*GLOBAL, "dealer_gamma")}
# In the order of ESTIMATED. Our copy of the paper garbles the Global sizes of the first two specifications.
PUBLISHED: dict[str, dict[str, tuple[float, ...]]] = {
    "baseline": {"Domestic": (0.018, 0.14, 0.020, 0.0004)},
    "households": {"Domestic": (0.0001, 0.12, 0.023, 0.0004)},
    "lcp": {
        "Domestic": (0.11, 0.60, 0.028, 0.0004),
        "Global-1": (0.052, 0.13, 0.0054, 0.23, 0.030, 0.0044, 0.0003, 0.0010),
        "Global-2": (0.053, 0.15, 0.0056, 0.20, 0.035, 0.0042, 0.0003, 0.0011, 0.21),
    },
    "sticky_wages": {
        "Domestic": (0.052, 0.30, 0.029, 0.0004),
        "Global-1": (0.12, 0.045, 0.0001, 0.50, 0.030, 0.018, 0.0001, 0.0028),
        "Global-2": (0.15, 0.040, 0.0064, 0.46, 0.029, 0.019, 0.0001, 0.0026, 0.45),
    },
}


def column_shocks(column: str, sizes: Mapping[str, float]) -> dict[str, float]:
    """Standard deviations, from relative sizes. In a Global column both countries have their own shocks."""
    relative = dict(sizes) if column in SINGLE else {"bank_delta": 1.0, **sizes}
    if column.startswith("Global"):
        relative |= {name + FOREIGN: size for name, size in relative.items() if name in SHOCKS}
    return {name: size if name == "dealer_gamma" else SCALE * size for name, size in relative.items()}


def published_shocks(specification: str = "baseline") -> dict[str, dict[str, float]]:
    """For each column of the paper's tables whose sizes are legible, the shocks' standard deviations."""
    check_choice("specification", specification, PUBLISHED)
    several = {
        column: dict(zip(ESTIMATED[column], sizes, strict=True)) for column, sizes in PUBLISHED[specification].items()
    }
    return {column: column_shocks(column, sizes) for column, sizes in (SINGLE | several).items()}
