"""Wording for the reader, kept apart from the language it will be read in.

Each language has one catalogue: a folder of TOML files, one for each topic. `say("wall.base")` is
the entry `base` of `wall.toml`. In an entry, `{name}` is an argument and `$Q_1$` is set as
mathematics. A plain `str` is always literal, so users' text never becomes markup.
"""

from .text import LANGUAGES, Joined, Phrase, Quantity, Span, Symbol, Text, join, qty, say, sym
from .voice import Voice

__all__ = [
    "LANGUAGES",
    "Joined",
    "Phrase",
    "Quantity",
    "Span",
    "Symbol",
    "Text",
    "Voice",
    "join",
    "qty",
    "say",
    "sym",
]
