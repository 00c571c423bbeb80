"""The constructions of earth pressure, one to a module."""
