"""The interaction diagram: its notable points, its two curves, and the reserve of the user's load."""

import math

from msgspec import Struct

from ...analysis.section_interaction import Blocks, Strength
from ...constructions.inertia import gyration
from ...constructions.interaction import State, Yielding, cracked_curve, elastic_lozenge, plastic_curve
from ...drafting import Draft, Material, Role, Scale, Vec
from ...geometry import ORIGIN
from ...language import Text, qty, say, sym
from ...units import FORCE, LENGTH, MOMENT, PRESSURE, RATIO
from .drawn import Section, Stressed

NORMALS = Scale("normal forces", FORCE, 115.0)
MOMENTS = Scale("moments", MOMENT, 125.0)
BLOCKS = Scale("block stresses", PRESSURE, 20.0)
BLOCK_SECTIONS = Scale("blocks", LENGTH, 38.0)
_FIRST = 3  # points 1 and 2 are pure tension and pure compression
_MOMENTS = ("yield_moment", "plastic_moment", "max_elastic_moment", "max_plastic_moment")
_COLUMNS = (("F_1", "compression"), ("F_2", "tension"), ("D_1", "compression_arm"), ("D_2", "tension_arm"))


class Notable(Struct, frozen=True):
    """A point of the diagram by both routes."""

    path: str
    name: str
    drawn: State
    computed: Blocks


def interaction(section: Section, stressed: Stressed | None) -> tuple[Yielding, State, Text] | None:
    """Draw the diagram if there is a yield stress. Returns the state of greatest elastic moment."""
    material, report = section.case.material, section.report
    if material.yield_stress is None:
        section.nothing("squash_load", dimension=FORCE)
        section.nothing(*_MOMENTS, dimension=MOMENT)
        return None
    report.given(say("section.given_yield", stress=qty(material.yield_stress, PRESSURE, exact=True)))
    report.assume(say("section.assume_signs"))
    report.assume(say("section.assume_crushing" if material.no_tension else "section.assume_plastic"))
    height = qty(section.whole.centroid.y, LENGTH)
    report.assume(say("section.assume_axis", height=height))
    drawn = Yielding(section.main, section.profile, section.whole, material.yield_stress, material.no_tension)
    computed = Strength(section.profile, section.computed, material.yield_stress, material.no_tension)
    section.read("squash_load", drawn.squash_load, computed.squash_load, FORCE, symbol="N_y")
    elastic, plastic = (_states(section, drawn, computed, is_elastic) for is_elastic in (True, False))
    chart = _chart(section, drawn, computed, elastic, plastic)
    _tabulate(section, [*elastic, *plastic])
    if stressed is not None and stressed.peak:
        _reserve(section, chart, drawn, computed, stressed)
    else:
        section.nothing("elastic_reserve", "plastic_reserve", dimension=RATIO)
    return drawn, elastic[1].drawn, sym(elastic[1].name)


def _levels(section: Section, computed: Strength, elastic: bool) -> list[tuple[float, int, str]]:
    """The neutral axes to draw, each with its sense and the reason for it."""
    chosen = section.case.interaction.elastic if elastic else section.case.interaction.plastic
    own = [(level - section.profile.origin.y, 1, "chosen") for level in chosen]
    middle = section.whole.centroid.y
    if not elastic:
        return [(computed.halving_level(), 1, "halving"), (middle, 1, "centroid"), *own]
    if computed.no_tension:
        return [(0.0, 1, "edge"), (*computed.strongest_elastic(), "search"), *own]
    return [(middle, 1, "pure"), (section.profile.height / 2, 1, "midway"), *own]


