"""The types that models are written in. The reader and the JSON Schema both follow them."""

from typing import Annotated

from msgspec import Meta, Struct

from .. import units
from ..units import Dimension

MAX_BYTES = 10 << 20
MAX_POINTS = 10_000
MAX_JOINTS = 200
MAX_TEXT = 500


class Model(Struct, frozen=True, kw_only=True):
    """A table of a case file."""

    def check(self) -> None:
        """Raise CaseError for what types cannot say, with keys given from this table."""


def measure(dimension: Dimension) -> Meta:
    """Marks a number as a quantity, which may then be written with its own unit."""
    return Meta(extra={"dimension": dimension})


def doc(description: str) -> Meta:
    """What an editor shows for the key."""
    return Meta(description=description)


POSITIVE = Meta(gt=0)
NOT_NEGATIVE = Meta(ge=0)

Ratio = Annotated[float, measure(units.RATIO)]
Angle = Annotated[float, measure(units.ANGLE)]
Length = Annotated[float, measure(units.LENGTH)]
Force = Annotated[float, measure(units.FORCE)]
LineForce = Annotated[float, measure(units.LINE_FORCE)]
Pressure = Annotated[float, measure(units.PRESSURE)]
Moment = Annotated[float, measure(units.MOMENT)]
Size = Annotated[Length, POSITIVE]
Extent = Annotated[Length, NOT_NEGATIVE]
Strength = Annotated[Pressure, POSITIVE]
UnitWeight = Annotated[float, measure(units.UNIT_WEIGHT), POSITIVE]
FrictionAngle = Annotated[Angle, Meta(ge=0, lt=90)]

Point = tuple[Length, Length]
# Also given as a shapely geometry, or as the name of a file of points.
Points = Annotated[tuple[Point, ...], Meta(min_length=2, max_length=MAX_POINTS, extra={"points": True})]
