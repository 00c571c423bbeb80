"""Every result of every joint, against thin slices and trial wedges that share nothing with the product."""

import math
from itertools import pairwise

import numpy as np
import pytest
from solving import agreed

# Each is a front and a back, as (level, x) from the base up. A repeated level is a step.
SECTIONS = {
    "upright": ([(0, 0), (6, 2)], [(0, 3.5), (6, 3.5)]),
    "battered": ([(0, 0), (6, 1.2)], [(0, 4), (6, 2.6)]),
    "leaning": ([(0, 0), (6, 2)], [(0, 2.6), (6, 3.6)]),
    "broken": ([(0, 0), (1, 0), (1, 0.5), (6, 0.5)], [(0, 3.5), (3, 3.5), (6, 2.25)]),
    "undercut": ([(0, 0), (6, 1)], [(0, 3), (3, 3.6), (6, 3)]),
    "thin": ([(0, 0), (6, 0)], [(0, 0.8), (6, 0.8)]),
    "falling back": ([(0, 0), (6, 3)], [(0, 1), (6, 4)]),
    "stepped": ([(0, 0), (6, 0.6)], [(0, 3.6), (2, 3.6), (2, 2.8), (4, 2.8), (4, 2), (6, 2)]),
    "cantilever": ([(0, 0), (1, 0), (1, 1), (6, 1)], [(0, 4.2), (1, 4.2), (1, 1.5), (6, 1.3)]),
}
SOIL = {"unit_weight": 18, "friction_angle": 32, "wall_friction": 20}
POOL = {"level": 5.5, "tail_level": 1.5, "unit_weight": 10}
LOADS = {
    "surcharge": {"backfill": SOIL | {"surcharge": 10}},
    "low fill": {"backfill": SOIL | {"level": 4.5}},
    "shaken fill": {"backfill": SOIL, "seismic": {"kh": 0.12, "kv": 0.05}},
    "wet joints": {"water": POOL | {"joint_uplift": True}},
    "silt": {"water": POOL, "silt": {"level": 2.5, "equivalent_fluid": 4}},
    "shaken pool": {"water": {"level": 5, "unit_weight": 10}, "seismic": {"kh": 0.1}},
}
MASONRY, FRICTION, THICKNESS = 23, 0.6, 1 / 400


def x_on(face, levels):
    return np.interp(levels, *zip(*face, strict=True))


def strips(face, level):
    """The middles of short pieces of a face above a level, with their runs and rises."""
    found = []
    for (y0, x0), (y1, x1) in pairwise(face):
        if y1 > level:
            ys = np.linspace(max(y0, level), y1, 1001)
            xs = np.linspace(x0, x1, 1001) if y0 == y1 else x0 + (x1 - x0) * (ys - y0) / (y1 - y0)
            found.append([(xs[1:] + xs[:-1]) / 2, (ys[1:] + ys[:-1]) / 2, np.diff(xs), np.diff(ys)])
    return np.concatenate(found, axis=1)


def wedge(batter, kh=0.0, kv=0.0):
    """The thrust on a face of unit height under level soil of unit weight, from trial planes."""
    plane, phi = np.radians(np.linspace(5, 110, 4000)), math.radians(SOIL["friction_angle"])
    weight = (1 / np.tan(plane) + math.tan(batter)).clip(0) / 2
    drive = (1 - kv) * np.sin(plane - phi) + kh * np.cos(plane - phi)
    return (weight * drive / np.cos(plane - phi - batter - math.radians(SOIL["wall_friction"]))).max()


def earth(back, level, soil, kh, kv):
    """The thrusts as rows of x, y, fx and fy. A back with a step is replaced by the plane of its heel."""
    ground = soil.get("level", 6)
    x, y, run, rise = strips(back, level)
    batters = np.round(np.arctan2(-run, rise), 9)
    known = {batter: (wedge(batter), wedge(batter, kh, kv)) for batter in set(batters)}
    still, shaken = np.array([known[batter] for batter in batters]).T
    load = 2 * rise * (soil["unit_weight"] * (ground - y) + soil.get("surcharge", 0)) * (y < ground)
    angle = batters + math.radians(soil["wall_friction"])
    parts = -np.cos(angle) * load, -np.sin(angle) * load
    high = level + 0.6 * (ground - level)
    more = [[x_on(back, high)], [high], *([(part * (shaken - still)).sum()] for part in parts)]
    return [[x, y, parts[0] * still, parts[1] * still], more]


