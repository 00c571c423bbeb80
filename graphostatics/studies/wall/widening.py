"""The least widening of a wall that meets its limits. A search finds it, and the construction proves it."""

from msgspec import Struct, structs

from ...analysis.joint import joint_state
from ...analysis.verdicts import verdicts
from ...case.wall import WallCase
from ...case.wall_site import Site
from ...drafting import Draft, Role
from ...errors import CaseError
from ...geometry import Vec
from ...geometry.widening import moved_corners
from ...language import join, qty, say, sym
from ...sheet.content import Cell, Flagged, Table
from ...units import AREA, LENGTH
from ..joint import describe_limit
from ..report import Report
from .loads import Earths, Known, Loads, bands
from .routes import Computed
from .stability import Stability

# The search goes as far as this many heights, in steps that grow from a very small one.
REACH = 4
_TRIALS = 40
_PRECISION = 1e-7

Failures = frozenset[tuple[int, str]]  # joints by their number, with the limit that each fails


class Trial(Struct, frozen=True):
    """A widening, and what fails with it; None if the wall cannot be solved."""

    amount: float
    failures: Failures | None

    @property
    def meets(self) -> bool:
        """Whether the wall meets every limit."""
        return self.failures == frozenset()


def where_of(case: WallCase) -> str:
    """Where the width is added: as the case asks, or else at a cantilever's heel or a wall's front."""
    return case.wall.widen or ("heel" if case.wall.cantilever else "batter")


def widened(case: WallCase, amount: float) -> WallCase:
    """The case with a wider wall. Its joints keep their levels, and its claims no longer apply."""
    wall, water = case.wall, case.water
    section = wall.section()
    moved = moved_corners(section, where_of(case), amount)
    wall = structs.replace(
        wall,
        outline=tuple(moved.get(corner, corner).xy for corner in section.corners),
        trapezoid=None,
        stepped=None,
        cantilever=None,
        joints=tuple(wall.levels()[:-1]),
        letters={letter: moved.get(Vec(*at), Vec(*at)).xy for letter, at in wall.letters.items()},
    )
    if water is not None and not isinstance(water.uplift, str):
        # A head that was given at an edge of the base goes with that edge.
        edges = {edge.x: moved.get(edge, edge).x for edge in (section.base.toe, section.base.heel)}
        left, right = edges.values()
        heads = tuple(
            (next((new for old, new in edges.items() if abs(old - x) <= section.slack), x), head)
            for x, head in water.uplift
        )
        if all(section.base.left <= x <= section.base.right or not left < x < right for x, _ in water.uplift):
            water = structs.replace(water, uplift=heads)
    return structs.replace(case, wall=wall, water=water, claimed={}, compare=())


def failures_of(case: WallCase, known: Known) -> Failures:
    """Each limit that each joint fails, by formula alone."""
    site, limits = Site(case), case.limits.resolved(case.units)
    loads = Loads(site, Earths(Report(case), site, known), Computed(site.section))
    totals = loads.running(loads.of_part(*band) for band in bands(site, site.levels))
    found, checked = set(), False
    for index, (level, total) in enumerate(zip(site.levels, totals, strict=True)):
        joint, base = site.section.joint(level), level == site.section.bottom
        grip = case.wall.grip(base=base)
        state = joint_state(joint, total + loads.of_joint(level), grip, limits.overturning_rule or "split")
        results = verdicts(limits, joint, state, grip, base=base)
        found |= {(index, name) for name, holds in results.items() if not holds}
        checked = checked or bool(results)
    if not checked:
        cure = 'Add, say, overturning = 2 or preset = "soto" under [limits]; sliding needs wall.friction too'
        raise CaseError("limits", "has nothing that can be checked, so there is nothing to size for", cure)
    return frozenset(found)


def _cures(narrow: Trial, wide: Trial) -> bool:
    return wide.failures is not None and not wide.failures & (narrow.failures or wide.failures)


