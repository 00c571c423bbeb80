"""Figures that project onto one another, kept in line and packed as one block."""

from collections.abc import Mapping, Sequence

from msgspec import Struct

from ..drafting.record import Figure, Scale
from ..language import Text, Voice, join, say
from .content import Content
from .display import XY, Box
from .extent import Extent
from .scales import stated
from .style import LABEL_SIZE, SMALL_SIZE
from .typesetting import Line, set_line, wrap

CAPTION_LEADING = 3.5
CAPTION_HEAD = 6.0  # from the foot of a figure to the baseline of its number
_CAPTION_WIDTH = 50.0
_GAP = 5.0


class Member(Struct):
    """A figure within its group: `origin` and the boxes are from the group's lower left corner."""

    figure: Figure
    extent: Extent
    scale: XY
    origin: XY
    box: Box
    caption: tuple[Line, ...]
    caption_top: float

    @property
    def whole(self) -> Box:
        """The figure with its caption."""
        left, _, right, top = self.box
        spare = max(max((line.width for line in self.caption), default=0.0) - (right - left), 0.0) / 2
        depth = CAPTION_HEAD + CAPTION_LEADING * (len(self.caption) - 1) + 1.3 if self.caption else 0.0
        return left - spare, self.caption_top - depth, right + spare, top

    def move(self, dx: float, dy: float) -> None:
        """Shift it on the paper."""
        self.origin = (self.origin[0] + dx, self.origin[1] + dy)
        self.box = (self.box[0] + dx, self.box[1] + dy, self.box[2] + dx, self.box[3] + dy)
        self.caption_top += dy


class Arrangement(Struct):
    """A group at certain scales."""

    members: list[Member]
    width: float
    height: float


class Group:
    """Figures tied by `beside` and `below`."""

    def __init__(self, voice: Voice) -> None:
        self._voice = voice
        self.figures: list[tuple[Figure, Extent, Text]] = []
        self.scales: list[Scale] = []
        self._arranged: dict[tuple[float, ...], Arrangement] = {}

    def add(self, figure: Figure, extent: Extent, number: Text) -> None:
        """Add a figure, after the one that it is aligned with."""
        self.figures.append((figure, extent, number))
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
        members: dict[int, Member] = {}
        for figure, extent, number in self.figures:
            scale = (scales[figure.x_scale], scales[figure.y_scale])
            box = extent.box(scale)
            caption = self._caption(figure, number, scale, box[2] - box[0])
            member = Member(figure, extent, scale, (0.0, 0.0), box, caption, box[1])
            _align(member, members)
            members[figure.index] = member
        lefts, bottoms, rights, tops = zip(*(member.whole for member in members.values()), strict=True)
        for member in members.values():
            member.move(-min(lefts), -min(bottoms))
        return Arrangement(list(members.values()), max(rights) - min(lefts), max(tops) - min(bottoms))

    def _caption(self, figure: Figure, number: Text, scale: XY, width: float) -> tuple[Line, ...]:
        if figure.caption is None:
            return ()
        voice, text = self._voice, figure.caption
        if figure.to_scale:
            pairs = dict(zip((figure.x_scale, figure.y_scale), scale, strict=True))
            text = join(
                text, *(stated(size, of.dimension, voice.units) for of, size in pairs.items()), separator=", "
            )
        head = set_line(voice.spans(say("sheet.figure", number=number)), LABEL_SIZE, "bold")
        return (head, *wrap(voice.spans(text), SMALL_SIZE, max(_CAPTION_WIDTH, width // 5 * 5), "italic"))


def _align(member: Member, others: Mapping[int, Member]) -> None:
    """Put a figure on the levels or the verticals of its neighbour, just clear of those already there."""
    figure = member.figure
    if not others:
        return
    placed = [other.whole for other in others.values()]
    if figure.beside in others:
        neighbour = others[figure.beside]
        member.move(0.0, neighbour.origin[1])
        if neighbour.caption and member.caption and abs(neighbour.caption_top - member.caption_top) < 22:
            lower = min(neighbour.caption_top, member.caption_top)
            member.caption_top = lower
            if not any(other.figure.below == figure.beside for other in others.values()):
                neighbour.caption_top = lower
                placed.append(neighbour.whole)
        own = member.whole
        abreast = [box for box in placed if box[1] < own[3] and own[1] < box[3]] or [neighbour.whole]
        member.move(max(box[2] for box in abreast) + _GAP - own[0], 0.0)
    else:
        neighbour = others[figure.below] if figure.below in others else list(others.values())[-1]
        shift = neighbour.origin[0] if figure.below in others else neighbour.box[0] - member.box[0]
        member.move(shift, 0.0)
        own = member.whole
        above = [box for box in placed if box[0] < own[2] and own[0] < box[2]] or [neighbour.whole]
        member.move(0.0, min(box[1] for box in above) - (3.0 if neighbour.caption else 1.0) - own[3])


def groups_of(content: Content) -> list[Group]:
    """The visible figures, numbered and grouped."""
    groups: list[Group] = []
    homes: dict[int | None, Group] = {}
    count = 0
    for figure in content.figures:
        if figure.index in content.hidden or (extent := Extent(figure, content.voice)).empty:
            continue
        group = homes.get(figure.beside) or homes.get(figure.below)
        if group is None:
            group = Group(content.voice)
            groups.append(group)
        homes[figure.index] = group
        group.add(figure, extent, _number(count, content.first_figure))
        count += figure.caption is not None
    return groups


def _number(count: int, first: str | None) -> Text:
    if first is None:
        return count + 1
    turn, letter = divmod(count - 1, 26)
    return first + chr(ord("a") + letter) * (turn + 1) if count else first


def spans_of(groups: Sequence[Group]) -> dict[Scale, float]:
    """For each scale, the greatest extent that is drawn to it."""
    spans: dict[Scale, float] = {}
    for group in groups:
        for figure, extent, _ in group.figures:
            for scale, span in zip((figure.x_scale, figure.y_scale), extent.spans, strict=True):
                spans[scale] = max(spans.get(scale, 0.0), span)
    return spans
