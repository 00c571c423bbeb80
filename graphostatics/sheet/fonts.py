"""Glyphs of the STIX fonts that come with matplotlib, read without importing it, and cached on disk."""

import os
import sys
import unicodedata
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import msgspec

FACES = {
    "roman": "STIXGeneral.ttf",
    "italic": "STIXGeneralItalic.ttf",
    "bold": "STIXGeneralBol.ttf",
    "serif": "DejaVuSerif.ttf",
    "sans": "DejaVuSans.ttf",
}
_FALLBACKS = ("roman", "serif", "sans")
_GLYPHS = "glyphs.msgpack"
EM = 1000


class Glyph(msgspec.Struct, frozen=True, array_like=True):
    """Sizes are in ems; the outline is SVG path data on an em of 1000, with y up."""

    advance: float
    bottom: float
    top: float
    outline: str


@cache
def font_file(face: str) -> Path:
    """The file of a face."""
    spec = find_spec("matplotlib")
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError("graphostatics needs matplotlib for its fonts")
    return Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf" / FACES[face]


def cache_file(name: str) -> Path:
    """A file in the user's cache folder, for these very fonts."""
    if folder := os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA"):
        home = Path(folder)
    else:
        home = Path(os.path.expanduser("~/Library/Caches" if sys.platform == "darwin" else "~/.cache"))
    return home / "graphostatics" / f"1-{font_file('roman').stat().st_size}-{name}"


def write_cache(file: Path, data: bytes) -> bool:
    """Whether the file could be written. A cache only saves time, so a failure is no error."""
    scratch = file.with_suffix(f".{os.getpid()}")
    try:
        file.parent.mkdir(parents=True, exist_ok=True)
        scratch.write_bytes(data)
        scratch.replace(file)
    except OSError:
        return False
    return True


class _Glyphs:
    """Glyphs by face and letter; None where the face lacks the letter."""

    def __init__(self) -> None:
        self.changed = False
        try:
            self.known = msgspec.msgpack.decode(
                cache_file(_GLYPHS).read_bytes(), type=dict[str, Glyph | None]
            )
        except (OSError, ValueError, msgspec.DecodeError):
            self.known = {}

    def get(self, face: str, letter: str) -> Glyph | None:
        if face + letter not in self.known:
            self.known[face + letter] = _read(face, letter)
            self.changed = True
        return self.known[face + letter]


_glyphs = cache(_Glyphs)


@cache
def _font(face: str) -> tuple[Any, dict[int, str], int]:
    from io import BytesIO

    from fontTools.ttLib import TTFont

    font = TTFont(BytesIO(font_file(face).read_bytes()), lazy=True)
    return font.getGlyphSet(), font.getBestCmap(), font["head"].unitsPerEm


def _read(face: str, letter: str) -> Glyph | None:
    from fontTools.pens.boundsPen import BoundsPen
    from fontTools.pens.svgPathPen import SVGPathPen

    glyphs, names, em = _font(face)
    # Letters are set one by one from left to right, which would garble a right-to-left script.
    if ord(letter) not in names or unicodedata.bidirectional(letter) in ("R", "AL"):
        return None
    glyph = glyphs[names[ord(letter)]]
    outline, bounds = SVGPathPen(glyphs, lambda value: str(round(value * EM / em))), BoundsPen(glyphs)
    glyph.draw(outline)
    glyph.draw(bounds)
    _, bottom, _, top = bounds.bounds or (0, 0, 0, 0)
    return Glyph(glyph.width / em, bottom / em, top / em, outline.getCommands())


@cache
def find_glyph(face: str, letter: str) -> tuple[str, Glyph] | None:
    """The glyph, and the face that has it: the one asked for, or else a fallback."""
    for candidate in (face, *_FALLBACKS):
        if (glyph := _glyphs().get(candidate, letter)) is not None:
            return candidate, glyph
    return None


def glyph_of(face: str, letter: str) -> Glyph:
    """The glyph of a letter that has been set in this face."""
    found = find_glyph(face, letter)
    if found is None:
        raise KeyError(letter)
    return found[1]


def keep_cache() -> None:
    """Save newly read glyphs."""
    glyphs = _glyphs()
    if glyphs.changed:
        glyphs.changed = False
        write_cache(cache_file(_GLYPHS), msgspec.msgpack.encode(glyphs.known))
