"""Properties, kern and linear stresses of sections."""

import math
import random

import numpy as np
import pytest
import shapely
from generators.section import random_case, random_outline
from solving import agreed

import graphostatics as gs

approx = pytest.approx

RECTANGLE = [[-10, -6], [10, -6], [10, 6], [-10, 6]]
ANGLE = [[0, 0], [30, 0], [30, 10], [10, 10], [10, 40], [0, 40]]
SQUARE = [[0, 0], [0.3, 0], [0.3, 0.3], [0, 0.3]]


def solved(**keys):
    return agreed({"kind": "section", **keys})


def results(**keys):
    return solved(**keys).results


def moved(points, angle=0.0, by=0.0):
    cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    return [[by + x * cos - y * sin, by + x * sin + y * cos] for x, y in points]


def of_rectangles(*parts):
    """Area, centroid and second moments by the parallel-axis rule; a part is (x, y, width, height, sign)."""
    x, y, b, h, sign = np.array(parts, float).T
    areas, x, y = sign * b * h, x + b / 2, y + h / 2
    cx, cy = areas @ x / areas.sum(), areas @ y / areas.sum()
    ixx, iyy = areas @ (h**2 / 12 + (y - cy) ** 2), areas @ (b**2 / 12 + (x - cx) ** 2)
    return [areas.sum(), cx, cy, ixx, iyy, areas @ ((x - cx) * (y - cy))]


def properties(r):
    return [r.area, *r.centroid, r.ixx, r.iyy, r.ixy]


@pytest.mark.parametrize(
    ("kind", "parts"),
    [
        ("T", [(0, 27, 20, 3, 1), (9, 0, 2, 27, 1)]),
        ("I", [(0, 0, 20, 3, 1), (0, 27, 20, 3, 1), (9, 3, 2, 24, 1)]),
        ("L", [(0, 0, 20, 3, 1), (0, 3, 2, 27, 1)]),
        ("channel", [(0, 0, 20, 30, 1), (2, 3, 18, 24, -1)]),
        ("box", [(0, 0, 20, 30, 1), (2, 3, 16, 24, -1)]),
    ],
)
def test_common_shapes_follow_the_parallel_axis_rule(kind, parts):
    r = results(shape={"type": kind, "width": 20, "height": 30, "flange": 3, "web": 2})
    assert properties(r) == approx(of_rectangles(*parts), abs=1e-8)


def test_holes_are_taken_away_in_either_winding():
    holes = [[[1, 1], [4, 1], [4, 3], [1, 3]], [[-8, -5], [-8, 0], [-6, 0], [-6, -5]]]
    expected = of_rectangles((-10, -6, 20, 12, 1), (1, 1, 3, 2, -1), (-8, -5, 2, 5, -1))
    assert properties(results(outline=RECTANGLE, holes=holes)) == approx(expected)
    assert properties(results(outline=shapely.Polygon(RECTANGLE, holes))) == approx(expected)


def test_a_ring_is_within_a_hundred_thousandth_of_the_true_one():
    r = results(shape={"type": "ring", "diameter": 4, "thickness": 0.5}, load={"moment_x": 7})
    inertia = math.pi * (4**4 - 3**4) / 64
    assert [r.area, r.ixx, r.iyy] == approx([math.pi * (16 - 9) / 4, inertia, inertia], rel=1e-9)
    assert r.max_stress == approx(7 * 2 / inertia, rel=1e-5)
    assert [math.hypot(*corner) for corner in r.kern] == approx([(16 + 9) / 32] * len(r.kern), rel=1e-5)


def test_principal_axes_are_the_eigenvectors():
    r = results(outline=ANGLE)
    values, vectors = np.linalg.eigh([[85000, 30000], [30000, 40000]])
    assert [r.i_min, r.i_max] == approx(values)
    assert math.tan(math.radians(r.principal_angle)) == approx(vectors[1, 1] / vectors[0, 1])
    assert [r.r_min, r.r_max] == approx(np.sqrt(values / 600))


