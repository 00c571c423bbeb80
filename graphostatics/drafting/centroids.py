"""Areas and centroids by construction."""

from collections.abc import Sequence

import shapely
from msgspec import Struct
from shapely.geometry.base import BaseGeometry

from ..errors import ConstructionError
from ..geometry import Vec, negligible, pieces, ring, without_repeats
from ..language import say
from .draft import Draft
from .elements import Line, Name, Point
from .marks import Role


class Patch(Struct, frozen=True):
    """An area as measured on the drawing, and its centroid."""

    area: float
    centroid: Point


def balance(draft: Draft, a: Vec, a_weight: float, b: Vec, b_weight: float, name: Name = "") -> Point:
    """Where two weights balance. Each is laid off at the other's point, to opposite sides."""
    largest = max(abs(a_weight), abs(b_weight))
    if negligible(a_weight + b_weight, largest):
        raise ConstructionError(f"the weights at {a.xy} and {b.xy} cancel, so they have no centre")
    with draft.step() as step:
        if a.distance(b) <= 1e-13 * max(a.length, b.length):
            found = draft.point(a, name)
        else:
            across, unit = (b - a).normal, a.distance(b) / largest / 2
            over = draft.lay_off(a, across, b_weight * unit)
            under = draft.lay_off(b, across, -a_weight * unit)
            draft.stroke((a, over), Role.CONSTRUCTION)
            draft.stroke((b, under), Role.CONSTRUCTION)
            found = draft.intersect(draft.line(a, b), draft.line(over, under), name)
        step.text = say("draft.balance", p=found.label)
    return found


def triangle(draft: Draft, a: Vec, b: Vec, c: Vec, name: Name = "") -> Patch:
    """Half the base times the height, and the point a third of the way up a median."""
    with draft.step() as step:
        middle = draft.bisect(a, b)
        draft.stroke((middle, c), Role.CONSTRUCTION)
        centre = draft.divide(middle, c, 1 / 3, name)
        step.text = say("draft.triangle_centroid", p=centre.label)
    base = a.distance(b)
    return Patch(base * abs(Line(a, b - a).offset(c)) / 2 if base else 0.0, centre)


def trapezoid(
    draft: Draft,
    first: tuple[Vec, Vec],
    second: tuple[Vec, Vec],
    name: Name = "",
    ends: tuple[Name, Name] = ("", ""),
) -> Patch:
    """A trapezoid by its two parallel sides, both given in the same sense; one may be a point.

    Each side is prolonged by the other, in opposite senses, to `ends`. The line between those cuts the
    median at the centroid.
    """
    (a, b), (c, d) = first, second
    top, bottom = a.distance(b), c.distance(d)
    along = b - a if top > bottom else d - c
    height = abs(Line(a, along).offset(c)) if along.length else 0.0
    if not height:
        raise ConstructionError(f"the trapezoid on {a.xy} and {c.xy} has no area")
    with draft.step() as step:
        median = draft.line(draft.bisect(a, b), draft.bisect(c, d), Role.THIN)
        beyond, before = draft.lay_off(b, along, bottom, ends[0]), draft.lay_off(c, along, -top, ends[1])
        draft.stroke((b, beyond, before, c), Role.CONSTRUCTION)
        if negligible(top + bottom, 1e3 * height):  # a sliver, whose two lines all but coincide
            centre = draft.divide(
                median.origin, median.at(median.high), (top + 2 * bottom) / (top + bottom) / 3, name
            )
        else:
            centre = draft.intersect(median, draft.line(beyond, before, None), name)
        step.text = say("draft.trapezoid_centroid", p=centre.label)
    return Patch((top + bottom) / 2 * height, centre)


def centroid(draft: Draft, shape: BaseGeometry | Sequence[Vec], name: Name = "") -> Patch:
    """Any region, with holes or in several pieces: cut into simple figures, whose centroids are balanced."""
    if isinstance(shape, BaseGeometry):
        parts = [part for piece in pieces(shape) for part in _simple_parts(piece)]
    else:
        parts = [list(shape)] if len(shape) == 3 else _simple_parts(shapely.Polygon([p.xy for p in shape]))
    if not parts:
        raise ConstructionError(f"the region for the centroid {name} has no area")
    with draft.step() as step:
        if len(parts) == 1:
            whole = _simple(draft, parts[0], name)
        else:
            with draft.aside(len(parts) > 2):  # more would bury the figure under their lines
                patches = [patch for part in parts if (patch := _simple(draft, part, "", outlined=True)).area]
                whole = patches[0]
                for patch in patches[1:]:
                    centre = balance(draft, whole.centroid, whole.area, patch.centroid, patch.area)
                    whole = Patch(whole.area + patch.area, centre)
            whole = Patch(whole.area, draft.point(whole.centroid, name))
        step.text = say("draft.centroid", p=whole.centroid.label)
    return whole


def _simple_parts(polygon: shapely.Polygon) -> list[list[Vec]]:
    """Triangles, or one trapezoid listed from a parallel side."""
    corners = without_repeats(ring(polygon), closed=True)
    if len(corners) < 3 or not polygon.area:
        return []
    if not polygon.interiors:
        if len(corners) == 3:
            return [corners]
        if len(corners) == 4:
            for a, b, c, d in (corners, corners[1:] + corners[:1]):
                if negligible((b - a).unit.cross((c - d).unit), 1e-3):
                    return [[a, b, c, d]]
    return [ring(piece) for piece in pieces(shapely.constrained_delaunay_triangles(polygon))]


def _simple(draft: Draft, corners: list[Vec], name: Name, outlined: bool = False) -> Patch:
    if outlined:
        draft.stroke(corners, Role.CONSTRUCTION, closed=True)
    if len(corners) == 3:
        return triangle(draft, corners[0], corners[1], corners[2], name)
    a, b, c, d = corners
    if negligible(a.distance(b) - c.distance(d), 1e-3 * a.distance(b)):  # a parallelogram
        with draft.step():
            draft.stroke((a, c), Role.CONSTRUCTION)
            draft.stroke((b, d), Role.CONSTRUCTION)
            return Patch(a.distance(b) * abs(Line(a, b - a).offset(c)), draft.bisect(a, c, name))
    return trapezoid(draft, (a, b), (d, c), name)
