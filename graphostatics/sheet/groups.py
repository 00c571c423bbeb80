"""Figures that project onto one another, kept in line and packed as one block."""

from collections.abc import Mapping, Sequence

from msgspec import Struct

from ..drafting.record import Figure, Scale
from ..language import Voice, join
from ..units import LENGTH
from .content import Content
from .display import XY, Box
from .extent import Extent
from .scales import stated
from .style import SMALL_SIZE
from .typesetting import Line, wrap

CAPTION_LEADING = 3.5
CAPTION_HEAD = 6.0  # from the foot of a figure to the baseline of its number
_CAPTION_WIDTH = 50.0
_NUMBER_WIDTH = 16.0
_GAP = 5.0
_HOLLOW = 12_000.0  # mm²
_LEVELLING = 12.0  # the most paper that is given up to put two figures on one line


class Member(Struct):
    """A figure within its group, measured from the group's lower left corner.

    Its `caption` hangs from the point `hook`, under a line that is kept for the figure's number.
    """

    figure: Figure
    extent: Extent
    scale: XY
    box: Box
    origin: XY = (0.0, 0.0)
    caption: tuple[Line, ...] = ()
    hook: XY = (0.0, 0.0)

    @property
    def whole(self) -> Box:
        """The figure with its caption."""
        if not self.caption:
            return self.box
        (left, bottom, right, top), (x, y) = self.box, self.hook
        half = max(_NUMBER_WIDTH, *(line.width for line in self.caption)) / 2
        depth = CAPTION_HEAD + CAPTION_LEADING * len(self.caption) + 1.3
        return min(left, x - half), min(bottom, y - depth), max(right, x + half), top

    def move(self, dx: float, dy: float) -> None:
        """Shift it on the paper."""
        self.origin = (self.origin[0] + dx, self.origin[1] + dy)
        self.box = (self.box[0] + dx, self.box[1] + dy, self.box[2] + dx, self.box[3] + dy)
        self.hook = (self.hook[0] + dx, self.hook[1] + dy)


class Arrangement(Struct):
    """A group at certain scales."""

    members: list[Member]
    width: float
    height: float

    def parts(self, at: Box) -> list[Box]:
        """What it covers of `at`: each figure, with the paper back to the one that it projects from."""
        wholes = {member.figure.index: member.whole for member in self.members}
        parts = []
        for member in self.members:
            left, bottom, right, top = wholes[member.figure.index]
            if member.figure.beside is not None and member.figure.beside in wholes:
                left = min(left, wholes[member.figure.beside][2])
            if member.figure.below is not None and member.figure.below in wholes:
                top = max(top, wholes[member.figure.below][1])
            parts.append((at[0] + left, at[1] + bottom, at[0] + right, at[1] + top))
        return parts

    @property
    def area(self) -> float:
        """The paper that it keeps from other things."""
        whole = self.width * self.height
        if len(self.members) == 1:
            return whole
        covered = sum(
            (right - left) * (top - bottom) for left, bottom, right, top in self.parts((0, 0, 0, 0))
        )
        return covered if whole - covered > _HOLLOW else whole

    @property
    def hollow(self) -> bool:
        """Whether it leaves so much of its rectangle bare that other things should be let into it."""
        return self.area < self.width * self.height


