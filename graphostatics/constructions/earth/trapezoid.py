"""Trucco's trapezoid of thrusts: the area between two levels, times the soil's weight, is their thrust."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from ...drafting import Draft, Line, Patch, Point, Role, trapezoid
from ...drafting.elements import Name
from ...geometry import ORIGIN, RIGHT, UP, Vec
from ..lever import balanced


def triangle_base(draft: Draft, height: float, y: float, z: float) -> float:
    """The base of the triangle of this `height` that equals the right triangle of legs `y` and `z`."""
    top, n, m = (draft.lay_off(ORIGIN, way, length) for way, length in ((UP, height), (UP, y), (RIGHT, z)))
    return draft.intersect(draft.parallel(draft.line(top, m), n), draft.horizontal(ORIGIN)).x


def surcharge_rise(draft: Draft, face: Vec, ground: Vec, thickness: float) -> float:
    """How far above its head a face meets the top of a layer of this thickness laid on the ground."""
    return draft.intersect(draft.ray(ORIGIN, face), draft.ray(draft.lay_off(ORIGIN, UP, thickness), ground)).y


def root_times(draft: Draft, ratio: float, length: float) -> float:
    """`length` times the square root of `ratio`, as a mean proportional."""
    whole, part = draft.lay_off(ORIGIN, RIGHT, length), draft.lay_off(ORIGIN, RIGHT, length * ratio)
    return draft.mean_proportional(ORIGIN, whole, part).x


def side_of(draft: Draft, apex: Vec, spread: float, top: float, bottom: float) -> list[Vec]:
    """The ends of the side that falls from `apex`, widening by `spread`, less what lies past the axis."""
    side = draft.ray(apex, Vec(spread, -1))
    upper, lower = (_on(draft, side, level) for level in (top, bottom))
    if lower.x <= 0:
        return []
    if upper.x < 0:
        return [Vec(0, min(draft.intersect(side, draft.vertical(ORIGIN)).y, top)), lower]
    return [upper, lower]


def _on(draft: Draft, side: Line, level: float) -> Vec:
    return Vec(draft.intersect(side, draft.horizontal(Vec(0, level), None)).x, level)


def cut_side(draft: Draft, side: Sequence[Vec], top: float, bottom: float) -> list[Vec]:
    """What lies of a side between two levels."""
    kept: list[Vec] = []
    for upper, lower in pairwise(side):
        high, low = min(top, upper.y), max(bottom, lower.y)
        if high > low:
            line = Line(upper, lower - upper)
            if not kept:
                kept.append(upper if high == upper.y else _on(draft, line, high))
            kept.append(lower if low == lower.y else _on(draft, line, low))
    return kept


def patch_of(draft: Draft, side: Sequence[Vec], name: Name = "", ends: tuple[Name, Name] = ("", "")) -> Patch:
    """The area between the axis and a side, and its centroid."""
    strips = [((Vec(0, a.y), a), (Vec(0, b.y), b)) for a, b in pairwise(side) if a.x or b.x]
    if not strips:
        return Patch(0.0, Point(0.0, side[-1].y))
    return balanced(draft, (trapezoid(draft, top, bottom, name, ends) for top, bottom in strips))


def ink_median(draft: Draft, side: Sequence[Vec]) -> None:
    """Join the middles of a trapezoid's parallel sides."""
    draft.stroke([Vec(end.x / 2, end.y) for end in side], Role.THIN)
