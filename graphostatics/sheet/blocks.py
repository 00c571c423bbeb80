"""Blocks of type: paragraphs of notes, and panels that gather several blocks."""

from collections.abc import Callable, Iterator, Sequence

from msgspec import Struct, structs

from ..drafting.marks import Role
from ..language import Span, Text, Voice, join, say
from .content import Notes
from .display import XY, Item, Source
from .style import NOTE_SIZE, Style
from .typesetting import set_line, wrap

LEADING = 3.25
TEXT_GAP = 2.6
_GUTTER = 5.0
# Tables are stretched to fill their panel, unless the eye could then not follow their rows.
_MOST_STRETCH, _EASY_STRETCH = 2.3, 1.4


class Block(Struct):
    """A rectangle of type. `items` gives its display list, for a top left corner on the page."""

    width: float
    height: float
    items: Callable[[XY, Style], list[Item]]


class Shapes:
    """One piece of text at each of the widths that it may take, the best first. Each is set when it is tried.

    `least` is the width that a table needs, and None for running text.
    """

    def __init__(
        self, widths: Sequence[float], make: Callable[[float], Block], least: float | None = None
    ) -> None:
        self.widths, self.least, self._make = widths, least, make
        self._made: dict[float, Block] = {}

    def at(self, width: float) -> Block:
        """The text at one width."""
        if width not in self._made:
            self._made[width] = self._make(width)
        return self._made[width]

    def __iter__(self) -> Iterator[Block]:
        return map(self.at, self.widths)


def text_widths(column: float, most: float) -> list[float]:
    """The widths for running text: that of the title block first."""
    return [column, *(min(round(column * share), most) for share in (0.72, 1.25, 0.5, 0.36))]


def notes_shapes(notes: Notes, voice: Voice, column: float, most: XY) -> list[Shapes]:
    """A paragraph, in parts if it would take more than half the height of `most`."""
    items = notes.items
    if notes.numbered and len(items) > 1:
        items = tuple(join(f"{number}.\u00a0", item) for number, item in enumerate(items, 1))
    shapes = Shapes(text_widths(column, most[0]), lambda width: _paragraph(notes, items, voice, width))
    if len(items) == 1 or shapes.at(column).height <= most[1] / 2:
        return [shapes]
    first = structs.replace(notes, items=items[: len(items) // 2], numbered=False)
    rest = structs.replace(first, items=items[len(items) // 2 :], continued=True)
    return [*notes_shapes(first, voice, column, most), *notes_shapes(rest, voice, column, most)]


def _paragraph(notes: Notes, items: Sequence[Text], voice: Voice, width: float) -> Block:
    title = say("sheet.continued", title=notes.title) if notes.continued else notes.title
    head = set_line(voice.spans(join(title, ".")), NOTE_SIZE, "bold")
    indent = head.width + 1.5
    spans = voice.spans(join(*items, separator=" "))
    if notes.part == "data" and spans and spans[0].italic is None:  # its items are not sentences
        spans = (Span(spans[0].text[:1].upper() + spans[0].text[1:]), *spans[1:])
    lines = wrap(spans, NOTE_SIZE, width, "roman", indent)

    def lettered(corner: XY, style: Style) -> list[Item]:
        source = Source(Role.RESULT if notes.urgent else Role.TEXT, notes.part)
        left, top, pen = corner[0], corner[1] - 2.3, style.letters(source.role)
        body = (
            line.at((left + indent * (not n), top - n * LEADING), source, pen) for n, line in enumerate(lines)
        )
        return [head.at((left, top), source, pen), *(line for line in body if line.runs)]

    return Block(width, len(lines) * LEADING, lettered)


def panel(parts: Sequence[Shapes], widths: Sequence[float]) -> Shapes:
    """The parts one under another with their edges in line; small tables stand side by side."""
    return Shapes(widths, lambda width: _stacked(parts, width))


_Shelf = list[list[Shapes]]  # piles of parts, side by side


def _shelves(parts: Sequence[Shapes], width: float) -> list[_Shelf]:
    """Each part goes beside the last ones, or under a short one of them, or else on a new shelf."""

    def wide(pile: list[Shapes]) -> float:
        return max(part.least or width for part in pile)

    def high(pile: list[Shapes]) -> float:
        return sum(part.at(part.least or width).height + TEXT_GAP for part in pile)

    def fits(shelf: _Shelf) -> bool:
        return sum(map(wide, shelf)) + _GUTTER * (len(shelf) - 1) <= width

    shelves: list[_Shelf] = []
    for part in parts:
        last = shelves[-1] if shelves else []
        lowest = min(last, key=high, default=None)
        piled = [[*pile, part] if pile is lowest else pile for pile in last]
        if last and fits([*last, [part]]):
            last.append([part])
        elif len(last) > 1 and fits(piled):
            shelves[-1] = piled
        else:
            shelves.append([[part]])
    return shelves


def _stacked(parts: Sequence[Shapes], width: float) -> Block:
    placed: list[tuple[float, float, Block]] = []
    depth = 0.0
    for shelf in _shelves(parts, width):
        leasts = [max(part.least or width for part in pile) for pile in shelf]
        stretch = (width - _GUTTER * (len(shelf) - 1)) / sum(leasts)
        stretch = stretch if stretch <= _MOST_STRETCH else _EASY_STRETCH
        x, top = 0.0, depth
        for pile, least in zip(shelf, leasts, strict=True):
            y = top
            for block in (part.at(least * stretch) for part in pile):
                placed.append((x, y, block))
                y += block.height + TEXT_GAP
            x, depth = x + least * stretch + _GUTTER, max(depth, y)

    def items(corner: XY, style: Style) -> list[Item]:
        return [item for x, y, block in placed for item in block.items((corner[0] + x, corner[1] - y), style)]

    return Block(width, depth - TEXT_GAP, items)