def _states(section: Section, drawn: Yielding, computed: Strength, elastic: bool) -> list[Notable]:
    """The stress blocks of one range, in a row beside the section."""
    work, profile, kind = section.report.work, section.profile, "elastic" if elastic else "plastic"
    work.stage(say(f"section.stage_{kind}"))
    row = work.figure(None, BLOCK_SECTIONS, key=kind)
    with row.step(say("section.copy")):
        row.fill(profile.polygon, Material.WEDGE, border=Role.OUTLINE)
        row.mark(section.whole.centroid, "G", solid=True)
    notables: list[Notable] = []
    levels = _levels(section, computed, elastic)
    repeats = abs(levels[0][0] - levels[1][0]) < 1e-6 * profile.height
    for index, (level, sense, reason) in enumerate(levels):
        name = f"{index + _FIRST}{'' if elastic else '′'}"
        if index == 1 and repeats:  # a section that is symmetrical about x has one point for the two
            name = notables[0].name
        state = drawn.state(level, elastic=elastic, sense=sense)
        notables.append(
            Notable(
                f"{kind}_points.{index}", name, state, computed.blocks(level, elastic=elastic, sense=sense)
            )
        )
        _read_state(section, notables[-1], computed.squash_load)
        if index == 1 and repeats:
            continue
        last = index == len(levels) - 1 or (repeats and len(levels) == 2)
        caption = say(f"section.figure_{kind}") if last else None
        panel = work.figure(caption, BLOCKS, key=kind, y_scale=BLOCK_SECTIONS, beside=row)
        with panel.step(_sentence(notables[-1], reason, drawn)):
            drawn.ink_blocks(panel, state)
            panel.label(Vec(0.0, -0.22 * profile.height), sym(name), centred=True)
        if not index:
            row.link(section.whole.centroid, panel, Vec(0.0, section.whole.centroid.y), Role.ACTION)
    return notables


def _sentence(notable: Notable, reason: str, drawn: Yielding) -> Text:
    state = notable.drawn
    normal = state.point.y if abs(state.point.y) > 1e-8 * drawn.squash_load else 0.0
    return say(
        "section.blocks_elastic" if state.depth else "section.blocks_plastic",
        point=sym(notable.name),
        axis=say(f"section.level_{reason}", height=qty(state.level, LENGTH)),
        push=qty(state.push.weight, FORCE),
        pull=qty(state.pull.weight if state.pull else 0.0, FORCE),
        normal=qty(normal, FORCE),
        moment=qty(state.point.x, MOMENT),
    )


def _read_state(section: Section, notable: Notable, squash_load: float) -> None:
    state, computed, size = notable.drawn, notable.computed, section.profile.size
    pull = state.pull
    section.report.put(f"{notable.path}.level", state.level + section.profile.origin.y, LENGTH)
    for key, value, dimension, scale in (
        ("compression", state.push.weight, FORCE, squash_load),
        ("tension", pull.weight if pull else 0.0, FORCE, squash_load),
        ("compression_arm", state.push.at.y, LENGTH, size),
        ("tension_arm", -pull.at.y if pull else None, LENGTH, size),
        ("normal", state.point.y, FORCE, squash_load),
        ("moment", state.point.x, MOMENT, squash_load * section.ellipse.short),
        ("cross_moment", state.cross_moment, MOMENT, squash_load * size),
    ):
        section.read(f"{notable.path}.{key}", value, getattr(computed, key), dimension, scale)


def _tabulate(section: Section, notables: list[Notable]) -> None:
    size = section.profile.grain * section.profile.size
    crossed = any(abs(n.computed.cross_moment) > size * n.computed.compression * 10 for n in notables)
    if crossed:
        section.report.assume(say("section.assume_cross"))
    claimed = {path.rpartition(".")[0] for path in section.case.claimed}
    first = {n.name: n.path for n in reversed(notables)}
    rows = [(sym(n.name), n.path) for n in notables if first[n.name] == n.path or n.path in claimed]
    columns = [*_COLUMNS, ("N", "normal"), ("M_x", "moment"), *([("M_y", "cross_moment")] if crossed else [])]
    titled = [(sym(symbol), key) for symbol, key in columns]
    section.report.grid(say("section.table_points"), "", rows, titled, note=say("section.table_points_note"))


