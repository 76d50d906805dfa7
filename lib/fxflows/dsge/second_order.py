"""The quadratic terms of the rule (Schmitt-Grohe and Uribe, 2004). Write z for [y(-1)[states], e]."""

from typing import NamedTuple

import numpy as np

from fxflows.dsge.derivation import Derivatives
from fxflows.dsge.first_order import MOST_DOUBLINGS, Linear, NoUniqueSolution


class Quadratic(NamedTuple):
    """y gains z' curvature z / 2, and risk @ variances / 2."""

    curvature: np.ndarray  # (variable, z, z)
    risk: np.ndarray  # (variable, shock)


def solve_quadratic(system: Linear, rule: np.ndarray, derivatives: Derivatives, hessian: np.ndarray) -> Quadratic:
    (size, width), count = rule.shape, len(system.states)
    transition, following, today = rule[:, :count], rule[system.states], system.today(rule[system.forward, :count])

    def along(directions: np.ndarray) -> np.ndarray:
        """Each equation's second derivatives when the point moves along these columns."""
        forms = np.zeros((size, directions.shape[1], directions.shape[1]))
        np.add.at(forms, derivatives.rows, directions[derivatives.columns, :, None] * (hessian @ directions)[:, None])
        return forms

    moves = np.zeros((3 * size + width - count, width))
    moves[system.states, np.arange(count)], moves[3 * size :, count:] = 1, np.eye(width - count)
    moves[size : 3 * size] = np.vstack([rule, transition @ following])
    direct = -np.linalg.solve(today, along(moves).reshape(size, -1)).reshape(size, width, width)
    feedback = -np.linalg.solve(today, system.lead)

    # The forward variables' curvature in the states sums the direct terms over all future periods.
    total, discount, power = direct[system.forward, :count, :count], feedback[system.forward], following[:, :count]
    for _ in range(MOST_DOUBLINGS):
        more = np.tensordot(discount, power.T @ total @ power, 1)
        total, discount, power = total + more, discount @ discount, power @ power
        if np.abs(more).max(initial=0) <= 1e-15 * np.abs(total).max(initial=0) and np.abs(discount).max(initial=0) < 1:
            break
    else:
        raise NoUniqueSolution("The second-order terms do not converge: a root is on the unit circle.")
    curvature = direct + np.tensordot(feedback, following.T @ total @ following, 1)

    surprises = np.zeros((len(moves), width - count))
    surprises[2 * size : 3 * size] = rule[:, count:]
    expected = system.lead @ np.einsum("vkk->vk", curvature[system.forward, count:, count:])
    today[:, system.forward] += system.lead
    return Quadratic(curvature, -np.linalg.solve(today, expected + np.einsum("vkk->vk", along(surprises))))


def response_correction(system: Linear, rule: np.ndarray, bend: np.ndarray, periods: int) -> np.ndarray:
    """What second order adds to the response to one surprise, given each period's `bend` (equation, period) along the
    first-order path. It solves the linear model with that foreseen, at a twentieth of the quadratic rule's cost."""
    transition, forward = rule[:, : len(system.states)], system.forward
    inverse = -np.linalg.inv(system.today(transition[forward]))
    pushes, feedback = bend.T @ inverse.T, inverse @ system.lead
    ahead, among = pushes[:, forward].copy(), feedback[forward]
    for period in range(len(ahead) - 2, 0, -1):
        ahead[period] += among @ ahead[period + 1]
    path = pushes[:periods] + ahead[1 : periods + 1] @ feedback.T
    for period in range(1, periods):
        path[period] += transition @ path[period - 1, system.states]
    return path
