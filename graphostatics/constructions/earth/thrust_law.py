"""Trucco's steps after Poncelet: the double surcharge, the law of thrust with height, and the trapezoid."""

from __future__ import annotations

from msgspec import Struct

from ...drafting import Draft, Line, Material, Point, Role
from ...geometry import LEFT, RIGHT, UP, Vec
from ...language import qty, say, sym
from ...units import LENGTH, LINE_FORCE
from .poncelet import Rupture

_PARTIAL_HEIGHT = 0.45
_PARABOLA_POINTS = 32


class Doubled(Struct, frozen=True):
    """The point B′ of the face on the line of twice the surcharge, and the leg z that it gives."""

    head: Vec
    z: float


def double_surcharge(
    draft: Draft, a: Point, b: Point, x: Point, rupture: Rupture, thickness: float
) -> Doubled:
    """Lengthen Rebhann's leg z₀ to z, so that one triangle gives the thrust of soil and surcharge."""
    if not thickness:
        return Doubled(b, rupture.z)
    with draft.step(say("thrust.double_line", e=qty(thickness, LENGTH))):
        line = draft.parallel(Line(b, x - b), draft.lay_off(b, UP, 2 * thickness), Role.ACTION)
        head = draft.intersect(draft.ray(b, b - a), line, "B′")
        far = draft.intersect(draft.ray(x, x - a), line, "X′")
    with draft.step() as step:
        leg = draft.parallel(Line(x, rupture.corner - x), far)
        corner = draft.intersect(leg, draft.ray(rupture.corner, rupture.corner - a, Role.THIN), "Z′")
        z = corner.distance(a if rupture.on_directrix else far)
        if not rupture.on_directrix:
            draft.stroke((far, corner), Role.THIN, label=sym("z"))
        step.text = say(
            "thrust.double_leg", leg=sym("AZ′" if rupture.on_directrix else "X′Z′"), z=qty(z, LENGTH)
        )
    return Doubled(head, z)


def partial_wedge(draft: Draft, a: Point, b: Point, x: Point) -> Point:
    """Mark a partial height, and its plane of rupture."""
    with draft.step(say("thrust.partial_wedge")):
        foot = draft.divide(b, a, _PARTIAL_HEIGHT, "B_1")
        draft.intersect(draft.parallel(Line(a, x - a), foot, Role.RESULT_LINE), Line(b, x - b), "X_1")
    return foot


def law_of_thrust(
    draft: Draft, thrust: float, foot: float, head: float, doubled: float, level: float
) -> list[float]:
    """Divide the whole `thrust` between soil and surcharge, and plot each against the height.

    The soil's parabola lies to the right of the axis and the surcharge's line to the left. Gives the two
    shares, and the whole thrust down to `level`.
    """
    with draft.step(say("thrust.lay_thrust", thrust=qty(thrust, LINE_FORCE))):
        share = (doubled - head) / (doubled - foot)
        left = draft.point(Vec(-share * thrust, foot), "q″" if share else "")
        right = draft.lay_off(left, RIGHT, thrust, "q′")
        draft.stroke((left, right), Role.EDGE)
    with draft.step() as step:
        a = _divided(draft, left, right, head, doubled) if share else draft.mark(left, "a")
        b = draft.lay_off(a, UP, head - foot, "b")
        draft.stroke((a, b), Role.EDGE)
        shares = [a.distance(right), a.distance(left)]
        step.text = say("thrust.divide", soil=qty(shares[0], LINE_FORCE), load=qty(shares[1], LINE_FORCE))
    with draft.step(say("thrust.parabola_point")):
        partial = _parabola_point(draft, a, b, right, level, lettered=True)
    with draft.step(say("thrust.parabola")):
        levels = [head + (foot - head) * n / _PARABOLA_POINTS for n in range(1, _PARABOLA_POINTS)]
        with draft.aside():
            curve = [b, *(_parabola_point(draft, a, b, right, y) for y in levels), right]
        draft.stroke(curve, Role.CURVE)
        draft.label(draft.bisect(a, right), sym("Q′"))
    with draft.step() as step:
        across = draft.horizontal(partial, None)
        other = draft.intersect(draft.line(b, left, None), across, "q″_1" if share else "")
        if share:
            draft.stroke((b, left), Role.CURVE)
            draft.label(draft.bisect(a, left), sym("Q″"))
        draft.stroke((other, partial), Role.RESULT, label=sym("Q_1"))
        step.text = say("thrust.surcharge_line", thrust=qty(other.distance(partial), LINE_FORCE))
    return [*shares, other.distance(partial)]


