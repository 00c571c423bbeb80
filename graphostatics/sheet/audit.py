"""Finds what makes a sheet unreadable. It measures the finished display list exactly."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from msgspec import Struct

from .display import Lettering, Page, Ruling
from .obstacles import is_firm, polylines

LEAST_SIZE, LEAST_SCRIPT = 2.5, 1.7


class Fault(Struct, frozen=True):
    """`kind` is overlap, crossing, outside or small; `at` is in mm from the page's lower left corner."""

    kind: str
    page: int
    at: tuple[float, float]
    what: str


def audit(pages: Sequence[Page]) -> list[Fault]:
    """Labels over one another or across outlines and forces, things outside the frame, and small text."""
    return [
        Fault(kind, number, (round(x, 1), round(y, 1)), what)
        for number, page in enumerate(pages, 1)
        for kind, (x, y), what in (*_collisions(page), *_strays(page), *_small(page))
    ]


_Found = Iterator[tuple[str, tuple[float, float], str]]


def _texts(page: Page) -> list[Lettering]:
    return [item for item in page.items if isinstance(item, Lettering) and item.text.strip()]


def _collisions(page: Page) -> _Found:
    texts = _texts(page)
    boxes = shapely.box(*np.array([text.box for text in texts]).reshape(-1, 4).T)
    tree = shapely.STRtree(boxes)
    for first, second in tree.query(boxes, predicate="intersects").T.tolist():
        if first < second and boxes[first].intersection(boxes[second]).area > 1e-6:
            yield "overlap", texts[first].at, f"{texts[first].text!r} and {texts[second].text!r}"
    strokes = [
        (item, line) for item in page.items if is_firm(item) for line in polylines(item) if len(line) > 1
    ]
    shapes = np.array([shapely.LineString(line) for _, line in strokes], dtype=object)
    for stroke, text in tree.query(shapes, predicate="intersects").T.tolist():
        yield "crossing", texts[text].at, f"{texts[text].text!r} across {strokes[stroke][0].source.role}"


def _strays(page: Page) -> _Found:
    left, bottom, right, top = page.frame
    for item in page.items:
        if isinstance(item, Lettering):
            points = np.array(item.box).reshape(2, 2)
        elif isinstance(item, Ruling):
            points = item.segments.reshape(-1, 2)
        else:
            points = np.concatenate([np.array(line) for line in polylines(item)])
        inside = (points >= (left - 0.01, bottom - 0.01)) & (points <= (right + 0.01, top + 0.01))
        if item.source.part != "frame" and not inside.all():
            x, y = points[~inside.all(axis=1)][0].tolist()
            yield "outside", (x, y), repr(item.text) if isinstance(item, Lettering) else str(item.source.role)


def _small(page: Page) -> _Found:
    for text in _texts(page):
        if any(run.size < (LEAST_SCRIPT if run.script else LEAST_SIZE) for run in text.runs):
            yield "small", text.at, repr(text.text)