@pytest.mark.parametrize("by", [0, 0.1, 1e6 + 0.1])
@pytest.mark.parametrize("angle", [0, 17, 45, 90, 123.4, 180])
def test_round_off_never_turns_the_principal_axes(angle, by):
    triangle = [[math.cos(math.tau * n / 3), math.sin(math.tau * n / 3)] for n in range(3)]
    for outline in (SQUARE, triangle):
        r = results(outline=moved(outline, angle, by))
        assert (r.principal_angle, r.ixy) == (0, 0)
    if angle % 90 == 0:
        assert results(outline=moved(RECTANGLE, angle, by)).principal_angle == (0 if angle == 90 else 90)


@pytest.mark.parametrize("seed", range(6))
def test_results_survive_a_move_a_turn_and_a_change_of_winding(seed):
    rng = random.Random(seed)
    outline, hole, at = random_outline(rng, 40), random_outline(rng, 5), [[3, -2]]
    material = {"no_tension": seed % 2 == 1}

    def invariants(angle, by, winding):
        load = {"normal": -90, "at": moved(at, angle, by)[0]}
        rings = [moved(ring, angle, by)[::winding] for ring in (outline, hole)]
        r = results(outline=rings[0], holes=rings[1:], load=load, material=material)
        radii = sorted(math.hypot(*corner) for corner in r.kern)
        return [r.area, r.i_max, r.i_min, r.max_stress, r.min_stress, r.contact_area, *radii]

    expected = invariants(0, 0, 1)
    for change in ((0, 1e6, 1), (rng.uniform(0, 360), 0, 1), (0, 0, -1), (77, 1e6, -1)):
        assert invariants(*change) == approx(expected, rel=1e-7)


def test_points_along_a_side_of_the_hull_add_no_corner_to_the_kern():
    comb = [[0, 0], [5, 0], [5, 3], [4, 3], [4, 1], [3, 1], [3, 3], [2, 3], [2, 1], [1, 1], [1, 3], [0, 3]]
    small = [[x / 100, y / 100] for x, y in comb]
    assert all(len(results(outline=moved(small, angle, 1e6)).kern) == 4 for angle in range(0, 90, 11))


@pytest.mark.parametrize("seed", range(6))
def test_a_load_on_the_edge_of_the_kern_gives_no_stress_at_the_hull(seed):
    rng = random.Random(seed)
    outline = random_outline(rng, 30)
    r = results(outline=outline)
    kern = np.array(r.kern) + r.centroid
    side = rng.randrange(len(kern))
    for share in (0, rng.random()):
        at = kern[side] * (1 - share) + kern[side - 1] * share
        for no_tension in (False, True):
            loaded = results(
                outline=outline, load={"normal": -50, "at": at}, material={"no_tension": no_tension}
            )
            assert (loaded.max_stress, loaded.in_kern) == (0, True)
            assert loaded.contact_area == approx(r.area)


def test_the_kerns_of_soto():
    """Section 5: the rhombus of the rectangle, and example 5."""
    assert np.array(results(outline=RECTANGLE).kern) == approx(
        np.array([[0, 2], [-10 / 3, 0], [0, -2], [10 / 3, 0]])
    )
    kern = results(shape={"type": "T", "width": 50, "height": 50, "thickness": 10}).kern
    assert len(kern) == 6
    assert [kern[0][1], kern[3][1], kern[2][0]] == approx([6.43, -13.55, -4.77], abs=0.01)


def test_biaxial_bending_of_soto_example_4():
    r = results(outline=RECTANGLE, load={"normal": 1000, "at": [-2, -3]})
    expected = [1000 / 240 - 3000 * y / 2880 - 2000 * x / 8000 for x, y in RECTANGLE]
    assert r.corner_stresses == approx(expected)
    assert [r.neutral_axis.x_intercept, r.neutral_axis.y_intercept] == approx([50 / 3, 4])
    by_moments = results(outline=RECTANGLE, load={"normal": 1000, "moment_x": 3000, "moment_y": 2000})
    assert by_moments.corner_stresses == approx(expected)


