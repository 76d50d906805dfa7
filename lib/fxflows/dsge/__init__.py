"""A solver for dynamic equilibrium models. It knows no particular one."""

from fxflows.dsge.blueprint import Blueprint
from fxflows.dsge.dynare import to_dynare
from fxflows.dsge.first_order import NoUniqueSolution
from fxflows.dsge.floors import RegimesDoNotConverge
from fxflows.dsge.matching import MatchingResults, ModelResponses, ResponseMatching
from fxflows.dsge.moment_matching import MomentMatch, match_moments
from fxflows.dsge.priors import Prior
from fxflows.dsge.solution import Solution, solve
from fxflows.dsge.typeset import typeset

__all__ = [
    "Blueprint",
    "MatchingResults",
    "ModelResponses",
    "MomentMatch",
    "NoUniqueSolution",
    "Prior",
    "RegimesDoNotConverge",
    "ResponseMatching",
    "Solution",
    "match_moments",
    "solve",
    "to_dynare",
    "typeset",
]
