"""What the user may tell the Register's ice rule: a ship file's `[rs]` section."""

from __future__ import annotations

from dataclasses import dataclass, field
from itertools import pairwise

from icebelt.rules.figure import RuleInputError
from icebelt.rules.limits import one_of, within
from icebelt.rules.lookup import check_overrides
from icebelt.rules.rs.codes import AFT_BELT, AREAS, BOW_PARTS, BULB
from icebelt.rules.rs.tables import COATINGS, OVERRIDABLE

NO_COATING = "none"
FOR_ONE_CLASS = (
    *(f"regions.*.{key}" for key in ("pressure_kpa", "height_m", "width_m", "strengthened")),
    "compliant_form",
    "stem.k_k",
)
"""The keys whose values do not carry over to another class."""


@dataclass(frozen=True, kw_only=True)
class Wear:
    """Keys that `[rs]` sets for every region and `[rs.regions.CODE]` for one."""

    wear_mm_per_year: float | None = None
    coating_class: str | None = None
    least_addition_mm: float | None = None

    def __post_init__(self) -> None:
        within("wear_mm_per_year", self.wear_mm_per_year, 0.01, 2, "mm a year")
        if self.coating_class is not None:
            word = self.coating_class.strip().upper()
            object.__setattr__(self, "coating_class", NO_COATING if word == NO_COATING.upper() else word)
        one_of("coating_class", self.coating_class, (*COATINGS.columns, NO_COATING))
        within("least_addition_mm", self.least_addition_mm, 0, 20, "mm")

    def over(self, common: Wear) -> Wear:
        own = {key: value for key in Wear.__dataclass_fields__ if (value := getattr(self, key)) is not None}
        return Wear(**{key: getattr(common, key) for key in Wear.__dataclass_fields__} | own)


@dataclass(frozen=True, kw_only=True)
class Region(Wear):
    pressure_kpa: float | None = None
    height_m: float | None = None
    width_m: float | None = None
    strengthened: bool = True

    def __post_init__(self) -> None:
        super().__post_init__()
        within("pressure_kpa", self.pressure_kpa, 50, 50_000, "kPa")
        within("height_m", self.height_m, 0.05, 15, "m")
        within("width_m", self.width_m, 0.05, 60, "m")
        load = (self.pressure_kpa, self.height_m, self.width_m)
        if load != (None, None, None) and None in load[:2]:
            raise RuleInputError("A load needs both pressure_kpa and height_m.")
        if self.pressure_kpa is not None and not self.strengthened:
            raise RuleInputError("It has a load, but strengthened = false. Remove one of the two.")


@dataclass(frozen=True, kw_only=True)
class Extents:
    a_aft_of_fp_m: float
    a1_aft_of_fp_m: float | None = None
    b_aft_of_fp_m: float
    above_uiwl_m: float
    bow_above_uiwl_m: float | None = None
    below_liwl_m: float
    forefoot_aft_of_fp_m: float | None = None
    bilge_top_m: float | None = None
    bilge_bottom_m: float | None = None

    def __post_init__(self) -> None:
        for key, value in vars(self).items():
            low, high = (0.1, 600) if key.endswith("aft_of_fp_m") else (0, 30)
            within(key, value, low, high, "m")
        self._rising("forefoot_aft_of_fp_m", "a_aft_of_fp_m", "a1_aft_of_fp_m", "b_aft_of_fp_m")
        self._rising("bilge_bottom_m", "bilge_top_m")
        if (self.bilge_top_m is None) != (self.bilge_bottom_m is None):
            raise RuleInputError("Give both bilge_top_m and bilge_bottom_m, or neither.")
        within("bilge_bottom_m", self.bilge_bottom_m, 0.01, 30, "m")  # a flat bottom must lie under it

    def _rising(self, *keys: str) -> None:
        stated = [(key, value) for key in keys if (value := getattr(self, key)) is not None]
        for (first, low), (second, high) in pairwise(stated):
            if low >= high:
                raise RuleInputError(f"{first} ({low:g}) must be less than {second} ({high:g}).")


@dataclass(frozen=True, kw_only=True)
class BulbOptions:
    present: bool | None = None
    ballast_draught_m: float | None = None
    aft_of_fp_m: float | None = None
    top_m: float | None = None
    platform_spacing_m: float | None = None

    def __post_init__(self) -> None:
        within("ballast_draught_m", self.ballast_draught_m, 0.1, 50, "m")
        within("aft_of_fp_m", self.aft_of_fp_m, 0, 100, "m")
        within("top_m", self.top_m, 0.1, 50, "m")
        within("platform_spacing_m", self.platform_spacing_m, 0.2, 15, "m")


@dataclass(frozen=True, kw_only=True)
class StemOptions:
    k_k: float | None = None
    yield_mpa: float | None = None
    area_cm2: float | None = None
    modulus_cm3: float | None = None

    def __post_init__(self) -> None:
        within("k_k", self.k_k, 0.05, 5)
        within("yield_mpa", self.yield_mpa, 235, 1000, "MPa")
        within("area_cm2", self.area_cm2, 5, 20_000, "cm²")
        within("modulus_cm3", self.modulus_cm3, 10, 500_000, "cm³")


@dataclass(frozen=True, kw_only=True)
class Options(Wear):
    service_life_years: float | None = None
    compliant_form: bool | None = None
    entrance_angle_deg: float | None = None
    stringer_spacing_m: float | None = None
    intermediate_aft_of_fp_m: tuple[float, ...] = ()
    extents: Extents | None = None
    regions: dict[str, Region] = field(default_factory=dict)
    bulb: BulbOptions = field(default_factory=BulbOptions)
    stem: StemOptions = field(default_factory=StemOptions)
    tables: dict[str, dict[str, dict[str, float]]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        super().__post_init__()
        within("service_life_years", self.service_life_years, 1, 100, "years")
        within("entrance_angle_deg", self.entrance_angle_deg, 1, 89, "degrees")
        within("stringer_spacing_m", self.stringer_spacing_m, 0.2, 15, "m")
        cuts = self.intermediate_aft_of_fp_m
        within("The number of positions in intermediate_aft_of_fp_m", len(cuts), 0, len(BOW_PARTS) - 1)
        for position in cuts:
            within("A position in intermediate_aft_of_fp_m", position, 0.1, 600, "m")
        if any(fore >= aft for fore, aft in pairwise(cuts)):
            raise RuleInputError("List intermediate_aft_of_fp_m from forward to aft, each position once.")
        for code, region in self.regions.items():
            one_of("region", code, AREAS)
            if code in (*BOW_PARTS, BULB):
                if not region.strengthened:
                    raise RuleInputError(
                        f"Region {code} is always strengthened. Remove strengthened = false."
                    )
            elif self.extents is None and code not in AFT_BELT:
                raise RuleInputError(f"Region {code} has no place on the hull yet. Give [rs.extents].")
        check_overrides(self.tables, OVERRIDABLE)

    def region(self, code: str) -> Region:
        return self.regions.get(code, Region())

    def wear(self, code: str) -> Wear:
        return self.region(code).over(self)
