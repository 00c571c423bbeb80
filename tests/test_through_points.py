"""The funicular through given points."""

import random

import pytest

from graphostatics.constructions.through_points import Fix, funicular_through
from graphostatics.drafting import FORCES, Construction, ConstructionError, Force, Vec, force_polygon


def through(forces, fixes, aside=False, **options):
    work = Construction()
    space, plan = work.figure("space"), work.figure("plan", FORCES)
    with work.aside(aside):
        return work, funicular_through(space, plan, forces, force_polygon(plan, forces), fixes, **options)


def misses(found, fixes):
    return max(abs(found.strings[fix.string].offset(fix.at)) for fix in fixes)


def test_the_pull_of_a_cable_is_the_beam_moment_over_the_sag():
    forces = [Force(Vec(x, 0), Vec(0, -10)) for x in (2, 4, 6, 8)]
    _, found = through(forces, [Fix(Vec(0, 0), 0), Fix(Vec(5, -2), 2), Fix(Vec(10, 0), 4)])
    assert found.pole.xy == pytest.approx(((20 * 5 - 10 * 3 - 10 * 1) / 2, -20))


@pytest.mark.parametrize("seed", range(60))
def test_any_forces_pass_through_any_points(seed):
    rng = random.Random(seed)
    vec = lambda: Vec(rng.uniform(-9, 9), rng.uniform(-9, 9))  # noqa: E731
    forces = [Force(vec(), vec()) for _ in range(rng.randint(3, 7))]
    fixes = [Fix(vec(), string) for string in sorted(rng.sample(range(len(forces) + 1), 3))]
    assert misses(through(forces, fixes, show_trial=seed % 2 == 0)[1], fixes) < 1e-8
    _, found = through(forces, fixes[:2], pull=7)
    assert misses(found, fixes[:2]) < 1e-8
    assert found.pole.x - found.corners[fixes[0].string].x == pytest.approx(7)


@pytest.mark.parametrize("second", [Vec(0, 10), Vec(6, 10)], ids=["a couple", "along the chord"])
def test_a_group_whose_sum_gives_no_closing_line(second):
    forces = [Force(Vec(1, 1), Vec(0, -10)), Force(Vec(3, 1), second), Force(Vec(6, 0), Vec(1, -5))]
    fixes = [Fix(Vec(0, 0), 0), Fix(Vec(4, 0), 2), Fix(Vec(8, 3), 3)]
    assert misses(through(forces, fixes)[1], fixes) < 1e-9


def test_aside_it_leaves_no_mark():
    fixes = [Fix(Vec(0, 0), 0), Fix(Vec(1, 1), 0), Fix(Vec(4, 0), 1)]
    work, found = through([Force(Vec(2, 0), Vec(0, -1))], fixes, aside=True)
    assert found.vertices[0].xy == pytest.approx((2, 2))
    assert not work.steps
    assert not any(figure.marks for figure in work.figures)


def test_three_points_in_line_are_refused():
    with pytest.raises(ConstructionError, match="one straight line"):
        through([Force(Vec(2, 0), Vec(0, -1))], [Fix(Vec(0, 0), 0), Fix(Vec(1, 0), 0), Fix(Vec(4, 0), 1)])
