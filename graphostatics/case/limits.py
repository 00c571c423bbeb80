"""The `[limits]` table: what a structure must meet."""

from typing import Annotated

from .fields import POSITIVE, Model, Ratio, doc


class Limits(Model, frozen=True, kw_only=True):
    """What each joint must meet. A limit that is not given is not checked."""

    overturning: Annotated[Ratio, POSITIVE, doc("Least factor against overturning")] | None = None
    stability_coefficient: Annotated[Ratio, POSITIVE, doc("Least factor on the whole thrust")] | None = None
    sliding: Annotated[Ratio, POSITIVE, doc("Least factor against sliding")] | None = None
    middle_third: Annotated[bool, doc("The resultant must stay in the middle third")] | None = None
