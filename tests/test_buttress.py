"""Given profiles: against the memoir's equations, and against sums over thin strips."""

import math
import random

import numpy as np
import pytest
import shapely
from generators.buttress import random_case
from solving import agreed

import graphostatics as gs

EARTH = {"kind": "buttress", "height": 10, "unit_weight": 1.8, "reducer": 0.5}
EARTH["units"] = {"length": "m", "force": "tf"}
WATER = {**EARTH, "unit_weight": 1, "reducer": 1}


def solved(base=EARTH, **keys):
    return agreed({**base, **keys})


def strips(offset, heel, toe, front=0.0, back_weight=1.8, front_weight=1.8):
    """The weight and its moment about the toe, for a screen `offset(y)` before its foot."""
    weight = moment = 0.0
    for top, unit, edge, sense in ((10, back_weight, heel, 1), (front, front_weight, -toe, -1)):
        x = -offset((np.arange(200_000) + 0.5) * top / 200_000)
        weights = sense * unit * (edge - x) * top / 200_000
        weight, moment = weight + weights.sum(), moment + weights @ (toe + (edge + x) / 2)
    return weight, moment


@pytest.mark.parametrize("seed", range(40))
def test_straight_profiles_follow_equations_4_to_10(seed):
    rng = random.Random(seed)
    a, b, z, t = 10, rng.uniform(3, 8), rng.choice([0, rng.uniform(0, 6)]), rng.uniform(0.4, 1)
    c, i, passive = rng.choice([0, rng.uniform(0, 6)]), rng.uniform(-0.55, 1.2), rng.random() < 0.3
    tau = 1 / t if passive else t
    weight = a * b + c * z + i * (a**2 - c**2) / 2
    holding = a * b**2 / 2 + c * z**2 / 2 + a * b * z + i * (a**2 - c**2) * z / 2 - i**2 * (a**3 - c**3) / 6
    thrust, tipping = (t**2 * a**2 - tau**2 * c**2) / 2, (t**2 * a**3 - tau**2 * c**3) / 6
    results = solved(heel=b, toe=z, front=c, batter=i, reducer=t, passive=passive).results
    base = results.base
    assert (base.normal, base.shear) == pytest.approx((1.8 * weight, 1.8 * thrust))
    assert base.centre == pytest.approx((holding - tipping) / weight)
    assert base.stability_coefficient == (pytest.approx(holding / tipping) if tipping > 0 else None)
    assert results.inclination == pytest.approx(thrust / weight)


@pytest.mark.parametrize(
    ("keys", "offset"),
    [
        ({"screen": "ellipse", "mouth": 6}, lambda y: 6 * np.sqrt(1 - (1 - y / 10) ** 2)),
        ({"screen": "parabola", "mouth": 6}, lambda y: 6 * np.sqrt(y / 10)),
        ({"screen": [[2, 15], [6, 7], [5, 5]]}, lambda y: np.interp(y, [0, 2, 10], [0, -1, 3])),
        ({"screen": [[0, 0], [0, 2], [-2, 2], [-2, 10]]}, lambda y: 2.0 * (y > 2)),
    ],
)
def test_any_screen_carries_the_fill_over_it_and_the_same_thrust(keys, offset):
    base = solved(heel=1.5, toe=5, front=4, front_unit_weight=1.5, **keys).results.base
    weight, holding = strips(offset, 1.5, 5, 4, front_weight=1.5)
    assert base.normal == pytest.approx(weight, rel=1e-6)
    assert base.shear == pytest.approx(0.25 * (1.8 * 100 - 1.5 * 16) / 2)
    assert base.stability_coefficient == pytest.approx(holding * 24 / (1800 - 1.5 * 64), rel=1e-6)


def test_a_screen_of_many_points_gives_the_curve_it_follows():
    points = [[-6 * s, 10 * s**2] for s in np.linspace(0, 1, 3000)]
    assert solved(WATER, toe=9, screen=points).results.base.normal == pytest.approx(40, rel=1e-6)


