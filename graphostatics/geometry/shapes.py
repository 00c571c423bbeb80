"""The outlines of common cross-sections, anticlockwise from the lower left."""

import math

Outline = list[tuple[float, float]]
CIRCLE_SIDES = 720


def rectangle(left: float, bottom: float, right: float, top: float) -> Outline:
    """A rectangle by its sides."""
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def tee(width: float, height: float, flange: float, web: float) -> Outline:
    """A T with its flange on top."""
    left, right, under = (width - web) / 2, (width + web) / 2, height - flange
    top = [(width, under), (width, height), (0.0, height), (0.0, under)]
    return [(left, 0.0), (right, 0.0), (right, under), *top, (left, under)]


def double_tee(width: float, height: float, flange: float, web: float) -> Outline:
    """An I with equal flanges."""
    left, right = (width - web) / 2, (width + web) / 2
    foot = [(0.0, 0.0), (width, 0.0), (width, flange), (right, flange)]
    return [*foot, *tee(width, height, flange, web)[2:], (left, flange), (0.0, flange)]


def angle(width: float, height: float, flange: float, web: float) -> Outline:
    """An L, whose web is the upright leg."""
    return [(0.0, 0.0), (width, 0.0), (width, flange), (web, flange), (web, height), (0.0, height)]


def channel(width: float, height: float, flange: float, web: float) -> Outline:
    """A channel that opens to the right."""
    top = [(web, height - flange), (width, height - flange), (width, height), (0.0, height)]
    return [*angle(width, height, flange, web)[:4], *top]


def circle(diameter: float) -> Outline:
    """The regular polygon with the area of the circle, centred on the origin."""
    step = math.tau / CIRCLE_SIDES
    radius = diameter / 2 * math.sqrt(step / math.sin(step))
    turns = ((index - 0.5) * step for index in range(CIRCLE_SIDES))
    return [(radius * math.sin(turn), -radius * math.cos(turn)) for turn in turns]
