"""DXF, with the main figure at its true size and coordinates, and a layer for each role."""

import io
import math
import re
from collections.abc import Iterator
from typing import Any

import ezdxf
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new
from ezdxf.lldxf.const import VALID_DXF_LINEWEIGHTS

from ..sheet.display import XY, Arc, Item, Lettering, Measurement, Page, Path, Pen, Ruling, Run, Source
from ..sheet.fonts import glyph_of
from ..sheet.style import INK, PAPER, SMALL_SIZE

_INSUNITS = {"in": 1, "ft": 2, "mm": 4, "cm": 5, "m": 6}
# Times has the widths of the sheet's own letters, and every CAD program finds it or its like.
_FONTS = {"roman": "times.ttf", "italic": "timesi.ttf", "bold": "timesbd.ttf"}
_CAPITALS = 0.662  # CAD sizes text by the height of a capital, not by the em
_FOREGROUND = 7  # black on paper, white on a dark screen
# Text is cut where CAD would read a code such as %%u or \U+00B0, and set as two pieces.
_CODES = re.compile(r"(?<=%)(?=[%<])|(?<=\\)(?=.)")
_NUMBER = re.compile(r"(?<![\w^])\d+(?: \d{3})*(?:([.,])(\d+))?")


def to_dxf(page: Page) -> bytes:
    """The page as an AutoCAD 2010 drawing, with a layout that prints it at its scale."""
    options: Any = ezdxf.options  # type: ignore[attr-defined]
    stamped = options.write_fixed_meta_data_for_testing
    options.write_fixed_meta_data_for_testing = True  # no dates or random ids: one sheet, one file
    try:
        return _Drawing(page).written()
    finally:
        options.write_fixed_meta_data_for_testing = stamped


