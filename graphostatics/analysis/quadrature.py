"""Integrals of pressures and thrusts over a height."""

import math
from collections.abc import Callable

import numpy as np

from ..geometry import Array

_GAUSS = ((0.5 - math.sqrt(1 / 12), 0.5), (0.5 + math.sqrt(1 / 12), 0.5))
# The end nodes catch a jump near a panel's edge. They stand a hair inside, since the top has no wedge.
_NODES = np.array([1e-5, 0.5 - math.sqrt(0.05), 0.5 + math.sqrt(0.05), 1 - 1e-5])
_WEIGHTS = np.array([1, 5, 5, 1]) / 12


def force_and_moment(
    pressure: Callable[[float], float], top: float, bottom: float, panels: int = 1
) -> tuple[float, float]:
    """The force between two levels, and its moment about the lower. It is exact for a straight-line law."""
    depth = (top - bottom) / panels
    force = moment = 0.0
    for panel in range(panels if depth > 0 else 0):
        for node, weight in _GAUSS:
            arm = (panel + node) * depth
            share = pressure(bottom + arm) * weight * depth
            force, moment = force + share, moment + share * arm
    return force, moment


class Integral:
    """The running integral of a function, by Lobatto's rule on panels that are halved where it bends.

    Its error is judged against the function's mean, or against `least` if that is more.
    """

    def __init__(self, function: Callable[[Array], Array], low: float, high: float, least: float) -> None:
        self.function = function
        starts, width = np.linspace(low, high, 9)[:-1], (high - low) / 8
        areas = self._areas(starts, width)
        allowed = 2e-8 * max(abs(areas.sum()), least * (high - low))
        found_starts, found_areas = [], []
        for halvings in range(14):
            width /= 2
            starts = np.column_stack([starts, starts + width]).ravel()
            halves = self._areas(starts, width)
            rough = np.repeat(np.abs(halves[::2] + halves[1::2] - areas) > allowed, 2) & (halvings < 13)
            found_starts.append(starts[~rough])
            found_areas.append(halves[~rough])
            starts, areas = starts[rough], halves[rough]
            if not len(starts):
                break
        order = np.concatenate(found_starts).argsort()
        self.starts = np.concatenate(found_starts)[order]
        self.before = np.append(0.0, np.concatenate(found_areas)[order].cumsum())

    def _areas(self, starts: Array, width: float) -> Array:
        values = self.function((starts[:, None] + width * _NODES).ravel())
        areas: Array = values.reshape(-1, len(_NODES)) @ _WEIGHTS * width
        return areas

    def to(self, end: float) -> float:
        """The integral from the low limit to `end`."""
        panel = max(int(np.searchsorted(self.starts, end, "right")) - 1, 0)
        rest = end - self.starts[panel]
        return float(
            self.before[panel] + (self._areas(self.starts[panel : panel + 1], rest)[0] if rest else 0)
        )
