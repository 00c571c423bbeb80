"""A linear programme in a few unknowns and many inequalities, by the dual simplex method."""

import numpy as np
from msgspec import Struct

from ..geometry import Array

_SLACK = 1e-13


class Vertex(Struct, frozen=True):
    """The best point, and the inequalities that fix it. The sides of the box are numbered after the rest."""

    point: Array
    active: tuple[int, ...]


def minimise(cost: Array, rows: Array, limits: Array, box: float) -> Vertex | None:
    """The least `cost · x` with `rows @ x ≤ limits` and no unknown beyond ±`box`; None if there is no x.

    The data must be of order one, and no cost may be zero.
    """
    count, size = rows.shape
    rows = np.vstack([rows, np.eye(size), -np.eye(size)])
    limits = np.r_[limits, np.full(2 * size, box)]
    basis = count + np.arange(size) + size * (cost > 0)
    for _ in range(100 + 4 * count):
        point = np.linalg.solve(rows[basis], limits[basis])
        excess = rows @ point - limits
        excess[basis] = 0
        worst = int(excess.argmax())
        if excess[worst] <= _SLACK * (1 + np.abs(point).max()):
            return Vertex(point, tuple(sorted(basis.tolist())))
        prices, shares = np.linalg.solve(rows[basis].T, np.column_stack([-cost, rows[worst]])).T
        leaving = np.flatnonzero(shares > 1e-11 * np.abs(shares).max())
        if not len(leaving):
            return None
        basis[leaving[(prices[leaving] / shares[leaving]).argmin()]] = worst
    raise ArithmeticError("the simplex method does not settle")
