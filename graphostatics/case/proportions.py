"""Refuses values so far out of proportion that no drawing could show them together."""

from ..errors import CaseError

DRAWABLE = 1000.0


def in_proportion(key: str, value: float | None, measure: float, name: str, *, least: bool = False) -> None:
    """`value` may be at most a thousand times `measure`; with `least`, no less than a thousandth of it."""
    if value is None:
        return
    cure = "Check both values and their units"
    if abs(value) > DRAWABLE * measure:
        raise CaseError(key, f"is more than a thousand times {name}", cure)
    if least and abs(value) < measure / DRAWABLE:
        raise CaseError(key, f"is less than a thousandth of {name}", cure)
