"""Shares figures and text out among pages, at given scales."""

from collections.abc import Sequence

from msgspec import Struct

from .blocks import TEXT_GAP, Block, Shapes
from .content import Content
from .display import Box
from .furniture import TitleBlock, heading_block
from .groups import Arrangement
from .labels import grown
from .packing import Rule, Space, in_columns, in_rows, over_title, spread
from .paper import Paper
from .plans import Plan, Plans

_INSET = 3.0
_LEAST_HEADING = 45.0
_TEXT_GAPS = (5.5, TEXT_GAP)
# A page is balanced when no bare rectangle takes more than this share of it.
_BALANCED = 0.07
# Rows that are broken at these shares of the page's width spread a few figures over it.
_ROW_SHARES = (1.0, 0.8, 0.6)


class Leaf(Struct):
    """What one page holds, and where."""

    space: Space
    heading: tuple[Block, Box] | None = None
    figures: list[tuple[Arrangement, Box]] = []
    texts: list[tuple[Block, Box]] = []
    tidy: bool = False  # its text is gathered in panels
    in_order: bool = False  # its figures can be read in their own order

    @property
    def boxes(self) -> list[Box]:
        """All that it holds."""
        parts = (part for figure, box in self.figures for part in figure.parts(box))
        return [*parts, *(box for _, box in (*self.texts, *filter(None, [self.heading])))]

    @property
    def nested(self) -> bool:
        """Whether anything stands in a hollow of its first figure, which then cannot move."""
        if not self.figures:
            return False
        left, bottom, right, top = self.figures[0][1]
        others = (*self.figures[1:], *self.texts, *filter(None, [self.heading]))
        return any(
            box[0] < right + 1 and left - 1 < box[2] and box[1] < top + 1 and bottom - 1 < box[3]
            for _, box in others
        )


