"""Occasionally binding floors: the piecewise-linear solution of Guerrieri and Iacoviello (2015).

A floor that binds is an amount added to its variable's equation, which agents foresee. So a guess of when it binds
gives a small linear system for those amounts, and the guess is right when none is negative and no floor is broken.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fxflows.dsge.first_order import Linear
from fxflows.errors import InputError

MOST_GUESSES = 100
SLACK = 1e-12


class RegimesDoNotConverge(InputError):
    """No guess of the periods in which the floors bind confirms itself."""


class Bound(NamedTuple):
    variable: int
    equation: int
    distance: float  # the floor less the steady state


def piecewise_path(
    system: Linear, rule: np.ndarray, bounds: Sequence[Bound], surprises: np.ndarray, ahead: int
) -> tuple[np.ndarray, np.ndarray]:
    """Deviations (period, variable) under `surprises` (period, shock), and where each floor binds (period, floor)."""
    states, count = system.states, len(system.states)
    transition, (variables, equations, distances) = rule[:, :count], map(list, zip(*bounds, strict=True))
    inverse = np.linalg.inv(system.today(transition[system.forward]))
    feedback, news = -inverse @ system.lead, [inverse[:, equations]]
    while len(news) < ahead:
        news.append(feedback @ news[-1][system.forward])
    today = np.concatenate(news, axis=1)  # the effect now of an amount foreseen at (period, floor)
    floors, effects, moved = len(bounds), [], np.zeros_like(today)
    for period in range(ahead):
        moved = transition @ moved[states]
        moved[:, period * floors :] += today[:, : (ahead - period) * floors]
        effects.append(moved[variables])
    influence = np.concatenate(effects)

    path, binding, last = [], [], np.zeros(len(rule))
    for period, surprise in enumerate(surprises):
        free = [rule @ np.r_[last[states], surprise]]
        while len(free) < ahead:
            free.append(transition @ free[-1][states])
        amounts = _amounts(influence, (np.array(free)[:, variables] - distances).ravel(), period)
        if amounts[-floors:].any():
            raise RegimesDoNotConverge(
                f"After the surprise of period {period}, a floor still binds {ahead} periods later. "
                "Look further ahead, or use smaller shocks."
            )
        path.append(last := free[0] + today @ amounts)
        binding.append(amounts[:floors] > 0)
    return np.array(path), np.array(binding)


def _amounts(influence: np.ndarray, room: np.ndarray, period: int) -> np.ndarray:
    guess, tried = np.zeros(len(room), bool), set[bytes]()
    while guess.tobytes() not in tried and len(tried) < MOST_GUESSES:
        tried.add(guess.tobytes())
        amounts = np.zeros(len(room))
        try:
            amounts[guess] = np.linalg.solve(influence[np.ix_(guess, guess)], -room[guess])
        except np.linalg.LinAlgError:
            break
        revised = np.where(guess, amounts > 0, room + influence @ amounts < -SLACK)
        if (revised == guess).all():
            return amounts
        guess = revised
    raise RegimesDoNotConverge(
        f"The regimes do not converge after the surprise of period {period}: none of {len(tried)} guesses of when the "
        "floor binds confirms itself. A shock this large may have no piecewise-linear equilibrium; try a smaller one."
    )
