"""Least profiles against the memoir's closed forms, and against a search that knows none of them."""

import math

import numpy as np
import pytest
from solving import agreed

A = 10.0
SHAPES = {"ellipse": lambda s: np.sqrt(s * (2 - s)), "parabola": np.sqrt}
SHARES = {"heel": (0, 0), "heel-and-toe": (0, 1)}


def designed(design, condition=None, **keys):
    case = {"kind": "buttress", "height": A, "unit_weight": 1, "reducer": 0.5}
    return agreed({**case, "design": design, "condition": condition, **keys}).results


def search(design, condition, c, t, tau, q=0.0, slab=0.0):
    """The least base over a shrinking grid of toe shares and mouths, each base by bisection."""
    shape, nodes = SHAPES.get(design, lambda s: s), (np.arange(4000) + 0.5) / 4000
    back, front = shape(nodes), shape(nodes * c / A)
    first, second = (A * (back**n).mean() - c * (front**n).mean() + q for n in (1, 2))
    tipping = (t**2 * (A**3 + 3 * q * A**2) - tau**2 * c**3) / 6
    limits = np.array([SHARES.get(design, (1, 1)), (-1.5 * A, 2 * A)], float)
    ranges = limits
    for _ in range(9):
        share, mouth = np.meshgrid(*(np.linspace(low, high, 21) for low, high in ranges))
        low, high = np.zeros_like(share), np.full_like(share, 4 * A)
        for _ in range(45):
            base = (low + high) / 2
            b, z = (1 - share) * base, share * base
            weight = (A + q) * b + c * z + first * mouth + slab * base
            holding = (A + q) * b * (z + b / 2) + c * z**2 / 2 + first * mouth * z - second * mouth**2 / 2
            holding += slab * base**2 / 2
            spare = holding - tipping - (tipping if condition == "overturning" else weight * base / 3)
            low, high = np.where(spare > 0, low, base), np.where(spare > 0, base, high)
        best = np.unravel_index(high.argmin(), high.shape)
        centre = np.array([[share[best]], [mouth[best]]])
        ranges = np.clip(centre + np.diff(ranges) / 5 * [-1, 1], limits[:, :1], limits[:, 1:])
    return high[best], share[best], mouth[best]


@pytest.mark.parametrize(
    ("design", "condition", "heel", "toe", "batter", "coefficient"),
    [
        ("heel", "overturning", math.sqrt(2 / 3), 0, 0, 2),
        ("heel", "middle-third", math.sqrt(4 / 5), 0, -math.sqrt(1 / 5), 2.2),
        ("toe", "overturning", 0, math.sqrt(8 / 9), math.sqrt(2), 2),
        ("toe", "middle-third", 0, 1, 1, 2),
        ("heel-and-toe", "middle-third", math.sqrt(1 / 3), math.sqrt(1 / 12), 0, 2),
        ("heel-and-toe", "overturning", math.sqrt(2 / 3), 0, 0, 2),
        ("ellipse", None, 0, math.sqrt(8) / math.pi, math.sqrt(1 / 2), 2),
    ],
)
@pytest.mark.parametrize("t", [1, 0.5])
def test_the_memoir_with_no_front_fill(design, condition, heel, toe, batter, coefficient, t):
    results = designed(design, condition, reducer=t)
    assert (results.heel, results.toe, results.batter) == pytest.approx(
        (heel * A * t, toe * A * t, batter * t)
    )
    assert results.base.stability_coefficient == pytest.approx(coefficient)
    assert results.base.in_middle_third is (condition != "overturning")


@pytest.mark.parametrize("design", ["heel", "toe", "heel-and-toe", "ellipse", "parabola"])
@pytest.mark.parametrize("condition", ["overturning", "middle-third"])
@pytest.mark.parametrize(
    ("c", "t", "passive", "q"),
    [(2.5, 0.5, False, 0), (6, 1, False, 0), (2, 0.6, True, 0), (3, 0.55, False, 2)],
)
def test_each_closed_form_agrees_with_a_search(design, condition, c, t, passive, q):
    results = designed(design, condition, front=c, reducer=t, passive=passive, surcharge=q)
    base, share, mouth = search(design, condition, c, t, 1 / t if passive else t, q)
    assert results.base.width == pytest.approx(base, rel=1e-5)
    assert (results.toe, results.mouth) == pytest.approx((share * base, mouth), abs=0.05)  # a flat minimum


@pytest.mark.parametrize("design", ["heel", "toe", "heel-and-toe", "ellipse"])
def test_own_weight_enters_the_design(design):
    results = designed(design, front=2, own_weight={"unit_weight": 2.5, "slab": 0.4})
    assert results.base.width == pytest.approx(search(design, "middle-third", 2, 0.5, 0.5, slab=1)[0], 1e-4)
    assert results.base.heel_pressure == 0


def test_a_fixed_ratio_follows_equation_16():
    results = designed("heel-and-toe", "overturning", front=2.5, heel_to_toe=1.5)
    squares, cubes = A**2 - 2.5**2, A**3 - 2.5**3
    toe = math.sqrt(0.5 * cubes / (7.5 + 2.25 * squares**2 / cubes + A * 1.5 * (6 + 4.5)))
    assert (results.heel, results.toe) == pytest.approx((1.5 * toe, toe))
    assert results.batter == pytest.approx(1.5 * squares * toe / cubes)


def test_an_upright_screen_on_a_toe_is_held_by_the_front_fill():
    assert designed("toe", front=4, batter=0).toe == pytest.approx(math.sqrt(0.25 * (1000 - 64) / 4))


def test_another_coefficient():
    assert designed("heel", "overturning", coefficient=3).heel == pytest.approx(5)


@pytest.mark.parametrize("t", [0.4, 0.5, 0.7, 1])
def test_the_shelf_follows_equation_20(t):
    results, tr = designed("shelf", reducer=t), (1 - t**2) / 2
    shelf = (tr + math.sqrt(9 * tr**2 + 12)) / (6 + 4 * tr**2) * A * t
    assert (results.heel, results.toe) == pytest.approx((shelf, shelf / 2))
    assert results.base.stability_coefficient == pytest.approx(2)
    assert results.base.in_middle_third


def test_a_shelf_with_front_fill_keeps_both_its_conditions():
    results = designed("shelf", "overturning", front=2.5)
    b, z = results.heel, results.toe
    above = A - 0.75 * b
    tipping = 0.125 * above**2 * (above / 3 + 0.75 * b) - 0.25 * 2.5**3 / 6
    assert above * b**2 / 2 - 2.5 * z**2 / 2 == pytest.approx(tipping)
    assert above * b * (z + b / 2) + 2.5 * z**2 / 2 == pytest.approx(2 * tipping)
