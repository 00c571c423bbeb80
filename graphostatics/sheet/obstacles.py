"""A coarse map of the ink on a page, which says at once how much of it any box would cover."""

import math
from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import NDArray

from .display import XY, Arc, Array, Item, Path
from .hatching import ruled
from .style import FIRM

CELL = 0.5
FAINT = 8  # the weight of a cell that a faint line crosses
FORBIDDEN = 1 << 16  # the weight of a cell that no label may cover
_SAMPLE = 0.4
_SOLID_PARTS = ("head", "dot", "sign")


def is_firm(item: Item) -> bool:
    """Whether a label must keep off the item."""
    part = item.source.part
    return part in _SOLID_PARTS or (item.source.role in FIRM and part != "leader")


def arc_points(arc: Arc, spacing: float = 2.0) -> list[XY]:
    """The arc as a polyline."""
    sweep, start = math.radians(arc.sweep), math.radians(arc.start)
    count = min(max(int(abs(sweep) * arc.radius / spacing), 6), 4000)
    angles = (start + sweep * step / count for step in range(count + 1))
    return [
        (arc.centre[0] + arc.radius * math.cos(a), arc.centre[1] + arc.radius * math.sin(a)) for a in angles
    ]


def polylines(item: Item) -> list[list[XY]]:
    """The strokes of a path or an arc."""
    if isinstance(item, Path):
        return [[*line, line[0]] for line in item.lines] if item.closed else item.lines
    return [arc_points(item)] if isinstance(item, Arc) else []


class Obstacles:
    """A summed-area table of the ink."""

    def __init__(
        self, items: Iterable[Item], hatched: Iterable[Sequence[Array]], width: float, height: float
    ) -> None:
        firm: list[float] = []
        faint: list[float] = []
        self.dots: list[XY] = []
        for item in items:
            if isinstance(item, Arc) and item.source.part == "dot":
                self.dots.append(item.centre)
            coordinates = firm if is_firm(item) else faint
            for line in polylines(item):
                for index in range(len(line) - 1):
                    coordinates += line[index]
                    coordinates += line[index + 1]
        self._shape = (int(width / CELL) + 2, int(height / CELL) + 2)
        grid = np.zeros(self._shape, dtype=np.int32)
        # A label would rather stand on bare paper than on hatching, which counts as a sprinkling of ink.
        rulings = [ruled(rings, np.empty((0, 4)), 0.0, 1.0) for rings in hatched]
        sprinkling = np.concatenate([np.empty((0, 4)), *rulings])
        for segments, spacing, weight in (
            (sprinkling, 1.6, 1),
            (faint, _SAMPLE, FAINT),
            (firm, _SAMPLE, FORBIDDEN),
        ):
            cells = self._cells(_sampled(np.array(segments).reshape(-1, 4), spacing), 1)
            grid[cells[:, 0], cells[:, 1]] = weight
        # The sums may wrap round, which leaves their differences right.
        np.cumsum(grid, axis=1, out=grid)
        self._sums = np.cumsum(grid, axis=0, out=grid)

    def _cells(self, points: Array, shift: int) -> NDArray[np.intp]:
        cells: NDArray[np.intp] = (points * (1 / CELL)).astype(np.intp) + shift
        return np.minimum(np.maximum(cells, 0), (self._shape[0] - 1, self._shape[1] - 1))

    def covered(self, boxes: Array) -> NDArray[np.int32]:
        """The weight of the ink under each box."""
        (x0, y0), (x1, y1) = self._cells(boxes[:, :2], 0).T, self._cells(boxes[:, 2:], 1).T
        sums = self._sums
        return np.asarray(sums[x1, y1] - sums[x0, y1] - sums[x1, y0] + sums[x0, y0])


def _sampled(segments: Array, spacing: float) -> Array:
    runs = segments[:, 2:] - segments[:, :2]
    counts = (np.hypot(runs[:, 0], runs[:, 1]) / spacing).astype(int) + 2
    steps = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)
    strides = np.repeat(runs / (counts[:, None] - 1), counts, axis=0)
    return np.asarray(np.repeat(segments[:, :2], counts, axis=0) + strides * steps[:, None])
