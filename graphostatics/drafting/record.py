"""The record of a construction: its figures, stages and steps."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from msgspec import Struct, field

from .. import units
from ..language import Text, join
from .marks import Mark


class Scale(Struct, frozen=True):
    """Figures with equal scales are drawn to one round ratio, which the sheet chooses.

    `size` is the extent, in mm on A3, beyond which enlarging its largest figure gains nothing.
    """

    name: str
    dimension: units.Dimension = units.LENGTH
    size: float = 1000.0


LENGTHS = Scale("lengths")
DETAILS = Scale("details", units.LENGTH, 110.0)
FORCES = Scale("forces", units.FORCE, 190.0)
LINE_FORCES = Scale("forces", units.LINE_FORCE, 190.0)
PRESSURES = Scale("pressures", units.PRESSURE, 28.0)


class Move(Struct):
    """One use of an instrument: what went in, what came out, and a sentence for it."""

    tool: str
    inputs: tuple[object, ...]
    output: object
    text: Text


class Stage(Struct, frozen=True):
    """A group of steps. The `given` stages are what a worksheet starts from."""

    title: Text
    given: bool = False


class Step(Struct):
    """A few moves that one sentence explains."""

    number: int
    stage: Stage
    figure: int
    text: Text | None = None
    moves: list[Move] = field(default_factory=list)

    @property
    def sentence(self) -> Text:
        """Its own sentence, or else those of its moves."""
        return self.text if self.text is not None else join(*(m.text for m in self.moves), separator=" ")


class Figure(Struct):
    """The marks of one figure, and how it stands to the others."""

    index: int
    key: str
    caption: Text | None
    x_scale: Scale
    y_scale: Scale
    beside: int | None = None
    below: int | None = None
    to_scale: bool = True
    marks: list[Mark] = field(default_factory=list)


class Record:
    """The steps of a construction in their order, with the figures that they were drawn on."""

    def __init__(self, title: Text = "") -> None:
        self.title = title
        self.figures: list[Figure] = []
        self.steps: list[Step] = []
        self._stage = Stage("")
        self._open: Step | None = None
        self._aside = 0

    def stage(self, title: Text, *, given: bool = False) -> None:
        """Begin a group of steps."""
        if self.inking:
            self._stage = Stage(title, given)

    @property
    def inking(self) -> bool:
        """False while work is done aside."""
        return not self._aside

    @contextmanager
    def aside(self, active: bool = True) -> Iterator[None]:
        """Make moves without inking them or opening steps: routine work, done as on scrap paper."""
        self._aside += active
        try:
            yield
        finally:
            self._aside -= active

    @contextmanager
    def _step(self, figure: int, text: Text | None) -> Iterator[Step]:
        if self._open is not None or self._aside:
            # An inner step joins the outer one, whose sentence stands for both.
            yield Step(0, self._stage, figure)
            return
        self._open = Step(len(self.steps) + 1, self._stage, figure, text)
        self.steps.append(self._open)
        try:
            yield self._open
        finally:
            self._open = None

    def _note(self, figure: int, move: Move) -> None:
        if self._open is not None:
            self._open.moves.append(move)
        elif not self._aside:
            self.steps.append(Step(len(self.steps) + 1, self._stage, figure, None, [move]))
