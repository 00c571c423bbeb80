"""Funiculars that are drawn a little at a time."""

from collections.abc import Callable, Sequence

from ...drafting import ConstructionError, Draft, Funicular, Line, Point, Role
from ...geometry import Force, Vec
from ...language import join, say, sym


def funicular_by_steps(
    figure: Draft,
    plan: Draft,
    forces: Sequence[Force],
    corners: Sequence[Vec],
    actions: Sequence[Line],
    pole: Vec,
    start: Vec,
) -> Funicular:
    """The rays from `pole`, and the strings from `start`, between the lines of action that are drawn."""
    with plan.step(say("draft.pole", p=sym("O"))):
        centre = plan.mark(plan.point(pole), "O", solid=True)
        rays = [plan.line(centre, corner, None) for corner in corners]
        for number, corner in enumerate(corners):
            plan.stroke((centre, corner), Role.THIN, label=str(number), optional=True, twin=f"O{number}")
    names = [sym(force.name) for force in forces]
    texts = [say("wall.step_first_string", f=names[0])]
    texts += [say("wall.step_string", n=n, a=names[n - 1], b=names[n]) for n in range(1, len(forces))]
    texts += [say("wall.step_last_string", n=len(forces), f=names[-1])]
    strings, vertices = [], []
    for number, (ray, text) in enumerate(zip(rays, texts, strict=True)):
        with figure.step(text):
            strings.append(figure.parallel(ray, start, None))
            figure.trace(strings[-1], Role.THIN, label=str(number), optional=True, twin=f"O{number}")
            if number < len(forces):
                if abs(actions[number].direction.cross(ray.direction)) < 1e-9:
                    raise ConstructionError(
                        f"the pole O lies on the force {forces[number].name}; move it aside"
                    )
                vertices.append(start := figure.intersect(strings[-1], actions[number]))
    return Funicular(figure, plan, corners, centre, strings, vertices)


def compose_in_turn(
    figure: Draft,
    plan: Draft,
    groups: Sequence[Sequence[Force]],
    corners: Sequence[Point],
    near: Callable[[Vec], bool],
) -> list[Vec] | None:
    """The funicular whose pole is the first corner: each string is the resultant of the forces so far.

    Returns a point of the resultant after each group; or None if two lines do not meet clearly and `near`.
    """
    through, string, found, done = groups[0][0].at, None, [], 0
    for group in groups:
        names = join(*(sym(force.name) for force in group), separator=", ")
        words = {"pole": corners[0].label, "tip": corners[done + len(group)].label}
        with figure.step(
            say("wall.step_in_turn" if done else "wall.step_in_turn_first", forces=names, **words)
        ):
            for force in group:
                action, done = figure.ray(force.at, force.vector, Role.ACTION), done + 1
                if string is not None:
                    if abs(string.direction.cross(action.direction)) < 0.03:
                        return None
                    figure.stroke((through, through := figure.intersect(string, action)), Role.THIN)
                if not near(through) or corners[0].distance(corners[done]) < 1e-3 * force.vector.length:
                    return None
                string = figure.parallel(plan.line(corners[0], corners[done], None), through, None)
        found.append(through)
    return found
