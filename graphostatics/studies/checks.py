"""Each result by both routes, with its claim."""

import math
from typing import Any

from msgspec import Struct

from ..case.values import choose, nearest
from ..errors import CaseError
from .claims import allowance, claimed_number
from .report import AGREEMENT, Reading, Report, Value


class Check(Struct, frozen=True):
    """A result as drawn, as computed and as claimed. `agrees` holds if all that are given agree."""

    name: str
    drawn: float | None
    computed: Value
    claimed: Value = None
    routes_agree: bool = True
    claim_agrees: bool | None = None
    tolerance: float = AGREEMENT

    @property
    def agrees(self) -> bool:
        """Whether the routes agree, and the claim too if there is one."""
        return self.routes_agree and self.claim_agrees is not False

    def to_dict(self) -> dict[str, Any]:
        """The check as JSON data."""
        keys = ("name", "drawn", "computed", "claimed", "agrees")
        loose = {"tolerance": self.tolerance} if self.tolerance != AGREEMENT else {}
        return {key: getattr(self, key) for key in keys} | loose


def checks_of(report: Report) -> dict[str, Check]:
    """A check for every paired reading and every claim."""
    claims = report.case.claimed
    for path in claims:
        if path not in report.readings:
            raise CaseError(f"claimed.{path}", "is not a result of this case", nearest(path, report.readings))
    return {
        path: _check(report, path, reading)
        for path, reading in report.readings.items()
        if reading.paired or path in claims
    }


def _check(report: Report, path: str, reading: Reading) -> Check:
    drawn, computed = reading.drawn, reading.computed
    agree = not reading.paired or drawn == computed
    if isinstance(drawn, float) and isinstance(computed, float):
        agree = math.isclose(drawn, computed, rel_tol=reading.tolerance)
    text, case = report.case.claimed.get(path), report.case
    if text is None:
        return Check(path, drawn, computed, None, agree, None, reading.tolerance)
    value = drawn if reading.paired else computed
    claimed: Value
    if isinstance(value, bool):
        claimed = choose(text, ("true", "false"), f"claimed.{path}") == "true"
        holds = claimed == value
    elif isinstance(value, str):
        claimed, holds = text, text.strip().lower() == value.lower()
    else:
        claimed = claimed_number(path, text, reading.dimension, case.units)
        holds = value is not None and abs(claimed - value) <= (1 + 1e-9) * allowance(
            text, value, reading.dimension, case.units, case.tolerance
        )
    return Check(path, drawn, computed, claimed, agree, holds, reading.tolerance)
