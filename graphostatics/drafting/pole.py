"""Chooses a pole as a draughtsman would. The choice changes the picture, and never the result."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from ..geometry import Force, Vec

Bounds = tuple[float, float, float, float]
_Plane = NDArray[np.complex128]  # points and directions as x + iy

# Poles to try, about the middle of the force polygon and in units of its size. The odd offset keeps
# them off the level and plumb lines that forces tend to lie on.
_STEPS = np.linspace(-0.9, 0.9, 13)
_POLES = (_STEPS[:, None] + 0.013 + 1j * (_STEPS[None, :] * 0.8 + 0.007)).ravel()
_STARTS = np.linspace(-0.45, 0.45, 7)
_CLEAR_SINE = 0.5


def _cross(a: _Plane, b: _Plane) -> NDArray[np.float64]:
    return np.asarray(a.real * b.imag - a.imag * b.real)


def _nonzero(values: NDArray[np.float64]) -> NDArray[np.float64]:
    return np.where(np.abs(values) < 1e-12, 1e-12, values)


def choose_pole(
    forces: Sequence[Force],
    corners: Sequence[Vec],
    within: Bounds | None,
    closings: Sequence[tuple[int, int]] | None,
    pole: Vec | None,
) -> tuple[Vec, Vec]:
    """A pole, unless one is given, and a point for the first string to start from."""
    points = np.array([complex(*force.at) for force in forces])
    ends = np.array([complex(*corner) for corner in corners])
    if within is None:
        pad = 0.3 * max(np.ptp(points.real), np.ptp(points.imag)) or 1.0
        within = (
            points.real.min() - pad,
            points.imag.min() - pad,
            points.real.max() + pad,
            points.imag.max() + pad,
        )
    middle = complex(within[0] + within[2], within[1] + within[3]) / 2
    half = complex(within[2] - within[0], within[3] - within[1]) / 2
    reach = 2 * max(half.real, half.imag) or 1.0
    size = max(np.ptp(ends.real), np.ptp(ends.imag)) or 1.0
    centre = complex(ends.real.min() + ends.real.max(), ends.imag.min() + ends.imag.max()) / 2
    points, ends, half = (points - middle) / reach, (ends - centre) / size, half / reach

    poles = _POLES if pole is None else np.array([(complex(*pole) - centre) / size])
    rays = ends[None, :] - poles[:, None]
    rays /= _nonzero(np.abs(rays))
    sides = np.diff(ends)
    real = np.abs(sides) > 1e-12
    sides = np.where(real, sides / _nonzero(np.abs(sides)), 1j * rays[0, :-1])
    sines = _nonzero(_cross(rays[:, :-1], sides[None, :]))

    first = points[0] - sides[0] * (points[0] * sides[0].conjugate()).real
    starts = first + sides[0] * _STARTS
    vertices = [np.broadcast_to(starts, (len(poles), len(starts)))]
    for index in range(1, len(forces)):
        run = _cross(points[index] - vertices[-1], sides[index]) / sines[:, index, None]
        vertices.append(vertices[-1] + rays[:, index, None] * run * real[index])

    clearest = np.abs(sines[:, real]).min(axis=1, initial=1.0)
    meetings = []
    for begin, end in [(0, len(forces))] if closings is None else closings:
        if abs(ends[end] - ends[begin]) > 1e-9:
            sine = _nonzero(_cross(rays[:, begin], rays[:, end]))
            clearest = np.minimum(clearest, np.abs(sine))
            before, after = vertices[max(begin - 1, 0)], vertices[end - 1]
            run = _cross(after - before, rays[:, end, None]) / sine[:, None]
            meetings.append(before + rays[:, begin, None] * run)

    drawn = np.stack(vertices + meetings)
    outside = np.maximum(np.abs(drawn.real) - half.real, 0).max(axis=0)
    outside += np.maximum(np.abs(drawn.imag) - half.imag, 0).max(axis=0)
    cramped = np.maximum(0.35 - np.abs(drawn - drawn[0]).max(axis=0), 0)
    beyond = np.maximum(np.abs(poles.real) - np.ptp(ends.real) / 2, 0)
    beyond += np.maximum(np.abs(poles.imag) - np.ptp(ends.imag) / 2, 0)
    by_pole = 0.7 * np.log(_CLEAR_SINE / np.clip(clearest, 1e-12, _CLEAR_SINE)) + 0.5 * beyond
    by_pole += 1e3 * (clearest < 1e-4)
    cost = by_pole[:, None] + 4 * outside + cramped + 0.1 * np.abs(drawn).mean(axis=0)
    # Rounded, so that round-off cannot choose between poles that are equally good.
    best, start = np.unravel_index(np.argmin(cost.round(6)), cost.shape)
    chosen, through = centre + poles[best] * size, middle + starts[start] * reach
    return pole or Vec(float(chosen.real), float(chosen.imag)), Vec(float(through.real), float(through.imag))
