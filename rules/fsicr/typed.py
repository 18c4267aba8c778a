"""Engine output and scantlings from typed figures, with no model."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from icebelt.rules.figure import RuleInputError, given
from icebelt.rules.fsicr import areas, entrance, tables
from icebelt.rules.fsicr.evaluation import sizers
from icebelt.rules.fsicr.loads import loads
from icebelt.rules.fsicr.names import class_named
from icebelt.rules.fsicr.options import FormOverrides, Options
from icebelt.rules.fsicr.output import Power, Size, power
from icebelt.rules.limits import one_of, within
from icebelt.rules.lookup import ClassLookup
from icebelt.rules.ship import check_displacement
from icebelt.rules.structure import Structure


def engine_output(
    ice_class: str,
    *,
    uiwl: Mapping[str, float],
    liwl: Mapping[str, float] | None = None,
    displacement_t: float | None = None,
    **options: Any,
) -> Power:
    """The keywords are the keys of `[fsicr]`. With no `liwl`, the UIWL alone is worked."""
    for key in options:
        one_of("keyword", key, Options.__dataclass_fields__)
    for key in (*uiwl, *(liwl or ())):
        one_of("figure of a waterline", key, FormOverrides.__dataclass_fields__)
    own = Options(uiwl=FormOverrides(**uiwl), liwl=FormOverrides(**(liwl or uiwl)), **options)
    return typed_output(ice_class, own, displacement_t)


def typed_output(ice_class: str, options: Options, displacement_t: float | None) -> Power:
    lookup = _lookup(ice_class, options)
    length_m = options.lpp_m or options.length_m
    if length_m is None or options.breadth_m is None:
        raise RuleInputError("With no hull, the engine output needs lpp_m and breadth_m under [fsicr].")
    old = options.existing and lookup.ice_class in tables.OLD_OUTPUT.columns
    if options.propeller_diameter_m is None and not old:
        raise RuleInputError("The engine output needs --propeller (propeller_diameter_m under [fsicr]).")
    if options.existing and lookup.ice_class == "IA Super" and options.bulb is None:
        raise RuleInputError("Say whether the existing ship has a bulb: bulb = true or false under [fsicr].")
    check_displacement(displacement_t, length_m)
    if (options.liwl.draught_m or 0) > (options.uiwl.draught_m or 50):
        raise RuleInputError("The LIWL's draught is above the UIWL's. Are they swapped?")
    for own in (options.uiwl, options.liwl):
        within(
            "bow_length_m + parallel_length_m",
            (own.bow_length_m or 0) + (own.parallel_length_m or 0),
            0,
            1.1 * length_m,
        )
    size = Size(
        length_m=given(length_m, "L", "Length between perpendiculars", "m"),
        breadth_m=given(options.breadth_m, "B", "Breadth at the UIWL", "m"),
        displacement_t=None if displacement_t is None else given(displacement_t, "Δ", "Displacement", "t"),
        bulb=bool(options.bulb),
    )
    known = {"phi1_deg": entrance.bulb_rake()} if options.bulb else {}
    upper, lower = (entrance.typed_form(own, known) for own in (options.uiwl, options.liwl))
    return power(upper, lower, size, options, lookup)


def from_figures(
    ice_class: str,
    *,
    displacement_t: float,
    power_kw: float,
    structure: Structure | None = None,
    **options: Any,
) -> dict[str, areas.BalticArea]:
    """The scantlings of bow, midbody and stern. The other keywords are keys of `[fsicr]`."""
    within("displacement_t", displacement_t, 100, 1e6, "t")
    own = Options(power_kw=power_kw, **options)
    lookup = _lookup(ice_class, own)
    Delta, P = given(displacement_t, "Δ", "Displacement", "t"), given(power_kw, "P", "Engine output", "kW")
    pressures = loads(Delta, P, lookup)
    demands = {code: areas.demand(code, pressures, own) for code in areas.REGIONS}
    structure = structure or Structure()
    return {code: sizer.area(structure[code]) for code, sizer in sizers(demands, structure, lookup).items()}


def _lookup(ice_class: str, options: Options) -> ClassLookup:
    name = class_named(ice_class) or ice_class
    one_of("Finnish-Swedish class", name, tables.CLASSES)
    return ClassLookup(name, options.tables)
