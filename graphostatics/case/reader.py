"""Turns plain data into a case, and a case back into plain data."""

from collections.abc import Mapping
from typing import Any

import msgspec

from ..errors import CaseError
from ..units import Units
from .model import FORMAT, KINDS, Case, model_of
from .values import ValueReader, choose, normalised

MAX_COMPARED = 12
_NOT_INHERITED = ("title", "name", "claimed", "compare")


def build(data: Mapping[str, Any] | None = None, /, **tables: Any) -> Case:
    """A checked case from the keys and tables of a case file. Outlines may be shapely geometries."""
    given = normalised({**(data or {}), **tables})
    if given.get("kind") is None:
        raise CaseError("kind", "is missing", f'Add kind = "wall", or one of {", ".join(KINDS[1:])}')
    kind = choose(given["kind"], KINDS, "kind")
    units = ValueReader(Units()).table(Units, given.get("units") or {}, "units")
    own = {**given, "kind": kind, "claimed": _claims(given.get("claimed") or {}), "compare": None}
    if given.get("format") not in (None, FORMAT, str(FORMAT)):
        cure = f"This release reads format {FORMAT}; upgrade graphostatics to read a later one"
        raise CaseError("format", f"{given['format']} is not known", cure)
    case = ValueReader(units).table(model_of(kind), own, "")
    return msgspec.structs.replace(case, compare=_compared(given, units))


def _compared(given: dict[str, Any], units: Units) -> tuple[Case, ...]:
    entries = given.get("compare") or ()
    if not isinstance(entries, list | tuple) or not all(isinstance(entry, Mapping) for entry in entries):
        raise CaseError("compare", "must be a list of tables", "Start each with [[compare]]")
    if len(entries) > MAX_COMPARED:
        raise CaseError("compare", f"has {len(entries)} cases", f"Keep to {MAX_COMPARED}")
    inherited = {key: value for key, value in given.items() if key not in _NOT_INHERITED}
    cases = []
    for index, raw in enumerate(entries):
        try:
            entry = normalised(raw)
            if entry.get("compare"):
                raise CaseError("compare", "cannot be nested", "List all the cases at the top level")
            # An entry that names its kind stands alone, which is how it drops a key.
            base = {"units": given.get("units")} if "kind" in entry else inherited
            case = build(_merged(base, entry))
            if case.units != units:
                raise CaseError("units", "differ from the first case's", "One sheet has one pair of units")
        except CaseError as error:
            raise error.under(f"compare.{index}") from None
        cases.append(case)
    return tuple(cases)


def _merged(base: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    merged = dict(base)
    for key, value in changes.items():
        old = merged.get(key)
        both = isinstance(old, Mapping) and isinstance(value, Mapping)
        merged[key] = _merged(normalised(merged[key]), normalised(value)) if both else value
    return merged


def _claims(table: object, prefix: str = "", depth: int = 0) -> dict[str, str]:
    """Claims by path, as written. `base.centre = 1` without quotes arrives as nested tables."""
    if not isinstance(table, Mapping) or depth > 8:
        raise CaseError("claimed", "must be a table of results", 'Write, say, "base.centre" = 1.165')
    claims: dict[str, str] = {}
    for key, value in table.items():
        path = prefix + str(key).strip()
        if isinstance(value, list | tuple):
            value = dict(enumerate(value))
        if isinstance(value, Mapping):
            claims.update(_claims(value, path + ".", depth + 1))
        elif value is not None:
            claims[path] = str(value).lower() if isinstance(value, bool) else str(value)
    return claims


def as_mapping(case: Case) -> dict[str, Any]:
    """The case as plain data that `build` takes back."""
    data: dict[str, Any] = msgspec.json.decode(msgspec.json.encode(case))
    return data


def vary(case: Case, changes: Mapping[str, Any]) -> Case:
    """A checked copy with some keys changed, such as `{"backfill.slope": 10}`. None removes a key."""
    data = as_mapping(case)
    for path, value in changes.items():
        _put(data, path, value)
    return build(data)


def _put(data: dict[str, Any], path: str, value: object) -> None:
    head, _, rest = path.partition(".")
    *parents, last = [head, rest] if head.lower() == "claimed" and rest else path.split(".")
    place: Any = data
    for part in parents:
        slot = _slot(place, part, path)
        if isinstance(place, dict) and place.get(slot) is None:
            place[slot] = {}
        place = place[slot]
    place[_slot(place, last, path)] = value


def _slot(place: object, part: str, path: str) -> str | int:
    if isinstance(place, dict):
        return part if part in place else next((key for key in place if key.lower() == part.lower()), part)
    if isinstance(place, list) and part.isdecimal() and int(part) < len(place):
        return int(part)
    raise CaseError(path, f"the case has no place for {part!r} there", "Items of a list count from 0")
