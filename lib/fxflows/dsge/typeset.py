"""A blueprint's equations in LaTeX."""

import pandas as pd
import sympy

from fxflows.dsge.blueprint import Blueprint

TIMES = {-1: "t-1", 0: "t", 1: "t+1"}


def typeset(blueprint: Blueprint) -> pd.DataFrame:
    """A row for each equation: its `block`, `label` and `latex`. A variable's LaTeX may place its date with `@`."""
    names = {symbol: blueprint.latex[symbol.name] for symbol in blueprint.parameters}
    names |= {shock: _dated(blueprint.latex[shock.name], "t") for shock in blueprint.shocks}
    for variable in blueprint.variables:
        names |= {variable(shift): _dated(blueprint.latex[variable.name], time) for shift, time in TIMES.items()}
    leads = {variable(1) for variable in blueprint.variables}

    def side(expression: sympy.Expr) -> str:
        text = sympy.latex(expression, symbol_names=names, ln_notation=True)
        return rf"\mathbb{{E}}_t\left[{text}\right]" if expression.free_symbols & leads else text

    rows = [(each.block, each.label, f"{side(each.left)} = {side(each.right)}") for each in blueprint.equations]
    return pd.DataFrame(rows, columns=["block", "label", "latex"])


def _dated(latex: str, time: str) -> str:
    """In braces, so that a power never meets another superscript."""
    return "{" + (latex.replace("@", time) if "@" in latex else f"{latex}_{{{time}}}") + "}"
