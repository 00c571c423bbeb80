"""Downward loads that are placed by their x: on the ground, on an arch, or along a beam."""

from typing import Annotated

from msgspec import field

from ..errors import CaseError
from .fields import NOT_NEGATIVE, Length, LineForce, Model, Pressure, doc


class LineLoad(Model, frozen=True, kw_only=True):
    """A load along a line that runs square to the drawing, where it shows as a point."""

    x: Annotated[Length, doc("Where it stands")]
    force: Annotated[LineForce, NOT_NEGATIVE, doc("Its weight per unit length of wall or barrel")]


class Spread(Model, frozen=True, kw_only=True):
    """The ends of a load that is spread evenly."""

    start: Annotated[Length, doc("The x of its left end")] = field(name="from")
    end: Annotated[Length, doc("The x of its right end")] = field(name="to")

    def check(self) -> None:
        """It has a width."""
        if self.end <= self.start:
            cause = f"{self.end:g} is not beyond from = {self.start:g}"
            raise CaseError("to", cause, "Give the load from left to right")


class StripLoad(Spread, frozen=True, kw_only=True):
    """A pressure on a strip that runs square to the drawing."""

    pressure: Annotated[Pressure, NOT_NEGATIVE, doc("Its weight per unit of plan area")]