class Group:
    """Figures tied by `beside` and `below`."""

    def __init__(self, voice: Voice) -> None:
        self._voice = voice
        self.figures: list[tuple[Figure, Extent]] = []
        self.scales: list[Scale] = []
        self._arranged: dict[tuple[float, ...], Arrangement] = {}

    def add(self, figure: Figure, extent: Extent) -> None:
        """Add a figure, after the one that it is aligned with."""
        self.figures.append((figure, extent))
        self.scales = list(dict.fromkeys((*self.scales, figure.x_scale, figure.y_scale)))

    def halves(self) -> list["Group"]:
        """Two smaller groups, for when this one cannot fit the paper at any scale."""
        groups = [Group(self._voice), Group(self._voice)]
        for index, entry in enumerate(self.figures):
            groups[2 * index >= len(self.figures)].add(*entry)
        return groups

    def arranged(self, scales: Mapping[Scale, float]) -> Arrangement:
        """The figures side by side and one under another, at these scales."""
        key = tuple(scales[scale] for scale in self.scales)
        if key not in self._arranged:
            self._arranged[key] = self._arrange(scales)
        return self._arranged[key]

    def _arrange(self, scales: Mapping[Scale, float]) -> Arrangement:
        members: dict[int | None, Member] = {}
        panels: list[Member] = []
        for figure, extent in self.figures:
            scale = (scales[figure.x_scale], scales[figure.y_scale])
            member = Member(figure, extent, scale, extent.box(scale))
            if not panels:
                self._hang_caption(member, [member])
            _align(member, members)
            members[figure.index] = member
            if panels:
                self._hang_caption(member, [*panels, member])
            panels = [] if member.caption else [*panels, member]
        lefts, bottoms, rights, tops = zip(*(member.whole for member in members.values()), strict=True)
        for member in members.values():
            member.move(-min(lefts), -min(bottoms))
        return Arrangement(list(members.values()), max(rights) - min(lefts), max(tops) - min(bottoms))

    def _hang_caption(self, member: Member, panels: Sequence[Member]) -> None:
        """Centre a figure's caption under all the panels that it stands for."""
        figure, voice = member.figure, self._voice
        if figure.caption is None:
            return
        pairs = (
            dict(zip((figure.x_scale, figure.y_scale), member.scale, strict=True)) if figure.to_scale else {}
        )
        ordered = sorted(pairs, key=lambda scale: scale.dimension != LENGTH)
        text = join(
            figure.caption, *(stated(pairs[of], of.dimension, voice.units) for of in ordered), separator=", "
        )
        lefts, bottoms, rights, _ = zip(*(panel.box for panel in panels), strict=True)
        width = max(_CAPTION_WIDTH, (max(rights) - min(lefts)) // 5 * 5)
        member.caption = wrap(voice.spans(text), SMALL_SIZE, width, "italic")
        member.hook = ((min(lefts) + max(rights)) / 2, min(bottoms))


def _align(member: Member, others: Mapping[int | None, Member]) -> None:
    """Put a figure on the levels or the verticals of its neighbour, just clear of those already there."""
    figure = member.figure
    if not others:
        return
    if figure.beside in others:
        neighbour = others[figure.beside]
        member.move(0.0, neighbour.origin[1])
        if neighbour.caption and member.caption and abs(neighbour.hook[1] - member.hook[1]) < 22:
            lower = min(neighbour.hook[1], member.hook[1])
            member.hook = (member.hook[0], lower)
            if not any(other.figure.below == figure.beside for other in others.values()):
                neighbour.hook = (neighbour.hook[0], lower)
        own, placed = member.whole, (other.whole for other in others.values())
        abreast = [box for box in placed if box[1] < own[3] and own[1] < box[3]] or [neighbour.whole]
        member.move(max(box[2] for box in abreast) + _GAP - own[0], 0.0)
    else:
        neighbour = others[figure.below] if figure.below in others else list(others.values())[-1]
        member.move(neighbour.origin[0] if figure.below in others else neighbour.box[0] - member.box[0], 0.0)
        own, placed = member.whole, (other.whole for other in others.values())
        above = [box for box in placed if box[0] < own[2] and own[0] < box[2]] or [neighbour.whole]
        member.move(0.0, min(box[1] for box in above) - (3.0 if neighbour.caption else 1.0) - own[3])


def groups_of(content: Content) -> list[Group]:
    """The visible figures, grouped."""
    groups: list[Group] = []
    homes: dict[int | None, Group] = {}
    for figure in content.figures:
        if figure.index in content.hidden or (extent := Extent(figure, content.voice)).empty:
            continue
        group = homes.get(figure.beside) or homes.get(figure.below)
        if group is None:
            group = Group(content.voice)
            groups.append(group)
        homes[figure.index] = group
        group.add(figure, extent)
    # The like figures of several cases follow one another.
    keys = [group.figures[0][0].key or str(index) for index, group in enumerate(groups)]
    return [groups[index] for index in sorted(range(len(groups)), key=lambda index: keys.index(keys[index]))]


def levelled(arrangements: Sequence[Arrangement]) -> list[Arrangement]:
    """Gives like figures of several cases equal room above their origins, so that a row stands level."""

    def headroom(arrangement: Arrangement) -> float:
        return arrangement.height - arrangement.members[0].origin[1]

    keys = [(each.members[0].figure.key, each.members[0].figure.y_scale) for each in arrangements]
    result = []
    for key, own in zip(keys, arrangements, strict=True):
        alike = (other for its, other in zip(keys, arrangements, strict=True) if its == key and key[0])
        extras = (headroom(other) - headroom(own) for other in alike)
        extra = max((extra for extra in extras if extra < _LEVELLING), default=0.0)
        result.append(Arrangement(own.members, own.width, own.height + extra))
    return result


def spans_of(groups: Sequence[Group]) -> dict[Scale, float]:
    """For each scale, the greatest extent that is drawn to it."""
    spans: dict[Scale, float] = {}
    for group in groups:
        for figure, extent in group.figures:
            for scale, span in zip((figure.x_scale, figure.y_scale), extent.spans, strict=True):
                spans[scale] = max(spans.get(scale, 0.0), span)
    return spans
