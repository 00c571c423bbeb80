"""One policy: a quantity is nothing when it is a billionth of the size it is compared with.

No tolerance is absolute, so results do not depend on the units.
"""

TOLERANCE = 1e-9


def negligible(value: float, size: float) -> bool:
    """Whether `value` is round-off beside quantities of magnitude `size`."""
    return abs(value) <= TOLERANCE * abs(size)


def snapped(value: float, size: float) -> float:
    """`value`, or exactly zero if it is only round-off."""
    return 0.0 if negligible(value, size) else value
