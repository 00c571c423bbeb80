"""A coarse map of the ink on a page, which says at once how much of it any box would cover."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from .display import XY, Arc, Array, Box, Item, Path
from .hatching import ruled
from .signs import DOT
from .style import FIRM

CELL = 0.5
FAINT = 8  # the weight of a cell that a faint line crosses
FORBIDDEN = 1 << 16  # the weight of a cell that no label may cover
_SAMPLE = 0.4
_BAND = 24
_RIM = DOT * np.exp(1j * np.radians(np.arange(0, 360, 45)))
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
    """A summed-area table of the ink, of the `hatched` regions and of the `reserved` boxes."""

    def __init__(
        self, items: Iterable[Item], hatched: Iterable[Sequence[Array]], reserved: Iterable[Box], size: XY
    ) -> None:
        firm: list[float] = []
        faint: list[float] = []
        self.dots: list[XY] = []
        for item in items:
            if isinstance(item, Arc) and item.source.part == "dot":
                self.dots.append(item.centre)
                continue
            coordinates = firm if is_firm(item) else faint
            for line in polylines(item):
                for index in range(len(line) - 1):
                    coordinates += line[index]
                    coordinates += line[index + 1]
        self._columns, self._rows = (int(side / CELL) + 2 for side in size)
        grid = np.zeros((-(-self._rows // _BAND) * _BAND, self._columns), dtype=np.int32)
        # A label would rather stand on bare paper than on hatching, which counts as a sprinkling of ink.
        rings, nothing = [ring for region in hatched for ring in region], np.empty((0, 4))
        rims = np.array(self.dots).reshape(-1, 2).view(complex) + _RIM
        for points, weight in (
            (_sampled(ruled(rings, nothing, 0.0, 1.0) if rings else nothing, 1.6), 1),
            (_sampled(np.array(faint), _SAMPLE), FAINT),
            (np.concatenate([_sampled(np.array(firm), _SAMPLE), rims.ravel()]), FORBIDDEN),
        ):
            grid[self._cells(points.real, points.imag, 1)] = weight
        for left, bottom, right, top in reserved:
            first_column, first_row = (max(int(side / CELL) + 1, 0) for side in (left, bottom))
            grid[first_row : int(top / CELL) + 2, first_column : int(right / CELL) + 2] = FORBIDDEN
        self._sums = _summed(grid)

    def _cells(self, x: Array, y: Array, shift: int) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
        rows, columns = ((values * (1 / CELL)).astype(np.intp) + shift for values in (y, x))
        return rows.clip(0, self._rows - 1), columns.clip(0, self._columns - 1)

    def covered(self, boxes: Array) -> NDArray[np.int32]:
        """The weight of the ink under each box."""
        (y0, x0), (y1, x1) = (
            self._cells(boxes[:, 0], boxes[:, 1], 0),
            self._cells(boxes[:, 2], boxes[:, 3], 1),
        )
        sums = self._sums
        return np.asarray(sums[y1, x1] - sums[y1, x0] - sums[y0, x1] + sums[y0, x0])


def _summed(grid: NDArray[np.int32]) -> NDArray[np.int32]:
    """Running sums both ways, in place. They may wrap round, which leaves their differences right."""
    # Down the columns, cumsum is four times slower than adding whole rows: within bands, then band to band.
    np.cumsum(grid, axis=1, out=grid)
    bands = grid.reshape(-1, _BAND, grid.shape[1])
    for row in range(1, _BAND):
        bands[:, row] += bands[:, row - 1]
    for below, band in pairwise(bands):
        band += below[-1]
    return grid


def _sampled(segments: Array, spacing: float) -> NDArray[np.complex128]:
    """Points along the segments, as x + iy."""
    starts, ends = segments.reshape(-1, 4).view(complex).T
    counts = (np.abs(ends - starts) / spacing).astype(int) + 2
    steps = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)
    return np.asarray(np.repeat(starts, counts) + np.repeat((ends - starts) / (counts - 1), counts) * steps)
