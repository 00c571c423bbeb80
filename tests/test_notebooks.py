"""Every lesson runs from top to bottom, and is kept without its outputs."""

from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

NOTEBOOKS = sorted((Path(__file__).parent.parent / "notebooks").glob("*.ipynb"))
# What each must print: Coulomb's formula, the kern of a rectangle, the law of sines, Milankovitch's ratio.
PRINTED = {
    "1-coulomb-wedge": ("Q = 108.0 kN/m on a plane at 60.0°", "Q = 972.0 kN/m on a plane at 30.0°"),
    "2-poncelet-rebhann": ("mean proportional",),
    "3-culmann": ("Culmann’s curve",),
    "4-pressure-curve": ("the middle third",),
    "5-kern-and-interaction": ("10.0)", "Mp / My = 1.500"),
    "6-your-own-construction": ("T_A = 11.11 kN", "lamp-steps.pdf"),
    "7-the-arch": ("t = 0.4 m: no line of thrust fits", "t/R = 0.107"),
}


def test_every_lesson_is_listed():
    assert [path.stem for path in NOTEBOOKS] == list(PRINTED)


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_a_lesson_runs(path, tmp_path):
    notebook = nbformat.read(path, as_version=4)
    nbformat.validate(notebook)
    assert not any(cell.get("outputs") for cell in notebook.cells), "clear the outputs before committing"
    assert "widgets" not in notebook.metadata

    NotebookClient(notebook, timeout=300, resources={"metadata": {"path": tmp_path}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", ())]
    shown = {kind for output in outputs for kind in output.get("data", ())}
    assert {"image/svg+xml", "application/vnd.jupyter.widget-view+json"} <= shown
    assert [output.text for output in outputs if output.get("name") == "stderr"] == []
    printed = "".join(output.get("text", "") for output in outputs)
    assert [words for words in PRINTED[path.stem] if words not in printed] == []
