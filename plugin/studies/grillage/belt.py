"""What an assessment says of one ice-belt area: its load, its extent and the plating around it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from icebelt.plugin.errors import InputError
from icebelt.plugin.studies.grillage.model import Strake
from icebelt.rules.polar.areas import PolarArea
from icebelt.rules.polar.loads import Patch
from icebelt.rules.requirements import FAR_M, Requirements, Zone
from icebelt.rules.structure import Panel, Structure

_SLACK_M = 1e-3


@dataclass(frozen=True)
class Belt:
    requirements: Requirements
    structures: Structure
    area: PolarArea

    @classmethod
    def of(cls, requirements: Requirements, structures: Structure, code: str) -> Belt:
        area = requirements.areas.get(code)
        if not isinstance(area, PolarArea) or not any(zone.area == code for zone in requirements.zones):
            raise InputError(f"This ship has no area {code}. `icebelt assess` shows the areas that she has.")
        if area.load is None:
            raise InputError(f"{code} has no design load. {area.reason}")
        return cls(requirements, structures, area)

    @property
    def structure(self) -> Panel:
        return self.structures[self.area.code]

    @property
    def patch(self) -> Patch:
        patch: Patch = getattr(self._chapter("loads"), str(self.area.load))
        return patch

    def edges_m(self, x_m: float) -> tuple[float, float]:
        """The bottom and top of the ice belt."""
        found = self.requirements
        draught_m = found.liwl.at(found.fp_x_m - x_m, found.length_m)
        top_m = max(top for zone in found.zones for _, top in self._heights_m(zone, x_m))
        return float(draught_m - self._chapter("boundaries").belt_below_liwl_m), top_m

    def check_holds(self, aft_m: float, fore_m: float, bottom_m: float, top_m: float) -> None:
        """Refuse a grillage that is centred outside this area, or is less than Table 1.2.17.2-1 asks."""
        code, middle_m = self.area.code, (aft_m + fore_m) / 2
        zones = [zone for zone in self.requirements.zones if zone.area == code]
        if not any(any(self._heights_m(zone, middle_m)) for zone in zones):
            ends_m = [
                self.requirements.fp_x_m - aft_of_fp_m for zone in zones for aft_of_fp_m, _ in zone.outline
            ]
            start = "the aft end" if min(ends_m) < -FAR_M / 2 else f"x = {min(ends_m):.2f} m"
            end = "the stem" if max(ends_m) > FAR_M / 2 else f"x = {max(ends_m):.2f} m"
            raise InputError(
                f"The grillage is centred at x = {middle_m:g} m, but {code} runs from {start} to {end}, "
                f"measured from the hull's aft end. Give bulkheads_m in {code} under [grillage.{code}], "
                "or another --area."
            )
        foot_m, head_m = self.edges_m(middle_m)
        if bottom_m > foot_m + _SLACK_M or top_m < head_m - _SLACK_M:
            raise InputError(
                f"decks_m ({bottom_m:g} and {top_m:g} m) must enclose the ice belt, which runs from "
                f"{foot_m:.2f} to {head_m:.2f} m above the baseline there. Give a deck within the belt "
                "as a stringer."
            )

    def other_areas(self, aft_m: float, fore_m: float) -> Iterator[str]:
        """A warning for each other area that the grillage reaches into."""
        places_m = (aft_m + _SLACK_M, (aft_m + fore_m) / 2, fore_m - _SLACK_M)
        for code in dict.fromkeys(self._code_at(x_m, sum(self.edges_m(x_m)) / 2) for x_m in places_m):
            if code not in (None, self.area.code):
                yield (
                    f"The grillage reaches into {code}, but has the load and structure of {self.area.code} "
                    f"throughout. Check it with --area {code} as well."
                )

    def strakes(
        self, x_m: float, bottom_m: float, top_m: float, above_mm: float | None
    ) -> tuple[tuple[Strake, ...], list[str]]:
        """The net shell plating at `x_m` from the bottom up, and what was assumed for it."""
        foot_m, head_m = self.edges_m(x_m)
        notes: list[str] = []

        def net(area: PolarArea, up_to_m: float) -> Strake:
            assert area.t_plate_mm is not None and area.t_addition_mm is not None
            structure = self.structures[area.code]
            if structure.thickness_mm is None:
                notes.append(
                    f"The shell of {area.code} is the required {area.t_plate_mm:g} mm (thickness_mm)."
                )
            gross_mm = structure.thickness_mm or area.t_plate_mm
            return _strake(up_to_m, gross_mm, area.t_addition_mm, structure.yield_mpa)

        lower = self.requirements.areas.get(self.area.code.removesuffix("i") + "l")
        if not isinstance(lower, PolarArea) or lower.t_plate_mm is None:
            lower = self.area
        strakes = [net(lower, foot_m)] if bottom_m < foot_m - _SLACK_M else []
        strakes.append(net(self.area, head_m))
        if top_m > head_m + _SLACK_M and above_mm:
            strakes.append(_strake(top_m, above_mm, self.area.t_addition_mm or 0, self.structure.yield_mpa))
        elif top_m > head_m + _SLACK_M:
            strakes.append(net(lower, top_m))
            notes.append(f"The shell above the belt is as thick as in {lower.code} (shell_above_mm).")
        return tuple(strakes), list(dict.fromkeys(notes))

    def _chapter(self, key: str) -> Any:
        return next(chapter.content for chapter in self.requirements.chapters if chapter.key == key)

    def _code_at(self, x_m: float, z_m: float) -> str | None:
        zones = self.requirements.zones
        return next(
            (z.area for z in zones for low, high in self._heights_m(z, x_m) if low <= z_m <= high), None
        )

    def _heights_m(self, zone: Zone, x_m: float) -> Iterator[tuple[float, float]]:
        """Where the zone begins and ends in the section at `x_m`; nothing if it is not there."""
        at = self.requirements.fp_x_m - x_m
        heights_m = [
            z0 + (z1 - z0) * (at - x0) / (x1 - x0)
            for (x0, z0), (x1, z1) in pairwise((*zone.outline, zone.outline[0]))
            if x0 != x1 and min(x0, x1) <= at <= max(x0, x1)
        ]
        if heights_m:
            yield float(min(heights_m)), float(max(heights_m))


def _strake(top_m: float, gross_mm: float, addition_mm: float, yield_mpa: float) -> Strake:
    if gross_mm - addition_mm < 1:
        raise InputError(
            f"A shell of {gross_mm:g} mm has nothing left after its {addition_mm:g} mm addition."
        )
    return Strake(top_m, float(gross_mm - addition_mm), yield_mpa)
