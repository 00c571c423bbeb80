"""Searches in one unknown."""

import math
from collections.abc import Callable

_GOLDEN = (math.sqrt(5) - 1) / 2


def narrowed(holds: Callable[[float], bool], low: float, high: float, halvings: int) -> tuple[float, float]:
    """Close in on where a condition begins, from a value that fails and a greater one that holds."""
    for _ in range(halvings):
        middle = (low + high) / 2
        low, high = (low, middle) if holds(middle) else (middle, high)
    return low, high


def threshold(holds: Callable[[float], bool], low: float, high: float) -> float:
    """The least value that holds, to nine figures, where the two ends are positive and may be far apart."""
    while high > low * (1 + 2e-9):
        middle = (low * high) ** 0.5
        low, high = (low, middle) if holds(middle) else (middle, high)
    return high


def peak(function: Callable[[float], float], low: float, high: float, steps: int) -> float:
    """Where a function with one hump is greatest, by golden sections."""
    lower, upper = high - _GOLDEN * (high - low), low + _GOLDEN * (high - low)
    at_lower, at_upper = function(lower), function(upper)
    for _ in range(steps):
        if at_lower < at_upper:
            low, lower, at_lower = lower, upper, at_upper
            upper = low + _GOLDEN * (high - low)
            at_upper = function(upper)
        else:
            high, upper, at_upper = upper, lower, at_lower
            lower = high - _GOLDEN * (high - low)
            at_lower = function(lower)
    return (low + high) / 2


def root(falling: Callable[[float], float], low: float, high: float, enough: float = 1e-14) -> float:
    """Where a falling function of order one passes zero. It is never tried at the two ends.

    This is false position in the Illinois form, with a halving at every fourth step to make it sure.
    """
    above = below = last = 0.0
    least = 1e-15 * (high - low)
    for count in range(1, 200):
        share = above / (above - below) if above and below and count % 4 else 0.5
        trial = low + (high - low) * share
        value = falling(trial)
        if abs(value) <= enough or high - low <= least:
            break
        if value > 0:
            low, above, below = trial, value, below / 2 if last > 0 else below
        else:
            high, below, above = trial, value, above / 2 if last < 0 else above
        last = value
    return trial
