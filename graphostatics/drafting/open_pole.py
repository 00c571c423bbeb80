"""Chooses a pole for a funicular that is itself the subject of a figure, and so must be easy to follow."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from ..geometry import Force, Vec
from .pole import Bounds

_STEPS = np.linspace(-1.0, 1.0, 21)
_POLES = (_STEPS[:, None] + 0.013 + 1j * (_STEPS[None, :] + 0.007)).ravel()
_STARTS = np.linspace(-0.7, 0.7, 19)
_CLEAR_SINE = 0.55


def open_pole(
    forces: Sequence[Force], corners: Sequence[Vec], within: Bounds, pole: Vec | None
) -> tuple[Vec, Vec]:
    """A pole, unless one is given, and a start: for long strings that run onward, clear of the arrows."""
    reach = max(within[2] - within[0], within[3] - within[1])
    middle = complex(within[0] + within[2], within[1] + within[3]) / 2
    half = complex(within[2] - within[0], within[3] - within[1]) / (2 * reach)
    points = (np.array([complex(*force.at) for force in forces]) - middle) / reach
    ends = np.array([complex(*corner) for corner in corners])
    size = max(np.ptp(ends.real), np.ptp(ends.imag)) or 1.0
    centre = complex(ends.real.min() + ends.real.max(), ends.imag.min() + ends.imag.max()) / 2
    poles = centre + _POLES * size if pole is None else np.array([complex(*pole)])
    rays = np.exp(1j * np.angle(ends[:, None, None] - poles[None, :, None]))
    sides = np.exp(1j * np.angle(np.diff(ends)))

    vertices = [np.broadcast_to(points[0] + sides[0] * _STARTS, (len(poles), len(_STARTS)))]
    crossings = [*zip(rays[1:], points[1:], sides[1:], strict=False)]
    sines = [
        (ray / side).imag for pair in (rays[:-1], rays[1:]) for ray, side in zip(pair, sides, strict=True)
    ]
    for ray, point, side in crossings:
        vertices.append(
            vertices[-1] + ray * ((point - vertices[-1]) / side).imag / _nonzero((ray / side).imag)
        )
    drawn = path = np.stack(vertices)
    if abs(ends[-1] - ends[0]) > 1e-9 * size:
        sines.append((rays[0] / rays[-1]).imag)
        meeting = path[0] + rays[0] * ((path[-1] - path[0]) / rays[-1]).imag / _nonzero(sines[-1])
        drawn = np.concatenate([path, meeting[None]])

    clearest = np.abs(np.stack(sines)).min(axis=0)
    outside = (np.abs(drawn.real) - half.real).max(axis=0).clip(0)
    outside += (np.abs(drawn.imag) - half.imag).max(axis=0).clip(0)
    runs = np.diff(np.concatenate([drawn, drawn[:1]]), axis=0)
    short = (1 - np.abs(runs) * (len(forces) + 2) / 0.8).clip(0).max(axis=0)
    back = (-np.cos(np.diff(np.angle(runs[: len(forces) - 1]), axis=0))).clip(0).sum(axis=0)
    # The arrows stand just behind their points, so the vertices look best well ahead of them.
    ahead = ((path - points[:, None, None]) / sides[:, None, None]).real
    on_arrows = (1 - np.abs(ahead + 0.03) / 0.14).clip(0).mean(axis=0)
    cost = 0.6 * np.log(_CLEAR_SINE / clearest.clip(1e-12, _CLEAR_SINE)) + 1e9 * (clearest < 1e-4)
    cost = cost + 0.3 * np.abs(np.abs(poles - centre) / size - 0.5)[:, None]
    cost = (
        cost
        + 3 * np.log1p(outside)
        + 0.6 * short
        + 0.3 * back
        + 0.6 * on_arrows
        + 0.3 * np.abs(ahead - 0.2).mean(axis=0)
    )
    # Rounded, so that round-off cannot choose between poles that are equally good.
    best, start = np.unravel_index(np.argmin(cost.round(6)), cost.shape)
    chosen, through = poles[best], middle + path[0, best, start] * reach
    return pole or Vec(float(chosen.real), float(chosen.imag)), Vec(float(through.real), float(through.imag))


def _nonzero(values: NDArray[np.float64]) -> NDArray[np.float64]:
    return np.where(np.abs(values) < 1e-9, 1e-9, values)
