"""The posterior modes of Tables 2 and D2 to D6."""

from typing import Any

# For each specification: its options, then the modes with constrained dealers, under autarky, and under UIP.
_TABLES: dict[str, tuple[dict[str, Any], dict[str, tuple[float | None, ...]]]] = {
    "baseline": (  # D2
        {},
        {
            "kappa_1": (0.361, 0.202, 0.682),
            "kappa_2": (1.502, 1.297, 0.721),
            "gamma": (0.086, None, None),
            "phi_p": (0.978, 0.981, 0.936),
            "kappa_i": (0.623, 0.253, 0.769),
            "rho_r": (0.939, 0.944, 0.940),
            "sigma_r": (0.0011, 0.0011, 0.0013),
        },
    ),
    "households": (  # D3
        {"households": True},
        {
            "kappa_1": (0.620, 0.357, 0.832),
            "kappa_2": (1.077, 0.842, 0.917),
            "kappa_h1": (0.717, 0.828, 0.855),
            "kappa_h2": (0.839, 0.813, 0.954),
            "gamma": (0.083, None, None),
            "phi_p": (0.977, 0.983, 0.957),
            "kappa_i": (0.337, 0.202, 0.437),
            "rho_r": (0.945, 0.948, 0.951),
            "sigma_r": (0.0012, 0.0012, 0.0018),
        },
    ),
    "lcp": (  # D4
        {"households": True, "pricing": "lcp"},
        {
            "kappa_1": (0.026, 0.024, 0.029),
            "kappa_2": (0.521, 0.526, 0.469),
            "kappa_h1": (0.488, 0.487, 0.501),
            "kappa_h2": (1.492, 1.501, 1.491),
            "gamma": (0.095, None, None),
            "phi_p": (0.985, 0.984, 0.861),
            "kappa_i": (0.467, 0.364, 0.491),
            "rho_r": (0.989, 0.988, 0.925),
            "sigma_r": (0.0003, 0.0003, 0.0050),
        },
    ),
    "sticky_wages": (  # D5
        {"sticky_wages": True},
        {
            "kappa_1": (0.280, 0.233, 0.762),
            "kappa_2": (1.417, 1.585, 0.888),
            "gamma": (0.098, None, None),
            "phi_p": (0.979, 0.981, 0.936),
            "phi_w": (0.853, 0.847, 0.773),
            "kappa_i": (0.959, 0.249, 0.740),
            "rho_r": (0.904, 0.902, 0.927),
            "sigma_r": (0.0016, 0.0020, 0.0012),
        },
    ),
    "euro": (  # D6
        {},
        {
            "kappa_1": (0.489, 0.444, 0.931),
            "kappa_2": (1.478, 1.381, 0.938),
            "gamma": (0.138, None, None),
            "phi_p": (0.964, 0.972, 0.842),
            "kappa_i": (1.279, 0.852, 0.943),
            "rho_r": (0.929, 0.908, 0.839),
            "sigma_r": (0.0013, 0.0014, 0.0064),
        },
    ),
}
_VARYING = {  # Table 2, in the order of the baseline's parameters
    "endogenous": (0.223, 1.512, 0.114, 0.967, 0.598, 0.901, 0.0016),
    "exogenous": (0.208, 1.571, 0.109, 0.965, 0.389, 0.920, 0.0016),
}

PRESETS: dict[str, dict[str, Any]] = {
    specification + suffix: options
    | {"dealers": dealers}
    | {name: values[column] for name, values in modes.items() if values[column] is not None}
    for specification, (options, modes) in _TABLES.items()
    for column, (suffix, dealers) in enumerate([("", "constant"), ("_autarky", "autarky"), ("_uip", "uip")])
} | {
    f"baseline_{dealers}": {"dealers": dealers} | dict(zip(_TABLES["baseline"][1], modes, strict=True))
    for dealers, modes in _VARYING.items()
}
