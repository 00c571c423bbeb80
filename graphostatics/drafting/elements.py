"""Points, lines and circles."""

from __future__ import annotations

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

    __slots__ = ("direction", "high", "label", "low", "origin")

    def __init__(self, origin: Vec, direction: Vec, label: Text | None = None) -> None:
        self.origin = origin
        self.direction = direction.unit
        self.label: Text = label if label is not None else say("draft.line_through", a=label_of(origin))
        self.low = self.high = 0.0

    def at(self, distance: float) -> Vec:
        """The position at this distance from the line's origin."""
        return self.origin + self.direction * distance

    def along(self, point: Vec) -> float:
        """How far along the line `point` lies."""
        return (point - self.origin).dot(self.direction)

    def offset(self, point: Vec) -> float:
        """How far `point` lies to the left of the line."""
        return self.direction.cross(point - self.origin)

    def reach(self, *points: Vec) -> Line:
        """Prolong the inked stretch as far as these points."""
        for point in points:
            distance = self.along(point)
            self.low, self.high = min(self.low, distance), max(self.high, distance)
        return self


def line_label(a: Vec, b: Vec) -> Text | None:
    """`AB`, if both points have letters."""
    if isinstance(a, Point) and isinstance(b, Point) and a.name and b.name:
        return join(a.label, b.label)
    return None


class Circle(Struct, frozen=True):
    """A circle of a construction."""

    centre: Vec
    radius: float
