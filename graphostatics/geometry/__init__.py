"""Plane vectors, shapely regions and the one tolerance policy."""

from .regions import band, clean_polygon, half_plane, pieces, ring, without_repeats
from .tolerance import TOLERANCE, negligible, snapped
from .vectors import DOWN, LEFT, ORIGIN, RIGHT, UP, Force, Vec

__all__ = [
    "DOWN",
    "LEFT",
    "ORIGIN",
    "RIGHT",
    "TOLERANCE",
    "UP",
    "Force",
    "Vec",
    "band",
    "clean_polygon",
    "half_plane",
    "negligible",
    "pieces",
    "ring",
    "snapped",
    "without_repeats",
]
