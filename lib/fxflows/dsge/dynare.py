"""A blueprint as a Dynare `.mod` file."""

import re
from collections.abc import Mapping, Sequence

import sympy

from fxflows.dsge.blueprint import Blueprint
from fxflows.errors import check_choice


def to_dynare(
    blueprint: Blueprint, parameters: Mapping[str, float], deviations: Mapping[str, float], floors: Sequence[str] = ()
) -> str:
    """The declarations, the model, its steady state and the shocks' standard deviations. Add your own commands.

    The named `floors` become OccBin constraints, of which Dynare takes two.
    """
    for name in floors:
        check_choice("floor", name, blueprint.floors)
    bounded = {blueprint.floors[name].equation: blueprint.floors[name] for name in floors}
    declared = {"var": blueprint.variables, "varexo": blueprint.shocks, "parameters": blueprint.parameters}
    lines = [f"{kind} {' '.join(symbol.name for symbol in symbols)};" for kind, symbols in declared.items()]
    lines += ["", *(f"{symbol} = {float(parameters[symbol.name])!r};" for symbol in blueprint.given), "", "model;"]
    for row, equation in enumerate(blueprint.equations):
        tag = "name='{}'".format(
            re.sub(r"[^\w ,:-]", "", f"{row + 1} {equation.block}: {equation.label}", flags=re.ASCII)
        )
        if floor := bounded.get(row):
            lines += [f"[{tag}, bind='{_regime(row)}']", f"{floor.variable} = {floor.value!r};"]
            tag += f", relax='{_regime(row)}'"
        lines += [f"[{tag}]", f"{_code(equation.left)} = {_code(equation.right)};"]
    unset = {variable: sympy.S.Zero for variable in blueprint.variables if variable not in blueprint.steady}
    steady = [f"{symbol} = {_code(value)};" for symbol, value in (blueprint.steady | unset).items()]
    sizes = [f"var {name}; stderr {float(size)!r};" for name, size in deviations.items()]
    lines += ["end;", "", "steady_state_model;", *steady, "end;", "", "shocks;", *sizes, "end;"]
    if bounded:
        lines += ["", "occbin_constraints;"]
        for row, floor in bounded.items():
            rule = _code(blueprint.equations[row].right)
            lines.append(f"name '{_regime(row)}'; bind {rule} <= {floor.value!r}; relax {rule} > {floor.value!r};")
        lines.append("end;")
    return "\n".join(lines) + "\n"


def _regime(row: int) -> str:
    return f"floor{row + 1}"


def _code(expression: sympy.Expr) -> str:
    return re.sub(r"\bE\b", "exp(1)", sympy.sstr(expression)).replace("**", "^")
