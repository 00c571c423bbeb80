"""Chooses a wall's pole and first string, so that the funicular keeps clear of the arrows and the centres."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from ...drafting.pole import Bounds
from ...geometry import Force, Vec

_Plane = NDArray[np.complex128]  # points and directions as x + iy

# Poles to try: down the force polygon, and out to its open side, in units of its size.
_POLES = (np.array([0.21, 0.36, 0.51, 0.66, 0.81])[:, None] + 1j * np.array([0.22, 0.31, 0.43])).ravel()
_STARTS = np.linspace(-0.48, 0.48, 17)
_CLEAR = 0.07  # of the drawing's size, round each busy point


def _cross(a: _Plane, b: _Plane) -> NDArray[np.float64]:
    return np.asarray(a.real * b.imag - a.imag * b.real)


def _plane(points: Sequence[Vec], origin: Vec, size: float) -> _Plane:
    return np.array([complex(p.x - origin.x, p.y - origin.y) / size for p in points])


def clear_pole(
    forces: Sequence[Force], corners: Sequence[Vec], ends: Sequence[int], within: Bounds, busy: Sequence[Vec]
) -> tuple[Vec, Vec] | None:
    """A pole and a start; or None if no pole beside the polygon keeps the strings near the wall.

    `ends` are the corners whose strings must meet the first one.
    """
    middle = Vec(within[0] + within[2], within[1] + within[3]) / 2
    reach = max(within[2] - within[0], within[3] - within[1])
    half = (Vec(within[2], within[3]) - middle) / reach
    far = max(corners, key=corners[0].distance) - corners[0]
    tips, points = _plane(corners, corners[0], far.length), _plane([f.at for f in forces], middle, reach)
    poles = _POLES * complex(*far.unit)
    rays = tips - poles[:, None]
    rays /= np.abs(rays) + 1e-12
    sides = np.array([complex(*force.vector.unit) for force in forces])
    sines = np.hstack([_cross(rays[:, :-1], sides), _cross(rays[:, :1], rays[:, list(ends)])])
    clearest = np.abs(sines).min(axis=1)
    sines[np.abs(sines) < 1e-9] = 1e-9

    starts = points[0] + sides[0] * (_STARTS - (points[0] * sides[0].conjugate()).real)
    vertices = [np.broadcast_to(starts, (len(poles), len(starts)))]
    for n in range(1, len(forces)):
        vertices.append(
            vertices[-1] + rays[:, n, None] * _cross(points[n] - vertices[-1], sides[n]) / sines[:, n, None]
        )
    meetings = [
        vertices[0]
        + rays[:, :1] * _cross(vertices[end - 1] - vertices[0], rays[:, end, None]) / sines[:, n, None]
        for n, end in enumerate(ends, len(forces))
    ]
    drawn = np.stack(vertices + meetings)
    outside = np.maximum(np.abs(drawn.real) - half.x, 0).max(axis=0)
    outside += np.maximum(np.abs(drawn.imag) - half.y, 0).max(axis=0)
    passing = np.concatenate([drawn, (drawn[1:] + drawn[:-1]) / 2])
    crowding = np.maximum(1 - np.abs(passing[..., None] - _plane(busy, middle, reach)) / _CLEAR, 0).sum(
        axis=(0, 3)
    )
    cramped = np.maximum(1 - np.abs(drawn[1:] - drawn[:-1]) / _CLEAR, 0).mean(axis=0)
    by_pole = np.log(0.4 / np.clip(clearest, 1e-9, 0.4)) + 0.6 * np.abs(_POLES - 0.45 - 0.31j)
    cost = (
        by_pole[:, None]
        + 12 * outside
        + 0.35 * crowding
        + 1.5 * cramped
        + 0.5 * np.abs(drawn - drawn[0]).max(axis=0)
    )
    # Rounded, so that round-off cannot choose between poles that are equally good.
    best, start = np.unravel_index(np.argmin(cost.round(6)), cost.shape)
    if clearest[best] < 0.08 or outside[best, start] > 0.12:
        return None
    pole, through = poles[best] * far.length, starts[start] * reach
    return corners[0] + Vec(float(pole.real), float(pole.imag)), middle + Vec(
        float(through.real), float(through.imag)
    )