class _Drawing:
    def __init__(self, page: Page) -> None:
        self._page = page
        self._unit = 1 / page.length_scale  # of the model, to a millimetre of paper
        main = (view for view in page.views if all(math.isclose(s, page.length_scale) for s in view.scale))
        self._origin = next((view.origin for view in main), (0.0, 0.0))
        self._document: Any = new("R2010", units=_INSUNITS[page.length_unit])
        self._space = self._document.modelspace()
        self._layers: dict[str, dict[str, Any]] = {}
        self._dashes: dict[tuple[float, ...], str] = {(): "Continuous"}
        self._document.header["$LWDISPLAY"] = 1
        self._document.header["$MEASUREMENT"] = int(page.length_unit not in ("in", "ft"))
        for face, font in _FONTS.items():
            self._document.styles.add(face, font=font)

    def written(self) -> bytes:
        measured = {measurement.source for measurement in self._page.measurements}
        for item in self._page.items:
            # Tints are left out: on a dark screen they would hide the lines.
            if item.source not in measured and item.source.part != "fill":
                self._add(item)
        for measurement in self._page.measurements:
            self._dimension(measurement)
        self._frame_views()
        self._document.classes.add_required_classes("AC1024")
        classes = self._document.classes.classes
        for key in sorted(classes):  # they are gathered from a set, in an order that changes between runs
            classes[key] = classes.pop(key)
        text = io.StringIO()
        self._document.write(text)
        return bytes(self._document.encode(text.getvalue()))

    def _at(self, point: XY) -> XY:
        x, y = ((value - start) * self._unit for value, start in zip(point, self._origin, strict=True))
        return round(x, 10) + 0.0, round(y, 10) + 0.0

    def _add(self, item: Item) -> None:
        attributes = self._attributes(item.source, item.pen)
        if isinstance(item, Lettering):
            self._lettering(item, attributes)
        elif isinstance(item, Ruling):
            for x0, y0, x1, y1 in item.segments.tolist():
                self._space.add_line(self._at((x0, y0)), self._at((x1, y1)), attributes)
        elif isinstance(item, Arc):
            self._arc(item, attributes)
        else:
            self._path(item, attributes)

    def _attributes(self, source: Source, pen: Pen) -> dict[str, Any]:
        """The role's layer, and what differs from it. A layer takes the first pen that strokes on it."""
        name = str(source.role).upper()
        if name not in self._layers:
            same = (
                item.pen for item in self._page.items if item.source.role is source.role and item.pen.width
            )
            self._layers[name] = self._pen(next(same, pen))
            self._document.layers.new(name, dict(self._layers[name]))
        own, layer = self._pen(pen), self._layers[name]
        attributes = {"layer": name} | {key: value for key, value in own.items() if value != layer.get(key)}
        if "true_color" in layer and "true_color" not in own:
            attributes["color"] = _FOREGROUND
        return attributes

    def _pen(self, pen: Pen) -> dict[str, Any]:
        colour = pen.colour if pen.width else pen.fill or pen.colour
        own: dict[str, Any] = {"color": _FOREGROUND}
        if colour not in (INK, PAPER, ""):
            own["true_color"] = int(colour[1:], 16)
        if pen.width:
            own["lineweight"] = min(VALID_DXF_LINEWEIGHTS, key=lambda weight: abs(weight - 100 * pen.width))
            own["linetype"] = self._linetype(pen.dash)
        return own

    def _linetype(self, dash: tuple[float, ...]) -> str:
        if dash not in self._dashes:
            name = self._dashes[dash] = f"DASHES{len(self._dashes)}"
            lengths = [length * self._unit * (-1) ** index for index, length in enumerate(dash)]
            self._document.linetypes.add(name, [sum(dash) * self._unit, *lengths])
        return self._dashes[dash]

    def _path(self, path: Path, attributes: dict[str, Any]) -> None:
        lines = [[self._at(point) for point in line] for line in path.lines if len(line) > 1]
        if path.pen.fill not in ("", PAPER) and lines:
            paths = self._solid(path.source, path.pen)
            for line in lines:
                paths.add_polyline_path(line)
        for line in lines if path.pen.width else ():
            closed = path.closed or (len(line) > 3 and line[0] == line[-1])
            corners = line[:-1] if closed and line[0] == line[-1] else line
            self._space.add_lwpolyline(corners, format="xy", close=closed, dxfattribs=attributes)

    def _arc(self, arc: Arc, attributes: dict[str, Any]) -> None:
        centre, radius = self._at(arc.centre), arc.radius * self._unit
        if radius <= 0 or not arc.sweep:
            return
        if abs(arc.sweep) < 360:
            start, end = sorted((arc.start, arc.start + arc.sweep))
            self._space.add_arc(centre, radius, start % 360, end % 360, dxfattribs=attributes)
            return
        if arc.pen.fill not in ("", PAPER):
            self._solid(arc.source, arc.pen).add_edge_path().add_arc(centre, radius)
        self._space.add_circle(centre, radius, attributes)

    def _solid(self, source: Source, pen: Pen) -> Any:
        """The boundary, still empty, of a solid fill."""
        attributes = self._attributes(source, Pen(pen.fill, 0.0, (), pen.fill))
        return self._space.add_hatch(attributes.pop("color", 256), attributes).paths

    def _lettering(self, lettering: Lettering, attributes: dict[str, Any]) -> None:
        (x, y), (ux, uy) = lettering.at, (0, 1) if lettering.upward else (1, 0)
        for run, width in _pieces(lettering.runs):
            style = {"style": run.face if run.face in _FONTS else "roman", "rotation": 90 * uy}
            height = run.size * _CAPITALS * self._unit
            text = self._space.add_text(
                run.text.replace("^", "^ "), height=height, dxfattribs=attributes | style
            )
            start, end = (
                self._at((x + along * ux - run.dy * uy, y + along * uy + run.dy * ux))
                for along in (run.dx, run.dx + width)
            )
            if len(run.text) > 3:  # fitted, so that it keeps to its cell in whatever font is found
                text.set_placement(start, end, TextEntityAlignment.FIT)
            else:
                text.set_placement(start)

    def _dimension(self, measurement: Measurement) -> None:
        """A dimension that measures for itself, allowing for a figure that has another scale."""
        axis = int(measurement.plumb)
        view = next(view for view in self._page.views if view.figure == measurement.source.figure)
        length = abs(measurement.end[axis] - measurement.start[axis]) / view.scale[axis]
        text, number = _measuring(measurement.text, length)
        self._attributes(measurement.source, Pen(INK, 0.13))
        dimension = self._space.add_linear_dim(
            self._at(measurement.line),
            self._at(measurement.start),
            self._at(measurement.end),
            location=self._at(measurement.text_at),
            text=text,
            angle=90 * axis,
            dimstyle=self._dimension_style(),
            override={"dimlfac": round(self._page.length_scale / view.scale[axis], 12), **number},
            dxfattribs={"layer": str(measurement.source.role).upper()},
        )
        dimension.render()

    def _dimension_style(self) -> str:
        if "PLATE" not in self._document.dimstyles:
            sizes = {
                "dimtxt": SMALL_SIZE * _CAPITALS,
                "dimtsz": 0.8,
                "dimexo": 1.5,
                "dimexe": 1.2,
                "dimgap": 0.6,
            }
            others = {"dimtxsty": "roman", "dimtad": 0, "dimzin": 0, "dimtih": 0, "dimtoh": 0, "dimlfac": 1}
            self._document.dimstyles.new(
                "PLATE", {key: size * self._unit for key, size in sizes.items()} | others
            )
        return "PLATE"

    def _frame_views(self) -> None:
        """The drawing opens on the whole sheet, and its layout is the paper."""
        width, height = self._page.width, self._page.height
        middle = self._at((width / 2, height / 2))
        self._space.reset_extents((*self._at((0, 0)), 0), (*self._at((width, height)), 0))
        self._document.set_modelspace_vport(height * self._unit, middle)
        layout = self._document.layout("Layout1")
        layout.page_setup(size=(width, height), margins=(0, 0, 0, 0), units="mm")
        layout.add_viewport((width / 2, height / 2), (width, height), middle, height * self._unit)