def fluid(face, level, surface, weight):
    x, y, run, rise = strips(face, level)
    pressure = weight * (surface - y).clip(0)
    return [x, y, -pressure * rise, pressure * run]


def free_body(front, back, level, loads):
    """The edges of a joint, the thrusts on the part above it, and its other loads."""
    kh, kv = (loads.get("seismic", {}).get(key, 0.0) for key in ("kh", "kv"))
    y = np.arange(level + THICKNESS / 2, 6, THICKNESS)
    left, right, (toe, heel) = x_on(front, y), x_on(back, y), (x_on(f, level + 1e-9) for f in (front, back))

    def weighed(near, far, unit_weight):
        weight = (far - near) * THICKNESS * unit_weight
        return [(near + far) / 2, y, -kh * weight, (kv - 1) * weight]

    thrusts, rest = [], [weighed(left, right, MASONRY)]
    if soil := loads.get("backfill"):
        if len({y for y, _ in back}) < len(back):
            rest.append(weighed(right, heel, soil["unit_weight"] * (y < soil.get("level", 6))))
            back = [(0, heel), (6, heel)]
        thrusts += earth(back, level, soil, kh, kv)
    if water := loads.get("water"):
        top, tail = water["level"], water.get("tail_level", 0)
        surge = 7 / 8 * kh * 10 * np.sqrt(top * (top - y).clip(0)) * THICKNESS
        thrusts += [fluid(back, level, top, 10), [right, y, -surge, 0 * y]]
        rest.append(fluid(front, level, tail, 10) * np.array([[1], [1], [-1], [-1]]))
        if level == 0 or water.get("joint_uplift"):
            share = (np.arange(1000) + 0.5) / 1000
            lift = 10 * np.interp(share, (0, 1), (max(tail - level, 0), top - level)) * (heel - toe) / 1000
            rest.append([toe + share * (heel - toe), level + 0 * share, 0 * share, lift])
    if silt := loads.get("silt"):
        thrusts.append(fluid(back, level, silt["level"], silt["equivalent_fluid"]))
    return toe, heel, thrusts, rest


def expected(front, back, level, loads):
    toe, heel, thrusts, rest = free_body(front, back, level, loads)
    width, (x, y, fx, fy) = heel - toe, np.concatenate(thrusts + rest, axis=1)
    moments = np.array([-fy * (x - toe), fx * (y - level)])
    normal, shear, moment = -fy.sum(), -fx.sum(), moments.sum()
    of_thrust = -moments[:, : sum(len(rows[0]) for rows in thrusts)].sum()
    centre = moment / normal
    offset, near = 6 * (0.5 - centre / width), min(centre, width - centre)
    contact = min(3 * near, width) if near > 0 else None
    peak = contact and (2 * normal / contact if contact < width else normal / width * (1 + abs(offset)))
    found = {"width": width, "normal": normal, "shear": shear, "centre": centre}
    found |= {"toe_pressure": normal / width * (1 + offset), "heel_pressure": normal / width * (1 - offset)}
    found |= {"eccentricity": width / 2 - centre, "in_middle_third": bool(abs(offset) <= 1)}
    found |= {"contact": contact, "max_pressure": peak, "sliding": FRICTION * normal / shear}
    found["overturning"] = moments.clip(0).sum() / (-moments).clip(0).sum()
    return found | {"stability_coefficient": 1 + moment / of_thrust if of_thrust > 0 else None}


@pytest.mark.parametrize("loads", LOADS)
@pytest.mark.parametrize("section", SECTIONS)
def test_each_joint_against_slices(section, loads):
    front, back = SECTIONS[section]
    wall = {"outline": [[x, y] for y, x in [*back, *front[::-1]]], "unit_weight": MASONRY, "joints": [2, 1]}
    wall |= {"friction": FRICTION, "joint_friction": FRICTION}
    solution = agreed({"kind": "wall", "wall": wall, **LOADS[loads]})
    for joint in solution.results.joints:
        for key, value in expected(front, back, joint.level, LOADS[loads]).items():
            blur = 0.2 if key.endswith("pressure") else 1e-4
            wanted = None if value is None else pytest.approx(value, rel=2e-3, abs=blur)
            assert joint[key] == wanted, (joint.level, key)
