"""The DXF sheet, read back with ezdxf."""

import tomllib

import ezdxf
import pytest
from typed_cases import BLOCK

import graphostatics as gs

CASE = gs.build(tomllib.loads(BLOCK))


def saved(folder, case):
    return ezdxf.readfile(gs.draw(gs.solve(case)).save(folder / "sheet.dxf")[0])


@pytest.fixture(scope="module")
def drawing(tmp_path_factory):
    return saved(tmp_path_factory.mktemp("dxf"), CASE)


def test_it_is_sound_and_has_a_layer_for_each_role(drawing):
    audit = drawing.audit()
    assert not audit.errors
    assert not audit.fixes
    used = {entity.dxf.layer for entity in drawing.modelspace()}
    assert {"OUTLINE", "FORCE", "RESULT", "HATCH", "DIMENSION", "TEXT", "FRAME"} <= used
    assert used <= {layer.dxf.name for layer in drawing.layers}
    assert drawing.layers.get("OUTLINE").dxf.lineweight == 50


def test_the_wall_keeps_its_true_coordinates(drawing):
    assert drawing.units == ezdxf.units.M
    outlines = drawing.modelspace().query('LWPOLYLINE[layer=="OUTLINE"]')
    corners = [sorted(map(tuple, line.get_points("xy"))) for line in outlines]
    assert [(0, 0), (0, 5), (2.5, 0), (2.5, 5)] in corners


@pytest.mark.parametrize(("length", "code"), [("m", 6), ("ft", 2)])
def test_dimensions_measure_the_true_length(tmp_path, length, code):
    drawing = saved(tmp_path, gs.vary(CASE, {"units.length": length}))
    dimensions = [d for d in drawing.modelspace().query("DIMENSION") if "<>" in d.dxf.text]
    assert drawing.units == code
    assert {2.5, 5} <= {round(d.get_measurement() * d.override().get("dimlfac"), 6) for d in dimensions}


def test_text_is_text_and_no_code_in_it_comes_alive(tmp_path):
    drawing = saved(tmp_path, gs.vary(CASE, {"title": r"Año %%u \U+0041 x^J", "source": "Muro nº 3"}))
    texts = [text.dxf.text for text in drawing.modelspace().query("TEXT")]
    assert "Muro nº 3" in texts
    assert r"Año %%u \U+0041 x^ J".replace(" ", "") in "".join(texts).replace(" ", "")
    assert not any(code in text for text in texts for code in ("%%", "\\U+", "^J"))


def test_one_sheet_is_always_the_same_file(tmp_path):
    sheet = gs.draw(gs.solve(CASE))
    assert sheet.save(tmp_path / "a.dxf")[0].read_bytes() == sheet.save(tmp_path / "b.dxf")[0].read_bytes()
