import math
import random
import tomllib
from pathlib import Path

import numpy as np
import pytest
from earth_by_hand import sloping, trial_wedges

import graphostatics as gs
from graphostatics import CaseError, earth_pressure_coefficient

PLATE = Path(gs.__file__).parent / "atlas" / "plates" / "trucco-4.toml"


def test_smooth_vertical_face_gives_rankines_values():
    friction = np.arange(0, 60, 5)
    active = np.tan(np.radians(45 - friction / 2)) ** 2
    assert earth_pressure_coefficient(friction) == pytest.approx(active)
    assert earth_pressure_coefficient(friction, state="passive") == pytest.approx(1 / active)
    assert earth_pressure_coefficient(30, theory="at-rest") == pytest.approx(0.5)


@pytest.mark.parametrize("slope", [-20, 10, 30])
def test_rankine_on_a_slope(slope):
    cos = math.cos(math.radians(slope))
    root = math.sqrt(max(cos**2 - 0.75, 0))
    for state, sign in (("active", -1), ("passive", 1)):
        value = earth_pressure_coefficient(30, slope=slope, theory="rankine", state=state)
        assert value == pytest.approx(cos * (cos + sign * root) / (cos - sign * root))


@pytest.mark.parametrize("seed", range(20))
def test_equals_a_search_of_planes(seed):
    rng = random.Random(seed)
    friction, on_wall, batter, slope = (
        rng.uniform(*span) for span in ((28, 40), (0, 20), (-15, 20), (-10, 10))
    )
    kh, kv, state = rng.choice([0, 0.15]), rng.choice([0, 0.1]), rng.choice(["active", "passive"])
    head = (-math.tan(math.radians(batter)), 1)
    thrust, _ = trial_wedges(
        [(0, 0)], sloping(head, slope), 2, friction, on_wall, passive=state == "passive", kh=kh, kv=kv
    )
    value = earth_pressure_coefficient(friction, on_wall, batter, slope, state=state, kh=kh, kv=kv)
    assert value * (1 - kv) == pytest.approx(thrust, rel=1e-5)


def test_passive_value_where_the_usual_formula_is_zero_over_zero():
    thrust, _ = trial_wedges([(0, 0)], sloping((-1, 1), 0), 2, 45, 10, passive=True)
    assert earth_pressure_coefficient(45, 10, 45, state="passive") == pytest.approx(thrust, rel=1e-5)


def test_arrays_broadcast_and_single_values_are_floats():
    assert earth_pressure_coefficient([30, 35, 40], [[0], [10]]).shape == (2, 3)
    assert type(earth_pressure_coefficient(30)) is float


def test_the_first_bad_element_is_named():
    with pytest.raises(CaseError, match=r"slope.*element \[2\].*slope = 35"):
        earth_pressure_coefficient(30, slope=[0, 30, 35, 40])


@pytest.mark.parametrize(
    ("arguments", "key"),
    [
        ({"friction_angle": math.nan}, "friction_angle"),
        ({"friction_angle": "steep"}, "friction_angle"),
        ({"wall_friction": 31}, "wall_friction"),
        ({"slope": [1, 2], "kh": [0, 0, 0]}, "kh"),
        ({"kh": 0.7}, "kh"),
        ({"batter": 10, "theory": "rankine"}, "batter"),
        ({"state": "neutral"}, "state"),
        ({"state": "passive", "wall_friction": 30, "slope": 30}, "wall_friction"),
    ],
)
def test_refusals(arguments, key):
    with pytest.raises(CaseError) as refusal:
        earth_pressure_coefficient(**{"friction_angle": 30, **arguments})
    assert refusal.value.key == key


@pytest.mark.parametrize("state", ["active", "passive"])
def test_masked_values_are_never_nan_or_negative(state):
    angles = np.random.default_rng(1).integers(-19, 20, (4, 50_000)) * 5
    values = earth_pressure_coefficient(
        abs(angles[0]), abs(angles[1]), *angles[2:], state=state, kh=0.1, masked=True
    )
    assert 1000 < values.count() < values.size
    assert np.isfinite(values.data).all()
    assert (values >= 0).all()


def test_thrust_grows_with_the_shaking_until_it_is_refused():
    values = earth_pressure_coefficient(35, 20, 10, 5, kh=np.linspace(0, 1, 200), masked=True)
    assert (np.diff(values.compressed()) > 0).all()
    assert values.count() == 1 + int(199 * math.tan(math.radians(30)))


def test_truccos_table_by_both_routes_has_just_two_misprints():
    printed = np.array(tomllib.loads(PLATE.read_text("utf-8"))["claimed"]["table"])
    solution = gs.solve(gs.load(PLATE))
    table = solution.case.table
    frictions, batters = np.array(table.friction_angles), np.array(table.batters)[:, None]
    for values in (
        np.array(solution.results.table),
        earth_pressure_coefficient(frictions, frictions, batters) / 2,
    ):
        assert values.shape == (15, 7)
        assert np.argwhere(abs(values - printed) > 2.2e-6).tolist() == [[2, 5], [11, 1]]
        assert values[11, 1] == pytest.approx(0.122911, abs=5e-7)
    assert [check.name for check in solution.checks if not check.agrees] == ["table.2.5", "table.11.1"]
