"""Many weights or areas as one, by the rule of the lever."""

from collections.abc import Iterable, Sequence

from msgspec import Struct

from ..drafting import Draft, Patch, Vec, balance


class Mass(Struct, frozen=True, gc=False):
    """An area or a force gathered at a point. It is negative where it is taken away."""

    at: Vec
    weight: float


def balanced(draft: Draft, patches: Iterable[Patch]) -> Patch:
    """One or more areas as one. Each is balanced against the sum of those before, and must not cancel it."""
    rest = iter(patches)
    whole = next(rest)
    for patch in rest:
        centre = balance(draft, whole.centroid, whole.area, patch.centroid, patch.area)
        whole = Patch(whole.area + patch.area, centre)
    return whole


def gather(draft: Draft, masses: Sequence[Mass]) -> Mass | None:
    """The same for masses of either sign, found aside with dividers; None if they come to nothing."""
    if sum(mass.weight for mass in masses) <= 0:
        return None
    # With the voids last, no partial sum can vanish.
    first, *others = [m for m in masses if m.weight > 0] + [m for m in masses if m.weight < 0]
    at, weight = first.at, first.weight
    with draft.aside():
        for mass in others:
            weight += mass.weight
            at = draft.divide(at, mass.at, mass.weight / weight)
    return Mass(at, weight)