@pytest.mark.parametrize("normal", [0, -40, 1e-7, 1e9])
def test_the_stresses_of_an_angle_balance_its_load(normal):
    r = results(outline=ANGLE, load={"normal": normal, "moment_x": 900, "moment_y": -350})
    slope = np.linalg.solve([[40000, -30000], [-30000, 85000]], [350, -900])
    expected = normal / 600 + (np.array(ANGLE) - [10, 15]) @ slope
    assert r.corner_stresses == approx(expected, rel=1e-7, abs=1e-9)
    assert [r.min_stress, r.max_stress] == approx([expected.min(), expected.max()], rel=1e-7)


def test_sagging_stretches_the_bottom_about_an_axis_through_the_centroid():
    r = results(outline=RECTANGLE, load={"moment_x": 480})
    assert r.corner_stresses == approx([1, 1, -1, -1])
    assert (r.eccentricity, r.neutral_axis.distance, r.neutral_axis.x_intercept) == (None, 0, None)


def test_the_neutral_axis_runs_off_to_infinity_as_the_load_nears_the_centroid():
    for load in ({"normal": 480}, {"normal": 480, "at": [0, 0]}):
        r = results(outline=RECTANGLE, load=load)
        assert (r.max_stress, r.min_stress, r.neutral_axis) == (approx(2), approx(2), None)
    near = solved(outline=RECTANGLE, load={"normal": 480, "at": [0, 1e-4]})
    assert near.results.neutral_axis.distance == approx(12 / 1e-4)
    assert any("off the paper" in text for text in near.assumptions)
    assert gs.draw(near).audit() == []


def test_many_corners_keep_the_steps_few():
    turns = np.linspace(0, math.tau, 1500, endpoint=False)
    solution = solved(outline=np.column_stack((5 * np.cos(turns), 3 * np.sin(turns))))
    assert solution.results.ixx == approx(math.pi * 5 * 27 / 4, rel=1e-4)
    assert len(solution.results.kern) == 1500
    assert len(solution.steps) < 25


@pytest.mark.parametrize("seed", range(24))
def test_both_routes_agree_in_both_languages(seed):
    case = gs.vary(gs.build(random_case(random.Random(seed))), {"language": ("en", "es")[seed % 2]})
    solution = agreed(case)
    assert all(step.text and step.stage for step in solution.steps)


@pytest.mark.parametrize(
    ("keys", "key"),
    [
        ({}, "outline"),
        ({"outline": [[0, 0], [1, 1], [1, 0], [0, 1]]}, "outline"),
        ({"outline": [[0, 0], [1000, 0], [1000, 0.05], [0, 0.05]]}, "outline"),
        ({"outline": ANGLE, "shape": {"type": "circle", "diameter": 1}}, "shape"),
        ({"outline": ANGLE, "holes": [RECTANGLE]}, "holes"),
        ({"outline": ANGLE, "letters": ["A"]}, "letters"),
        ({"shape": {"type": "T", "width": 5, "height": 5, "web": 1}}, "shape.flange"),
        ({"shape": {"type": "circle", "diameter": 5, "width": 5}}, "shape.width"),
        ({"shape": {"type": "box", "width": 5, "height": 9, "thickness": 2.5}}, "shape.thickness"),
        ({"outline": ANGLE, "load": {"at": [1, 1]}}, "load.normal"),
        ({"outline": ANGLE, "load": {"normal": 1, "at": [1, 1], "moment_x": 2}}, "load.at"),
        ({"outline": ANGLE, "interaction": {"plastic": [3]}}, "material.yield_stress"),
        (
            {"outline": ANGLE, "material": {"yield_stress": 1}, "interaction": {"elastic": [40]}},
            "interaction.elastic.0",
        ),
    ],
)
def test_refusals_name_the_key(keys, key):
    with pytest.raises(gs.CaseError) as refusal:
        gs.solve({"kind": "section", **keys})
    assert refusal.value.key == key