def _divided(draft: Draft, left: Point, right: Point, head: float, doubled: float) -> Point:
    """The point that divides the thrust as h : h′, by parallels from a vertical that bears those."""
    over, top = Vec(right.x, head), Vec(right.x, doubled)
    draft.stroke((right, over), Role.THIN, label=sym("h"))
    draft.stroke((draft.mark(over), draft.mark(top)), Role.THIN, label=sym("h′"))
    chord = draft.line(top, left)
    return draft.intersect(draft.parallel(chord, over), Line(left, right - left), "a")


def _parabola_point(
    draft: Draft, a: Point, b: Point, end: Point, level: float, lettered: bool = False
) -> Point:
    across = draft.horizontal(draft.point(Vec(a.x, level), "b_1" if lettered else ""))
    m = draft.intersect(draft.line(b, end), across, "m")
    n = draft.foot(m, Line(a, RIGHT), "n")
    return draft.intersect(draft.line(b, n), across, "q′_1")


def into_trapezoid(
    draft: Draft, foot: float, head: float, doubled: float, y: float, legs: tuple[float, float]
) -> list[float]:
    """Turn the triangles of legs `y` and z₀, z into the trapezoid. Gives a′c′, and a′c″ by both ways."""
    bare, whole = legs
    with draft.step(say("thrust.lay_legs")):
        a, b = draft.point(Vec(0, foot), "a′"), draft.point(Vec(0, head), "b′")
        base = draft.horizontal(a, Role.THIN)
        n, m = draft.lay_off(a, UP, y, "n"), draft.lay_off(a, base, bare, "m")
        draft.stroke((a, b), Role.EDGE)
        draft.stroke((n, m), Role.THIN)
    with draft.step() as step:
        c = draft.intersect(draft.parallel(draft.line(b, m), n), base, "c′")
        draft.fill((a, c, b), Material.PRESSURE, angle=0, border=Role.EDGE)
        step.text = say("thrust.equal_triangle", base=qty(a.distance(c), LENGTH))
    if doubled <= head:
        return [a.distance(c), 0.0, 0.0]
    with draft.step(say("thrust.surcharge_triangle")):
        far = draft.lay_off(m, base, -whole, "m′")
        draft.stroke((n, far), Role.THIN)
        i = draft.intersect(draft.parallel(draft.line(b, far), n), base, "i")
    with draft.step() as step:
        half = draft.bisect(a, i, "c″")
        corner = draft.lay_off(half, UP, head - foot, "b″")
        draft.fill((a, b, corner, half), Material.PRESSURE, angle=0, border=Role.EDGE)
        step.text = say("thrust.rectangle", width=qty(a.distance(half), LENGTH))
    with draft.step(say("thrust.short_cut")):
        middle = draft.bisect(b, Vec(0, doubled))
        level = draft.horizontal(middle, Role.ACTION).reach(
            draft.lay_off(middle, RIGHT, a.distance(c) / 2, "t")
        )
        u = draft.intersect(draft.ray(b, b - c), level, "u")
        level.reach(u + LEFT * (a.distance(c) / 6))
        draft.stroke((u, corner), Role.RESULT_LINE)
    return [a.distance(c), a.distance(half), -u.x]
