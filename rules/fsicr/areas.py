"""What each area requires."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

from icebelt.rules.checks import at_least
from icebelt.rules.figure import Figure
from icebelt.rules.fsicr import girders, plating
from icebelt.rules.fsicr.clauses import clause
from icebelt.rules.fsicr.frames import Frame, frame, frame_checks
from icebelt.rules.fsicr.loads import Load
from icebelt.rules.fsicr.options import Details, Options, StringerOptions, WebFrameOptions
from icebelt.rules.lookup import ClassLookup
from icebelt.rules.requirements import Area, Check, Status
from icebelt.rules.structure import Panel, Scantlings, plate_thickness

REGIONS = {"bow": "Ice belt, bow", "mid": "Ice belt, midbody", "stern": "Ice belt, stern"}
AREAS = REGIONS | {"forefoot": "Fore foot", "upper_bow": "Upper bow ice belt"}
_TAKES_LOADS_OF = {"forefoot": ("bow", "bow"), "upper_bow": ("mid", "bow")}
"""For plating and for frames. The frames of the upper bow are the bow's own, carried up (4.4.1)."""
_PROVISIONAL = "Worked with the least engine output that the class allows. Give the real one with --power."
_CLASS_RULES = "The regulation leaves this to the class rules."


@dataclass(frozen=True, kw_only=True)
class BalticArea(Area):
    structure: Scantlings | None = None
    frame: Frame | None = None
    stringer: girders.Member | None = None
    """The first that is given; else one in the belt."""
    other_stringers: tuple[girders.Member, ...] = ()
    web_frame: girders.Member | None = None
    checks: Mapping[str, Check] = field(default_factory=dict)


@dataclass(frozen=True)
class Demand:
    """The ice load on one area, and all else that holds whatever its panel."""

    code: str
    plating: Load
    framing: Load
    framing_region: str
    details: Details
    provisional: bool


def demand(code: str, loads: Mapping[str, Load], options: Options) -> Demand:
    plated_as, framed_as = _TAKES_LOADS_OF.get(code, (code, code))
    details, provisional = options.details(code), options.power_kw is None
    return Demand(code, loads[plated_as], loads[framed_as], framed_as, details, provisional)


def designed(demand: Demand, panel: Panel, lookup: ClassLookup, checked: bool) -> BalticArea:
    """The area with its plate and frame; and if `checked`, with the given scantlings' checks."""
    code, scantlings = demand.code, Scantlings.of(panel)
    plate = plating.net_plate(demand.plating, scantlings.spacing_m, panel.framing_deg, scantlings.yield_mpa)
    area = BalticArea(code=code, name=AREAS[code], status=Status.OUTSIDE_RULE, structure=scantlings)
    if plate is not None:
        addition = plating.abrasion(demand.details.abrasion_mm)
        required = plating.required_thickness(plate.net_mm, addition)
        rounded = plate_thickness(required)
        built_mm = panel.thickness_mm or rounded
        if member := frame(demand.framing_region, demand.framing, panel, built_mm, demand.details, lookup):
            area = replace(
                area,
                status=Status.PROVISIONAL if demand.provisional else Status.REQUIRED,
                reason=_PROVISIONAL if demand.provisional else None,
                pressure_mpa=plate.pressure_mpa,
                t_net_mm=plate.net_mm,
                t_addition_mm=addition,
                t_required_mm=required,
                t_plate_mm=rounded,
                frame=member,
            )
    if area.frame is None:
        area = replace(area, reason=_why_outside(demand.plating.height_m, plate is None))
    return replace(area, checks=dict(_checks(area, panel, demand.details))) if checked else area


def with_girders(area: BalticArea, demand: Demand, panel: Panel, lookup: ClassLookup) -> BalticArea:
    """With its stringers and web frames. Outside the belt's three regions, only with those given there."""
    details, load = demand.details, demand.framing
    if area.t_plate_mm is None:
        return area
    built_mm, in_belt = panel.thickness_mm or area.t_plate_mm, area.code in REGIONS
    # Longitudinals rest on the web frames themselves.
    needs_stringer = in_belt and plating.directions(panel.framing_deg)[0]
    stringers = [
        girders.stringer(load, panel, built_mm, own, details.m, lookup)
        for own in details.stringers or [StringerOptions()] * needs_stringer
    ]
    checks, web = dict(area.checks), None
    for number, stringer in enumerate(stringers, 1):
        checks.update(girders.member_checks(f"stringer_{number}", f"Stringer {number}", stringer))
    if in_belt or details.web_frame:
        web = girders.web_frame(load, panel, built_mm, details.web_frame or WebFrameOptions(), lookup)
        checks.update(girders.member_checks("web_frame", "Web frame", web))
    first, others = next(iter(stringers), None), tuple(stringers[1:])
    return replace(area, stringer=first, other_stringers=others, web_frame=web, checks=checks)


def _why_outside(height_m: Figure, crowded: bool) -> str:
    if crowded:
        least_m = height_m / plating.MOST_HEIGHT_RATIO
        return f"The plating formula of {clause('4.3.2')} needs longitudinals {least_m:.3f} m apart or more."
    return f"The frame formulas of {clause('4.4')} need a span of at least the load's height, {height_m:g} m."


def _checks(area: BalticArea, panel: Panel, details: Details) -> Iterator[tuple[str, Check]]:
    cited, lacking = clause("4.3.2"), area.reason if area.frame is None else None
    required, offered = area.t_required_mm, panel.thickness_mm
    yield (
        "plate",
        at_least("Plate thickness", cited, "mm", required, offered, lacking or "Give thickness_mm."),
    )
    if area.frame is not None:
        yield from frame_checks(area.frame, details)
    for key, label in (("gauged_mm", "plate"), ("gauged_web_mm", "web"), ("gauged_flange_mm", "flange")):
        if (gauged_mm := getattr(panel, key)) is not None:
            yield f"gauged_{label}", at_least(f"Gauged {label}", cited, "mm", None, gauged_mm, _CLASS_RULES)
