"""Tables, ruled as in a journal: across only."""

from msgspec import Struct

from ..drafting.marks import Role
from ..language import Joined, Quantity, Span, Text, Voice, say
from .blocks import LEADING, Block, Shapes
from .content import Cell, Flagged, Table
from .display import XY, Item, Path, Pen, Source
from .style import NOTE_SIZE, SMALL_SIZE, Style
from .typesetting import Line, set_line, wrap

_ROW = 3.45
_TITLE = 3.6
_GUTTER = 2.6
_CELL_WIDTH, _HEADER_WIDTH, _LEAST_WIDTH = 62.0, 26.0, 45.0


class _Cell(Struct, gc=False):
    lines: tuple[Line, ...]
    width: float
    role: Role = Role.TEXT
    number: bool = False
    hang: float = 0.0  # a dagger hangs in the gutter, so that the digits stay in line


_Row = list[_Cell]
_BLANK = _Cell((), 0.0)


def _cell(cell: Cell, voice: Voice, width: float, face: str = "roman") -> _Cell:
    if cell == "":
        return _BLANK
    text, role = (cell.text, Role.RESULT) if isinstance(cell, Flagged) else (cell, Role.TEXT)
    dagger = isinstance(text, Joined) and text.parts[-1:] == ("†",)
    hang = set_line((Span("†"),), NOTE_SIZE).width if dagger else 0.0
    lines = wrap(voice.spans(text), NOTE_SIZE, width, face)
    widest = max(line.width for line in lines) - hang
    return _Cell(lines, widest, role, dagger or isinstance(text, Quantity | int), hang)


def table_shapes(table: Table, voice: Voice, column: float, most: XY) -> list[Shapes]:
    """A table, cut across and down into parts no larger than `most`."""
    head = [_cell(title, voice, _HEADER_WIDTH, "italic") for title in table.header]
    rows = [[_cell(cell, voice, min(_CELL_WIDTH, most[0] / 4)) for cell in row] for row in table.rows]
    widths = [max(cell.width for cell in cells) + _GUTTER for cells in zip(head, *rows, strict=True)]
    stubs = list(range(min(table.stubs, len(widths) - 1)))
    strips = [list(stubs)]
    for index in range(len(stubs), len(widths)):
        if len(strips[-1]) > len(stubs) and sum(widths[n] for n in (*strips[-1], index)) > most[0]:
            strips.append(list(stubs))
        strips[-1].append(index)
    pieces = [(strip, chunk) for strip in strips for chunk in _chunks(rows, most[1] - 40)]
    shapes = []
    for count, (strip, chunk) in enumerate(pieces):
        title = say("sheet.continued", title=table.title) if count else table.title
        note = table.note if count == len(pieces) - 1 else None
        part = _Part(
            title,
            note,
            [[row[n] for n in strip] for row in (head, *chunk)],
            [widths[n] for n in strip],
            voice,
        )
        least = max(sum(part.widths), _LEAST_WIDTH)
        shapes.append(
            Shapes([column, least] if 0.55 * column < least < column else [least], part.block, least)
        )
    return shapes


def _height(row: _Row) -> float:
    return _ROW + LEADING * max(max(len(cell.lines) for cell in row) - 1, 0)


def _chunks(rows: list[_Row], height: float) -> list[list[_Row]]:
    """Runs of rows of about equal height, none beginning with the second line of a row."""
    total = sum(_height(row) + 0.25 for row in rows)
    share = total / max(-(-total // height), 1)
    chunks: list[list[_Row]] = [[]]
    used = 0.0
    for row in rows:
        if chunks[-1] and used >= share and (row[0].width or used > height + 2 * _ROW):
            chunks.append([])
            used = 0.0
        chunks[-1].append(row)
        used += _height(row) + 0.25
    return chunks


class _Part:
    """A header and some rows. Numbers stand flush right under a centred header, and words flush left."""

    def __init__(
        self, title: Text, note: Text | None, rows: list[_Row], widths: list[float], voice: Voice
    ) -> None:
        self._title, self._note = voice.spans(title), None if note is None else voice.spans(note)
        self._rows, self.widths = rows, widths
        grouped = any(not row[0].width for row in rows[1:])
        self._tops: list[float] = []
        self._rules = [(0.0, 0.35)]  # depth and pen width
        depth = 0.5
        for index, row in enumerate(rows):
            if index == 1 or (grouped and index and row[0].width):
                self._rules.append((depth + 0.35, 0.18 if index == 1 else 0.08))
                depth += 0.8 if index == 1 else 0.5
            self._tops.append(depth)
            depth += _height(row)
        self._depth = depth + 0.4
        self._rules.append((self._depth, 0.35))

    def block(self, width: float) -> Block:
        title = wrap(self._title, SMALL_SIZE, width, "bold")
        note = () if self._note is None else wrap(self._note, NOTE_SIZE, width, "italic")

        def items(corner: XY, style: Style) -> list[Item]:
            left, top = corner[0], corner[1] - _TITLE * len(title)
            source, pen = Source(Role.TEXT, "table"), style.letters(Role.TEXT)
            lines = [(line, corner[1] - 2.4 - _TITLE * n) for n, line in enumerate(title)]
            lines += [(line, top - self._depth - LEADING * n) for n, line in enumerate(note, 1)]
            rules = (
                Path(
                    Source(Role.RULE, "table"),
                    Pen(pen.colour, heavy),
                    [[(left, top - y), (left + width, top - y)]],
                )
                for y, heavy in sorted(self._rules, key=lambda rule: rule[1])
            )
            words = (line.at((left, y), source, pen) for line, y in lines if line.runs)
            return [*words, *self._cells((left, top), width, style), *rules]

        return Block(width, _TITLE * len(title) + self._depth + LEADING * len(note) + 0.8, items)

    def _cells(self, corner: XY, width: float, style: Style) -> list[Item]:
        inks = {role: (Source(role, "table"), style.letters(role)) for role in (Role.TEXT, Role.RESULT)}
        left, spare = corner[0], (width - sum(self.widths)) / len(self.widths)
        items: list[Item] = []
        for number, (own, cells) in enumerate(zip(self.widths, zip(*self._rows, strict=True), strict=True)):
            numeric, body = (
                any(cell.number for cell in cells[1:]),
                max((c.width for c in cells[1:]), default=0.0),
            )
            middle = left + (own + spare) / 2
            for index, (cell, top) in enumerate(zip(cells, self._tops, strict=True)):
                for depth, line in enumerate(cell.lines):
                    if not numeric:
                        x = left + 1.0 + spare / 2 * bool(number)
                    else:
                        x = middle + body / 2 - line.width + cell.hang if index else middle - line.width / 2
                    if line.runs:
                        items.append(line.at((x, corner[1] - top - 2.55 - depth * LEADING), *inks[cell.role]))
            left += own + spare
        return items
