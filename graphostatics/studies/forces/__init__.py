"""A plane system of forces: its resultant, its components, and its funicular through given points."""

from ...case.forces import ForcesCase
from ...language import say
from ..report import Report
from ..statics import blaming_the_pole
from .cable import hang_cable
from .components import resolve
from .resultant import free_funicular, reduce
from .system import System


def study(case: ForcesCase, report: Report) -> None:
    """Reduce the system by its force polygon and funicular, and check the result by sums."""
    report.heading = say("forces.heading_cable" if case.funicular else "forces.heading")
    system = System(case, report.work)
    system.draw_givens()
    with blaming_the_pole(case):
        found = hang_cable(system, case.funicular, report) if case.funicular else free_funicular(system)
        reduction = reduce(system, found, report)
    if case.resolve:
        resolve(system, reduction, report)
    report.assume(say("forces.signs"))
    if system.idle:
        report.warn(say("forces.idle", numbers=", ".join(map(str, system.idle[:12]))))
