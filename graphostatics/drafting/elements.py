"""Points, lines and circles."""

from __future__ import annotations

import math

from msgspec import Struct

from ..geometry import Vec
from ..language import Symbol, Text, join, say, sym

Name = str | Symbol


def lettered(name: Name) -> Symbol:
    """A name as it is set on the sheet."""
    return sym(name) if isinstance(name, str) else name


class Point(Vec, frozen=True, gc=False):
    """A point of a construction, which may have a letter."""

    name: Name = ""

    @property
    def label(self) -> Text:
        """How a sentence refers to it."""
        return lettered(self.name) if self.name else say("draft.unnamed_point")


def label_of(point: Vec) -> Text:
    """How a sentence refers to a point, which may be a bare vector."""
    return point.label if isinstance(point, Point) else say("draft.unnamed_point")


class Line:
    """An endless line. It remembers the points found on it, so that just that stretch is inked."""

    __slots__ = ("_label", "_toward", "direction", "high", "low", "origin")

    def __init__(
        self, origin: Vec, direction: Vec, label: Text | None = None, toward: Vec | None = None
    ) -> None:
        length = math.hypot(direction.x, direction.y)
        self.origin, self.direction = origin, Vec(direction.x / length, direction.y / length)
        self._label, self._toward = label, toward
        self.low, self.high = 0.0, 0.0 if toward is None else length

    @property
    def label(self) -> Text:
        """How a sentence refers to it: `AB`, if it was drawn through two lettered points."""
        if self._label is not None:
            return self._label
        if all(isinstance(point, Point) and point.name for point in (self.origin, self._toward)):
            return join(label_of(self.origin), label_of(self._toward or self.origin))
        return say("draft.line_through", a=label_of(self.origin))

    @label.setter
    def label(self, text: Text) -> None:
        self._label = text

    def at(self, distance: float) -> Vec:
        """The position at this distance from the line's origin."""
        return Vec(self.origin.x + self.direction.x * distance, self.origin.y + self.direction.y * distance)

    def along(self, point: Vec) -> float:
        """How far along the line `point` lies."""
        return (point.x - self.origin.x) * self.direction.x + (point.y - self.origin.y) * self.direction.y

    def offset(self, point: Vec) -> float:
        """How far `point` lies to the left of the line."""
        return (point.y - self.origin.y) * self.direction.x - (point.x - self.origin.x) * self.direction.y

    def reach(self, *points: Vec) -> Line:
        """Prolong the inked stretch as far as these points."""
        for point in points:
            distance = self.along(point)
            self.low, self.high = min(self.low, distance), max(self.high, distance)
        return self


class Circle(Struct, frozen=True):
    """A circle of a construction."""

    centre: Vec
    radius: float