def test_the_friction_angle_of_the_memoir_gives_a_reducer_of_a_half():
    results = solved(heel=5, reducer=None, friction_angle=math.degrees(math.atan(0.75))).results
    assert results.base.shear == pytest.approx(1.8 * 12.5)


def test_a_surcharge_adds_a_rectangle_of_pressure_and_weighs_on_the_heel():
    base = solved(heel=5, surcharge=3.6).results.base
    assert base.shear == pytest.approx(0.25 * 1.8 * (50 + 10 * 2))
    assert base.stability_coefficient == pytest.approx(12 * 12.5 / (0.125 * (1000 / 3 + 100 * 2)))


def test_the_natural_slope_presses_with_the_square_of_its_cosine():
    base = solved(heel=7, ground="natural-slope").results.base
    assert (base.shear, base.normal) == pytest.approx((0.64 * 90, 126))


def test_saturated_gravel_presses_with_1_28():
    results = solved(heel=8, unit_weight=1.82, saturated_unit_weight=2.12).results
    assert (results.equivalent_fluid, results.base.normal) == pytest.approx((1.28, 2.12 * 80))


def test_overturning_counts_the_counter_thrust_as_holding():
    base = solved(heel=4, front=4, friction=0.5).results.base
    assert base.overturning == pytest.approx((80 + 0.25 * 64 / 6) / (250 / 6))
    assert base.sliding == pytest.approx(0.5 * 40 / 10.5)


@pytest.mark.parametrize(
    ("condition", "at_screen"), [("overturning", 10 - 80 / 3), ("middle-third", 10 - 15)]
)
def test_the_heel_is_pushed_up_at_the_screen_and_hangs_at_its_end(condition, at_screen):
    load = solved(WATER, design="heel", condition=condition).results.heel_load
    assert (load.at_screen, load.at_end) == pytest.approx((at_screen, 10))


def test_own_weight_is_counted_when_given_and_the_sheet_says_which():
    members = {"unit_weight": 2.5, "screen": 0.2, "slab": 0.4, "buttress": 0.5, "spacing": 5}
    bare, heavy = solved(heel=3, toe=2), solved(heel=3, toe=2, own_weight=members)
    weights, arms = np.array([54, 5, 5, 6.25]), np.array([3.5, 2, 2.5, 7 / 3])
    assert heavy.results.base.normal == pytest.approx(weights.sum())
    assert heavy.results.base.stability_coefficient == pytest.approx(weights @ arms / 75)
    assert "neglected" in bare.assumptions[0]
    assert "counted" in heavy.assumptions[0]
    single = solved(heel=3, toe=2, own_weight={"force": 10, "at": 0.5}).results.base
    assert single.stability_coefficient == pytest.approx((54 * 3.5 + 25) / 75)


@pytest.mark.parametrize("screen", ["ellipse", "parabola"])
def test_a_buttress_under_an_overhang_ends_where_its_edge_touches_the_screen(screen):
    s = np.linspace(0, 1, 4000)
    x, y = (np.sin(s * np.pi / 2), 1 - np.cos(s * np.pi / 2)) if screen == "ellipse" else (s, s**2)
    water = shapely.Polygon([*zip(-8 * x, 10 * y, strict=True), (0, 10)])
    expected = water.union(shapely.Point(-3, 0)).convex_hull.area - water.area
    assert solved(WATER, screen=screen, mouth=8, toe=3).results.buttress_area == pytest.approx(expected, 1e-4)


def test_forces_that_cancel_leave_their_couple():
    crossed = solved(heel=4, toe=1, front=4, batter=0.5).results.base
    assert crossed.centre == pytest.approx((120 + 2 + 21 - 39 - 39) / 65)
    balanced = solved(heel=4, toe=1, front=2.5, passive=True).results.base
    assert balanced.shear == 0
    assert balanced.centre == pytest.approx((121.25 - (250 - 62.5) / 6) / 42.5)


def test_a_wall_that_overturns_is_a_result():
    solution = solved(WATER, heel=3)
    assert solution.results.base.stability_coefficient == pytest.approx(0.27)
    assert solution.results.base.max_pressure is None
    assert solution.results.heel_load.at_end is None
    assert gs.draw(solution).audit() == []


