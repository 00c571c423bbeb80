"""One module for each kind: it runs both routes, pairs their values and chooses the figures."""

from .solution import Solution, solve

__all__ = ["Solution", "solve"]
