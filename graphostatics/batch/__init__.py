"""Many cases at once: a table whose rows vary a base case, checked on all cores."""

from .names import FileNames
from .rows import Row, Variants

__all__ = ["FileNames", "Row", "Variants"]
