"""The resultant of the few forces on a face, and the point of the face where it acts."""

from collections.abc import Sequence
from itertools import pairwise

from ...drafting import Draft, Line, balance
from ...geometry import TOLERANCE, Force, Vec


def resultant(draft: Draft, forces: Sequence[Force], face: Sequence[Vec], name: str = "") -> Force | None:
    """The forces compounded two by two, and slid along their line to the face. None if they cancel."""
    if not forces:
        return None
    ordered = sorted(forces, key=lambda force: -force.vector.length)
    whole = ordered[0]
    for force in ordered[1:]:
        total = whole.vector + force.vector
        if total.length <= TOLERANCE * whole.vector.length:
            return None
        whole = Force(_through(draft, whole, force), total)
    return Force(whole.at if len(forces) == 1 else on_face(draft, whole, face), whole.vector, name)


def _through(draft: Draft, first: Force, second: Force) -> Vec:
    along, other = Line(first.at, first.vector), Line(second.at, second.vector)
    if abs(along.direction.cross(other.direction)) > 0.01:
        return draft.intersect(along, other)
    # Lines that all but run together are cut square, where their parts along the first balance.
    cut = draft.intersect(draft.perpendicular(along, first.at), other)
    return balance(draft, first.at, first.vector.length, cut, second.vector.dot(along.direction))


def on_face(draft: Draft, force: Force, face: Sequence[Vec]) -> Vec:
    """The lowest point at which a force cuts a face, or else the line through the face's ends."""
    action = Line(force.at, force.vector)
    crossed = [(a, b) for a, b in pairwise(face) if action.offset(a) * action.offset(b) <= 0]
    for a, b in (*reversed(crossed), (face[0], face[-1])):
        if abs(action.direction.cross(b - a)) > TOLERANCE * a.distance(b):
            return draft.intersect(action, Line(a, b - a))
    return force.at
