"""Graphical statics: the drawing is the calculation."""

from .case import Case, build, load, vary
from .errors import CaseError, ConstructionError
from .studies import Solution, solve

__all__ = ["Case", "CaseError", "ConstructionError", "Solution", "build", "load", "solve", "vary"]
