"""The force polygon and the funicular of a wall, and the resultants that they give."""

from collections.abc import Sequence
from itertools import accumulate

from ...case.wall_site import Site
from ...constructions.joint import compose, resolve
from ...drafting import ConstructionError, Draft, Line, Point, Role, funicular
from ...errors import CaseError
from ...geometry import ORIGIN, Force, Vec
from ...geometry.joint import Joint
from ...language import join, qty, say, sym
from ...units import LINE_FORCE
from .loads import PULLS, cause_of
from .pole import clear_pole

_CORNERS = "αβγδζθκλ"
# A funicular over more forces than this is hard to follow, so each part's are composed first.
_MOST_STRUNG = 5


class Polygon:
    """Lays off groups of forces, one group for each part. `closed` numbers those that end at a joint."""

    def __init__(
        self,
        site: Site,
        figure: Draft,
        plan: Draft,
        groups: Sequence[Sequence[Force]],
        closed: Sequence[int],
        joints: Sequence[Joint],
    ) -> None:
        self.section, self.figure, self.plan, self._joints = site.section, figure, plan, joints
        forces = [force for group in groups for force in group]
        ends = list(accumulate(map(len, groups), initial=0))
        names = dict(zip(ends, _CORNERS, strict=False))
        corners = _laid_off(plan, forces, names)
        self.tails = {force.name: corner for force, corner in zip(forces, corners, strict=False)}
        self._forces: list[Force] = []
        self._actions: list[Line] = []
        self._corners = [corners[0]]
        self._ends: list[int] = []
        self._pole = site.case.sheet.pole
        for index, group in enumerate(groups):
            own = corners[ends[index] : ends[index + 1] + 1]
            name = "R_1" if index == 0 and 0 in closed else f"r_{index + 1}"
            reduced = len(groups) > 1 and len(group) == 2 and self._through_meeting(group, own, name)
            if not reduced and len(groups) > 1 and len(group) > 1 and len(forces) > _MOST_STRUNG:
                reduced = self._composed(group, own, name)
            if not reduced:
                self._forces += group
                self._actions += [figure.ray(force.at, force.vector, None) for force in group]
                self._corners += own[1:]
            self._ends.append(len(self._forces))
        if len(self._forces) > 1:
            self._string(closed, forces)

    def _near(self, point: Vec) -> bool:
        section = self.section
        across = max(section.left - point.x, point.x - section.right)
        return max(across, section.bottom - point.y, point.y - section.top) <= 0.1 * section.size

    def _replace(self, through: Vec, corners: Sequence[Point], name: str) -> None:
        """Stand one force, parallel to the side that spans these corners, for the forces between them."""
        tail, tip = corners[0], corners[-1]
        side = self.plan.line(tail, tip, None if name == "R_1" else Role.CONSTRUCTION)
        self._actions.append(self.figure.parallel(side, through, None))
        self._forces.append(Force(through, tip - tail, name))
        self._corners.append(tip)

    def _composed(self, group: Sequence[Force], corners: Sequence[Point], name: str) -> bool:
        """Replace a part's forces by their resultant, found on scrap paper, if it passes near the wall."""
        largest = max(group, key=lambda force: force.vector.length)
        whole = compose(self.figure, group)
        if whole is None or whole.vector.length < 0.1 * largest.vector.length:
            return False
        with self.figure.aside():
            through = self.figure.foot(largest.at, self.figure.ray(whole.at, whole.vector))
        if not self._near(through):
            return False
        names = join(*(sym(force.name) for force in group[:12]), separator=", ")
        ends = {"tail": corners[0].label, "tip": corners[-1].label}
        with self.figure.step(say("wall.step_composed", forces=names, r=sym(name), **ends)):
            self._replace(through, corners, name)
        return True

    def _through_meeting(self, pair: Sequence[Force], corners: Sequence[Point], name: str) -> bool:
        """Replace two forces by their resultant, if they meet clearly and near the wall."""
        figure = self.figure
        if abs(pair[0].vector.unit.cross(pair[1].vector.unit)) < 0.2:
            return False
        with figure.aside():
            if not self._near(figure.intersect(*(figure.ray(force.at, force.vector) for force in pair))):
                return False
        words = {"a": sym(pair[0].name), "b": sym(pair[1].name), "r": sym(name)}
        with figure.step(say("wall.step_meeting", tail=corners[0].label, tip=corners[-1].label, **words)):
            meeting = figure.intersect(*(figure.ray(force.at, force.vector, Role.ACTION) for force in pair))
            self._replace(meeting, corners, name)
        return True

    def _string(self, closed: Sequence[int], forces: Sequence[Force]) -> None:
        section, figure = self.section, self.figure
        right = max(section.right, section.left + 0.5 * section.height)
        within = (section.left, section.bottom, right, max(section.top, *(force.at.y for force in forces)))
        ends = [self._ends[index] for index in closed if self._ends[index] > 1]
        pole, start = None if self._pole is None else Vec(*self._pole), None
        if pole is None and len(self._forces) <= 16:
            pole, start = clear_pole(self._forces, self._corners, ends, within, self._busy(forces)) or (
                None,
                None,
            )
        try:
            self._funicular = funicular(
                figure,
                self.plan,
                self._forces,
                self._corners,
                pole=pole,
                start=start,
                within=within,
                closings=[(0, end) for end in ends],
                actions=self._actions,
                numbered=len(self._forces) < 13,
            )
        except ConstructionError as error:
            raise _blaming_the_pole(error, self._pole) from None
        for force, action in zip(self._forces, self._actions, strict=True):
            if force.name.startswith("r_"):
                figure.trace(action, Role.CONSTRUCTION, label=sym(force.name), optional=True, twin=force.name)
            else:
                figure.trace(
                    action, Role.RESULT_LINE if force.name == "R_1" else Role.ACTION, twin=force.name
                )

    def _busy(self, forces: Sequence[Force]) -> list[Vec]:
        """The joints, and the arrows: a weight's runs on from its point, and a thrust's comes up to it."""
        length = 0.05 * self.section.size
        ends = (f.at + f.vector.unit * (length if cause_of(f) in PULLS else -length) for f in forces[:30])
        on_joints = (j.toe + Vec(j.width * share, 0.0) for j in self._joints for share in (0.25, 0.5, 1.0))
        return [*(force.at for force in forces[:30]), *ends, *on_joints]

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


def _laid_off(plan: Draft, forces: Sequence[Force], letters: dict[int, str]) -> list[Point]:
    """The force polygon. A side that is too short to carry its letter goes without."""
    least = 0.012 * sum(force.vector.length for force in forces)
    names = join(*(sym(force.name) for force in forces[:20]), separator=", ")
    with plan.step(say("draft.force_polygon", forces=names)):
        corners = [plan.point(ORIGIN, letters[0])]
        for number, force in enumerate(forces, 1):
            size = force.vector.length
            corners.append(plan.lay_off(corners[-1], force.vector, size, letters.get(number, "")))
            plan.arrow(corners[-2], corners[-1], sym(force.name) if size > least else None, twin=force.name)
    return corners


def _blaming_the_pole(error: ConstructionError, pole: tuple[float, float] | None) -> Exception:
    return error if pole is None else CaseError("sheet.pole", str(error), "Or leave the pole out")
