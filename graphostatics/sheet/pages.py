"""Shares figures and text out among pages, at given scales."""

from collections.abc import Sequence

from msgspec import Struct

from .blocks import Block, Shapes, notes_shapes, table_shapes
from .content import Content
from .display import Box
from .furniture import TitleBlock, heading_block
from .groups import Arrangement
from .labels import grown
from .packing import Rule, Space, along_foot, in_columns, in_rows, over_title, spread
from .paper import Paper

_INSET = 3.0
_TEXT_GAP = 2.6


class Leaf(Struct):
    """What one page holds, and where."""

    space: Space
    heading: Box | None
    figures: list[tuple[Arrangement, Box]] = []
    texts: list[tuple[Block, Box]] = []


class Pager:
    """Tries packings of one content on one paper."""

    def __init__(self, content: Content, paper: Paper, gap: float) -> None:
        self.gap = gap
        self.area = grown(paper.frame, -_INSET)
        self.title = TitleBlock(content, paper)
        left, bottom, right, top = self.area
        self.column = right - self.title.box[0] - (_INSET if self.title.box[0] < left else 0.0)
        self.heading = heading_block(content, paper, self.column - 4)
        most = (right - left, top - self.title.box[3] - _TEXT_GAP - 1)
        voice = content.voice
        self.texts: list[Shapes] = [
            *(s for n in content.notes if n.urgent for s in notes_shapes(n, voice, self.column, most)),
            *(s for table in content.tables for s in table_shapes(table, voice, self.column, most)),
            *(s for n in content.notes if not n.urgent for s in notes_shapes(n, voice, self.column, most)),
        ]
        self._blank = Space([self.area])
        self._blank.take(self.title.box, _TEXT_GAP)
        text = sum(
            min(b.width * b.height for b, _ in zip(shapes, range(1), strict=False)) for shapes in self.texts
        )
        title = (self.title.box[2] - self.title.box[0]) * (self.title.box[3] - self.title.box[1])
        self._room = (right - left) * (top - bottom) - title - 0.7 * text

    def holds(self, width: float, height: float) -> bool:
        """Whether an empty page has room for a rectangle."""
        return any(f[2] - f[0] >= width and f[3] - f[1] >= height for f in self._blank.free)

    def pack(self, figures: Sequence[Arrangement], most: int | None = None) -> list[Leaf] | None:
        """The fewest pages found, or None if that is more than `most`."""
        if not all(self.holds(figure.width, figure.height) for figure in figures):
            return None
        by_size = [*figures[:1], *sorted(figures[1:], key=lambda f: -max(f.width, f.height))]
        if sum(figure.width * figure.height for figure in figures) < self._room:
            for order, rule, text_rule, text_first in (
                (figures, in_rows, over_title, True),
                (by_size, in_columns, over_title, True),
                (by_size, in_rows, along_foot, True),
                (by_size, in_columns, over_title, False),
                (by_size, in_rows, over_title, False),
            ):
                if leaf := self._one_page(order, rule, text_rule, text_first):
                    return [leaf]
        if most == 1:
            return None
        leaves = min((self._pages(figures, in_rows), self._pages(by_size, in_columns)), key=len)
        return leaves if most is None or len(leaves) <= most else None

    def _first_leaf(self, main: Sequence[Arrangement], band: bool) -> Leaf:
        """A page with its heading and its main figure. The heading gives way if the figure needs all."""
        left, _, right, top = self.area
        width, height = self.heading.width, self.heading.height
        start = (left + right - width) / 2 if band else right - (self.column + width) / 2
        for heading in ((start, top - height, start + width, top), None):
            leaf = Leaf(Space(self._blank.free), heading)
            if heading is not None:
                leaf.space.take((left, heading[1], right, top) if band else heading, 3.0)
            if all(self._put_figure(leaf, figure, in_columns) for figure in main):
                break
        return leaf

    def _put_figure(self, leaf: Leaf, figure: Arrangement, rule: Rule) -> bool:
        box = leaf.space.put(figure.width, figure.height, rule, self.gap)
        if box is not None:
            leaf.figures.append((figure, box))
        return box is not None

    def _put_text(self, leaf: Leaf, shapes: Shapes, rule: Rule) -> bool:
        for block in shapes:
            if (box := leaf.space.put(block.width, block.height, rule, _TEXT_GAP)) is not None:
                leaf.texts.append((block, box))
                return True
        return False

    def _one_page(
        self,
        figures: Sequence[Arrangement],
        rule: Rule,
        text_rule: Rule,
        text_first: bool,
        band: bool = False,
    ) -> Leaf | None:
        leaf = self._first_leaf(figures[:1], band)

        def text() -> bool:  # from the foot upward, so that it reads downward
            return all(self._put_text(leaf, shapes, text_rule) for shapes in reversed(self.texts))

        def others() -> bool:
            return all(self._put_figure(leaf, figure, rule) for figure in figures[1:])

        done = (text() and others()) if text_first else (others() and text())
        return leaf if done and (leaf.heading or not band) else None

    def _pages(self, figures: Sequence[Arrangement], rule: Rule) -> list[Leaf]:
        leaves = [self._first_leaf(figures[:1], False)]
        for figure in figures[1:]:
            if not any(self._put_figure(leaf, figure, rule) for leaf in leaves):
                leaves.append(Leaf(Space(self._blank.free), None))
                self._put_figure(leaves[-1], figure, rule)
        for shapes in self.texts:
            if not any(self._put_text(leaf, shapes, in_columns) for leaf in leaves[-3:]):
                leaves.append(Leaf(Space(self._blank.free), None))
                if not self._put_text(
                    leaves[-1], shapes, in_columns
                ):  # too large for any page: the audit says so
                    block, (left, _, _, top) = next(iter(shapes)), self.area
                    leaves[-1].texts.append((block, (left, top - block.height, left + block.width, top)))
        return leaves

    def settle(self, figures: Sequence[Arrangement], leaves: list[Leaf]) -> list[Leaf]:
        """The packing as it is drawn: under a central heading if there is room, and evenly spread."""
        if len(leaves) == 1:
            banded = (
                self._one_page(figures, rule, over_title, True, band=True) for rule in (in_rows, in_columns)
            )
            leaves = [next(filter(None, banded), leaves[0])]
        for leaf in leaves:
            fixed = [self.title.box, *filter(None, [leaf.heading])]
            loose = [box for _, box in leaf.figures]
            (fixed if len(leaves) == 1 or not loose else loose).extend(box for _, box in leaf.texts)
            boxes = spread(loose, fixed, self.area, self.gap)
            leaf.figures = [(figure, box) for (figure, _), box in zip(leaf.figures, boxes, strict=False)]
            if len(boxes) > len(leaf.figures):
                moved = boxes[len(leaf.figures) :]
                leaf.texts = [(block, box) for (block, _), box in zip(leaf.texts, moved, strict=True)]
        return leaves
