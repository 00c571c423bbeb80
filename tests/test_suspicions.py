"""Warnings for values that are almost surely in the wrong unit."""

import tomllib

import pytest
from typed_cases import BLOCK

import graphostatics as gs

CASE = gs.build(tomllib.loads(BLOCK))


@pytest.mark.parametrize(
    ("key", "value", "words"),
    [
        ("backfill.unit_weight", 1800, '"1800 kg/m³"'),
        ("backfill.unit_weight", 1.8, '"1.8 t/m³"'),
        ("backfill.unit_weight", 120, '"120 lb/ft³"'),
        ("wall.unit_weight", 24000, '"24000 N/m³"'),
        ("backfill.friction_angle", 0.52, "radians, write 29.8°"),
        ("backfill.unit_weight", "1.800 kg/m3", "separates thousands"),
        ("backfill.slope", 0.25, "tangent"),
        ("backfill.surcharge", 2000, '"2000 kg/m²"'),
        ("wall.outline", [[0, 0], [2500, 0], [2500, 5000], [0, 5000]], "in mm"),
    ],
)
def test_a_value_in_the_wrong_unit_gets_a_warning(key, value, words):
    warnings = gs.solve(gs.vary(CASE, {key: value})).warnings
    assert any(warning.startswith(key) and words in warning for warning in warnings), warnings


def test_the_same_number_is_usual_in_its_own_unit():
    changes = {"units.force": "kgf", "wall.unit_weight": 2400, "backfill.unit_weight": 1800}
    assert gs.solve(gs.vary(CASE, {**changes, "backfill.surcharge": 2000})).warnings == ()


def test_the_warning_is_on_the_sheet_in_its_language():
    sheet = gs.draw(gs.solve(gs.vary(CASE, {"backfill.friction_angle": 0.52, "language": "es"})))
    assert "radianes" in " ".join(getattr(item, "text", "") for page in sheet.pages for item in page.items)
