"""Chooses the scales: the fewest pages on which every figure is readable, then the largest that fit."""

import math

from ..drafting.record import Scale
from ..errors import CaseError
from ..language import Voice
from ..units import LENGTH
from .content import Content
from .groups import Arrangement, Group, groups_of, levelled, spans_of
from .pages import Leaf, Pager
from .paper import PAPERS, Paper
from .scales import ladder, stated

# A figure is readable down to a share of its full size, and while it has room for its labels: so many mm
# for the square root of their number.
_READABLE, _PER_LABEL = 0.36, 9.0
_MAIN_SHARE, _MAIN_LEAST, _UNREADABLE = 0.39, 85.0, 20.0
# On a page that is less full than this, the lesser figures may pass their full size by a factor.
_SPARSE, _OVERSIZE = 0.6, 1.5


class Fitting:
    """A rung on the ladder of each scale, and the pages that follow from them."""

    def __init__(self, content: Content, paper: Paper, asked: float | None, gap: float) -> None:
        self.pager = Pager(content, paper, gap)
        self.groups = groups_of(content)
        self._spans = spans_of(self.groups)
        self._main = self.groups[0].scales[:1] if self.groups else []
        left, bottom, right, top = self.pager.area
        self._ladders: dict[Scale, list[float]] = {}
        self._beyond: dict[Scale, float] = {}
        self._full: dict[Scale, float] = {}
        for scale, span in self._spans.items():
            self._full[scale] = min(
                scale.size * max(paper.growth**0.75, 1.0), max(right - left, top - bottom)
            )
            largest = self._full[scale] / span if span > 1e-100 else 10.0
            self._ladders[scale] = ladder(scale.dimension, content.voice.units, largest)
            self._beyond[scale] = ladder(scale.dimension, content.voice.units, _OVERSIZE * largest, 1)[0]
        self._fixed = (
            next((scale for scale in self._spans if scale.dimension == LENGTH), None) if asked else None
        )
        if self._fixed is not None and asked:
            self._ladders[self._fixed] = [asked]
        self._rungs = {
            scale: 0 if scale in self._main else self._lowest(scale, 0, _READABLE * self._full[scale])
            for scale in self._spans
        }

    @property
    def scales(self) -> dict[Scale, float]:
        """Each scale in mm to the unit."""
        return {scale: self._ladders[scale][rung] for scale, rung in self._rungs.items()}

    @property
    def cramped(self) -> bool:
        """Whether a scale that was asked for makes its figures too small to read."""
        return self._fixed is not None and 0 < self._size(self._fixed) < _UNREADABLE

    def _size(self, scale: Scale) -> float:
        return self._spans[scale] * self._ladders[scale][self._rungs[scale]]

    def _lowest(self, scale: Scale, rung: int, least: float) -> int:
        """The last readable rung, from this one down: the largest figure still measures `least` mm."""
        for group in self.groups:
            for figure, extent in group.figures:
                if figure.x_scale == figure.y_scale == scale and max(extent.spans) > 0.3 * self._spans[scale]:
                    # A flat figure has less room than its length suggests.
                    side = max(math.sqrt(math.prod(extent.spans)), 0.4 * max(extent.spans))
                    least = max(least, _PER_LABEL * math.sqrt(extent.labels) * self._spans[scale] / side)
        sizes = [size * self._spans[scale] for size in self._ladders[scale]]
        return max((n for n, size in enumerate(sizes) if n >= rung and size >= least), default=rung)

    def _arranged(self) -> list[Arrangement]:
        scales = self.scales
        plain = [group.arranged(scales) for group in self.groups]
        pairs = zip(levelled(plain), plain, strict=True)
        return [level if self.pager.holds(level.width, level.height) else own for level, own in pairs]

    def make_each_fit(self) -> bool:
        """Reduce or part each group until it fits a page alone. False if a fixed scale forbids that."""
        index = 0
        while index < len(self.groups):
            group, before = self.groups[index], dict(self._rungs)
            while not self._fits(group) and (scale := self._to_reduce(group)) is not None:
                self._rungs[scale] += 1
            if self._fits(group):
                index += 1
            elif len(group.figures) > 1:
                self._rungs = before
                self.groups[index : index + 1] = group.halves()
            else:
                return False
        return True

    def _fits(self, group: Group) -> bool:
        arranged = group.arranged(self.scales)
        return self.pager.holds(arranged.width, arranged.height)

    def _to_reduce(self, group: Group) -> Scale | None:
        """The scale that takes most paper in the direction that is too long."""
        arranged, (left, bottom, right, top) = group.arranged(self.scales), self.pager.area
        axis = int(arranged.height / (top - bottom) > arranged.width / (right - left))
        used = dict.fromkeys(group.scales, 0.0)
        for member in arranged.members:
            scale = (member.figure.x_scale, member.figure.y_scale)[axis]
            used[scale] += member.extent.spans[axis] * member.scale[axis]
        least = 25.0 if len(group.figures) > 1 else 1.0
        free = [s for s in used if used[s] > least and self._rungs[s] + 1 < len(self._ladders[s])]
        return max(free, key=used.__getitem__, default=None)

    def pack(self) -> list[Leaf]:
        """Enlarge the scales as far as the fewest pages allow: the main one first, then the rest."""
        highest = dict(self._rungs)
        for scale in self._main:
            self._rungs[scale] = self._lowest(
                scale, highest[scale], max(_MAIN_SHARE * self._size(scale), _MAIN_LEAST)
            )
        leaves = self.pager.pack(self._arranged()) or []
        for scale in self._main:
            lowest = self._rungs[scale]
            for rung in range(highest[scale], lowest + 1):
                self._rungs[scale] = rung
                if rung < lowest and (larger := self.pager.pack(self._arranged(), len(leaves))):
                    leaves = larger
                    break
        others = [scale for scale in self._spans if scale not in (*self._main, self._fixed)]
        leaves = self._grown(others, leaves)
        if others and len(leaves) == 1 and self.pager.fullness(self._arranged()) < _SPARSE:
            most = max(map(self._size, self._main))  # so that none outgrows the main figure
            larger_ones = [
                scale
                for scale in others
                if self._ladders[scale][0] < self._beyond[scale]
                and self._beyond[scale] * self._spans[scale] <= most
            ]
            for scale in larger_ones:
                self._ladders[scale].insert(0, self._beyond[scale])
                self._rungs[scale] += 1
            leaves = self._grown(larger_ones, leaves)
        return self.pager.settle(self._arranged(), leaves)

    def _grown(self, growing: list[Scale], leaves: list[Leaf]) -> list[Leaf]:
        """Raise whichever scale is farthest from its full size, until none can rise."""
        while growing := [scale for scale in growing if self._rungs[scale]]:
            scale = min(growing, key=lambda scale: round(self._size(scale) / self._full[scale], 6))
            self._rungs[scale] -= 1
            if larger := self.pager.pack(self._arranged(), len(leaves), leaves[0].tidy):
                leaves = larger
            else:
                self._rungs[scale] += 1
                growing.remove(scale)
        return leaves


def fitted(content: Content, paper: Paper, asked: float | None, gap: float) -> Fitting:
    """A fitting in which each group has room. If there is none, the refusal names paper that would do."""
    fitting = Fitting(content, paper, asked, gap)
    if fitting.make_each_fit():
        return fitting
    area = paper.width * paper.height
    roomier = (other for other in PAPERS if other != paper and other.width * other.height >= area)
    better = next((other for other in roomier if Fitting(content, other, asked, gap).make_each_fit()), None)
    if asked is None:
        cure = f"Use paper {better.name}" if better else "Shorten the names and captions"
        raise CaseError("paper", f"a figure does not fit {paper.name} at any scale", cure)
    ratio = (
        Voice("en", content.voice.units).plain(stated(asked, LENGTH, content.voice.units)).replace(" : ", ":")
    )
    cure = (
        f"Use paper {better.name}, or a smaller scale"
        if better
        else "No paper up to A0 would do; use a smaller scale"
    )
    raise CaseError("scale", f"{ratio} does not fit on {paper.name}", cure)
