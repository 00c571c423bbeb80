"""Packs rectangles into the frame, and then shares out the paper that is left over."""

from collections.abc import Callable, Sequence

from .display import Box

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


class Space:
    """The free paper, as all its largest rectangles."""

    def __init__(self, free: Sequence[Box]) -> None:
        self.free = list(free)

    def put(self, width: float, height: float, rule: Rule, gap: float) -> Box | None:
        """Take room for a rectangle and a gap round it, if there is any."""
        wide, high = width - 1e-6, height - 1e-6
        fits = [rule(f, width, height) for f in self.free if f[2] - f[0] >= wide and f[3] - f[1] >= high]
        if not fits:
            return None
        _, left, bottom = min(fits)
        box = (left, bottom, left + width, bottom + height)
        self.take(box, gap)
        return box

    def take(self, box: Box, gap: float) -> None:
        """Remove a rectangle, and a gap round it, from the free paper."""
        left, bottom, right, top = box[0] - gap, box[1] - gap, box[2] + gap, box[3] + gap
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

    def play(index: int, axis: int) -> tuple[float, float]:
        """How far it can slide back and forward before it touches anything."""
        own, cross = boxes[index], 1 - axis
        low, high = area[axis] - gap / 2, area[axis + 2] + gap / 2
        for other in boxes:
            if other is not own and other[cross] < own[cross + 2] + 1 and own[cross] - 1 < other[cross + 2]:
                if other[axis] < own[axis]:
                    low = max(low, other[axis + 2])
                else:
                    high = min(high, other[axis])
        return max(low, area[axis] - gap / 2) - own[axis], high - own[axis + 2]

    def slide(index: int, axis: int, by: float) -> None:
        own = boxes[index]
        by = min(max(by, area[axis] - own[axis]), area[axis + 2] - own[axis + 2])
        own[axis] += by
        own[axis + 2] += by

    order = range(len(movable))
    for _ in range(6):
        for axis in (0, 1):
            for index in reversed(order):
                slide(index, axis, sum(play(index, axis)) / 2)
    # Neighbours whose feet or middles are nearly in line are put in line.
    for axis, place in ((1, lambda box: box[1]), (0, lambda box: (box[0] + box[2]) / 2)):
        for index in order:
            back, forward = play(index, axis)
            shifts = (place(boxes[other]) - place(boxes[index]) for other in range(index))
            allowed = [by for by in shifts if abs(by) < 18 and back + gap * 0.8 <= by <= forward - gap * 0.8]
            if allowed:
                slide(index, axis, min(allowed, key=abs))
    return [(left, bottom, right, top) for left, bottom, right, top in boxes[: len(movable)]]
