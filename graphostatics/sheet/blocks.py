"""Tables and notes, set as blocks of type."""

from collections.abc import Callable, Iterator, Sequence

from msgspec import Struct

from ..drafting.marks import Role
from ..language import Joined, Quantity, Span, Text, Voice, join, say
from .content import Cell, Flagged, Notes, Table
from .display import XY, Item, Path, Pen, Source
from .style import NOTE_SIZE, SMALL_SIZE, Style
from .typesetting import Line, set_line, wrap

LEADING = 3.25
_ROW = 3.45
_GUTTER = 2.6
_CELL_WIDTH, _HEADER_WIDTH = 62.0, 26.0


class Block(Struct):
    """Lines of type and rules, measured rightward and downward from the top left corner."""

    part: str
    width: float
    height: float = 0.0
    lines: list[tuple[float, float, Line, Role]] = []
    rules: list[tuple[float, float]] = []  # depth and pen width

    def items(self, corner: XY, style: Style) -> list[Item]:
        """The block with its top left corner at a point of the page."""
        left, top = corner
        items: list[Item] = [
            line.at((left + x, top - y), Source(role, self.part), style.letters(role))
            for x, y, line, role in self.lines
            if line.runs
        ]
        for depth, width in self.rules:
            rule = [(left, top - depth), (left + self.width, top - depth)]
            items.append(Path(Source(Role.RULE, self.part), Pen(style.pens[Role.RULE].colour, width), [rule]))
        return items


class Shapes:
    """The shapes that one piece of text may take, each set only when it is first tried."""

    def __init__(self, widths: Sequence[float], make: Callable[[float], Block]) -> None:
        self._widths, self._make = widths, make
        self._made: dict[float, Block] = {}

    def __iter__(self) -> Iterator[Block]:
        for width in self._widths:
            if width not in self._made:
                self._made[width] = self._make(width)
            yield self._made[width]


def notes_shapes(notes: Notes, voice: Voice, column: float, most: XY) -> list[Shapes]:
    """A paragraph as wide as the `column`, or narrower or wider; in parts if it is taller than `most`."""
    if len(notes.items) > 1 and _paragraph(notes, voice, column).height > most[1] / 2:
        items = [
            join(f"{n}.\u00a0", item) if notes.numbered else item for n, item in enumerate(notes.items, 1)
        ]
        half, more = len(items) // 2, say("sheet.continued", title=notes.title)
        parts = (
            Notes(notes.title, tuple(items[:half]), False, notes.urgent, notes.part),
            Notes(
                notes.title if notes.continued else more,
                tuple(items[half:]),
                False,
                notes.urgent,
                notes.part,
                True,
            ),
        )
        return [shapes for part in parts for shapes in notes_shapes(part, voice, column, most)]
    widths = [min(round(column * share), most[0]) for share in (1.0, 0.72, 1.25, 0.5, 0.36)]
    return [Shapes([column, *widths[1:]], lambda width: _paragraph(notes, voice, width))]


def _paragraph(notes: Notes, voice: Voice, width: float) -> Block:
    role = Role.RESULT if notes.urgent else Role.TEXT
    numbered = notes.numbered and len(notes.items) > 1
    items = (join(f"{n}.\u00a0", item) if numbered else item for n, item in enumerate(notes.items, 1))
    head = set_line(voice.spans(join(notes.title, ".")), NOTE_SIZE, "bold")
    indent = head.width + 1.5
    lines = wrap(voice.spans(join(*items, separator=" ")), NOTE_SIZE, width, "roman", indent)
    body = [(0.0 if n else indent, 2.3 + n * LEADING, line, role) for n, line in enumerate(lines)]
    return Block(notes.part, width, len(lines) * LEADING, [(0.0, 2.3, head, role), *body])


class _Cell(Struct):
    lines: tuple[Line, ...]
    role: Role
    number: bool
    hang: float = 0.0  # a dagger hangs in the gutter, so that the digits stay in line

    @property
    def width(self) -> float:
        return max((line.width for line in self.lines), default=0.0) - self.hang


def _cell(cell: Cell, voice: Voice, width: float, face: str = "roman") -> _Cell:
    text, role = (cell.text, Role.RESULT) if isinstance(cell, Flagged) else (cell, Role.TEXT)
    dagger = isinstance(text, Joined) and text.parts[-1:] == ("†",)
    hang = set_line((Span("†"),), NOTE_SIZE).width if dagger else 0.0
    return _Cell(
        wrap(voice.spans(text), NOTE_SIZE, width, face),
        role,
        dagger or isinstance(text, Quantity | int),
        hang,
    )


