"""Shares figures and text out among pages, at given scales."""

from collections.abc import Sequence

from msgspec import Struct

from .blocks import TEXT_GAP, Block, Shapes, notes_shapes, panel, text_widths
from .content import Content
from .display import Box
from .furniture import TitleBlock, heading_block
from .groups import Arrangement
from .labels import grown
from .packing import Rule, Space, along_foot, in_columns, in_rows, over_title, spread
from .paper import Paper
from .tabular import table_shapes

_INSET = 3.0
_NARROW = 88.0
_LEAST_HEADING = 45.0


class Leaf(Struct):
    """What one page holds, and where. It is `tidy` if its text is gathered in panels."""

    space: Space
    heading: tuple[Block, Box] | None = None
    figures: list[tuple[Arrangement, Box]] = []
    texts: list[tuple[Block, Box]] = []
    tidy: bool = False
    downward: bool = False  # its figures are in order down the columns


class _Plan(Struct):
    """One way to try for a single page."""

    texts: list[Shapes]
    rule: Rule
    text_rule: Rule = over_title
    text_first: bool = True
    tidy: bool = False
    ordered: bool = False


class Pager:
    """Tries packings of one content on one paper."""

    def __init__(self, content: Content, paper: Paper, gap: float) -> None:
        self.gap = gap
        self.area = grown(paper.frame, -_INSET)
        self.title = TitleBlock(content, paper)
        left, bottom, right, top = self.area
        self.column = right - max(self.title.box[0], left)
        self._headings = Shapes((), lambda width: heading_block(content, paper, width))
        self._blank = Space([self.area])
        self._blank.take(self.title.box, TEXT_GAP)

        voice, most = content.voice, (right - left, top - self.title.box[3] - TEXT_GAP - 1)
        warnings, notes = (
            [
                s
                for n in content.notes
                if n.urgent is urgent
                for s in notes_shapes(n, voice, self.column, most)
            ]
            for urgent in (True, False)
        )
        tables = [
            shapes for table in content.tables for shapes in table_shapes(table, voice, self.column, most)
        ]
        self._texts = [*warnings, *tables, *notes]
        # Where there are several pages, the warnings stay on the first if they can.
        widest = max([self.column, *(shapes.least or 0.0 for shapes in tables)])
        gathered = panel([*tables, *notes], [widest])
        fits = bool(tables or notes) and gathered.at(widest).height <= most[1]
        self._overflows = [[*warnings, gathered], self._texts] if fits else [self._texts]
        keys = [figure.key for figure in content.figures if figure.key]
        self._plans = [
            *self._tidy_plans(tables, [*warnings, *notes], series=keys.count(keys[0]) > 2 if keys else False),
            _Plan(self._texts, in_columns),
            _Plan(self._texts, in_rows, along_foot),
            _Plan(self._texts, in_columns, text_first=False),
            _Plan(self._texts, in_rows, text_first=False),
        ]
        text = sum(_area(shapes.at(shapes.least or self.column)) for shapes in self._texts)
        self._room = (
            (right - left) * (top - bottom) - self.column * (self.title.box[3] - bottom) - 0.95 * text
        )

    def _tidy_plans(self, tables: list[Shapes], notes: list[Shapes], series: bool) -> list[_Plan]:
        """All the text in one panel over the title block; or the tables in a narrower one of their own."""
        widest = max((shapes.least or 0.0 for shapes in tables), default=0.0)
        options = [[panel(self._texts, [max(self.column, widest)])] if self._texts else []]
        if tables and notes:
            prose = panel(notes, text_widths(self.column, self.area[2] - self.area[0]))
            options.append([panel(tables, [max(widest, _NARROW)]), prose])
            wide, narrow = (sum(_area(next(iter(shapes))) for shapes in option) for option in options)
            if narrow < 0.72 * wide:  # the tables would leave the wide panel half empty
                options.reverse()
        rules = (in_rows, in_columns) if series else (in_rows,)
        return [
            *(_Plan(texts, rule, tidy=True, ordered=True) for rule in rules for texts in options),
            *(_Plan(texts, in_columns, tidy=True) for texts in options),
            _Plan(options[-1], in_columns, along_foot, tidy=True),
        ]

    def holds(self, width: float, height: float) -> bool:
        """Whether an empty page has room for a rectangle."""
        return any(f[2] - f[0] >= width and f[3] - f[1] >= height for f in self._blank.free)

    def pack(
        self, figures: Sequence[Arrangement], most: int | None = None, tidy: bool = False
    ) -> list[Leaf] | None:
        """The fewest pages found, or None if that is more than `most`, or not `tidy` when it must be."""
        if not all(self.holds(figure.width, figure.height) for figure in figures):
            return None
        if sum(figure.width * figure.height for figure in figures) < self._room:
            for plan in self._plans:
                if (plan.tidy or not tidy) and (leaf := self._one_page(figures, plan)):
                    return [leaf]
        if most == 1:
            return None
        overflows = self._overflows[:1] if tidy else self._overflows
        tries = (self._pages(figures, texts, rule) for texts in overflows for rule in (in_rows, in_columns))
        leaves = min(tries, key=len)
        return leaves if most is None or len(leaves) <= most else None

    def _first_leaf(self, main: Sequence[Arrangement], band: bool) -> Leaf:
        """A page with its heading, across the top or over the title block, and its main figure."""
        left, _, right, _ = self.area
        leaf = Leaf(Space(self._blank.free))
        self._head(leaf, left if band else right - self.column, self.column)
        if all(self._put_figure(leaf, figure, in_columns) for figure in main):
            return leaf
        # The figure comes first, and the heading takes what is left of the top, if anything.
        leaf = Leaf(Space(self._blank.free))
        self._put_figure(leaf, main[0], in_columns)
        start = leaf.figures[0][1][2] + self.gap
        if right - start > _LEAST_HEADING:
            self._head(leaf, start, right - start)
        return leaf

    def _head(self, leaf: Leaf, start: float, width: float) -> None:
        _, _, right, top = self.area
        block = self._headings.at(min(width, self.column) - 4)
        left = (start + right - block.width) / 2
        leaf.heading = (block, (left, top - block.height, left + block.width, top))
        leaf.space.take((start, top - block.height, right, top), 3.0)

    def _put_figure(self, leaf: Leaf, figure: Arrangement, rule: Rule) -> bool:
        box = leaf.space.put(figure.width, figure.height, rule, self.gap)
        if box is not None:
            leaf.figures.append((figure, box))
        return box is not None

    def _put_text(self, leaf: Leaf, shapes: Shapes, rule: Rule) -> bool:
        for block in shapes:
            if (box := leaf.space.put(block.width, block.height, rule, TEXT_GAP)) is not None:
                leaf.texts.append((block, box))
                return True
        return False

    def _one_page(self, figures: Sequence[Arrangement], plan: _Plan, band: bool = False) -> Leaf | None:
        leaf = self._first_leaf(figures[:1], band)
        leaf.tidy, leaf.downward = plan.tidy, plan.ordered and plan.rule is in_columns

        def text() -> bool:  # from the foot upward, so that it reads downward
            return all(self._put_text(leaf, shapes, plan.text_rule) for shapes in reversed(plan.texts))

        def others() -> bool:
            return all(
                self._put_figure(leaf, figure, plan.rule)
                for figure in _others(figures, plan.ordered or plan.rule is in_rows)
            )

        done = (text() and others()) if plan.text_first else (others() and text())
        banded = leaf.heading is not None and all(box[3] < leaf.heading[1][1] for _, box in leaf.figures)
        return leaf if done and (banded or not band) else None

    def _pages(self, figures: Sequence[Arrangement], texts: Sequence[Shapes], rule: Rule) -> list[Leaf]:
        leaves = [self._first_leaf(figures[:1], False)]
        leaves[0].tidy = texts is not self._texts
        for figure in _others(figures, rule is in_rows):
            if not any(self._put_figure(leaf, figure, rule) for leaf in leaves):
                leaves.append(Leaf(Space(self._blank.free)))
                self._put_figure(leaves[-1], figure, rule)
        for shapes in texts:
            if not any(self._put_text(leaf, shapes, in_columns) for leaf in leaves[-3:]):
                leaves.append(Leaf(Space(self._blank.free)))
                if not self._put_text(leaves[-1], shapes, in_columns):
                    # Too large for any page. It is not dropped, and the audit reports it.
                    block, (left, _, _, top) = next(iter(shapes)), self.area
                    leaves[-1].texts.append((block, (left, top - block.height, left + block.width, top)))
        return leaves

    def settle(self, figures: Sequence[Arrangement], leaves: list[Leaf]) -> list[Leaf]:
        """The packing as it is drawn: under a central heading if there is room, and evenly spread."""
        if len(leaves) == 1 and leaves[0].tidy:
            banded = (self._one_page(figures, plan, band=True) for plan in self._plans if plan.tidy)
            leaves = [next(filter(None, banded), leaves[0])]
        for leaf in leaves:
            floats = [
                self._floats(box, leaf) or (len(leaves) > 1 and bool(leaf.figures)) for _, box in leaf.texts
            ]
            texts = list(zip(leaf.texts, floats, strict=True))
            loose, pinned = ([text for text, free in texts if free is choice] for choice in (True, False))
            fixed = [self.title.box, *(box for _, box in (*pinned, *filter(None, [leaf.heading])))]
            boxes = iter(spread([box for _, box in (*leaf.figures, *loose)], fixed, self.area, self.gap))
            leaf.figures = [(figure, next(boxes)) for figure, _ in leaf.figures]
            leaf.texts = [*((block, next(boxes)) for block, _ in loose), *pinned]
        return leaves

    def _floats(self, box: Box, leaf: Leaf) -> bool:
        """Whether a block of text should rise from the title block, having much bare paper above it."""
        others = (other for _, other in (*leaf.figures, *leaf.texts))
        covered = any(other[1] >= box[3] and other[0] < box[2] and box[0] < other[2] for other in others)
        return (
            bool(leaf.figures)
            and not covered
            and self.area[3] - box[3] > 0.45 * (self.area[3] - self.area[1])
        )


def _others(figures: Sequence[Arrangement], ordered: bool) -> Sequence[Arrangement]:
    """All but the main figure. They keep their order, or else the largest goes first."""
    return figures[1:] if ordered else sorted(figures[1:], key=lambda f: -round(max(f.width, f.height), 3))


def _area(block: Block) -> float:
    return block.width * block.height
