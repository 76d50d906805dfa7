"""Priors on the sign of a correlation, given one shock."""

import re
import warnings
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from fxflows.errors import EstimationWarning, InputError, check_choice, check_positive

NOTATION = re.compile(r"\s*corr\(([^,|]+),([^,|]+)\|([^,|]+)\)\s*([<>])\s*0\s*")


@dataclass(frozen=True)
class CorrelationPrior:
    """The belief that `shock` moves `first` and `second` together (sign +1) or apart (sign -1).

    A shock has the name of the variable that it raises on impact. This is the paper's rho_{ij|s}.
    """

    shock: str
    first: str
    second: str
    sign: int
    weight: float = 1.0

    def __post_init__(self) -> None:
        if self.sign not in (1, -1):
            raise InputError(f"A prior's sign must be +1 or -1, not {self.sign!r}.")
        if self.first == self.second:
            raise InputError(f"A prior needs two different variables, but names {self.first!r} twice.")
        check_positive("A prior's weight", self.weight)

    def __str__(self) -> str:
        return f"corr({self.first}, {self.second} | {self.shock}) {'>' if self.sign > 0 else '<'} 0"

    @classmethod
    def parse(cls, text: str) -> "CorrelationPrior":
        """Read the notation `corr(equity, flow | equity) < 0`, with the shock after the bar."""
        match = NOTATION.fullmatch(text)
        if match is None:
            raise InputError(f"Cannot read the prior {text!r}. Write it like 'corr(equity, flow | equity) < 0'.")
        first, second, shock, direction = (part.strip() for part in match.groups())
        return cls(shock, first, second, 1 if direction == ">" else -1)


def hau_rey_priors(equity: str, flow: str, fx: str) -> tuple[CorrelationPrior, ...]:
    return (
        CorrelationPrior(equity, equity, flow, -1),
        CorrelationPrior(equity, equity, fx, +1),
        CorrelationPrior(flow, flow, fx, -1),
        CorrelationPrior(flow, equity, flow, +1),
        CorrelationPrior(fx, flow, fx, +1),
        CorrelationPrior(fx, equity, fx, +1),
    )


HAU_REY_PRIORS = hau_rey_priors("equity", "flow", "fx")


def resolve_priors(
    priors: Iterable[CorrelationPrior | str] | None, variables: Sequence[str]
) -> tuple[CorrelationPrior, ...]:
    if priors is None:
        return _default_priors(variables)
    stated = []
    for prior in [priors] if isinstance(priors, str | CorrelationPrior) else priors:
        if not isinstance(prior, str | CorrelationPrior):
            raise InputError(f"A prior is a CorrelationPrior or a text like 'corr(a, b | a) < 0', not {prior!r}.")
        stated.append(CorrelationPrior.parse(prior) if isinstance(prior, str) else prior)
    if not stated:
        raise InputError("State at least one prior.")
    seen = set()
    for prior in stated:
        for name in (prior.shock, prior.first, prior.second):
            check_choice("variable", name, variables)
        if (key := (prior.shock, frozenset((prior.first, prior.second)))) in seen:
            raise InputError(f"Two priors concern the same correlation: {prior}.")
        seen.add(key)
    return tuple(stated)


def _default_priors(variables: Sequence[str]) -> tuple[CorrelationPrior, ...]:
    if len(variables) != 3:
        raise InputError(
            f"Hau and Rey's priors are for three variables, and there are {len(variables)}. "
            "State your own, such as priors=['corr(a, b | a) < 0']."
        )
    by_name = {name.lower(): name for name in variables}
    if set(by_name) == {"equity", "flow", "fx"}:
        return hau_rey_priors(**by_name)
    warnings.warn(
        f"Taking the columns {', '.join(variables)} as equity, flow and fx, in that order. "
        "Rename them or state priors to say otherwise.",
        EstimationWarning,
        stacklevel=4,
    )
    return hau_rey_priors(*variables)
