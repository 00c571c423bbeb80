"""Plane systems of forces, by sums of components and of moments."""

import math
from collections.abc import Sequence

import numpy as np

from ..errors import CaseError
from ..geometry import ORIGIN, Force, Vec, negligible

# Two lines count as meeting on the resultant if they miss it by this share of the figure, as typed points do.
_MISS = 1e-3


def resultant(forces: Sequence[Force]) -> Vec:
    """The sum of the forces."""
    return Vec(math.fsum(f.vector.x for f in forces), math.fsum(f.vector.y for f in forces))


def moment(forces: Sequence[Force], about: Vec = ORIGIN) -> float:
    """Their moment about a point, anticlockwise."""
    return sum((force.at - about).cross(force.vector) for force in forces)


def along_three(forces: Sequence[Force], couple: float, lines: Sequence[Force], extent: float) -> list[float]:
    """The equivalent forces along three lines, each given as a unit force."""
    about = lines[0].at
    matrix = np.array([[*line.vector, moment([line], about) / extent] for line in lines]).T
    if np.linalg.svd(matrix, compute_uv=False)[-1] < 1e-6:
        parallel = all(abs(line.vector.cross(lines[0].vector)) < 1e-6 for line in lines)
        cause = "the three lines are " + ("parallel" if parallel else "concurrent: they meet in one point")
        raise CaseError("resolve", f"{cause}, so they fix no single set of components", "Move or turn one")
    sums = [*resultant(forces), (moment(forces, about) + couple) / extent]
    return [float(value) for value in np.linalg.solve(matrix, sums)]


def along_two(
    forces: Sequence[Force], couple: float, lines: Sequence[Force], placed: bool, extent: float
) -> list[float]:
    """The equivalent forces along two lines. Unless both are `placed`, they meet on the resultant."""
    (first, second), total = lines, resultant(forces)
    size = sum(force.vector.length for force in forces) + abs(couple) / extent
    turning, sine = moment(forces, first.at) + couple, first.vector.cross(second.vector)
    if negligible(sine, 1):
        lever = moment([second], first.at)
        if not placed or abs(lever) < 1e-6 * extent:
            raise CaseError("resolve", "the two lines are parallel and not apart", "Give a point of each")
        if not negligible(total.cross(first.vector), size):
            cause = "the two lines are parallel to each other but not to the resultant"
            raise CaseError("resolve", cause, "Add a third line across them")
        return [(total - second.vector * (turning / lever)).dot(first.vector), turning / lever]
    shares = [total.cross(second.vector) / sine, first.vector.cross(total) / sine]
    if negligible(total.length, size):
        if not negligible(turning, size * extent):
            raise CaseError(
                "resolve", "a couple has no components along two lines that meet", "Add a third line"
            )
    elif placed:
        miss = abs(turning - shares[1] * moment([second], first.at)) / total.length
        if miss > _MISS * extent:
            cause = f"the two lines meet at a distance of {miss:.4g} from the resultant's line of action"
            raise CaseError("resolve", cause, "Leave out at for one of them, or add a third line")
    return shares


def first_pull(forces: Sequence[Force], points: Sequence[Vec], after: int, horizontal: float | None) -> Vec:
    """The force in the first string of a funicular, from there being no moment at its other points."""
    rows = [(points[-1] - points[0]).normal.xy]
    sums = [-moment(forces, points[-1])]
    rows.append((1.0, 0.0) if horizontal is not None else (points[1] - points[0]).normal.xy)
    sums.append(horizontal if horizontal is not None else -moment(forces[:after], points[1]))
    x, y = np.linalg.solve(np.array(rows), sums)
    return Vec(float(x), float(y))


def hang(forces: Sequence[Force], start: Vec, pull: Vec) -> tuple[list[Vec], list[Vec]]:
    """The force in each string, and the vertex on each load: the point of its line that has no moment."""
    pulls, vertices, turning = [pull], [], 0.0
    for force in forces:
        offset = force.at - start
        run = (turning - offset.cross(-pulls[-1])) / force.vector.cross(-pulls[-1])
        vertices.append(force.at + force.vector * run)
        turning += offset.cross(force.vector)
        pulls.append(pulls[-1] - force.vector)
    return pulls, vertices
