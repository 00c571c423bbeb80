"""The force polygon and the funicular of a wall, and the resultants that they give."""

from collections.abc import Sequence
from itertools import accumulate

from ...constructions.joint import resolve
from ...drafting import ConstructionError, Draft, Line, Point, Role, force_polygon, funicular
from ...errors import CaseError
from ...geometry import Force, Vec
from ...geometry.wall import Section
from ...language import qty, say, sym
from ...units import LINE_FORCE

_CORNERS = "αβγδζθκλ"


class Polygon:
    """Lays off groups of forces, one group for each part. `closed` numbers those that end at a joint."""

    def __init__(
        self,
        section: Section,
        figure: Draft,
        plan: Draft,
        groups: Sequence[Sequence[Force]],
        closed: Sequence[int],
        pole: tuple[float, float] | None,
    ) -> None:
        self.section, self.figure, self.plan = section, figure, plan
        forces = [force for group in groups for force in group]
        ends = list(accumulate(map(len, groups), initial=0))
        names = dict(zip(ends, _CORNERS, strict=False))
        corners = force_polygon(plan, forces, [names.get(n, "") for n in range(len(forces) + 1)])
        self.tails = {force.name: corner for force, corner in zip(forces, corners, strict=False)}
        self._forces: list[Force] = []
        self._actions: list[Line] = []
        self._corners = [corners[0]]
        self._ends: list[int] = []
        for index, group in enumerate(groups):
            own = corners[ends[index] : ends[index + 1] + 1]
            name = "R_1" if index == 0 and 0 in closed else f"r_{index + 1}"
            if not (len(groups) > 1 and len(group) == 2 and self._through_meeting(group, own, name)):
                self._forces += group
                self._actions += [figure.ray(force.at, force.vector, None) for force in group]
                self._corners += own[1:]
            self._ends.append(len(self._forces))
        self._string(closed, pole)

    def _through_meeting(self, pair: Sequence[Force], corners: Sequence[Point], name: str) -> bool:
        """Replace two forces by their resultant, if they meet clearly and near the wall."""
        figure, section = self.figure, self.section
        if abs(pair[0].vector.unit.cross(pair[1].vector.unit)) < 0.2:
            return False
        with figure.aside():
            meeting = figure.intersect(*(figure.ray(force.at, force.vector) for force in pair))
        beyond = max(
            section.left - meeting.x,
            meeting.x - section.right,
            section.bottom - meeting.y,
            meeting.y - section.top,
        )
        if beyond > 0.1 * section.size:
            return False
        tail, tip = corners[0], corners[-1]
        words = {"a": sym(pair[0].name), "b": sym(pair[1].name), "r": sym(name)}
        with figure.step(say("wall.step_meeting", tail=tail.label, tip=tip.label, **words)):
            meeting = figure.intersect(*(figure.ray(force.at, force.vector, Role.ACTION) for force in pair))
            side = self.plan.line(tail, tip, None if name == "R_1" else Role.CONSTRUCTION)
            action = figure.parallel(side, meeting, None)
        self._forces.append(Force(meeting, tip - tail, name))
        self._actions.append(action)
        self._corners.append(tip)
        return True

    def _string(self, closed: Sequence[int], pole: tuple[float, float] | None) -> None:
        section, figure = self.section, self.figure
        if len(self._forces) < 2:
            return
        room = max(0.0, 0.55 * section.height - (section.right - section.left))
        top = max(section.top, *(force.at.y for force in self._forces))
        try:
            self._funicular = funicular(
                figure,
                self.plan,
                self._forces,
                self._corners,
                pole=None if pole is None else Vec(*pole),
                within=(section.left, section.bottom, section.right + room, top),
                closings=[(0, self._ends[index]) for index in closed if self._ends[index] > 1],
                actions=self._actions,
                numbered=len(self._forces) < 13,
            )
        except ConstructionError as error:
            raise _blaming_the_pole(error, pole) from None
        for force, action in zip(self._forces, self._actions, strict=True):
            partial = force.name.startswith("r_")
            role = Role.CONSTRUCTION if partial else Role.RESULT_LINE if force.name == "R_1" else Role.ACTION
            figure.trace(action, role, label=sym(force.name) if partial else None, twin=force.name)
        self._pole = pole

    def resultant(self, group: int, name: str) -> Force | None:
        """The resultant of the groups down to this one, or None if they balance."""
        end = self._ends[group]
        if end == 1:
            self.plan.arrow(self._corners[0], self._corners[1], sym(name), role=Role.RESULT, twin=name)
            return Force(self._forces[0].at, self._forces[0].vector, name)
        try:
            return self._funicular.resultant(0, end, name)
        except ConstructionError as error:
            raise _blaming_the_pole(error, self._pole) from None

    def square(self, group: int, name: str) -> None:
        """Resolve a resultant into the normal force and the shear."""
        tail, tip = self._corners[0], self._corners[self._ends[group]]
        slanted = min(abs(tail.x - tip.x), abs(tail.y - tip.y)) > 0.02 * tail.distance(tip)
        if slanted:
            with self.plan.step() as step:
                normal, shear = resolve(self.plan, tail, tip, f"{tip.name}′")
                words = {"n": qty(normal, LINE_FORCE), "t": qty(shear, LINE_FORCE), "r": sym(name)}
                step.text = say("wall.step_square", tail=tail.label, tip=tip.label, **words)


def _blaming_the_pole(error: ConstructionError, pole: tuple[float, float] | None) -> Exception:
    return error if pole is None else CaseError("sheet.pole", str(error), "Or leave the pole out")
