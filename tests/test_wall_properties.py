"""What holds for every wall."""

import math
import random

import pytest
from generators.wall import random_case
from solving import agreed

import graphostatics as gs

KEYS = ("normal", "shear", "centre", "toe_pressure", "heel_pressure", "overturning", "sliding")
POINTS = ("outline", "holes", "surface", "at")
LEVELS = ("level", "tail_level", "joints")
SIZES = ("height", "crown", "base", "width", "footing", "toe", "heel", "stem", "uplift")
# In kN and m: the power of length in each quantity, beside one of force.
FORCES = {"unit_weight": -3, "saturated_unit_weight": -3, "equivalent_fluid": -3, "force": -1}
FORCES |= {"surcharge": -2, "adhesion": -2, "bearing": -2}


def case_of(seed):
    """A random case with its profile written out as an outline."""
    case = random_case(random.Random(seed))
    wall = gs.build(case).wall
    shape = {"outline": [list(corner) for corner in wall.section().corners], "joints": wall.levels()[:-1]}
    case["wall"] = {
        k: v for k, v in case["wall"].items() if k not in ("trapezoid", "stepped", "cantilever")
    } | shape
    return case


def mapped(node, change, key=""):
    """The case with `change(key, number, place in its list)` applied to every number."""
    if isinstance(node, dict):
        return {name: mapped(value, change, name) for name, value in node.items()}
    if isinstance(node, list):
        return [
            change(key, v, n) if isinstance(v, int | float) else mapped(v, change, key)
            for n, v in enumerate(node)
        ]
    return node if isinstance(node, str | bool) else change(key, node, 0)


def values(case, scales=(1,) * 7):
    solution = agreed(case)
    joints = solution.results.joints
    return [
        math.inf if j[key] is None else j[key] / scale
        for j in joints
        for key, scale in zip(KEYS, scales, strict=True)
    ]


@pytest.mark.parametrize("seed", range(60))
def test_the_routes_agree_and_each_free_body_balances(seed):
    solution = agreed(random_case(random.Random(seed)))
    results = solution.results
    assert sum(force.vertical for force in results.forces.values()) == pytest.approx(results.base.normal)
    assert sum(force.horizontal for force in results.forces.values()) == pytest.approx(results.base.shear)
    for joint in results.joints:
        assert joint.normal * joint.centre == pytest.approx(
            joint.holding_moment - joint.tipping_moment, rel=1e-5
        )
        if not solution.case.wall.holes:
            toe, heel, width = joint.toe_pressure, joint.heel_pressure, joint.width
            assert (toe + heel) * width / 2 == pytest.approx(joint.normal)
            assert (toe + 2 * heel) * width**2 / 6 == pytest.approx(joint.normal * joint.centre)


@pytest.mark.parametrize("seed", range(100, 120))
def test_results_do_not_depend_on_origin_winding_units_or_pole(seed):
    def shifted(key, value, place):
        if key in POINTS or (key == "uplift" and place == 0):
            return value + (1e6, -3e5)[place]
        return value - 3e5 if key in LEVELS else value

    def in_millimetres(key, value, _):
        if key in FORCES:
            return value * 1000.0 ** (1 + FORCES[key])
        return value * 1000 if key in (*POINTS, *LEVELS, *SIZES) else value

    case = case_of(seed)
    expected = pytest.approx(values(case), rel=1e-5)
    moved = mapped(case, shifted)
    moved["wall"]["outline"].reverse()
    assert values(moved) == expected
    small = mapped(case, in_millimetres) | {"units": {"length": "mm", "force": "N"}}
    assert values(small, (1, 1, 1000, 1e-3, 1e-3, 1, 1)) == expected
    weight = gs.solve(case).results.weight.force
    assert values(case | {"sheet": {"pole": [0.71 * weight, -0.37 * weight]}}) == expected


@pytest.mark.parametrize("seed", range(200, 210))
def test_the_base_does_not_depend_on_the_other_joints(seed):
    case = case_of(seed)
    alone = case | {"wall": case["wall"] | {"joints": []}}
    assert values(alone) == pytest.approx(values(case)[-len(KEYS) :], rel=1e-5)


@pytest.mark.parametrize("seed", range(300, 304))
def test_the_audit_is_clean(seed):
    assert gs.draw(gs.solve(random_case(random.Random(seed)))).audit() == []
