"""The force polygon and the funicular polygon."""

from __future__ import annotations

from collections.abc import Sequence

from msgspec import Struct

from ..errors import ConstructionError
from ..geometry import ORIGIN, Force, Vec, negligible
from ..language import join, say, sym
from .draft import Draft
from .elements import Line, Name, Point
from .marks import Role
from .pole import choose_pole
from .trials import Bounds


def force_polygon(
    plan: Draft, forces: Sequence[Force], letters: Sequence[Name] = (), start: Vec = ORIGIN
) -> list[Point]:
    """Lay the forces off tip to tail on `plan`; the corners take `letters`, of which any may be empty."""
    names = [*letters, *[""] * (len(forces) + 1)]
    with plan.step(
        say("draft.force_polygon", forces=join(*(sym(f.name) for f in forces[:20]), separator=", "))
    ):
        corners = [plan.point(start, names[0])]
        for force, name in zip(forces, names[1:], strict=False):
            tail, size = corners[-1], force.vector.length
            corners.append(plan.lay_off(tail, force.vector, size, name) if size else plan.point(tail, name))
            plan.arrow(tail, corners[-1], sym(force.name) if force.name else None, twin=force.name)
    return corners


class Funicular(Struct, frozen=True):
    """String `i` is parallel to the ray to corner `i`; vertex `i` lies on force `i`, after string `i`."""

    space: Draft
    plan: Draft
    corners: Sequence[Vec]
    pole: Point
    strings: list[Line]
    vertices: list[Point]

    def resultant(
        self, first: int = 0, last: int = -1, name: str = "", role: Role = Role.RESULT
    ) -> Force | None:
        """The resultant of the forces between two corners, or None if they close to a couple or to nothing.

        It is inked on the force polygon, and passes through the point where the two strings meet.
        """
        tail, tip = self.corners[first], self.corners[last]
        if negligible(tail.distance(tip), self.pole.distance(tail)):
            return None
        before, after = self.strings[first], self.strings[last]
        if abs(before.direction.cross(after.direction)) < 1e-9:
            raise ConstructionError(f"the pole {self.pole.name} lies on the resultant {name}; move it aside")
        text = say("draft.resultant", first=first, last=last % len(self.strings), r=sym(name or "R"))
        with self.space.step(text):
            self.plan.arrow(tail, tip, sym(name) if name else None, role=role, twin=name)
            through = self.space.intersect(before, after)
            self.space.mark(through)
        return Force(through, tip - tail, name)


def funicular(
    space: Draft,
    plan: Draft,
    forces: Sequence[Force],
    corners: Sequence[Vec],
    *,
    pole: Vec | None = None,
    start: Vec | None = None,
    within: Bounds | None = None,
    closings: Sequence[tuple[int, int]] | None = None,
    actions: Sequence[Line] | None = None,
    name: Name = "O",
    role: Role = Role.THIN,
    numbered: bool = True,
) -> Funicular:
    """Draw the rays on `plan` and the strings on `space`, the first string passing through `start`.

    Left to itself it chooses the pole and the start, so that lines cross at clear angles and the strings
    stay `within` a rectangle. That holds too for the resultants between the pairs of corners in
    `closings`, by default the whole. `actions` are the lines of action, if they are already drawn.
    """
    if not forces or len(corners) != len(forces) + 1:
        raise ConstructionError("a funicular needs at least one force, and one more corner than forces")
    if pole is None or start is None:
        pole, chosen = choose_pole(forces, corners, within, closings, pole)
        start = chosen if start is None else start
    with plan.step(say("draft.pole", p=sym(name) if isinstance(name, str) else name)):
        centre = plan.mark(plan.point(pole), name, solid=True)
        rays = []
        for index, corner in enumerate(corners):
            rays.append(plan.line(centre, corner, None))
            label = str(index) if numbered else None
            plan.stroke((centre, corner), Role.THIN, label=label, optional=True, twin=f"{name}{index}")
    with space.step(say("draft.strings")):
        strings, vertices = [space.parallel(rays[0], start, None)], []
        for index, force in enumerate(forces):
            if not force.vector.length:
                vertices.append(space.point(strings[-1].origin))
            else:
                action = actions[index] if actions else space.ray(force.at, force.vector, Role.ACTION)
                if abs(action.direction.cross(rays[index].direction)) < 1e-9:
                    raise ConstructionError(
                        f"the pole {name} lies on the force {force.name or index + 1}; move it aside"
                    )
                vertices.append(space.intersect(strings[-1], action))
            strings.append(space.parallel(rays[index + 1], vertices[-1], None))
        for index, string in enumerate(strings):
            label = str(index) if numbered else None
            space.trace(string, role, label=label, optional=True, twin=f"{name}{index}")
    return Funicular(space, plan, corners, centre, strings, vertices)
