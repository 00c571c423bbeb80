"""A small case and a small construction, whose answers can be found by hand."""

import graphostatics as gs
from graphostatics.drafting import Construction, Role

# Moments about each support give the reactions 30 · 6/8 = 22.5 and 7.5, and the greatest moment is 45.
BEAM = {"kind": "beam", "title": "A beam", "length": 8, "line_loads": [{"x": 2, "force": 30}]}
BEAM_FILE = 'kind = "beam"\ntitle = "A beam"\nlength = 8\nline_loads = [{ x = 2, force = 30 }]\n'


def beam_sheet(language="en", **keys):
    return gs.draw(gs.solve(BEAM | keys), language=language)


def square_root(of=9.0, end=(4.0, 0.0), title="A square root"):
    """AZ is the mean proportional of AB and AC: 6 for the defaults."""
    work = Construction(title)
    draft = work.figure("Mean proportional")
    a, b = draft.point((0, 0), "A"), draft.point(end, "B")
    c = draft.point(a + (b - a).unit * of, "C")
    draft.line(a, c, Role.THIN)
    draft.mean_proportional(a, b, c, "Z", via="m")
    return work
