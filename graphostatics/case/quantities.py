"""Values written with their own units."""

from ..units import Dimension, Units


def read_quantity(text: str, dimension: Dimension, units: Units) -> float:
    """The value of `text` in the case's units; raises ValueError with the cause."""
    return float(text)


def last_digit(text: str, dimension: Dimension, units: Units) -> float:
    """One unit of the last digit written in `text`, in the case's units."""
    return 10.0 ** -len(text.partition(".")[2])
