"""Plane vectors, shapely regions and the one tolerance policy."""

from .regions import band, clean_polygon, half_plane, pieces, ring, rings_of, sides_of, without_repeats
from .tolerance import TOLERANCE, negligible, snapped
from .vectors import DOWN, LEFT, ORIGIN, RIGHT, UP, Array, Force, Vec

__all__ = [
    "DOWN",
    "LEFT",
    "ORIGIN",
    "RIGHT",
    "TOLERANCE",
    "UP",
    "Array",
    "Force",
    "Vec",
    "band",
    "clean_polygon",
    "half_plane",
    "negligible",
    "pieces",
    "ring",
    "rings_of",
    "sides_of",
    "snapped",
    "without_repeats",
]
