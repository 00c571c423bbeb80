"""Varied, valid cases of kind thrust."""

import math
import random


def random_ground(rng, top, height, count=None):
    """Broken ground from the top of a face, with banks and dips."""
    points = [list(top)]
    for _ in range(count or rng.randint(1, 5)):
        run = rng.uniform(0.1, 0.5) * height
        x, y = points[-1]
        points.append([round(x + run, 3), round(y + run * math.tan(math.radians(rng.uniform(-18, 38))), 3)])
    return points


def _soil(rng, theory, cohesive):
    friction = rng.randint(26, 38)
    soil = {"unit_weight": rng.randint(16, 19), "saturated_unit_weight": rng.randint(19, 22)}
    soil["friction_angle"] = friction
    if theory == "coulomb":
        soil["wall_friction"] = rng.randint(0, friction * 2 // 3)
    if cohesive:
        soil["cohesion"] = rng.randint(2, 12)
    return soil


def random_case(rng: random.Random) -> dict:
    height = round(rng.uniform(2, 12), 1)
    theory = rng.choice(["coulomb"] * 5 + ["rankine"] * 2 + ["at-rest"])
    passive = theory != "at-rest" and rng.random() < 0.2
    face = [[0, 0]]
    for share in rng.choice([[1], [1], [1], [0.5, 1], [0.3, 0.6, 1]]):
        x, y = face[-1]
        face.append(
            [round(x - (share * height - y) * rng.choice([0, 0, 0.1, 0.25, -0.1]), 3), share * height]
        )
    cohesive, top = rng.random() < 0.2, face[-1]
    fill = {"theory": theory}
    if rng.random() < 0.25:
        bottoms = [round(height * rng.uniform(0.3, 0.7), 1), 0]
        fill["layers"] = [{"bottom": bottom, **_soil(rng, theory, cohesive)} for bottom in bottoms]
    else:
        fill |= _soil(rng, theory, cohesive)
    if cohesive:
        fill["crack"] = rng.choice(["dry", "flooded"])
    ground = rng.choice(["level", "level", "slope", "other level", "broken", "broken"])
    if ground == "slope":
        fill["slope"] = rng.randint(-10, 12)
    elif ground == "other level":
        fill["level"] = round(height * rng.choice([0.8, 1.1]), 2)
    elif ground == "broken":
        fill["surface"] = random_ground(rng, top, height)
    if rng.random() < 0.4:
        fill["surcharge"] = rng.randint(5, 30)
    if rng.random() < 0.25:
        fill["line_loads"] = [
            {"x": round(top[0] + height * rng.uniform(0.15, 0.9), 2), "force": rng.randint(10, 90)}
        ]
    if rng.random() < 0.2:
        start = round(top[0] + height * rng.uniform(0.1, 0.5), 2)
        fill["strip_loads"] = [
            {"from": start, "to": round(start + 0.3 * height, 2), "pressure": rng.randint(10, 50)}
        ]
    case = {"kind": "thrust", "face": face, "state": "passive" if passive else "active", "backfill": fill}
    if rng.random() < 0.25:
        case["water"] = {"level": round(height * rng.uniform(0.2, 0.7), 1)}
    if theory != "at-rest" and rng.random() < 0.2:
        case["seismic"] = {"kh": rng.choice([0.05, 0.1, 0.15]), "kv": rng.choice([0, 0.05, -0.05])}
    return case
