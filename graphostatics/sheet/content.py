"""What a sheet is asked to show."""

from msgspec import Struct

from ..drafting.record import Figure
from ..language import Text, Voice


class Flagged(Struct, frozen=True):
    """A cell that calls for attention: a failed limit, or a claim that does not hold."""

    text: Text


Cell = Text | Flagged


class Table(Struct, frozen=True):
    """Rows under a header. The first `stubs` columns name the row, and repeat if the table is split."""

    title: Text
    header: tuple[Text, ...]
    rows: tuple[tuple[Cell, ...], ...]
    stubs: int = 1
    note: Text | None = None


class Notes(Struct, frozen=True):
    """A paragraph of items under a run-in title."""

    title: Text
    items: tuple[Text, ...]
    numbered: bool = False
    urgent: bool = False
    part: str = "notes"
    continued: bool = False


class Content(Struct, frozen=True):
    """Everything on a plate but its arrangement. A figure's `index` is its place in `figures`."""

    voice: Voice
    heading: Text
    title: Text
    source: Text
    figures: tuple[Figure, ...]
    tables: tuple[Table, ...] = ()
    notes: tuple[Notes, ...] = ()
    hidden: frozenset[int] = frozenset()
    plate: str | None = None
    first_figure: str | None = None
