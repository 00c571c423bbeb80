"""A short funicular, drawn one string to a step."""

from collections.abc import Sequence

from ...drafting import ConstructionError, Draft, Funicular, Line, Role
from ...geometry import Force, Vec
from ...language import say, sym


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
