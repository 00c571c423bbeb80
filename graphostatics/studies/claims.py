"""Sets a claimed value against a result."""

from decimal import Decimal, InvalidOperation

from ..case.quantities import last_digit, read_quantity
from ..errors import CaseError
from ..units import Dimension, Units

CLAIM_TOLERANCE = 0.01


def claimed_number(path: str, text: str, dimension: Dimension, units: Units) -> float:
    """A claim as a number in the case's units."""
    try:
        return read_quantity(text, dimension, units)
    except ValueError as error:
        raise CaseError(f"claimed.{path}", str(error)) from None


def allowance(text: str, value: float, dimension: Dimension, units: Units, tolerance: float | None) -> float:
    """How far a claim may lie from `value`: the user's tolerance, or else 1 % or its last digit."""
    if tolerance is not None:
        return tolerance * abs(value)
    return max(CLAIM_TOLERANCE * abs(value), last_digit(text, dimension, units))


def written_decimals(text: str) -> int | None:
    """The decimal places of a bare number, so that a claim is printed as it was written."""
    try:
        exponent = Decimal(text).as_tuple().exponent
    except InvalidOperation:
        return None
    return min(max(-exponent, 0), 8) if isinstance(exponent, int) else None
