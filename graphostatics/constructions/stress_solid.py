"""The solid of stress in oblique view: the section lies flat, with tension above it and compression below."""

from collections.abc import Callable, Iterator, Sequence

import shapely

from ..drafting import Draft, Material, Role, Vec
from ..geometry import UP, pieces, ring
from ..geometry.profile import Profile
from ..language import Text
from .masses import sides_of

_DEPTH = Vec.polar(40, 0.62)  # where a unit of the section's y falls on the paper
_MOST_CORNERS = 120
_EDGED_CORNERS = 24

Face = tuple[Vec, Vec, float, float]  # a side of the base, and the heights at its ends


def oblique(point: Vec, height: float = 0.0) -> Vec:
    """Where a point at a height above the section falls on the paper."""
    return Vec(point.x, height) + _DEPTH * point.y


class Solid:
    """`stress` is linear over the section; with `no_tension`, only its negative part stands."""

    def __init__(
        self, draft: Draft, profile: Profile, stress: Callable[[Vec], float], no_tension: bool
    ) -> None:
        self.draft, self.stress, self.no_tension = draft, stress, no_tension
        self.base = _simplified(profile)
        self.rings = [ring(boundary) for boundary in (self.base.exterior, *self.base.interiors)]
        ordinates = [stress(corner) for corner in profile.hull]
        top = 0.0 if no_tension else max(0.0, *ordinates)
        self.scale = 0.6 * profile.size / (top - min(0.0, *ordinates))

    def height(self, point: Vec) -> float:
        """The height of the solid over a point."""
        stress = self.stress(point)
        return self.scale * (min(stress, 0.0) if self.no_tension else stress)

    def _faces(self, corners: Sequence[Vec]) -> Iterator[Face]:
        for a, b in sides_of(corners):
            first, second = self.stress(a), self.stress(b)
            if first * second < 0:
                zero = a + (b - a) * (first / (first - second))
                yield a, zero, self.height(a), 0.0
                yield zero, b, 0.0, self.height(b)
            else:
                yield a, b, self.height(a), self.height(b)

    def ink(self) -> None:
        """Draw it as if of glass, with the faces toward the eye ruled."""
        draft = self.draft
        flat = shapely.transform(self.base, lambda points: points @ [[1, 0], [_DEPTH.x, _DEPTH.y]])
        draft.fill(flat, Material.WEDGE, border=Role.EDGE)
        ruled: dict[Material, list[shapely.Polygon]] = {Material.TENSION: [], Material.PRESSURE: []}
        edged = sum(map(len, self.rings)) <= _EDGED_CORNERS
        for corners in self.rings:
            faces = list(self._faces(corners))
            facing = [oblique(b).x > oblique(a).x for a, b, _, _ in faces]
            for index, (a, b, first, second) in enumerate(faces):
                if first or second:
                    draft.stroke((oblique(a, first), oblique(b, second)), Role.EDGE)
                outermost = facing[index] != facing[index - 1]
                if first and (edged or outermost):
                    seen = facing[index] or facing[index - 1]
                    draft.stroke((oblique(a), oblique(a, first)), Role.EDGE if seen else Role.CONSTRUCTION)
                face = shapely.Polygon(
                    [p.xy for p in (oblique(a), oblique(b), oblique(b, second), oblique(a, first))]
                )
                if facing[index] and face.is_valid:
                    ruled[Material.TENSION if first + second > 0 else Material.PRESSURE].append(face)
        for material, polygons in ruled.items():
            if polygons:
                draft.fill(shapely.union_all(polygons), material, angle=90)

    def ordinate(self, point: Vec, text: Text) -> None:
        """Write the stress at the end of the ordinate of a point."""
        self.draft.label(oblique(point, self.height(point)), text)

    def resultant(self, point: Vec, force: float, name: Text) -> None:
        """Show a force that pulls at a point of the section, or pushes on it if it is negative."""
        self.draft.mark(oblique(point), solid=True, role=Role.RESULT)
        self.draft.pointer(oblique(point), UP * force, name, leaving=force > 0, role=Role.RESULT)


def _simplified(profile: Profile) -> shapely.Polygon:
    """The section with few enough corners to be seen through."""
    polygon, tolerance = profile.polygon, profile.size / 4000
    while shapely.get_num_coordinates(polygon) > _MOST_CORNERS:
        simpler = pieces(profile.polygon.simplify(tolerance, preserve_topology=False))
        if not simpler or tolerance > profile.size / 20:
            return shapely.orient_polygons(profile.polygon.convex_hull.simplify(profile.size / 1000))
        polygon, tolerance = max(simpler, key=lambda piece: piece.area), 2 * tolerance
    return shapely.orient_polygons(polygon)
