"""Weights and water pressures on a wall, as areas and their centroids."""

from collections.abc import Sequence

from ..case.wall_site import Wet
from ..drafting import Draft, Force, Material, Patch, Role, balance, trapezoid, triangle
from ..geometry import DOWN, ORIGIN, RIGHT, UP
from ..geometry.wall import Edge
from .lever import balanced


def sliced_area(draft: Draft, slices: Sequence[tuple[Edge, Edge]]) -> Patch:
    """The area and the centroid of a figure that is cut into level trapezoids."""
    return balanced(draft, (_slice(draft, top, bottom) for top, bottom in slices))


def _slice(draft: Draft, top: Edge, bottom: Edge) -> Patch:
    width = top[0].distance(top[1])
    if width != bottom[0].distance(bottom[1]):
        return trapezoid(draft, top, bottom)
    draft.stroke((top[0], bottom[1]), Role.CONSTRUCTION)
    draft.stroke((top[1], bottom[0]), Role.CONSTRUCTION)
    return Patch(width * (top[0].y - bottom[0].y), draft.bisect(top[0], bottom[1]))


def head_diagram(draft: Draft, wet: Wet, share: float, material: Material = Material.PRESSURE) -> Force:
    """The push of a fluid of unit weight on an edge.

    Each head is laid off square to the edge, at `share` of its length. The push is the area of the
    diagram, and acts opposite its centroid.
    """
    face = draft.line(*wet.edge, None)
    outward = -face.direction.normal
    feet = [
        draft.lay_off(end, outward, under * share) if under else end
        for end, under in zip(wet.edge, wet.under, strict=True)
    ]
    tips = [draft.lay_off(foot, outward, head * share) for foot, head in zip(feet, wet.heads, strict=True)]
    draft.fill((feet[0], *tips, feet[1]), material, angle=outward.angle)
    draft.stroke((feet[0], *tips, feet[1]), Role.THIN)
    with draft.aside():
        if wet.heads[0] and wet.heads[1]:
            patch = trapezoid(draft, (feet[0], tips[0]), (feet[1], tips[1]))
        else:
            wide = 0 if wet.heads[0] else 1
            patch = triangle(draft, feet[wide], tips[wide], feet[1 - wide])
    return Force(draft.foot(patch.centroid, face, role=Role.ACTION), outward * (-patch.area / share))


def parabola_ordinate(draft: Draft, depth: float, z: float) -> float:
    """Westergaard's ordinate at the depth `z`: seven eighths of the mean proportional of the two depths."""
    if z <= 0:
        return 0.0
    with draft.aside():
        mean = draft.mean_proportional(ORIGIN, DOWN * z, DOWN * depth)
        return draft.divide(ORIGIN, mean, 7 / 8).length


def parabola_band(draft: Draft, depth: float, upper: float, lower: float) -> tuple[float, float]:
    """The area of Westergaard's parabola between two depths, and the depth of its centroid.

    From its vertex down, a parabola fills two thirds of its rectangle and balances at three fifths.
    """
    with draft.aside():
        areas, centres = [], []
        for z in (lower, upper):
            areas.append(z * draft.divide(ORIGIN, RIGHT * parabola_ordinate(draft, depth, z), 2 / 3).x)
            centres.append(draft.divide(ORIGIN, UP * z, 3 / 5))
        centre = balance(draft, centres[0], areas[0], centres[1], -areas[1])
    return areas[0] - areas[1], centre.y