class _Search:
    """Tries one wall at many widths."""

    def __init__(self, case: WallCase) -> None:
        self._case, self._height = case, case.wall.section().height
        self._known: Known = {}

    def _tried(self, amount: float) -> Trial:
        try:
            return Trial(amount, failures_of(widened(self._case, amount), self._known))
        except CaseError:  # such as a face so flat that no wedge slides on it
            return Trial(amount, None)

    def _narrowed(self, narrow: Trial, wide: Trial) -> tuple[Trial, Trial]:
        """Close in on the place where all that fails in the narrow wall is cured."""
        while wide.amount - narrow.amount > _PRECISION * max(wide.amount, self._height / 100):
            middle = self._tried((narrow.amount + wide.amount) / 2)
            narrow, wide = (narrow, middle) if _cures(narrow, middle) else (middle, wide)
        return narrow, wide

    def least(self) -> tuple[Trial, Trial | None]:
        """The widest wall that fails, and the narrowest that does not.

        Width can also harm, as when it takes the resultant out of the middle third on the other side. So
        a trial that fails for new reasons alone is searched too, in case a sound wall lies between.
        """
        narrow = Trial(0.0, failures_of(self._case, self._known))
        if narrow.meets:
            return narrow, narrow
        for step in range(1, _TRIALS + 1):
            wide = self._tried(REACH * self._height * (step / _TRIALS) ** 2)
            for _ in range(_TRIALS):
                if not _cures(narrow, wide):
                    break
                failing, narrow = self._narrowed(narrow, wide)
                if narrow.meets:
                    return failing, narrow
            narrow = narrow if wide.failures is None else wide
        return narrow, None


def size_wall(case: WallCase) -> Report:
    """The report of the least wall, drawn over the original; or of the original, if none exists."""
    failing, found = _Search(case).least()
    sized = widened(case, found.amount) if found and found.amount else structs.replace(case, compare=())
    report = Report(sized)
    study = Stability(sized, report)
    study.draw(offsets=not (found and found.amount))
    original, section = case.wall.section(), sized.wall.section()
    governing = max(failing.failures) if found and failing.failures else None
    added = section.polygon.area - original.polygon.area
    report.put("widening", found.amount if found else None, LENGTH)
    report.put("added_area", added if found else None, AREA)
    report.put("governs", governing[1] if governing else None)
    report.put("governing_level", study.site.levels[governing[0]] if governing else None, LENGTH)
    report.put("outline", [list(corner.xy) for corner in section.corners] if found else None, LENGTH)
    where, limits = say(f"wall.where_{where_of(case)}"), case.limits.resolved(case.units)
    rows: list[tuple[Cell, Cell]] = [(say("wall.widening"), say("wall.sized_already"))]
    if found is None:
        names = sorted({name for _, name in failing.failures or ()})
        still = join(*(describe_limit(limits, name) for name in names), separator=", ")
        report.warn(say("wall.sized_never", where=where, w=qty(failing.amount, LENGTH), limits=still))
        rows = [(say("wall.widening"), Flagged(say("wall.sized_none")))]
    elif governing is not None:
        joint, limit = study.letters.joint(study.joints[governing[0]]), describe_limit(limits, governing[1])
        rows = [
            (say("wall.widening"), join(qty(found.amount, LENGTH), " ", where)),
            (say("wall.added_area"), qty(added, AREA)),
            (say("wall.governs"), say("wall.at_joint", limit=limit, joint=joint)),
        ]
        _draw_original(report, study.figure, case, found.amount)
    report.tables.insert(0, Table(say("wall.sizing"), ("", case.name), tuple(rows), 2))
    return report


def _draw_original(report: Report, figure: Draft, case: WallCase, amount: float) -> None:
    original, width = case.wall.section(), qty(amount, LENGTH)
    moved = moved_corners(original, where_of(case), amount)
    face = original.front[::-1] if original.front[-1] in moved else original.back
    report.work.stage(say("wall.stage_widening"))
    with figure.step(say("wall.step_widening", w=width)):
        figure.stroke(face, Role.SECOND, label=say("wall.original"), optional=True)
        figure.dimension(face[0], moved[face[0]], "below", join(sym("w"), " = ", width))
