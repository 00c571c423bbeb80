"""The ways in which a plate's text and figures may be set on a page, the most orderly first."""

from msgspec import Struct

from .blocks import Shapes, notes_shapes, panel, text_widths
from .content import Content
from .display import XY
from .packing import Rule, along_foot, from_corner, in_columns, in_rows, over_title
from .tabular import table_shapes

_NARROW = 88.0
_GUTTER = 6.0
Texts = list[tuple[Shapes, Rule]]  # in the order of placing


class Plan(Struct, frozen=True):
    """Where the text goes, and how the figures fill the rest: in their order, or the largest first."""

    texts: Texts
    rule: Rule
    tidy: bool = True  # the text is gathered in panels
    ordered: bool = True
    text_first: bool = True


class Plans:
    """The plans for one content. `column` is the title block's width, and `most` the room above it."""

    def __init__(self, content: Content, column: float, most: XY) -> None:
        voice = content.voice
        warnings, notes = (
            [s for n in content.notes if n.urgent is urgent for s in notes_shapes(n, voice, column, most)]
            for urgent in (True, False)
        )
        tables = [shapes for table in content.tables for shapes in table_shapes(table, voice, column, most)]
        self._column, self._most = column, most
        self._widest = max((shapes.least or 0.0 for shapes in tables), default=0.0)
        self.loose = [*warnings, *tables, *notes]
        self.text_area = sum(_area(shapes, shapes.least or column) for shapes in self.loose)

        tidy = self._panels(tables, [*warnings, *notes])
        keys = [figure.key for figure in content.figures if figure.key]
        rules = (in_rows, in_columns) if keys and keys.count(keys[0]) > 2 else (in_rows,)
        upward = self.loose[::-1]  # placed from the foot up, so that it reads downward
        self.single = [
            *(Plan(texts, rule) for rule in rules for texts in tidy),
            *(Plan(texts, in_columns, ordered=False) for texts in tidy),
            *(
                Plan([(shapes, text_rule) for shapes in upward], rule, False, rule is in_rows, text_first)
                for text_rule, rule, text_first in (
                    (over_title, in_columns, True),
                    (along_foot, in_rows, True),
                    (over_title, in_columns, False),
                    (over_title, in_rows, False),
                )
            ),
        ]
        # Where there are several pages, the warnings stay on the first if they can.
        width = max(column, self._widest)
        gathered = panel([*tables, *notes], [width])
        fits = bool(tables or notes) and gathered.at(width).height <= most[1]
        self.several = [[*warnings, gathered], self.loose] if fits else [self.loose]

    def _panels(self, tables: list[Shapes], notes: list[Shapes]) -> list[Texts]:
        """All the text over the title block; or the tables in a narrow panel, or along the foot."""
        if not self.loose:
            return [[]]
        wide, narrow = max(self._column, self._widest), max(self._widest, _NARROW)
        whole = panel(self.loose, [wide])
        options: list[Texts] = [[(whole, over_title)]]
        if tables and notes:
            foot = self._most[0] - self._column - _GUTTER
            prose = panel(notes, text_widths(self._column, self._most[0]))
            stack = panel(tables, [narrow])
            options.append([(prose, over_title), (stack, over_title)])
            if _area(stack, narrow) + _area(prose, self._column) < 0.72 * _area(whole, wide):
                options.reverse()  # the tables would leave the wide panel half empty
            if self._widest <= foot:
                options.append([(prose, over_title), (panel(tables, [foot]), from_corner)])
            if len(tables) > 1 and self._widest <= foot:
                largest = max(tables, key=lambda shapes: round(_area(shapes, shapes.least or wide), 3))
                rest = panel([shapes for shapes in self.loose if shapes is not largest], [wide])
                options.append([(rest, over_title), (panel([largest], [foot]), from_corner)])
            if foot > _NARROW:
                options.append([(panel(notes, [foot]), from_corner), (panel(tables, [wide]), over_title)])
        return options


def _area(shapes: Shapes, width: float) -> float:
    return width * shapes.at(width).height
