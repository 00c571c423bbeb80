"""Earth thrust by brute force and by the textbook's formula, sharing nothing with the package."""

import math

import numpy as np


def trial_wedges(
    face,
    ground,
    weight,
    friction,
    wall_friction=0,
    *,
    passive=False,
    kh=0,
    kv=0,
    surcharge=0,
    lines=(),
    strips=(),
    wet=None,
):
    """The worst thrust and its plane, for a plane face from its foot to the first point of the ground.

    `wet` is a water level and the effective weight below it. Planes end at close points of the ground.
    """
    foot, ground = np.array(face[0], float), np.array(ground, float)
    height = ground[0, 1] - foot[1]
    ground = np.vstack([ground, ground[-1] + (40 * height, 0)])
    jumps = [x + nudge for x, _ in lines for nudge in (-1e-9, 1e-9)]
    close = ground[0, 0] + height * np.concatenate([np.linspace(1e-6, 4, 8000), np.linspace(4, 40, 3000)])
    x = np.unique(np.concatenate([close, ground[:, 0], jumps, [end for _, end, _ in strips]]))
    y = np.interp(x, *ground.T)
    dx, dy = x - foot[0], y - foot[1]
    alpha = np.arctan2(dy, dx)
    load = surcharge * (x - x[0]) + sum(force * (x > at) for at, force in lines)
    load = load + sum(pressure * (np.clip(x, start, end) - start) for start, end, pressure in strips)
    total = weight * np.append(0, np.cumsum(dx[1:] * dy[:-1] - dx[:-1] * dy[1:])) / 2 + load
    if wet:  # for ground that stays above the water
        total += (wet[1] - weight) * (wet[0] - foot[1]) ** 2 * (dx / dy - dx[0] / dy[0]) / 2
    sense = -1 if passive else 1
    push = alpha[0] - np.pi / 2 + sense * np.radians(wall_friction)
    reaction = alpha + np.pi / 2 - sense * np.radians(friction)
    # Cramer's rule on the two equations of balance.
    fx, fy = sense * kh * total, (1 - kv) * total
    determinant = np.cos(push) * np.sin(reaction) - np.sin(push) * np.cos(reaction)
    valid = (determinant > 1e-9) & (alpha <= np.minimum.accumulate(alpha))
    thrust = (fx * np.sin(reaction) - fy * np.cos(reaction))[valid] / determinant[valid]
    best = (sense * thrust).argmax()
    return max(thrust[best], 0.0), np.degrees(alpha[valid][best])


def sloping(head, slope):
    """Ground that is as good as an endless slope."""
    return [head, (head[0] + 1e4, head[1] + 1e4 * np.tan(np.radians(slope)))]


def coulomb(friction, wall_friction=0.0, batter=0.0, slope=0.0):
    """The textbook's active K. A positive batter leans away from the fill."""
    phi, delta, theta, beta = map(math.radians, (friction, wall_friction, batter, slope))
    tilt = math.cos(theta + delta)
    root = math.sqrt(math.sin(phi + delta) * math.sin(phi - beta) / tilt / math.cos(theta - beta))
    return (math.cos(phi - theta) / math.cos(theta) / (1 + root)) ** 2 / tilt