@pytest.mark.parametrize(
    ("case", "word", "warned"),
    [
        ({**WATER, "design": "heel"}, "heel-only dam is unsafe against uplift", True),
        ({**WATER, "design": "toe"}, "uplift", False),
        ({**EARTH, "design": "heel"}, "uplift", False),
        ({**WATER, "design": "toe"}, "friction", True),
        ({**EARTH, "design": "heel"}, "friction", False),
        ({**EARTH, "design": "heel", "friction": 0.3}, "friction", True),
        ({**EARTH, "heel": 4, "front": 3, "passive": True}, "exceeds the thrust", True),
    ],
)
def test_warnings(case, word, warned):
    assert any(word in warning for warning in solved(case).warnings) is warned


@pytest.mark.parametrize(
    ("keys", "key"),
    [
        ({}, "heel"),
        ({"heel": 4, "front": 10}, "front"),
        ({"heel": 4, "reducer": None}, "reducer"),
        ({"heel": 4, "reducer": 1.2}, "reducer"),
        ({"heel": 4, "friction_angle": 30}, "friction_angle"),
        ({"heel": 4, "design": "heel"}, "heel"),
        ({"heel": 4, "condition": "overturning"}, "condition"),
        ({"toe": 4}, "batter"),
        ({"heel": 2, "batter": -0.5}, "batter"),
        ({"toe": 4, "screen": "ellipse"}, "mouth"),
        ({"toe": 4, "screen": [[0, 0], [-2, 9]]}, "screen"),
        ({"toe": 4, "screen": [[0, 0], [-1, 6], [-2, 5], [-3, 10]]}, "screen"),
        ({"heel": 4, "saturated_unit_weight": 0.9}, "saturated_unit_weight"),
        ({"heel": 4, "reducer": 1, "ground": "natural-slope"}, "ground"),
        ({"heel": 4, "own_weight": {"screen": 0.2}}, "own_weight.unit_weight"),
        ({"design": "heel", "front": 5, "passive": True}, "front"),
        ({"design": "toe", "batter": 0}, "batter"),
        ({"design": "shelf", "saturated_unit_weight": 2}, "saturated_unit_weight"),
        ({"design": "toe", "deepen": [2]}, "deepen"),
        ({"design": "toe", "reducer": 1e-9}, "reducer"),
        ({"design": "toe", "reducer": None, "friction_angle": 89.9999}, "friction_angle"),
        ({"heel": 3, "batter": 1e9}, "batter"),
        ({"heel": 3, "toe": 1e15}, "toe"),
        ({"heel": 1e-9}, "heel"),
        ({"heel": 3, "surcharge": 1e12}, "surcharge"),
        ({"bay": {"span": 5}, "cuts": [2]}, "cuts"),
        ({"design": "heel", "cuts": [2]}, "cuts"),
        ({"design": "toe", "condition": "overturning", "cuts": [12]}, "cuts"),
        ({"design": "toe", "bay": {"span": 5, "membrane_rise": 2}}, "bay.membrane_rise"),
    ],
)
def test_refusals(keys, key):
    with pytest.raises(gs.CaseError) as refusal:
        gs.solve({**EARTH, **keys})
    assert refusal.value.key == key


@pytest.mark.parametrize("seed", range(12))
def test_random_cases_agree_by_both_routes_and_speak_spanish(seed):
    case = gs.vary(gs.build(random_case(random.Random(seed))), {"language": "es"})
    solution = agreed(case)
    assert not any("un punto" in step.text for step in solution.steps)


def test_results_do_not_depend_on_the_units():
    metres = solved(design="ellipse", front=2, bay={"span": 5}).results
    keys = {"height": "10 m", "front": "2 m", "unit_weight": "1.8 t/m³", "bay": {"span": "5 m"}}
    small = solved(design="ellipse", units={"length": "mm", "force": "N"}, **keys).results
    assert small.toe == pytest.approx(1000 * metres.toe)
    assert small.bay[0].slab_thickness == pytest.approx(1000 * metres.bay[0].slab_thickness)
