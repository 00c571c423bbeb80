"""The surface of the earth, as a line that is endless both ways."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from .tolerance import TOLERANCE
from .vectors import RIGHT, Array, Vec


class Ground:
    """Points from left to right, prolonged at both ends in the direction `beyond`."""

    def __init__(self, points: Sequence[Vec], beyond: Vec = RIGHT) -> None:
        self.points = list(points)
        self.beyond = beyond
        self.xs = [point.x for point in self.points]

    @cached_property
    def coordinates(self) -> Array:
        """The points as an array."""
        return np.array([point.xy for point in self.points])

    def level(self, x: float) -> float:
        """The level at `x`; at a vertical step, the level just beyond it."""
        return self._on(bisect_right(self.xs, x), x)

    def _on(self, stretch: int, x: float) -> float:
        if 0 < stretch < len(self.points):
            start = self.points[stretch - 1]
            along = self.points[stretch] - start
        else:
            start, along = self.points[-1 if stretch else 0], self.beyond
        return start.y + (x - start.x) * along.y / along.x

    def between(self, left: float, right: float) -> list[Vec]:
        """The line from one vertical to another."""
        first, last = bisect_right(self.xs, left), bisect_left(self.xs, right)
        ends = Vec(left, self._on(first, left)), Vec(right, self._on(last, right))
        return [ends[0], *self.points[first:last], ends[1]]

    def onward(self, start: Vec, size: float) -> Ground:
        """The ground from one of its points on. A single point is left if all of that is one plane.

        `size` is the length beside which a gap is round-off.
        """
        margin = TOLERANCE * size if len(self.points) > 1 else 0.0
        points = [start, *self.points[bisect_right(self.xs, start.x + margin) :]]
        if abs(self.level(start.x + margin) - start.y) > 1e3 * margin > 0:  # it starts on a vertical step
            points.insert(1, Vec(start.x, self.level(start.x + margin)))
        while len(points) > 1 and abs(self.beyond.cross((points[-1] - points[-2]).unit)) < 1e-12:
            points.pop()
        return Ground(points, self.beyond)

    def exit(self, start: Vec, direction: Vec) -> Vec | None:
        """Where a ray from a point under the ground first comes out, if it does."""
        direction = direction.unit
        found = [
            reach
            for end, outward in ((self.points[0], -self.beyond), (self.points[-1], self.beyond))
            if abs(sine := direction.cross(outward)) > 1e-13
            and (reach := (end - start).cross(outward) / sine) > 0
            and (end - start).cross(direction) / sine >= -TOLERANCE * reach
        ]
        if len(self.points) > 1:
            xy = self.coordinates - start.xy
            along, aside = xy @ direction.xy, xy @ direction.normal.xy
            aside[np.abs(aside) <= 1e-3 * TOLERANCE * np.abs(along)] = 0
            cut = np.flatnonzero((aside[:-1] * aside[1:] <= 0) & (aside[:-1] != aside[1:]))
            reaches = along[cut] + (along[cut + 1] - along[cut]) * aside[cut] / (aside[cut] - aside[cut + 1])
            found.extend(reaches[reaches > 0].tolist())
        return start + direction * min(found) if found else None
