"""Solving a case, or a plate of the atlas, for a test."""

import graphostatics as gs
from graphostatics.atlas import plate_file


def agreed(case):
    """The solution, once its drawing is seen to agree with its formulas and with any claims."""
    solution = gs.solve(case)
    assert [check for check in solution.checks if not check.agrees] == []
    return solution


def plate(name):
    """A plate's solution. Its printed values may be misprints, but its two routes must agree."""
    solution = gs.solve(gs.load(plate_file(name)))
    assert [check for check in solution.checks if not check.routes_agree] == []
    return solution
