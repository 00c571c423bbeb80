"""What the parts of the study of a section share."""

from collections.abc import Callable

from msgspec import Struct

from ...analysis.section import Properties
from ...case.section import SectionCase
from ...constructions.inertia import Ellipse, Inertia
from ...drafting import Draft, Line, Material, Patch, Point, Role, Scale, Vec
from ...geometry.profile import Profile
from ...language import Text, say, sym
from ...units import LENGTH, Dimension
from ..report import AGREEMENT, Report

SECTIONS = Scale("lengths", LENGTH, 170.0)
SMALL_SECTIONS = Scale("details", LENGTH, 70.0)


class Sheetwork(Struct, frozen=True):
    """The case, its figure and its report. `corners` are those of the outline as given, if they are few."""

    case: SectionCase
    report: Report
    profile: Profile
    main: Draft
    corners: list[Point]

    def read(
        self,
        path: str,
        drawn: float | None,
        computed: float | None,
        dimension: Dimension,
        size: float = 0.0,
        *,
        symbol: str = "",
        listed: bool = True,
    ) -> None:
        """Pair two values. One with a `symbol` is tabulated if it is `listed` or claimed."""
        # A value that is a millionth of its kind keeps fewer digits than the others.
        tolerance = (
            1e-3 if computed and self.profile.grain < abs(computed) / (size or 1e-300) < 1e-6 else AGREEMENT
        )
        shown = symbol and (listed or path in self.case.claimed)
        self.report.read(
            path,
            drawn,
            computed,
            dimension,
            label=say(f"section.result_{path.replace('.', '_')}") if shown else None,
            symbol=sym(symbol) if shown else None,
            size=size * self.profile.grain * 1e9,
            tolerance=tolerance,
        )

    def nothing(self, *paths: str, dimension: Dimension) -> None:
        """State results that this case does not have."""
        for path in paths:
            self.report.put(path, None, dimension)

    def copy(self, caption: Text | None, key: str, scale: Scale = SMALL_SECTIONS) -> Draft:
        """A new figure with the section on it."""
        draft = self.report.work.figure(caption, scale, key=key)
        draft.fill(self.profile.polygon, Material.WEDGE, border=Role.OUTLINE)
        return draft


class Section(Sheetwork, frozen=True):
    """With the properties as drawn, and as `computed`."""

    whole: Patch
    inertia: Inertia
    ellipse: Ellipse
    computed: Properties


class Stressed(Struct, frozen=True):
    """A load that is in equilibrium, with its stress as drawn, before any tension is dropped.

    `peak` is the greatest stress of either sign, as drawn and as computed.
    """

    normal: float
    moment_x: float
    at: Vec | None
    stress: Callable[[Vec], float]
    axis: Line | None
    peak: float
    computed_peak: float
    cracked: bool = False

    @property
    def is_level(self) -> bool:
        """Whether the neutral axis is level, or there is none."""
        return self.axis is None or not self.axis.direction.y

    @property
    def is_biaxial(self) -> bool:
        """Whether the neutral axis is neither level nor upright."""
        return self.axis is not None and bool(self.axis.direction.x and self.axis.direction.y)
