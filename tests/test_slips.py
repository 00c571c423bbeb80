"""Each slip is made here by hand, with textbook formulas, and must be named."""

import math
import tomllib

import pytest
from earth_by_hand import coulomb
from typed_cases import BLOCK, block_by_hand

import graphostatics as gs
from graphostatics.studies.slips import slips_of

BASE = gs.build(tomllib.loads(BLOCK))


def thrust_case(face=((0, 0), (0, 5)), water=None, **soil):
    return gs.build(
        kind="thrust", face=face, water=water, backfill={"unit_weight": 18, "friction_angle": 30, **soil}
    )


ROUGH = gs.vary(BASE, {"backfill.surcharge": None, "backfill.wall_friction": 20})
Q = 225 * coulomb(30, 20)
H, V = Q * math.cos(math.radians(20)), Q * math.sin(math.radians(20))
BATTER = math.degrees(math.atan(0.2))
LEANING = gs.vary(ROUGH, {"wall.outline.2.0": 1.5})
WET = thrust_case(water={"level": 5, "unit_weight": 10}, saturated_unit_weight=20)
DAM = gs.vary(BASE, {"backfill": None, "water": {"level": 4, "unit_weight": 10}})
CENTRE = block_by_hand()["centre"]  # 0.708 m: outside the middle third

SLIPS = [
    ("rule_whole_thrust", ROUGH, "base.overturning", 375 / (H * 5 / 3 - V * 2.5)),
    ("rule_net_uplift", DAM, "base.overturning", (375 - 50 * 5 / 3) / (80 * 4 / 3)),
    ("horizontal_for_whole", thrust_case(wall_friction=20), "thrust", H),
    ("horizontal_for_whole", ROUGH, "thrusts.0.force", H),
    ("no_vertical", ROUGH, "base.centre", (375 - H * 5 / 3) / 300),
    ("no_vertical", ROUGH, "base.overturning", 375 / (H * 5 / 3)),
    ("no_surcharge", BASE, "base.centre", block_by_hand(surcharge=0)["centre"]),
    ("no_uplift", DAM, "base.centre", (375 - 80 * 4 / 3) / 300),
    ("friction_sign", thrust_case(wall_friction=20), "thrust", 225 * coulomb(30, -20)),
    ("friction_sign", ROUGH, "thrusts.0.force", 225 * coulomb(30, -20)),
    ("batter_sign", thrust_case(((0, 0), (-1, 5))), "thrust", 225 * coulomb(30, 0, -BATTER)),
    ("batter_sign", LEANING, "thrusts.0.force", 225 * coulomb(30, 20, -BATTER)),
    ("rankine", thrust_case(wall_friction=20), "thrust", 75),
    ("rankine", thrust_case(((0, 0), (-1, 5)), slope=10), "thrust", 75),
    ("rankine", LEANING, "base.overturning", (120 * 1.5 * 0.75 + 60 * (1.5 + 1 / 3)) / (75 * 5 / 3)),
    ("whole_for_horizontal", ROUGH, "base.overturning", 375 / (Q * 5 / 3)),
    ("no_water", WET, "thrust", 20 * 25 / 6),
    ("no_buoyancy", WET, "thrust", 20 * 25 / 6 + 125),
    ("eccentricity_for_centre", BASE, "base.centre", 1.25 - CENTRE),
    ("centre_for_eccentricity", BASE, "base.eccentricity", CENTRE),
    ("centre_reversed", BASE, "base.centre", 2.5 - CENTRE),
    ("straight_line", BASE, "base.max_pressure", 120 * (1 + 6 * (1.25 - CENTRE) / 2.5)),
    ("rupture_angle_reversed", thrust_case(), "rupture_angle", 30),
    ("unit", BASE, "base.normal", 300_000 / 9.80665),
    ("unit", BASE, "base.centre", 100 * CENTRE),
]


def slips(case, claims):
    solution = gs.solve(gs.vary(case, {"claimed": {path: f"{value:.4f}" for path, value in claims.items()}}))
    return {path: [slip.name for slip in found] for path, found in slips_of(solution).items()}


@pytest.mark.parametrize(("name", "case", "path", "claim"), SLIPS, ids=[f"{s[0]}-{s[2]}" for s in SLIPS])
def test_a_slip_is_named(name, case, path, claim):
    assert name in slips(case, {path: claim})[path]


def test_only_what_reproduces_the_claim_is_named():
    assert slips(BASE, {"base.overturning": 3, "base.normal": 300}) == {"base.overturning": ["no_surcharge"]}
    assert slips(BASE, {"base.overturning": 4.71}) == {"base.overturning": []}


def test_a_compared_case_has_its_own_slips():
    case = gs.build(tomllib.loads(BLOCK), compare=[{"claimed": {"base.overturning": "3.00"}}])
    assert [slip.name for slip in slips_of(gs.solve(case))["compare.0.base.overturning"]] == ["no_surcharge"]
