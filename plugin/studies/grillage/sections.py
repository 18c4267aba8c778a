"""Profiles as the mesher takes them."""

from __future__ import annotations

from icebelt.plugin.errors import InputError
from icebelt.plugin.studies.grillage.model import Section
from icebelt.rules.figure import RuleInputError
from icebelt.rules.profile import parse_profile


def net_section(key: str, profile: str, deduction_mm: float) -> Section:
    """The profile that the ship file gives under `key`, less its deduction; a bulb flat as an angle."""
    try:
        net = parse_profile(profile).plates(deduction_mm)
    except RuleInputError as error:
        raise InputError(f"{key}: {error}") from None
    if net.web_mm < 1 or (net.flange_width_mm and net.flange_mm < 1):
        raise InputError(f"{key} ({profile}) has nothing left after frame_deduction_mm ({deduction_mm:g}).")
    sizes_mm = (net.web_height_mm, net.web_mm, net.flange_width_mm, net.flange_mm)
    height_mm, web_mm, width_mm, flange_mm = map(float, sizes_mm)
    return Section(height_mm, web_mm, width_mm, flange_mm, flange_to_one_side=net.flange_offset_mm > 0)
