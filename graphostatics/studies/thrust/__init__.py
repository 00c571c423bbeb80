"""The thrust of earth and water on one face."""

from .study import study

__all__ = ["study"]
