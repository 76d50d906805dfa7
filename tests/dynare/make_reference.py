"""Rewrite reference.json with Dynare's results for the exported models. Needs Debian's `dynare`, version 5."""

from pathlib import Path

from dynare_cases import MODELS, PERIODS, SLUMP, VARIABLES, run_dynare, surprises

from fxflows.storage import write_json

SAVE = "out = out - oo_.steady_state'; save('-ascii', '-double', 'out.txt', 'out');\n"


def chosen(model, paths):
    return paths[:, [model.blueprint.position(name) for name in VARIABLES]]


def perturbation(model, order):
    rows = "; ".join(" ".join(map(repr, row)) for row in surprises(model).tolist())
    commands = (
        f"steady;\nstoch_simul(order={order}, pruning, irf=0, nomoments, noprint, nograph);\n"
        f"out = simult_(M_, options_, oo_.steady_state, oo_.dr, [{rows}], {order})';\n"
    )
    return chosen(model, run_dynare(model.to_dynare() + commands + SAVE))[1:]


def zero_bound(model):
    lines = [
        f"var {name}; periods {' '.join(str(t + 1) for t in range(len(values)))}; "
        f"values {' '.join(f'({value})' for value in values)};"
        for name, values in SLUMP.items()
    ]
    commands = (
        f"steady;\nshocks(surprise);\n{chr(10).join(lines)}\nend;\noccbin_setup;\n"
        f"occbin_solver(simul_periods={3 * PERIODS}, simul_check_ahead_periods=120);\n"
        "out = oo_.occbin.simul.piecewise;\n"
    )
    return chosen(model, run_dynare(model.to_dynare(zero_bound=True) + commands + SAVE))


if __name__ == "__main__":
    found = {f"{name}, order {order}": perturbation(model, order) for name, model in MODELS.items() for order in (1, 2)}
    write_json(Path(__file__).with_name("reference.json"), found | {"zero bound": zero_bound(MODELS["baseline"])}, 10)
