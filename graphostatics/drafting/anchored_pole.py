"""Chooses the pole of a funicular that must run from a given point to a given line."""

from collections.abc import Sequence

import numpy as np

from ..geometry import Force, Vec
from .elements import Line
from .pole import Bounds

_STEPS = np.linspace(-1.2, 1.2, 25)
_POLES = (_STEPS[:, None] + 0.013 + 1j * (_STEPS[None, :] + 0.007)).ravel()
_CLEAR_SINE = 0.45


def anchored_pole(
    forces: Sequence[Force], corners: Sequence[Vec], start: Vec, end: Line, within: Bounds
) -> Vec:
    """A pole whose strings cross their lines clearly, stay `within` a rectangle and yet are not flat."""
    ends = np.array([complex(*corner) for corner in corners])
    size = max(np.ptp(ends.real), np.ptp(ends.imag)) or 1.0
    middle = complex(ends.real.min() + ends.real.max(), ends.imag.min() + ends.imag.max()) / 2
    poles = middle + _POLES * size
    lines = [*((force.at, force.vector) for force in forces), (end.origin, end.direction)]
    vertices, clearest = [np.full(len(poles), complex(*start))], np.ones(len(poles))
    for corner, (through, along) in zip(ends, lines, strict=True):
        if along.length:
            ray, across = np.exp(1j * np.angle(corner - poles)), complex(*along.unit).conjugate()
            sine = (ray * across).imag
            clearest = np.minimum(clearest, np.abs(sine))
            gap = ((complex(*through) - vertices[-1]) * across).imag
            vertices.append(vertices[-1] + ray * gap / np.where(np.abs(sine) < 1e-9, 1e-9, sine))
    drawn = np.stack(vertices)
    left, bottom, right, top = within
    reach = max(right - left, top - bottom) or 1.0
    outside = np.maximum(left - drawn.real, drawn.real - right).max(axis=0).clip(0)
    outside += np.maximum(bottom - drawn.imag, drawn.imag - top).max(axis=0).clip(0)
    closing = np.exp(1j * np.angle(drawn[-1] - drawn[0]))
    clearest = np.minimum(clearest, np.abs((closing * complex(*end.direction).conjugate()).imag))
    depth = np.abs(((drawn - drawn[0]) / closing).imag).max(axis=0)
    cost = 0.35 * np.log(_CLEAR_SINE / np.clip(clearest, 1e-12, _CLEAR_SINE)) + 1e9 * (clearest < 1e-4)
    cost += 3 * np.log1p(outside / reach) + 2 * (0.14 - depth / reach).clip(0)
    cost += (
        1.2 * np.ptp(drawn.imag, axis=0).clip(0, reach) / reach
        + 0.2 * np.abs(_POLES)
        + 0.02 * (_POLES.real < 0)
    )
    # Rounded, so that round-off cannot choose between poles that are equally good.
    best = poles[np.argmin(cost.round(6))]
    return Vec(float(best.real), float(best.imag))
