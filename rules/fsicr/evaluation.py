"""The regulation applied to one ship, in its own order."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace

from icebelt.rules.figure import Figure, Grade, measured
from icebelt.rules.formula import formula
from icebelt.rules.fsicr import areas, remarks, stem, zones
from icebelt.rules.fsicr.basis import Basis, basis
from icebelt.rules.fsicr.bays import BalticSizer
from icebelt.rules.fsicr.boundaries import UPPER_BOW_M
from icebelt.rules.fsicr.clauses import RULE_BOOK, clause
from icebelt.rules.fsicr.draught import draughts
from icebelt.rules.fsicr.options import Options
from icebelt.rules.lookup import ClassLookup
from icebelt.rules.measurements import HullForm
from icebelt.rules.requirements import BowReading, Chapter, Entrance, Mark, Requirements, Status, Trace
from icebelt.rules.ship import Ship
from icebelt.rules.structure import Structure


@formula("z_stem", "Top of the stem's reinforcement", "m", clause("4.7"), Grade.RULE)
def stem_top(T_UF: float, z_above: float) -> float:
    return T_UF + z_above


def requirements(form: HullForm, ship: Ship, options: Options | None = None) -> Requirements:
    options = options or Options()
    found = basis(form, ship, options)
    hull, limits, uiwl = found.hull, found.limits, found.waterlines["uiwl"]
    by_code = sizers(found.demands, ship.structure, found.lookup)
    sized = {code: sizer.area(ship.structure[code]) for code, sizer in by_code.items()}

    upper_bow = limits.upper_bow_aft_of_fp_m is not None
    top: Figure = stem_top(
        hull.uiwl_fore_m, limits.belt.above_m + UPPER_BOW_M if upper_bow else stem.ABOVE_UIWL_M
    )
    blunt = stem.blunt_shell(form, uiwl, limits.bow_aft_of_fp_m, top)
    post = replace(stem.stem(found.demands["bow"], ship.structure["bow"], options.stem), top_m=top)
    if blunt:
        reach_m = max(aft for edge in blunt for aft, _ in edge)
        label = "Aft end of the blunt bow, where α ≥ 30° and ψ ≥ 75°"
        post = replace(post, blunt_bow_aft_of_fp_m=measured(reach_m, "x_blunt", label, "m", clause("4.7")))

    afloat = draughts(ship.liwl, hull.displacement_t, options, found.lookup)
    chapters = (
        Chapter("hull", "Main dimensions", hull),
        Chapter("draughts", "Draughts, propeller and rudder", afloat),
        Chapter("power", "Engine output", found.power),
        Chapter("boundaries", "Boundaries of the areas, aft of FP", limits),
        Chapter("loads", "Ice load", found.loads),
        Chapter("areas", "Areas: plating, frames, stringers and web frames", sized),
        Chapter("stem", "Stem and blunt bow", post),
    )
    layout = (limits, ship, hull.length_m, uiwl.fp_x_m, options)
    quarter_m, provisional = found.readings["uiwl"].quarter_m, ", the least allowed" * (not options.power_kw)
    bow_form = "bulbous" if found.bulb else "without a bulb"
    keys = "bulb under [fsicr]", "[fsicr.uiwl]"
    return Requirements(
        rule_set=RULE_BOOK,
        notation=ship.ice_class,
        fp_x_m=uiwl.fp_x_m,
        length_m=float(hull.length_m),
        uiwl=ship.uiwl,
        liwl=ship.liwl,
        areas=sized,
        sizers=by_code,
        zones=zones.laid(limits.belt, *layout),
        framing=zones.laid(limits.framing, *layout),
        chapters=chapters,
        boundaries=zones.marks(limits),
        stations=() if quarter_m is None else (Mark("B/4", quarter_m),),
        bows=(BowReading("bow", bow_form, float(limits.bow_aft_of_fp_m), "bow", "mid", *keys),),
        traces=(zones.flat_of_side(found.side), *([Trace("Blunt bow", tuple(blunt))] if blunt else [])),
        entrances=tuple(_entrances(found, ship)),
        facts={"Engine output for the scantlings": f"{found.design_kw:.0f} kW{provisional}"},
        required_power_kw=found.power.required_kw,
        warnings=tuple(remarks.warnings(found, ship, options, sized, post)),
        assumptions=tuple(remarks.assumptions(found, ship, options, sized)),
        not_assessed=dict(remarks.not_assessed(found, options, sized)),
        outside_rule=tuple(
            f"{code}: {area.reason}" for code, area in sized.items() if area.status is Status.OUTSIDE_RULE
        ),
    )


def sizers(
    demands: Mapping[str, areas.Demand], structure: Structure, lookup: ClassLookup
) -> dict[str, BalticSizer]:
    checked = structure.offers(("thickness_mm", "gauged_mm", "frame"), demands)
    return {code: BalticSizer(demand, lookup, checked, structure[code]) for code, demand in demands.items()}


def _entrances(found: Basis, ship: Ship) -> Iterator[Entrance]:
    for name, reading in found.readings.items():
        form = reading.form
        if reading.quarter_m is not None and form.alpha_deg and form.phi1_deg and form.phi2_deg:
            assert form.bow_length_m is not None and form.parallel_length_m is not None
            assert form.bow_waterplane_m2 is not None
            yield Entrance(
                name=name.upper(),
                draught=getattr(ship, name),
                shoulders_m=reading.shoulders_m,
                station_m=reading.quarter_m,
                breadth_m=found.power.breadth_m,
                bow_length_m=form.bow_length_m,
                parallel_length_m=form.parallel_length_m,
                area_m2=form.bow_waterplane_m2,
                waterline_angle_deg=form.alpha_deg,
                stem_angle_deg=form.phi1_deg,
                buttock_angle_deg=form.phi2_deg,
            )