def table_shapes(table: Table, voice: Voice, column: float, most: XY) -> list[Shapes]:
    """A table, cut across and down into parts no larger than `most`."""
    head = [_cell(title, voice, _HEADER_WIDTH, "italic") for title in table.header]
    rows = [[_cell(cell, voice, _CELL_WIDTH) for cell in row] for row in table.rows]
    widths = [max(cell.width for cell in cells) + _GUTTER for cells in zip(head, *rows, strict=True)]
    stubs = list(range(min(table.stubs, len(widths) - 1)))
    panels = [list(stubs)]
    for index in range(len(stubs), len(widths)):
        if len(panels[-1]) > len(stubs) and sum(widths[n] for n in (*panels[-1], index)) > most[0]:
            panels.append(list(stubs))
        panels[-1].append(index)
    parts = [(panel, chunk) for panel in panels for chunk in _chunks(rows, most[1] - 32)]
    shapes = []
    for count, (panel, chunk) in enumerate(parts):
        title = say("sheet.continued", title=table.title) if count else table.title
        note = table.note if count == len(parts) - 1 else None
        cells = [[row[n] for n in panel] for row in (head, *chunk)]
        shapes.append(_table_part(title, note, cells, [widths[n] for n in panel], voice, column))
    return shapes


def _chunks(rows: list[list[_Cell]], height: float) -> list[list[list[_Cell]]]:
    """Runs of rows of about equal height, none beginning with the second line of a row."""
    total = sum(map(_height, rows))
    share = total / max(-(-total // height), 1)
    chunks: list[list[list[_Cell]]] = [[]]
    used = 0.0
    for row in rows:
        if chunks[-1] and used >= share and (row[0].width or used > height + 2 * _ROW):
            chunks.append([])
            used = 0.0
        chunks[-1].append(row)
        used += _height(row)
    return chunks


def _height(row: list[_Cell]) -> float:
    return _ROW + LEADING * (max(len(cell.lines) for cell in row) - 1)


def _table_part(
    title: Text, note: Text | None, cells: list[list[_Cell]], widths: list[float], voice: Voice, column: float
) -> Shapes:
    natural = max(sum(widths), 45.0)

    def make(width: float) -> Block:
        block = Block("table", width)
        for line in wrap(voice.spans(title), SMALL_SIZE, width, "bold"):
            block.lines.append((0.0, block.height + 2.4, line, Role.TEXT))
            block.height += 3.6
        _set_rows(block, cells, [own + (width - sum(widths)) / len(widths) for own in widths], widths)
        for line in wrap(voice.spans(note), NOTE_SIZE, width, "italic") if note is not None else ():
            block.height += LEADING
            block.lines.append((0.0, block.height, line, Role.TEXT))
        block.height += 0.8
        return block

    return Shapes([column, natural] if 0.55 * column < natural < column else [natural], make)


def _set_rows(block: Block, cells: list[list[_Cell]], widths: list[float], natural: list[float]) -> None:
    """Numbers stand flush right in a column centred under its header; words stand flush left."""
    head, *rows = cells
    numeric = [any(row[n].number for row in rows) for n in range(len(head))]
    bodies = [max((row[n].width for row in rows), default=0.0) for n in range(len(head))]
    grouped = any(not row[0].width for row in rows)
    block.rules.append((block.height, 0.35))
    block.height += 0.5
    for index, row in enumerate(cells):
        if grouped and index > 1 and row[0].width:
            block.rules.append((block.height + 0.3, 0.08))
            block.height += 0.5
        left = 0.0
        for n, cell in enumerate(row):
            middle = left + widths[n] / 2
            for depth, line in enumerate(cell.lines):
                if not numeric[n]:
                    x = left + 1.0 + (widths[n] - natural[n]) / 2 * bool(n)
                else:
                    x = middle + bodies[n] / 2 - line.width + cell.hang if index else middle - line.width / 2
                block.lines.append((x, block.height + 2.55 + depth * LEADING, line, cell.role))
            left += widths[n]
        block.height += _height(row)
        if not index:
            block.rules.append((block.height + 0.4, 0.18))
            block.height += 0.8
    block.height += 0.4
    block.rules.append((block.height, 0.35))
