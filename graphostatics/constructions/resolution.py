"""Resolves forces along given lines: by a funicular's closing line, or by Culmann's line."""

from collections.abc import Sequence

from msgspec import Struct

from ..drafting import Draft, Funicular, Line, Point, Role, force_polygon, funicular
from ..drafting.elements import Name, label_of, lettered
from ..drafting.pole import anchored_pole
from ..drafting.trials import Bounds
from ..geometry import Force, Vec
from ..language import say, sym

_PARALLEL = 1e-10


class Closure(Struct, frozen=True):
    """A closed funicular. Its force polygon goes on from the last corner to `parting`, and back to the first.

    The first of those two sides is the force along the line, and the second is the force at the point.
    """

    funicular: Funicular
    end: Point
    parting: Point


def balance_at_point_and_line(
    space: Draft,
    plan: Draft,
    forces: Sequence[Force],
    corners: Sequence[Vec],
    point: Vec,
    line: Line,
    *,
    pole: Vec | None = None,
    within: Bounds | None = None,
    actions: Sequence[Line] | None = None,
    names: tuple[Name, Name] = ("O", "K"),
    numbered: bool = True,
) -> Closure:
    """Balance forces by one through a point and one along a line, as a pin and a roller do."""
    if pole is None:
        xs, ys = zip(point.xy, line.origin.xy, *(force.at.xy for force in forces), strict=True)
        pole = anchored_pole(forces, corners, point, line, within or (min(xs), min(ys), max(xs), max(ys)))
    with plan.step(say("resolution.funicular", o=lettered(names[0]), a=label_of(point))):
        found = funicular(
            space,
            plan,
            forces,
            corners,
            pole=pole,
            start=point,
            actions=actions,
            name=names[0],
            numbered=numbered,
        )
    with space.step(say("resolution.closing", a=label_of(point), line=line.label)):
        end = space.mark(space.intersect(found.strings[-1], line))
        closing = space.line(point, end, None)
        space.stroke((point, end), Role.RESULT_LINE, label=sym("s"), twin=f"s{names[0]}")
    words = {"o": lettered(names[0]), "k": lettered(names[1]), "line": line.label}
    with plan.step(say("resolution.parting", **words)):
        ray = plan.parallel(closing, found.pole, None)
        parting = plan.intersect(ray, plan.parallel(line, corners[-1], None), names[1])
        plan.stroke(
            (found.pole, parting), Role.RESULT_LINE, label=sym("s"), optional=True, twin=f"s{names[0]}"
        )
    return Closure(found, end, parting)


def meeting(space: Draft, first: Line, second: Line) -> Vec | None:
    """Where two lines meet, found aside, or None if they are parallel."""
    if abs(first.direction.cross(second.direction)) < _PARALLEL:
        return None
    with space.aside():
        return space.intersect(first, second)


def component(
    space: Draft, plan: Draft, forces: Sequence[Force], line: Line, others: Sequence[Line]
) -> float:
    """The part of `forces` that acts along `line`, when the rest acts along two `others`. Done aside."""
    point = meeting(space, *others)
    with space.aside():
        corners = force_polygon(plan, forces)
        if point is None:
            along = plan.parallel(line, corners[-1], None)
            parting = plan.intersect(along, plan.parallel(others[0], corners[0], None))
        else:
            parting = balance_at_point_and_line(space, plan, forces, corners, point, line).parting
    return (corners[-1] - parting).dot(line.direction)


def triangle(plan: Draft, tail: Vec, tip: Vec, first: Line, second: Line) -> Point:
    """The corner of the triangle that resolves the force from `tail` to `tip` along two directions."""
    return plan.intersect(plan.parallel(first, tail, None), plan.parallel(second, tip, None))


def culmann(space: Draft, plan: Draft, action: Line, tail: Vec, tip: Vec, lines: Sequence[Line]) -> list[Vec]:
    """Resolve a force along three lines. The components run in turn between the four corners returned.

    The force must cut the first line, and the other two must cut each other.
    """
    first, second, third = (line.label for line in lines)
    with space.step(say("resolution.culmann_line", first=first, second=second, third=third)):
        ends = space.intersect(action, lines[0], "N"), space.intersect(lines[1], lines[2], "N′")
        auxiliary = space.line(*ends, None)
        space.stroke(ends, Role.SECOND, label=sym("c"), twin="c")
    with plan.step(say("resolution.culmann_first", first=first)):
        corner = triangle(plan, tail, tip, lines[0], auxiliary)
        plan.stroke((corner, tip), Role.SECOND, label=sym("c"), twin="c")
    with plan.step(say("resolution.culmann_second", second=second, third=third)):
        return [tail, corner, triangle(plan, corner, tip, lines[1], lines[2]), tip]
