"""Earth pressure on a back by both routes, for every kind of case that retains soil."""

from .notes import describe
from .pressure import Earth
from .site import draw_ground

__all__ = ["Earth", "describe", "draw_ground"]
