"""The linear model lag y(-1) + now y + lead E y(+1) + shock e = 0, and its one stable solution."""

from typing import NamedTuple

import numpy as np
from scipy.linalg import LinAlgError, lapack, ordqz

from fxflows.dsge.elimination import left_divide
from fxflows.errors import InputError

MOST_DOUBLINGS = 26  # 67 million periods ahead
UNIT_CIRCLE = 1 + 1e-6  # a unit root counts as stable, as in Dynare


class NoUniqueSolution(InputError):
    """At these parameters the model has no steady state, no stable path, or many."""


class Linear(NamedTuple):
    """`lag` has a column for each of `states` only, and `lead` for each of `forward`."""

    lag: np.ndarray
    now: np.ndarray
    lead: np.ndarray
    shock: np.ndarray
    states: np.ndarray
    forward: np.ndarray

    def today(self, transition: np.ndarray) -> np.ndarray:
        """The coefficients on y once E y(+1) follows the rule, given the rule's rows for `forward`."""
        matrix = self.now.copy(order="F")
        matrix[:, self.states] += self.lead @ transition
        return matrix


def solve_linear(system: Linear) -> np.ndarray:
    """The rule y = rule @ [y(-1)[states], e]."""
    with np.errstate(all="ignore"):
        rule = by_doubling(system)
    if rule is not None:
        return rule
    *_, solved, singular = lapack.dgesv(system.today(by_schur(system)), np.hstack([system.lag, system.shock]))
    if singular:
        raise NoUniqueSolution("The equations do not determine today's variables: one may repeat the others.")
    return -solved


def by_doubling(system: Linear) -> np.ndarray | None:
    """The rule, by solving the model 1, 2, 4, ... periods ahead; None if that fails.

    Over any span, last states = E first states + Y later jumps, and first jumps = X first states + F later jumps.
    E and F both vanish exactly when the solution is unique. This is several times faster than the Schur form.
    """
    states, forward, count = system.states, system.forward, len(system.states)
    if not count or not len(forward):
        return None
    drivers = np.hstack([system.lag, system.shock])
    solved = -left_divide(system.now, drivers, system.lead)
    direct, ahead = solved[:, : drivers.shape[1]], solved[:, drivers.shape[1] :]
    blocks, identity = np.hstack([direct[:, :count], ahead])[np.concatenate([states, forward])], np.eye(len(forward))
    e, x, f = np.s_[:count, :count], np.s_[count:, :count], np.s_[count:, count:]
    for step in range(MOST_DOUBLINGS):
        products = blocks[:, :count] @ blocks[:count]  # [[EE, EY], [XE, XY]]
        looped = left_divide(identity - products[f], products[x], blocks[f])
        products[f] = blocks[f]
        blocks[e], blocks[f] = products[e], 0
        blocks += products[:, count:] @ looped
        near, far = (np.abs(blocks[f]).max(), np.abs(blocks[e]).max()) if step > 9 else (1, 1)
        if near < 1e-3 and far < 1e-3 and near * far < 1e-13:
            break
    else:
        return None
    rule = direct + ahead @ left_divide(identity - blocks[x] @ ahead[states], blocks[x] @ direct[states])
    # A badly conditioned step would show here, in the equations themselves.
    errors = drivers + system.now @ rule + system.lead @ (rule[forward, :count] @ rule[states])
    return rule if np.abs(errors).max() < 1e-9 * max(1, np.abs(rule).max()) else None


def by_schur(system: Linear) -> np.ndarray:
    """The forward variables' rule by the generalized Schur form (Klein, 2000), which also says what is wrong."""
    size, count = len(system.now), len(system.states)
    # In z = [y(-1)[states], y]: left E z(+1) = right z.
    left, right = np.zeros((2, count + size, count + size))
    left[:count, :count], right[np.arange(count), count + system.states] = np.eye(count), 1
    left[count:, count + system.forward], right[count:] = system.lead, -np.hstack([system.lag, system.now])
    scale = np.maximum(np.abs(np.hstack([left, right])).max(axis=1, keepdims=True), 1e-300)
    try:
        *_, above, below, _, vectors = ordqz(right / scale, left / scale, lambda a, b: abs(a) < UNIT_CIRCLE * abs(b))
    except (ValueError, LinAlgError):
        raise NoUniqueSolution("The model's roots could not be ordered: it is singular, or nearly so.") from None
    if (np.maximum(abs(above), abs(below)) < 1e-11).any():
        raise NoUniqueSolution("The equations are not independent: one may repeat the others, or miss a variable.")
    stable = int((abs(above) < UNIT_CIRCLE * abs(below)).sum())
    counts = f"stable roots: {stable}, for {count} predetermined variables"
    if stable > count:
        raise NoUniqueSolution(
            f"The Blanchard-Kahn condition fails, and many stable paths fit the model ({counts}). Expectations are "
            "not pinned down, as when policy answers inflation less than one for one."
        )
    if stable < count:
        raise NoUniqueSolution(
            f"The Blanchard-Kahn condition fails, and no stable path fits the model ({counts}). Something "
            "predetermined explodes, such as a debt that is never repaid or a shock with persistence above one."
        )
    if count and np.linalg.cond(vectors[:count, :count]) > 1e12:
        raise NoUniqueSolution("The Blanchard-Kahn rank condition fails: no jump can offset what explodes.")
    return (vectors[count:, :count] @ np.linalg.inv(vectors[:count, :count]))[system.forward]
