"""Small copies of the fonts for matplotlib, which embeds them in a quarter of the time of the whole ones."""

import atexit
import contextlib
import io
import shutil
import tempfile
import zlib
from functools import cache
from pathlib import Path

from ..sheet.fonts import cache_file, font_file, write_cache

_LETTERS = frozenset(
    [*map(chr, (*range(0x20, 0x7F), *range(0xA1, 0x100), *range(0x391, 0x3CA))), *"–—‘’“”†…′″‴−√≤≥≈≠∞→"]
)


def font_for(face: str, text: str) -> Path:
    """A font file of this face that has the letters of `text`."""
    return _lean(face) if _LETTERS.issuperset(text) else font_file(face)


@cache
def _lean(face: str) -> Path:
    file = cache_file(f"{face}.ttf")
    with contextlib.suppress(OSError):
        data = file.read_bytes()
        if data[-4:] == _seal(data[:-4]) and len(data) > 4:
            return file
    data = _subset(face)
    if not write_cache(file, data + _seal(data)):
        # Without a cache it is made each time, so that the PDF has the same bytes.
        folder = tempfile.mkdtemp()
        atexit.register(shutil.rmtree, folder, ignore_errors=True)
        file = Path(folder, file.name)
        file.write_bytes(data)
    return file


def _seal(data: bytes) -> bytes:
    """A checksum after the font's last table, where readers ignore it, to tell a damaged file."""
    return zlib.crc32(data).to_bytes(4, "big")


def _subset(face: str) -> bytes:
    from fontTools import subset

    options = subset.Options(glyph_names=True, hinting=False, notdef_outline=True)
    options.drop_tables += ["FFTM", "GDEF", "GPOS", "GSUB", "MATH", "kern"]
    subsetter, buffer = subset.Subsetter(options), io.BytesIO()
    subsetter.populate(text="".join(_LETTERS))
    with subset.load_font(str(font_file(face)), options) as font:
        subsetter.subset(font)
        font.save(buffer)
    return buffer.getvalue()
