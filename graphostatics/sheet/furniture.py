"""The frame, the heading, the title block and its scale bars."""

from collections.abc import Mapping

from ..drafting.marks import Role
from ..drafting.record import Scale
from ..language import Span, Text, join, qty, say
from ..units import FORCE, LENGTH, LINE_FORCE, PRESSURE
from .blocks import Block
from .content import Content
from .display import XY, Box, Item, Path, Pen, Source
from .labels import grown
from .paper import Paper
from .scales import round_step, stated
from .style import LABEL_SIZE, NOTE_SIZE, PAPER, Style
from .typesetting import Line, set_line, spaced, wrap

_BARS = 12.5
_STUB = 27.0
_BAR_NAMES = {LENGTH: "lengths", FORCE: "forces", LINE_FORCE: "forces", PRESSURE: "pressures"}


def _bar_name(scale: Scale) -> str:
    return "stresses" if "stress" in scale.name else _BAR_NAMES[scale.dimension]


def _corners(box: Box) -> list[XY]:
    left, bottom, right, top = box
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def frame_items(paper: Paper, style: Style) -> list[Item]:
    """A heavy line, with a fine one inside it."""
    source = Source(Role.FRAME, "frame")
    return [
        Path(source, style.pens[Role.FRAME], [_corners(grown(paper.frame, 1.2))], True),
        Path(source, style.pens[Role.DIMENSION], [_corners(paper.frame)], True),
    ]


def heading_block(content: Content, paper: Paper, width: float) -> Block:
    """Spaced capitals, as large as `width` allows, or else plain ones on several lines."""
    text = content.voice.plain(content.heading).upper()
    largest = min(5.2 * paper.growth**0.6, 8.0)
    size = min(largest, largest * width / (spaced(text, largest, 0.2).width or 1.0))
    if size < 3.4:
        size, lines = 3.4, wrap((Span(text),), 3.4, width)
    else:
        lines = (spaced(text, size, 0.2),)
    widest = max(line.width for line in lines)
    depth = size * (1.25 * len(lines) - 0.3) + 2.2

    def items(corner: XY, style: Style) -> list[Item]:
        (left, top), source, pen = corner, Source(Role.TEXT, "title"), style.letters(Role.TEXT)
        rule = [(left + 0.3 * widest, top - depth), (left + 0.7 * widest, top - depth)]
        starts = [
            (left + (widest - line.width) / 2, top - size * (0.95 + 1.25 * n)) for n, line in enumerate(lines)
        ]
        letters = (line.at(start, source, pen) for line, start in zip(lines, starts, strict=True))
        return [*letters, Path(Source(Role.RULE, "title"), style.pens[Role.RULE], [rule])]

    return Block(widest, depth + 0.5, items)


class TitleBlock:
    """The title and its source over the scale bars, with the plate's number at the side."""

    def __init__(self, content: Content, paper: Paper) -> None:
        self._content, self._paper = content, paper
        left, bottom, right, _ = paper.frame
        width = right - left if right - left < 200 else min(round(0.42 * (right - left) + 6), 190)
        width = max(width, 126.0)
        spans, room = content.voice.spans, width - _STUB - 6
        self._title = wrap(spans(content.title), LABEL_SIZE, room)
        self._source = wrap(spans(content.source), NOTE_SIZE, room, "italic") if content.source else ()
        height = _BARS + 2.8 + 4.2 * len(self._title) + 3.3 * len(self._source)
        self.box: Box = (right - width, bottom, right, bottom + height)

    def items(self, scales: Mapping[Scale, float], number: int, count: int, style: Style) -> list[Item]:
        """The block on sheet `number` of `count`, with a bar for the main `scales`."""
        left, bottom, right, top = self.box
        stub, rule = right - _STUB, Source(Role.RULE, "title")
        dividers = [[(stub, bottom), (stub, top)], [(left, bottom + _BARS), (right, bottom + _BARS)]]
        items: list[Item] = [
            Path(rule, style.pens[Role.EDGE], [[(left, bottom), (left, top), (right, top)]]),
            Path(rule, style.pens[Role.RULE], dividers),
        ]

        def letter(line: Line, x: float, y: float, align: float = 0.0) -> None:
            items.append(
                line.at((x - align * line.width, y), Source(Role.TEXT, "title"), style.letters(Role.TEXT))
            )

        def small(text: Text, face: str = "roman") -> Line:
            return set_line(content.voice.spans(text), NOTE_SIZE, face)

        content, y = self._content, top - 0.4
        for line, leading in (
            *((line, 4.2) for line in self._title),
            *((line, 3.3) for line in self._source),
        ):
            y -= leading
            letter(line, left + 3, y)
        name = say("sheet.plate", number=content.plate) if content.plate else "graphostatics"
        plate = set_line(content.voice.spans(name), LABEL_SIZE)
        plate = (
            plate
            if plate.width < _STUB - 2
            else wrap(content.voice.spans(content.plate or ""), NOTE_SIZE, _STUB - 2)[0]
        )
        letter(plate, stub + _STUB / 2, (top + bottom + _BARS) / 2 - 1.1, 0.5)
        letter(small(self._paper.size), stub + _STUB / 2, bottom + 7.2, 0.5)
        letter(small(say("sheet.sheet", number=number, count=count)), stub + _STUB / 2, bottom + 3.4, 0.5)

        bars = _bars(scales)[: int((stub - left) // 46)]
        for index, (scale, size) in enumerate(bars):
            room = (stub - left) / len(bars)
            whole = round_step(0.68 * room / size, 2.5)
            whole = next(whole * n for n in (2, 1) if whole * n * size <= 0.68 * room * (1 + 1e-9))
            start = left + room * (index + 0.5) - whole * size / 2
            items.extend(_bar(start, bottom + 5.4, whole * size, whole, style))
            letter(small("0"), start, bottom + 8.0, 0.5)
            letter(small(qty(whole, exact=True)), start + whole * size, bottom + 8.0, 0.5)
            unit, ratio = (
                content.voice.units.symbol(scale.dimension),
                stated(size, scale.dimension, content.voice.units),
            )
            caption = small(
                join(say(f"sheet.{_bar_name(scale)}", unit=unit), ratio, separator=", "), "italic"
            )
            if scale.dimension != LENGTH or caption.width > room - 2:
                caption = small(say(f"sheet.{_bar_name(scale)}", unit=unit), "italic")
            letter(caption, left + room * (index + 0.5), bottom + 2.0, 0.5)
        return items


def _bars(scales: Mapping[Scale, float]) -> list[tuple[Scale, float]]:
    """The first scale of lengths, of forces and of pressures."""
    first: dict[str, tuple[Scale, float]] = {}
    for scale, size in scales.items():
        if scale.dimension in _BAR_NAMES:
            first.setdefault(_BAR_NAMES[scale.dimension], (scale, size))
    return [first[name] for name in ("lengths", "forces", "pressures") if name in first]


def _bar(left: float, bottom: float, length: float, whole: float, style: Style) -> list[Item]:
    parts = 4 if f"{whole:e}"[0] in "24" else 5
    ink, step = style.pens[Role.RULE].colour, length / parts
    return [
        Path(
            Source(Role.RULE, "title"),
            Pen(ink, 0.15, (), PAPER if n % 2 else ink),
            [_corners((left + n * step, bottom, left + (n + 1) * step, bottom + 1.3))],
            True,
        )
        for n in range(parts)
    ]
