"""Packs rectangles into the frame, and then shares out the paper that is left over."""

import math
from collections.abc import Callable, Sequence

from .display import XY, Box

# A rule scores a rectangle's place in a free one; the least score wins.
Rule = Callable[[Box, float, float], tuple[tuple[float, float], float, float]]


def in_columns(free: Box, width: float, height: float) -> tuple[tuple[float, float], float, float]:
    """Leftmost, then highest."""
    return (free[0], -free[3]), free[0], free[3] - height


def in_rows(free: Box, width: float, height: float) -> tuple[tuple[float, float], float, float]:
    """Highest, then leftmost."""
    return (-free[3], free[0]), free[0], free[3] - height


def over_title(free: Box, width: float, height: float) -> tuple[tuple[float, float], float, float]:
    """Rightmost, then lowest."""
    return (-free[2], free[1]), free[2] - width, free[1]


def along_foot(free: Box, width: float, height: float) -> tuple[tuple[float, float], float, float]:
    """Lowest, then rightmost."""
    return (free[1], -free[2]), free[2] - width, free[1]


def from_corner(free: Box, width: float, height: float) -> tuple[tuple[float, float], float, float]:
    """Lowest, then leftmost."""
    return (free[1], free[0]), free[0], free[1]


class Space:
    """The free paper, as all its largest rectangles."""

    def __init__(self, free: Sequence[Box]) -> None:
        self.free = list(free)

    def put(self, width: float, height: float, rule: Rule, gap: XY) -> Box | None:
        """Take room for a rectangle and a gap round it, if there is any."""
        box = self.find(width, height, rule)
        if box is not None:
            self.take(box, gap)
        return box

    def find(self, width: float, height: float, rule: Rule) -> Box | None:
        """Where the rule would put a rectangle."""
        wide, high = width - 1e-6, height - 1e-6
        fits = [rule(f, width, height) for f in self.free if f[2] - f[0] >= wide and f[3] - f[1] >= high]
        if not fits:
            return None
        _, left, bottom = min(fits)
        return left, bottom, left + width, bottom + height

    def take(self, box: Box, gap: XY) -> None:
        """Remove a rectangle, and a gap round it, from the free paper."""
        left, bottom, right, top = box[0] - gap[0], box[1] - gap[1], box[2] + gap[0], box[3] + gap[1]
        kept: list[Box] = []
        cut: list[Box] = []
        for free in self.free:
            x0, y0, x1, y1 = free
            if x0 >= right or x1 <= left or y0 >= top or y1 <= bottom:
                kept.append(free)
                continue
            for piece in ((x0, y0, left, y1), (right, y0, x1, y1), (x0, y0, x1, bottom), (x0, top, x1, y1)):
                if piece[2] - piece[0] > 12 and piece[3] - piece[1] > 3:
                    cut.append(piece)
        cut.sort(key=lambda piece: (piece[0] - piece[2]) * (piece[3] - piece[1]))
        for piece in cut:
            x0, y0, x1, y1 = piece
            for other in kept:
                if other[0] <= x0 and other[1] <= y0 and other[2] >= x1 and other[3] >= y1:
                    break
            else:
                kept.append(piece)
        self.free = kept


def spread(movable: Sequence[Box], fixed: Sequence[Box], area: Box, gap: float) -> list[Box]:
    """Slide each rectangle to the middle of its free play, until the gaps are even; then line them up."""
    boxes = [list(box) for box in (*movable, *fixed)]

    def play(moving: list[int], axis: int) -> tuple[float, float]:
        """How far these can slide together, back and forward, before they touch anything."""
        back, forward, cross = -math.inf, math.inf, 1 - axis
        for own in (boxes[index] for index in moving):
            low, high = area[axis] - gap / 2, area[axis + 2] + gap / 2
            for other in boxes:
                if (
                    other is not own
                    and other[cross] < own[cross + 2] + 1
                    and own[cross] - 1 < other[cross + 2]
                ):
                    if other[axis] < own[axis]:
                        low = max(low, other[axis + 2])
                    else:
                        high = min(high, other[axis])
            back, forward = max(back, low - own[axis]), min(forward, high - own[axis + 2])
        return back, forward

    def slide(moving: list[int], axis: int, by: float) -> None:
        for index in moving:
            by = min(max(by, area[axis] - boxes[index][axis]), area[axis + 2] - boxes[index][axis + 2])
        for index in moving:
            boxes[index][axis] += by
            boxes[index][axis + 2] += by

    order = range(len(movable))
    rows = _rows(movable)
    for _ in range(6):
        for index in reversed(order):
            slide([index], 0, sum(play([index], 0)) / 2)
        for row in reversed(rows):
            slide(row, 1, sum(play(row, 1)) / 2)
    # Neighbours whose feet or middles are nearly in line are put in line.
    for axis, sets, place in ((1, rows, _foot), (0, [[index] for index in order], _middle)):
        for moving in sets:
            back, forward = play(moving, axis)
            shifts = (place(boxes[other]) - place(boxes[moving[0]]) for other in range(moving[0]))
            allowed = [by for by in shifts if abs(by) < 18 and back + gap * 0.8 <= by <= forward - gap * 0.8]
            if allowed:
                slide(moving, axis, min(allowed, key=abs))
    return [(left, bottom, right, top) for left, bottom, right, top in boxes[: len(movable)]]


def _foot(box: Sequence[float]) -> float:
    return box[1]


def _middle(box: Sequence[float]) -> float:
    return (box[0] + box[2]) / 2


def _rows(boxes: Sequence[Box]) -> list[list[int]]:
    """Rectangles of like height that were packed side by side, and so should stay level."""
    rows: list[list[int]] = []
    for index, (_, bottom, _, top) in enumerate(boxes):
        height = top - bottom
        alike = (
            row
            for row in rows
            if abs(boxes[row[0]][3] - top) < 0.5 and abs(boxes[row[0]][1] - bottom) < 0.22 * height
        )
        if (row := next(alike, None)) is None:
            rows.append([index])
        else:
            row.append(index)
    return rows
