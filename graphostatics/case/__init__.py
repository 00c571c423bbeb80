"""Reading and checking input into frozen, typed models."""

from .files import load
from .model import KINDS, Case
from .reader import as_mapping, build, vary

__all__ = ["KINDS", "Case", "as_mapping", "build", "load", "vary"]