class Pager:
    """Tries packings of one content on one paper."""

    def __init__(self, content: Content, paper: Paper, gap: float) -> None:
        self.gap = gap
        self.area = left, bottom, right, top = grown(paper.frame, -_INSET)
        self.title = TitleBlock(content, paper)
        self._column = right - max(self.title.box[0], left)
        self._headings = Shapes((), lambda width: heading_block(content, paper, width))
        self._blank = Space([self.area])
        self._blank.take(self.title.box, _TEXT_GAPS)
        self._plans = Plans(content, self._column, (right - left, top - self.title.box[3] - TEXT_GAP - 1))
        self._whole = (right - left) * (top - bottom)
        self._room = self._whole - self._column * (self.title.box[3] - bottom) - 0.95 * self._plans.text_area

    def holds(self, width: float, height: float) -> bool:
        """Whether an empty page has room for a rectangle."""
        return any(f[2] - f[0] >= width and f[3] - f[1] >= height for f in self._blank.free)

    def fullness(self, figures: Sequence[Arrangement]) -> float:
        """The share that the figures take of what the text leaves of one page."""
        return sum(figure.area for figure in figures) / max(self._room, 1.0)

    def pack(
        self, figures: Sequence[Arrangement], most: int | None = None, tidy: bool = False
    ) -> list[Leaf] | None:
        """The fewest pages found, or None if that is more than `most`, or not `tidy` when it must be."""
        if not all(self.holds(figure.width, figure.height) for figure in figures):
            return None
        if self.fullness(figures) < 1:
            for plan in self._plans.single:
                if (plan.tidy or not tidy) and (leaf := self._one_page(figures, plan)):
                    return [leaf]
        if most == 1:
            return None
        texts = self._plans.several[:1] if tidy else self._plans.several
        leaves = min(
            (self._pages(figures, own, rule) for own in texts for rule in (in_rows, in_columns)), key=len
        )
        return leaves if most is None or len(leaves) <= most else None

    def _first_leaf(self, main: Sequence[Arrangement], band: bool) -> Leaf:
        """A page with its heading, across the top or over the title block, and its main figure."""
        left, _, right, _ = self.area
        leaf = Leaf(Space(self._blank.free))
        self._head(leaf, left if band else right - self._column, self._column)
        if all(self._put_figure(leaf, figure, in_columns) for figure in main):
            return leaf
        # The figure comes first, and the heading takes what is left of the top, if anything.
        leaf = Leaf(Space(self._blank.free))
        self._put_figure(leaf, main[0], in_columns)
        strips = (free[0] for free in leaf.space.free if free[2:] == self.area[2:] and free[3] - free[1] > 25)
        start = min(strips, default=right)
        if right - start > _LEAST_HEADING:
            self._head(leaf, start, right - start)
        return leaf

    def _head(self, leaf: Leaf, start: float, width: float) -> None:
        _, _, right, top = self.area
        block = self._headings.at(min(width, self._column) - 4)
        left = (start + right - block.width) / 2
        leaf.heading = (block, (left, top - block.height, left + block.width, top))
        leaf.space.take((start, top - block.height, right, top), (3.0, 3.0))

    def _put_figure(self, leaf: Leaf, figure: Arrangement, rule: Rule) -> bool:
        box = leaf.space.find(figure.width, figure.height, rule)
        if box is not None:
            for part in figure.parts(box) if not leaf.figures and figure.hollow else (box,):
                leaf.space.take(part, (self.gap, self.gap))
            leaf.figures.append((figure, box))
        return box is not None

    def _put_text(self, leaf: Leaf, shapes: Shapes, rule: Rule) -> bool:
        for block in shapes:
            if (box := leaf.space.put(block.width, block.height, rule, _TEXT_GAPS)) is not None:
                leaf.texts.append((block, box))
                return True
        return False

    def _one_page(
        self, figures: Sequence[Arrangement], plan: Plan, band: bool = False, share: float = 1.0
    ) -> Leaf | None:
        leaf = self._first_leaf(figures[:1], band)
        if band and (leaf.heading is None or any(box[3] > leaf.heading[1][1] for _, box in leaf.figures)):
            return None
        leaf.tidy, leaf.in_order = plan.tidy, plan.ordered and plan.rule is in_columns

        def text() -> bool:
            return all(self._put_text(leaf, shapes, rule) for shapes, rule in plan.texts)

        def others() -> bool:
            if share < 1:
                left, bottom, right, top = self.area
                leaf.space.take((left + share * (right - left), bottom, right, top), (0.0, 0.0))
            return all(self._put_figure(leaf, figure, plan.rule) for figure in _others(figures, plan.ordered))

        return leaf if ((text() and others()) if plan.text_first else (others() and text())) else None

    def _pages(self, figures: Sequence[Arrangement], texts: Sequence[Shapes], rule: Rule) -> list[Leaf]:
        leaves = [self._first_leaf(figures[:1], False)]
        leaves[0].tidy = texts is not self._plans.loose
        for figure in _others(figures, rule is in_rows):
            if not any(self._put_figure(leaf, figure, rule) for leaf in leaves):
                leaves.append(Leaf(Space(self._blank.free)))
                self._put_figure(leaves[-1], figure, rule)
        text_rule = over_title if leaves[0].tidy else in_columns
        for shapes in texts:
            if not any(self._put_text(leaf, shapes, text_rule) for leaf in leaves[-3:]):
                leaves.append(Leaf(Space(self._blank.free)))
                if not self._put_text(leaves[-1], shapes, in_columns):
                    # Too large for any page. It is not dropped, and the audit reports it.
                    block, (left, _, _, top) = next(iter(shapes)), self.area
                    leaves[-1].texts.append((block, (left, top - block.height, left + block.width, top)))
        return leaves

    def settle(self, figures: Sequence[Arrangement], leaves: list[Leaf]) -> list[Leaf]:
        """The pages as they are drawn: evenly spread, and a single one by its best balanced plan."""
        if len(leaves) > 1:
            return [self._spread(leaf, not leaves[0].tidy or not leaf.figures) for leaf in leaves]
        best = self._spread(leaves[0], False)
        least = self._bareness(best) + 0.03
        if not best.tidy or self.fullness(figures) > 0.88:
            return [best]
        for rank, plan in enumerate(plan for plan in self._plans.single if plan.tidy):
            for share in _ROW_SHARES if plan.rule is in_rows and len(figures) > 2 else (1.0,):
                if least < _BALANCED or (leaf := self._one_page(figures, plan, True, share)) is None:
                    break
                score = self._bareness(self._spread(leaf, False)) + 0.002 * rank + 0.015 * (not plan.ordered)
                if score < least - 1e-6:
                    best, least = leaf, score
        return [best]

    def _bareness(self, leaf: Leaf) -> float:
        """The largest bare rectangle, as a share of the page."""
        space = Space(self._blank.free)
        for box in leaf.boxes:
            space.take(box, (self.gap, self.gap))
        return max(((f[2] - f[0]) * (f[3] - f[1]) for f in space.free), default=0.0) / self._whole

    def _spread(self, leaf: Leaf, text_too: bool) -> Leaf:
        loose = [text for text in leaf.texts if text_too or self._floats(text[1], leaf)]
        pinned = [text for text in leaf.texts if text not in loose]
        fixed = [self.title.box, *(box for _, box in (*pinned, *filter(None, [leaf.heading])))]
        held, free = leaf.figures[: leaf.nested], leaf.figures[leaf.nested :]
        fixed += [part for figure, box in held for part in figure.parts(box)]
        boxes = iter(spread([box for _, box in (*free, *loose)], fixed, self.area, self.gap))
        leaf.figures = [*held, *((figure, next(boxes)) for figure, _ in free)]
        leaf.texts = [*((block, next(boxes)) for block, _ in loose), *pinned]
        return leaf

    def _floats(self, box: Box, leaf: Leaf) -> bool:
        """Whether a block of text should rise from the title block, having much bare paper above it."""
        others = leaf.boxes[: -1 if leaf.heading else None]
        covered = any(other[1] >= box[3] and other[0] < box[2] and box[0] < other[2] for other in others)
        return (
            bool(leaf.figures)
            and not covered
            and self.area[3] - box[3] > 0.45 * (self.area[3] - self.area[1])
        )


def _others(figures: Sequence[Arrangement], ordered: bool) -> Sequence[Arrangement]:
    """All but the main figure. They keep their order, or else the largest goes first."""
    return figures[1:] if ordered else sorted(figures[1:], key=lambda f: -round(max(f.width, f.height), 3))
