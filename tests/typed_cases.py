"""A wall that can be worked by hand, for the tests of reading and checking.

A block 2.5 m wide and 5 m high at 24 kN/m³ weighs 300 kN/m. Smooth fill at 18 kN/m³ and 30° has K = 1/3.
"""

BLOCK = """\
# Muro de ensayo
kind = "wall"
title = "Muro de contención, año 1900"

[wall]
outline = [[0, 0], [2.5, 0], [2.5, 5], [0, 5]]
unit_weight = "24 kN/m³"

[backfill]
unit_weight = 18
friction_angle = "30°"
surcharge = 9.0
"""


def block_by_hand(surcharge=9.0, soil=18.0):
    """The thrust, the overturning factor and the centre of pressure."""
    earth, load = soil * 25 / 6, surcharge * 5 / 3
    tipping = earth * 5 / 3 + load * 2.5
    return {"thrust": earth + load, "overturning": 375 / tipping, "centre": (375 - tipping) / 300}


def write(folder, name, contents):
    """Write text or bytes exactly, and return the file."""
    file = folder / name
    file.write_bytes(contents.encode() if isinstance(contents, str) else contents)
    return file
