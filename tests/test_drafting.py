"""The instruments, against elementary geometry."""

import math
import random

import pytest
import shapely

from graphostatics.drafting import (
    FORCES,
    Construction,
    ConstructionError,
    Force,
    Vec,
    balance,
    centroid,
    force_polygon,
    funicular,
    trapezoid,
)
from graphostatics.language import Voice


@pytest.fixture
def draft():
    return Construction().figure("A figure")


def sentences(draft, language="en"):
    return [Voice(language).plain(step.sentence) for step in draft.record.steps]


def test_lines_meet_where_algebra_says(draft):
    a, b, c, d = (
        draft.point(xy, name) for xy, name in zip([(0, 0), (4, 2), (0, 3), (3, 0)], "ABCD", strict=True)
    )
    assert draft.intersect(draft.line(a, b), draft.line(c, d), "X").xy == pytest.approx((2, 1))
    assert sentences(draft)[-1] == "Mark X where AB meets CD."
    assert sentences(draft, "es")[-1] == "Marque X donde AB corta a CD."


def test_set_square_and_dividers(draft):
    base = draft.line(Vec(0, 0), Vec(4, 3))
    assert draft.foot(Vec(0, 5), base).xy == pytest.approx((2.4, 1.8))
    assert draft.intersect(draft.perpendicular(base, Vec(0, 5)), base).xy == pytest.approx((2.4, 1.8))
    assert draft.intersect(draft.parallel(base, Vec(0, 1)), draft.vertical(Vec(8, 0))).y == pytest.approx(7)
    assert draft.lay_off(Vec(0, 0), base, -10).xy == pytest.approx((-8, -6))
    assert draft.bisect(Vec(1, 1), Vec(3, 7)).xy == (2, 4)
    halfway = draft.bisect_angle(draft.horizontal(Vec(0, 0)), draft.ray(Vec(0, 0), 70), Vec(0, 0))
    assert halfway.direction.angle == pytest.approx(35)


def test_of_two_crossings_the_nearer_is_taken(draft):
    first, second = draft.circle(Vec(0, 0), 5), draft.circle(Vec(6, 0), 5)
    assert draft.cut(first, second, Vec(0, 9)).xy == pytest.approx((3, 4))
    assert draft.cut(first, second, Vec(0, -9)).xy == pytest.approx((3, -4))


@pytest.mark.parametrize("seed", range(20))
def test_proportionals(draft, seed):
    rng = random.Random(seed)
    origin, way = Vec(rng.uniform(-9, 9), rng.uniform(-9, 9)), Vec.polar(rng.uniform(0, 360))
    a, b, c = (rng.uniform(0.1, 9) for _ in range(3))
    mean = draft.mean_proportional(origin, origin + way * a, origin + way * b, left=bool(seed % 2))
    assert mean.xy == pytest.approx((origin + way * math.sqrt(a * b)).xy)
    fourth = draft.fourth_proportional(
        origin, origin + way * a, origin + way * b, origin + way.turned(40) * c
    )
    assert fourth.distance(origin) == pytest.approx(b * c / a)


def test_degenerate_geometry_names_its_points(draft):
    a, b, twin = draft.point((0, 0), "A"), draft.point((1, 1), "B"), draft.point((1, 1), "C")
    with pytest.raises(ConstructionError, match="B and C coincide"):
        draft.line(b, twin)
    with pytest.raises(ConstructionError, match="AB and the line through D are parallel"):
        draft.intersect(draft.line(a, b), draft.parallel(draft.line(a, b), draft.point((0, 1), "D")))
    with pytest.raises(ConstructionError, match="circle about A does not reach"):
        draft.cut(draft.circle(a, 1), draft.horizontal(Vec(0, 2)), a)
    with pytest.raises(ConstructionError, match="B and E do not lie on one ray from A"):
        draft.mean_proportional(a, b, draft.point((5, 0), "E"))
    with pytest.raises(ConstructionError, match="cancel"):
        balance(draft, a, 2, b, -2)


def test_steps_keep_their_inputs_and_stages(draft):
    draft.record.stage("Givens", given=True)
    a, b = draft.point((0, 0), "A"), draft.point((2, 0), "B")
    draft.record.stage("Middle")
    with draft.step("Halve it."):
        middle = draft.bisect(a, b, "M")
        draft.vertical(middle)
    with draft.aside():
        draft.point((9, 9), "Z")
    steps = draft.record.steps
    assert [(step.number, step.stage.title) for step in steps] == [
        (1, "Givens"),
        (2, "Givens"),
        (3, "Middle"),
    ]
    assert [(move.tool, move.inputs) for move in steps[2].moves] == [
        ("bisect", (a, b)),
        ("vertical", (middle,)),
    ]
    assert {mark.step for mark in draft.figure.marks} == {1, 2, 3}


def test_the_centroid_of_a_trapezoid_is_at_the_textbook_height(draft):
    patch = trapezoid(draft, (Vec(0, 0), Vec(5, 0)), (Vec(1, 3), Vec(3, 3)))
    assert patch.area == pytest.approx(10.5)
    assert patch.centroid.y == pytest.approx(3 * (5 + 2 * 2) / (3 * (5 + 2)))


@pytest.mark.parametrize("seed", range(30))
def test_any_centroid_agrees_with_shapely(draft, seed):
    rng = random.Random(seed)
    count = rng.randint(3, 12)
    star = [Vec.polar(360 * (n + rng.uniform(0, 0.4)) / count, rng.uniform(3, 9)).xy for n in range(count)]
    region = shapely.Polygon(star).difference(
        shapely.box(-0.5, -0.3, 0.4, 0.6) if seed % 2 else shapely.Point()
    )
    patch = centroid(draft, region)
    assert patch.area == pytest.approx(region.area)
    assert patch.centroid.xy == pytest.approx((region.centroid.x, region.centroid.y), abs=1e-9)


@pytest.mark.parametrize("seed", range(30))
def test_the_funicular_keeps_the_moment_for_any_pole(seed):
    rng = random.Random(seed)

    def vector(size):
        return Vec(rng.uniform(-size, size), rng.uniform(-size, size))

    forces = [Force(vector(5), vector(50)) for _ in range(rng.randint(1, 7))]
    for pole in (None, vector(80)):
        work = Construction()
        space, plan = work.figure("Space"), work.figure("Forces", FORCES)
        found = funicular(space, plan, forces, force_polygon(plan, forces), pole=pole).resultant()
        assert found.vector.x == pytest.approx(sum(force.vector.x for force in forces))
        assert found.at.cross(found.vector) == pytest.approx(sum(f.at.cross(f.vector) for f in forces))


def test_a_chosen_pole_keeps_parallel_forces_on_the_paper():
    forces = [Force(Vec(x, 0), Vec(0, -load)) for x, load in [(1, 10), (4, 30), (9, 20)]]
    work = Construction()
    space, plan = work.figure("Space"), work.figure("Forces", FORCES)
    drawn = funicular(space, plan, forces, force_polygon(plan, forces), within=(0, -6, 10, 0))
    assert all(-6.01 <= point.y <= 0.01 for point in (*drawn.vertices, drawn.resultant().at))


def test_a_misused_instrument_says_what_it_takes(draft):
    with pytest.raises(TypeError, match=r"draft\.point"):
        draft.line((0, 0), (1, 1))
    with pytest.raises(TypeError, match="use cut"):
        draft.intersect(draft.horizontal(Vec(0, 0)), draft.circle(Vec(0, 0), 1))
    with pytest.raises(ConstructionError, match="not 'under'"):
        draft.dimension(Vec(0, 0), Vec(1, 0), "under")
