"""The optional figures that follow Trucco's own steps from Rebhann's triangle to the trapezoid."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from ...analysis.earth import PlainLaw
from ...analysis.thrust import rebhann_legs
from ...constructions.earth.poncelet import Rupture
from ...constructions.earth.thrust_law import (
    double_leg,
    double_line,
    into_trapezoid,
    law_of_thrust,
    partial_trapezoid,
    partial_wedge,
)
from ...drafting import LENGTHS, Point, Scale
from ...errors import CaseError
from ...language import say, sym
from ...units import LENGTH, LINE_FORCE, Dimension
from .face import Face

OPTIONS = ("double-surcharge", "law", "transformation")
_THRUSTS = Scale("forces", LINE_FORCE, 110.0)


def trucco_steps(
    face: Face, rupture: Rupture, a: Point, b: Point, options: list[str]
) -> list[Callable[[], object]]:
    """Ink the figures that are asked for, and give their readings."""
    report, fill, section, work = face.report, face.fill, face.section, face.report.work
    law = face.earth.formulas.laws[0]
    piece, x = law.piece, rupture.x
    simple = (
        len(face.earth.pieces) == 1 and piece.top == b.y and not fill.shaken and not piece.stratum.cohesion
    )
    if (
        not simple
        or x is None
        or rupture.corner.distance(x) <= 1e-9 * face.height
        or not isinstance(law, PlainLaw)
    ):
        cause = f"{options[0]!r} needs one still, cohesionless soil up to the ground, and a wedge that ends"
        raise CaseError("sheet.show", cause, "Remove it")
    weight, height = piece.stratum.effective, b.y - a.y
    later: list[Callable[[], object]] = []

    def read(path: str, symbol: str, drawn: float, computed: float, dimension: Dimension = LENGTH) -> None:
        label, size = (
            say(f"thrust.{path.replace('.', '_')}"),
            height if dimension == LENGTH else weight * height**2,
        )
        later.append(
            partial(report.read, path, drawn, computed, dimension, label=label, symbol=sym(symbol), size=size)
        )

    work.stage(say("thrust.double_surcharge"))
    head = double_line(section, a, b, x, fill.surcharge / weight)
    with section.aside(options == ["law"]):
        leg = double_leg(section, a, b, head, x, rupture)
    y, z = rebhann_legs(law)
    whole, bare = law.part(b.y, a.y)[0], weight * y * z / 2
    if options != ["law"]:
        read("rebhann.y", "y", rupture.y, y)
        read("rebhann.z0", "z_0", rupture.z, z)
        read("rebhann.z", "z", leg, z * whole / bare)
    if "law" in options:
        work.stage(say("thrust.law"))
        foot = partial_wedge(section, a, b, x)
        draft = work.figure(say("thrust.law"), _THRUSTS, y_scale=LENGTHS, key="law", beside=section)
        drawn = law_of_thrust(draft, weight * rupture.y * leg / 2, a.y, b.y, head.y, foot.y)
        read("law.soil", "Q′", drawn[0], bare, LINE_FORCE)
        read("law.surcharge", "Q″", drawn[1], whole - bare, LINE_FORCE)
        read("law.partial", "Q_1", drawn[2], law.part(b.y, foot.y)[0], LINE_FORCE)
        if "transformation" not in options:
            draft = work.figure(say("thrust.trapezoid"), key="trapezoid", beside=section)
            partial_trapezoid(draft, a.y, b.y, foot.y, [share / weight for share in drawn[:2]])
    if "transformation" in options:
        work.stage(say("thrust.transformation"))
        draft = work.figure(say("thrust.transformation"), key="transformation", beside=section)
        drawn = into_trapezoid(draft, a.y, b.y, head.y, rupture.y, (rupture.z, leg))
        read("trapezoid.base", "a′c′", drawn[0], (law.pressure(a.y) - law.pressure(b.y)) / weight)
        read("trapezoid.width", "a′c″", drawn[1], law.pressure(b.y) / weight)
        read("trapezoid.short_cut", "b′b″", drawn[2], law.pressure(b.y) / weight)
    return later
