"""Graphical statics: the drawing is the calculation."""

from .analysis.coefficients import earth_pressure_coefficient
from .api import Sheet, draw
from .case import Case, build, load, vary
from .errors import CaseError, ConstructionError
from .live import explore
from .studies import Solution, solve
from .studies.sizing import size
from .units import Units

__all__ = [
    "Case",
    "CaseError",
    "ConstructionError",
    "Sheet",
    "Solution",
    "Units",
    "build",
    "draw",
    "earth_pressure_coefficient",
    "explore",
    "load",
    "size",
    "solve",
    "vary",
]