def _advance(run: Run, text: str) -> float:
    return sum(glyph_of(run.face, letter).advance for letter in text) * run.size


def _pieces(runs: tuple[Run, ...]) -> Iterator[tuple[Run, float]]:
    """The runs with their widths: joined where a heading is spaced out, and cut where a code would form."""
    if len(runs) > 1 and len({(run.face, run.size, run.dy) for run in runs}) == 1:
        whole = Run("".join(run.text for run in runs), runs[0].face, runs[0].size, runs[0].dx, runs[0].dy)
        if not _CODES.search(whole.text):
            yield whole, runs[-1].dx + _advance(runs[-1], runs[-1].text) - whole.dx
            return
    for run in runs:
        x = run.dx
        for piece in _CODES.split(run.text):
            if words := piece.strip():
                start = x + _advance(run, piece[: piece.index(words)])
                yield Run(words, run.face, run.size, start, run.dy), _advance(run, words)
            x += _advance(run, piece)


def _measuring(text: str, length: float) -> tuple[str, dict[str, int]]:
    """The text with CAD's own measurement, `<>`, where it has the length; and how to write that number."""
    plain = re.sub(r"([\\{}])", r"\\\1", text).replace("^", "^ ").replace("%%", "% %").replace("<>", "< >")
    for found in _NUMBER.finditer(plain):
        places = len(found[2] or "")
        if abs(float(found[0].replace(" ", "").replace(",", ".")) - length) <= 10**-places:
            number = {"dimdec": places, "dimdsep": ord(found[1] or ".")}
            return f"{plain[: found.start()]}<>{plain[found.end() :]}", number
    return plain, {}
