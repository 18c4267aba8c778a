"""An area's given plate, frame and steel against what the rule requires."""

from __future__ import annotations

from collections.abc import Iterator

from icebelt.rules.checks import at_least, at_most, no_pass
from icebelt.rules.polar.clauses import clause
from icebelt.rules.polar.frame_readings import UNFIXED
from icebelt.rules.polar.frames import Frame, Section, Stability, yield_of
from icebelt.rules.polar.materials import Material, grade_check
from icebelt.rules.polar.plating import renewal_thickness
from icebelt.rules.profile import parse_profile
from icebelt.rules.requirements import Area, Check, Verdict
from icebelt.rules.structure import Panel

Checks = Iterator[tuple[str, Check]]

SCANTLINGS = ("thickness_mm", "gauged_mm", "frame", "grade", "frame_grade")
_NO_PLATE = "A thicker plate asks for more: give thickness_mm."


def plate_checks(area: Area, renewal_mm: float | None, panel: Panel) -> Checks:
    lacking = area.reason or "Give thickness_mm."
    if panel.thickness_mm is not None or panel.gauged_mm is None:
        yield (
            "plate",
            at_least("Plate thickness", clause("4.1"), "mm", area.t_required_mm, panel.thickness_mm, lacking),
        )
    if panel.gauged_mm is not None:
        yield (
            "gauged_plate",
            at_least("Gauged plate", clause("11.4"), "mm", renewal_mm, panel.gauged_mm, lacking),
        )


def frame_checks(frame: Frame | None, panel: Panel, why_not: str | None) -> Checks:
    if frame is None or frame.section is None or frame.stability is None:
        yield "frame", at_least("Frame", clause("5"), "", None, None, why_not or "Give frame.")
        return
    number = "5.9" if frame.transverse and frame.longitudinal else "7" if frame.longitudinal else "6"
    lacking = frame.reason or ""
    yield (
        "shear_area",
        at_least(
            "Frame shear area",
            clause(number),
            "cm²",
            frame.shear_area_required_cm2,
            frame.shear_area_cm2,
            lacking,
        ),
    )
    if frame.transverse and frame.longitudinal:
        # An oblique frame's modulus is interpolated between two that exist only if shear allows.
        for name, end in (("transverse", frame.transverse), ("longitudinal", frame.longitudinal)):
            label = f"Frame shear area, as if {name}"
            check = at_least(label, clause(number), "cm²", end.shear_area_cm2, frame.shear_area_cm2)
            yield f"{name}_shear_area", no_pass(check, UNFIXED) if panel.simple_support else check
    yield (
        "modulus",
        at_least(
            "Frame plastic modulus",
            clause(number),
            "cm³",
            frame.modulus_required_cm3,
            frame.modulus_cm3,
            lacking,
        ),
    )
    yield from _stability_checks(frame.section, frame.stability, panel)
    for key, label, net_mm, gauged_mm in (
        ("gauged_web", "Gauged web", frame.section.web_mm, panel.gauged_web_mm),
        ("gauged_flange", "Gauged flange", frame.section.flange_mm, panel.gauged_flange_mm),
    ):
        if gauged_mm is not None and net_mm is not None:
            yield key, at_least(label, clause("11.4"), "mm", renewal_thickness(net_mm), gauged_mm)


def _stability_checks(section: Section, limits: Stability, panel: Panel) -> Checks:
    ratio = section.web_height_mm / section.web_mm
    slenderness = at_most("Web slenderness", clause("9.1"), "", limits.slenderness_limit, ratio)
    if slenderness.verdict is Verdict.PASS or limits.stiffened_web_mm is None:
        yield "web_slenderness", slenderness
    else:
        yield (
            "stiffened_web",
            at_least("Stiffened web, net", clause("9.2"), "mm", limits.stiffened_web_mm, section.web_mm),
        )
    web = at_least("Web thickness, net", clause("9.3"), "mm", limits.least_web_mm, section.web_mm)
    yield "web_thickness", no_pass(web, _NO_PLATE) if panel.thickness_mm is None else web
    if limits.outstand_limit is not None and panel.frame is not None:
        net = parse_profile(panel.frame).plates(panel.frame_deduction_mm)
        outstand = ((net.flange_width_mm - net.web_mm) / 2 + net.flange_offset_mm) / net.flange_mm
        yield (
            "flange_width",
            at_least(
                "Flange width", clause("9.4"), "mm", limits.least_flange_width_mm, section.flange_width_mm
            ),
        )
        yield (
            "flange_outstand",
            at_most("Flange outstand ratio", clause("9.4"), "", limits.outstand_limit, outstand),
        )


def grade_checks(steel: Material | None, frame: Frame | None, panel: Panel, why_not: str | None) -> Checks:
    if panel.grade is not None:
        lacking = why_not or (None if panel.thickness_mm else _NO_PLATE)
        yield "grade", grade_check("Steel grade", steel, panel.grade, panel.yield_mpa, lacking)
    if panel.frame_grade is not None:
        own, lacking = frame.steel if frame else None, why_not or (None if panel.frame else "Give frame.")
        yield (
            "frame_grade",
            grade_check("Frame's steel grade", own, panel.frame_grade, yield_of(panel), lacking),
        )