def _chart(
    section: Section, drawn: Yielding, computed: Strength, elastic: list[Notable], plastic: list[Notable]
) -> Draft:
    work, squash = section.report.work, drawn.squash_load
    work.stage(say("section.stage_diagram"))
    chart = work.figure(
        say("section.figure_interaction"), MOMENTS, key="interaction", y_scale=NORMALS, to_scale=False
    )
    greatest = plastic[1].drawn.point.x
    top = 0.0 if drawn.no_tension else squash
    with chart.step(
        say("section.chart_crushing" if drawn.no_tension else "section.chart", squash=qty(squash, FORCE))
    ):
        low, high = Vec(-1.15 * greatest, -1.12 * squash), Vec(1.15 * greatest, top + 0.12 * squash)
        unit = section.case.units.symbol
        chart.axes(
            low,
            high,
            say("section.axis_moment", unit=unit(MOMENT)),
            say("section.axis_normal", unit=unit(FORCE)),
        )
        chart.stroke((Vec(low.x, 0), Vec(high.x, 0)), Role.ACTION)
        chart.stroke((Vec(0, low.y), Vec(0, high.y)), Role.ACTION)
        chart.point((0, top), "1")
        chart.point((0, -squash), "2")
    strips = drawn.strips(notable.drawn.level for notable in (*elastic, *plastic))
    if drawn.no_tension:
        first_yield, peak = 0.0, abs(elastic[1].drawn.point.x)
        curve, text = cracked_curve(drawn, strips), say("section.cracked_curve")
    else:
        moments = drawn.kern_moments(
            gyration(chart, section.inertia.ixx, section.whole.area, section.ellipse.long)
        )
        curve = elastic_lozenge(chart, squash, *moments)
        first_yield, peak = min(moments), curve[1].x
        text = say(
            "section.lozenge",
            top=qty(moments[0], MOMENT),
            bottom=qty(moments[1], MOMENT),
            peak=qty(peak, MOMENT),
        )
    with chart.step(text):
        chart.fill(curve, Material.WEDGE)
        chart.stroke(curve, Role.EDGE, closed=True)
        _plot(section, chart, elastic)
    with chart.step(say("section.plastic_curve")):
        chart.stroke(plastic_curve(chart, drawn, strips), Role.CURVE, closed=True)
        _plot(section, chart, plastic)
    pure = (0.0, 0.0) if drawn.no_tension else (plastic[0].drawn.point.x, plastic[0].computed.moment)
    strongest = abs(elastic[1].computed.moment)
    section.read("yield_moment", first_yield, computed.yield_moment(), MOMENT, symbol="M_e")
    section.read("plastic_moment", *pure, MOMENT, symbol="M_p")
    section.read("max_elastic_moment", peak, strongest, MOMENT, symbol="M_{e,max}")
    section.read("max_plastic_moment", greatest, plastic[1].computed.moment, MOMENT, symbol="M_{p,max}")
    return chart


def _plot(section: Section, chart: Draft, notables: list[Notable]) -> None:
    for notable in {notable.name: notable for notable in notables}.values():
        point = notable.drawn.point
        chart.point(point, notable.name)
        moment = section.report.claimed(f"{notable.path}.moment", MOMENT)
        normal = section.report.claimed(f"{notable.path}.normal", FORCE)
        ghost = Vec(point.x if moment is None else moment, point.y if normal is None else normal)
        force = notable.drawn.push.weight + abs(point.y)
        if 0.01 < math.hypot(ghost.x / point.x - 1, (ghost.y - point.y) / force) < 2:
            chart.mark(ghost, role=Role.CLAIM)


def _reserve(section: Section, chart: Draft, drawn: Yielding, computed: Strength, stressed: Stressed) -> None:
    """Prolong the ray to the load as far as first yield, and on to the plastic curve."""
    squash, arm = drawn.squash_load, section.ellipse.long
    moment = stressed.moment_x
    negligible = section.profile.grain * drawn.squash_load / drawn.stress * stressed.peak * arm
    load = Vec(moment if abs(moment) > negligible else 0.0, stressed.normal)
    elastic = drawn.stress / stressed.peak
    section.read("elastic_reserve", elastic, computed.stress / stressed.computed_peak, RATIO, symbol="λ_e")
    if not stressed.is_level:
        section.report.warn(say("section.warn_inclined"))
    if not load.length:
        section.nothing("plastic_reserve", dimension=RATIO)
        return
    limit, by_formula = (Vec(0.0, math.copysign(n, load.y)) for n in (squash, computed.squash_load))
    if load.x:
        level, sense = computed.level_toward(load.y, load.x), 1 if load.x > 0 else -1
        blocks = computed.blocks(level, elastic=False, sense=sense)
        limit, by_formula = (
            drawn.state(level, elastic=False, sense=sense).point,
            Vec(blocks.moment, blocks.normal),
        )
    plastic, checked = (
        math.hypot(p.x / arm, p.y) / math.hypot(load.x / arm, load.y) for p in (limit, by_formula)
    )
    section.read("plastic_reserve", plastic, checked, RATIO, symbol="λ_p")
    with chart.step(say("section.reserve", elastic=qty(elastic), plastic=qty(plastic))):
        far = load if 0.9 < plastic < 1 else limit
        chart.stroke((ORIGIN, far), Role.THIN)
        chart.mark(chart.divide(ORIGIN, load, elastic), "L_e")
        chart.mark(limit, "L_p")
        if plastic > 0.9:
            chart.mark(load, "L", role=Role.FORCE, solid=True)
    if elastic < 1:
        section.report.warn(say("section.warn_collapse" if plastic < 1 else "section.warn_yield"))
