"""Outlines as valid shapely polygons, and the cuts made in them."""

from collections.abc import Iterable, Iterator, Sequence

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from .tolerance import TOLERANCE, negligible
from .vectors import Vec

Coordinates = Sequence[tuple[float, float]]


def without_repeats(points: Iterable[Vec], *, closed: bool) -> list[Vec]:
    """The points less duplicates and those that merely lie along a straight side."""
    given = list(points)
    size = max((point.distance(given[0]) for point in given), default=0.0)
    kept: list[Vec] = []
    for point in given:
        if kept and negligible(point.distance(kept[-1]), size):
            continue
        if len(kept) > 1 and _straight(kept[-2], kept[-1], point, size):
            kept.pop()
        kept.append(point)
    if closed:
        while len(kept) > 2 and (
            negligible(kept[-1].distance(kept[0]), size) or _straight(kept[-2], kept[-1], kept[0], size)
        ):
            kept.pop()
        if len(kept) > 3 and _straight(kept[-1], kept[0], kept[1], size):
            del kept[0]
    return kept


def _straight(before: Vec, point: Vec, after: Vec, size: float) -> bool:
    first, second = point - before, after - point
    return first.dot(second) > 0 and abs(first.cross(second)) <= TOLERANCE * size * before.distance(after)


def clean_polygon(outline: Coordinates, holes: Sequence[Coordinates] = ()) -> Polygon:
    """A valid anticlockwise polygon; raises ValueError with the cause when there is none."""
    shell = _simple_ring(outline)
    if not holes:
        return shapely.orient_polygons(shell)
    voids = [_simple_ring(hole) for hole in holes]
    for number, void in enumerate(voids, 1):
        if not shell.contains_properly(void):
            raise ValueError(f"hole {number} is not wholly inside the outline")
    polygon = Polygon(shell.exterior, [void.exterior for void in voids])
    if not polygon.is_valid:
        raise ValueError("two holes overlap")
    return shapely.orient_polygons(polygon)


def _simple_ring(points: Coordinates) -> Polygon:
    corners = without_repeats((Vec(x, y) for x, y in points), closed=True)
    if len(corners) < 3:
        raise ValueError("it has fewer than three corners, so it encloses nothing")
    polygon = Polygon([corner.xy for corner in corners])
    if not polygon.is_valid:
        place = shapely.is_valid_reason(polygon).partition("[")[2].rstrip("]").split()
        near = f" near ({float(place[0]):.6g}, {float(place[1]):.6g})" if len(place) == 2 else ""
        raise ValueError(f"it crosses or touches itself{near}")
    if polygon.area <= 1e3 * TOLERANCE * polygon.length**2:
        raise ValueError("it is too thin to enclose any area")
    return polygon


def ring(boundary: Polygon | shapely.LinearRing) -> list[Vec]:
    """The corners of a ring, or of a polygon's outside, with the first not repeated."""
    line = boundary.exterior if isinstance(boundary, Polygon) else boundary
    return [Vec(x, y) for x, y in shapely.get_coordinates(line)[:-1].tolist()]


def rings_of(polygon: Polygon) -> list[list[Vec]]:
    """The corners of the outside, and then those of each hole."""
    return [ring(boundary) for boundary in (polygon.exterior, *polygon.interiors)]


def sides_of(corners: Sequence[Vec]) -> Iterator[tuple[Vec, Vec]]:
    """Each corner with the next, round the ring."""
    return zip(corners, [*corners[1:], *corners[:1]], strict=True)


def pieces(region: BaseGeometry) -> list[Polygon]:
    """The polygons in the result of a cut, without its stray lines and points."""
    if isinstance(region, Polygon):
        return [] if region.is_empty else [region]
    return [piece for part in getattr(region, "geoms", ()) for piece in pieces(part)]


def band(region: BaseGeometry, bottom: float, top: float) -> list[Polygon]:
    """What lies of `region` between two levels."""
    if region.is_empty or top <= bottom:
        return []
    left, _, right, _ = region.bounds
    return pieces(region.intersection(shapely.box(2 * left - right, bottom, 2 * right - left, top)))


def half_plane(region: BaseGeometry, through: Vec, inward: Vec) -> list[Polygon]:
    """What lies of `region` on the `inward` side of a line."""
    left, bottom, right, top = region.bounds
    middle, normal = Vec((left + right) / 2, (bottom + top) / 2), inward.unit
    reach = (right - left) + (top - bottom)
    depth = (middle - through).dot(normal)
    if abs(depth) >= reach:
        return pieces(region) if depth > 0 else []
    foot, along, deep = middle - normal * depth, normal.normal * reach, normal * (2 * reach)
    corners = (foot - along, foot + along, foot + along + deep, foot - along + deep)
    return pieces(region.intersection(Polygon([corner.xy for corner in corners])))
