"""All that the hull, the engine and the class settle, whatever the panels: boundaries, output and loads."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from icebelt.rules.figure import Figure, RuleInputError
from icebelt.rules.fsicr import areas, entrance, tables
from icebelt.rules.fsicr.boundaries import Boundaries, boundaries
from icebelt.rules.fsicr.flat_side import FlatSide
from icebelt.rules.fsicr.loads import Load, loads
from icebelt.rules.fsicr.options import Options
from icebelt.rules.fsicr.output import Power, Size, power
from icebelt.rules.limits import one_of
from icebelt.rules.lookup import ClassLookup
from icebelt.rules.measurements import HullForm, Waterline
from icebelt.rules.polar import options as polar
from icebelt.rules.polar.particulars import Particulars, particulars, rule_length
from icebelt.rules.readings import BULB_SHARE_OF_LENGTH
from icebelt.rules.requirements import FAR_M
from icebelt.rules.rs.clauses import renamed
from icebelt.rules.ship import Ship
from icebelt.rules.waterlines import waterline_at, waterline_between


@dataclass(frozen=True)
class Basis:
    lookup: ClassLookup
    waterlines: Mapping[str, Waterline]
    """By the names `uiwl` and `liwl`, as are `readings`."""
    readings: Mapping[str, entrance.Reading]
    hull: Particulars
    bulb: bool
    limits: Boundaries
    side: FlatSide
    power: Power
    design_kw: Figure
    """The output that the scantlings are worked with."""
    loads: Mapping[str, Load]
    demands: Mapping[str, areas.Demand]


def basis(form: HullForm, ship: Ship, options: Options) -> Basis:
    one_of("Finnish-Swedish class", ship.ice_class, tables.CLASSES)
    options.check()
    lookup = ClassLookup(ship.ice_class, options.tables)
    # The regulation takes L from the class society, whose rule length is that of the Polar Class.
    length = polar.Options(length_m=options.length_m, rudder_stock_x_m=options.rudder_stock_x_m)
    upper = waterline_at(form, ship.uiwl, lambda found: rule_length(found, length))
    hull = particulars(upper, ship, length)
    waterlines = {"uiwl": upper, "liwl": waterline_between(form, ship.liwl, upper.fp_x_m, hull.length_m)}
    size = _size(upper, hull, options)
    readings = {
        name: entrance.read(
            form, waterline, getattr(ship, name).amidships, size.breadth_m, size.bulb, getattr(options, name)
        )
        for name, waterline in waterlines.items()
    }
    engine = power(readings["uiwl"].form, readings["liwl"].form, size, options, lookup)
    design_kw = engine.power_kw or engine.required_kw
    assert design_kw is not None  # the options hold an output or a propeller
    limits, side = boundaries(form, upper, hull.length_m, ship, options, lookup)
    pressures = loads(hull.displacement_t, design_kw, lookup)
    extras = (
        code for code in ("forefoot", "upper_bow") if getattr(limits, f"{code}_aft_of_fp_m") is not None
    )
    demands = {code: areas.demand(code, pressures, options) for code in (*areas.REGIONS, *extras)}
    return Basis(
        lookup, waterlines, readings, hull, size.bulb, limits, side, engine, design_kw, pressures, demands
    )


def _size(uiwl: Waterline, hull: Particulars, options: Options) -> Size:
    for key, found in (("lpp_m", hull.waterline_length_m), ("breadth_m", hull.breadth_m)):
        if (stated := getattr(options, key)) is not None and not 0.7 * found <= stated <= 1.3 * found:
            raise RuleInputError(
                f"{key} is {stated:g} m, but the UIWL measures {found:.2f} m. "
                "Check it, and the hull's unit and scale."
            )
    bulb = options.bulb
    if bulb is None:
        bulb = uiwl.bulb_protrusion_m(FAR_M) > BULB_SHARE_OF_LENGTH * hull.length_m
    length = hull.length_m
    if options.lpp_m is not None:
        length = renamed(length, "L", "Length between perpendiculars").overridden_by(options.lpp_m)
    breadth = hull.breadth_m.overridden_by(options.breadth_m)
    return Size(length_m=length, breadth_m=breadth, displacement_t=hull.displacement_t, bulb=bulb)
