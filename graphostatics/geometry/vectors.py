"""Vectors and bound forces in the plane."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

Array = NDArray[np.float64]


class Vec(Struct, frozen=True, gc=False):
    """A position or a direction. Angles are degrees, anticlockwise from the x axis."""

    x: float
    y: float

    @staticmethod
    def polar(angle: float, length: float = 1.0) -> Vec:
        """The vector of this angle and length."""
        radians = math.radians(angle)
        return Vec(length * math.cos(radians), length * math.sin(radians))

    def __iter__(self) -> Iterator[float]:
        return iter((self.x, self.y))

    def __add__(self, other: Vec) -> Vec:
        return Vec(self.x + other.x, self.y + other.y)

    def __sub__(self, other: Vec) -> Vec:
        return Vec(self.x - other.x, self.y - other.y)

    def __mul__(self, factor: float) -> Vec:
        return Vec(self.x * factor, self.y * factor)

    __rmul__ = __mul__

    def __truediv__(self, divisor: float) -> Vec:
        return Vec(self.x / divisor, self.y / divisor)

    def __neg__(self) -> Vec:
        return Vec(-self.x, -self.y)

    def dot(self, other: Vec) -> float:
        """The scalar product."""
        return self.x * other.x + self.y * other.y

    def cross(self, other: Vec) -> float:
        """The vector product: positive when `other` lies anticlockwise from this."""
        return self.x * other.y - self.y * other.x

    def distance(self, other: Vec) -> float:
        """The length of the straight line to `other`."""
        return math.hypot(self.x - other.x, self.y - other.y)

    def turned(self, angle: float) -> Vec:
        """This vector turned anticlockwise."""
        cos, sin = Vec.polar(angle)
        return Vec(self.x * cos - self.y * sin, self.x * sin + self.y * cos)

    @property
    def length(self) -> float:
        """The magnitude."""
        return math.hypot(self.x, self.y)

    @property
    def angle(self) -> float:
        """The direction, from −180° to 180°."""
        return math.degrees(math.atan2(self.y, self.x))

    @property
    def unit(self) -> Vec:
        """The same direction with length one."""
        length = math.hypot(self.x, self.y)
        return Vec(self.x / length, self.y / length)

    @property
    def normal(self) -> Vec:
        """This vector turned a right angle anticlockwise."""
        return Vec(-self.y, self.x)

    @property
    def xy(self) -> tuple[float, float]:
        """The coordinates as shapely and numpy take them."""
        return self.x, self.y


ORIGIN = Vec(0.0, 0.0)
RIGHT, UP, LEFT, DOWN = Vec(1.0, 0.0), Vec(0.0, 1.0), Vec(-1.0, 0.0), Vec(0.0, -1.0)


class Force(Struct, frozen=True):
    """A force with a point of its line of action, and its letter, such as `Q_1`."""

    at: Vec
    vector: Vec
    name: str = ""
