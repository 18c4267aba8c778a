"""What the user may tell the Polar Class rule: a ship file's `[polar]` section."""

from __future__ import annotations

from dataclasses import dataclass, field, fields

from icebelt.rules.figure import RuleInputError
from icebelt.rules.limits import one_of, within
from icebelt.rules.lookup import check_overrides
from icebelt.rules.polar import materials
from icebelt.rules.polar.tables import NUMERIC
from icebelt.rules.steel import parse_grade

BOW_FORMS = ("icebreaking", "vertical", "bulbous", "other")
STEM_CONSTRUCTIONS = ("forged", "cast", "solid", "combined", "plate")
FOR_ONE_CLASS = ("bow_load", "astern_load")
"""The keys whose values do not carry over to another class."""


@dataclass(frozen=True, kw_only=True)
class ApprovedLoad:
    force_mn: float
    line_load_mn_m: float
    pressure_mpa: float

    def __post_init__(self) -> None:
        within("force_mn", self.force_mn, 0.1, 500, "MN")
        within("line_load_mn_m", self.line_load_mn_m, 0.1, 100, "MN/m")
        within("pressure_mpa", self.pressure_mpa, 0.1, 100, "MPa")


@dataclass(frozen=True, kw_only=True)
class BoundaryOverrides:
    """Named as in the result's `boundaries`."""

    bow_aft_of_fp_m: float | None = None
    bow_intermediate_aft_of_fp_m: float | None = None
    stern_aft_of_fp_m: float | None = None
    astern_bow_aft_of_fp_m: float | None = None
    astern_bow_intermediate_aft_of_fp_m: float | None = None
    belt_above_uiwl_m: float | None = None
    belt_above_uiwl_at_fp_m: float | None = None
    belt_below_liwl_m: float | None = None
    bottom_slope_deg: float | None = None

    def __post_init__(self) -> None:
        for key in (f.name for f in fields(self)):
            if key.endswith("aft_of_fp_m"):
                within(key, getattr(self, key), 0.1, 600, "m")
            elif key.startswith("belt"):
                within(key, getattr(self, key), 0, 30, "m")
        within("bottom_slope_deg", self.bottom_slope_deg, 0.5, 60, "degrees")


@dataclass(frozen=True, kw_only=True)
class StemOptions:
    yield_mpa: float | None = None
    web_spacing_m: float | None = None
    construction: str | None = None
    area_cm2: float | None = None
    modulus_cm3: float | None = None
    thickness_mm: float | None = None
    centre_web_depth_m: float | None = None
    web_depth_m: float | None = None
    web_thickness_mm: float | None = None
    grade: str | None = None

    def __post_init__(self) -> None:
        one_of("construction", self.construction, STEM_CONSTRUCTIONS)
        within("yield_mpa", self.yield_mpa, 200, 1000, "MPa")
        within("area_cm2", self.area_cm2, 5, 20_000, "cm²")
        within("modulus_cm3", self.modulus_cm3, 10, 500_000, "cm³")
        for key in ("web_spacing_m", "centre_web_depth_m", "web_depth_m"):
            within(key, getattr(self, key), 0.1, 30, "m")
        for key in ("thickness_mm", "web_thickness_mm"):
            within(key, getattr(self, key), 3, 300, "mm")
        if self.grade is not None:
            parse_grade(self.grade)

    @property
    def offers_scantlings(self) -> bool:
        return any(value is not None for key, value in vars(self).items() if key != "yield_mpa")


@dataclass(frozen=True, kw_only=True)
class GirderSection:
    x_m: float
    deck_modulus_m3: float | None = None
    bottom_modulus_m3: float | None = None
    shear_area_m2: float | None = None
    still_water_sagging_mnm: float | None = None
    still_water_shear_mn: float | None = None
    yield_mpa: float | None = None
    tensile_mpa: float | None = None
    critical_plate_mpa: float | None = None
    critical_stiffener_mpa: float | None = None
    critical_shear_mpa: float | None = None

    def __post_init__(self) -> None:
        within("x_m", self.x_m, 0, 600, "m")
        for key in ("still_water_sagging_mnm", "still_water_shear_mn"):
            if (getattr(self, key) or 0) < 0:
                raise RuleInputError(f"{key} is negative. Give its size, with no sign; 0 if there is none.")
        within("still_water_sagging_mnm", self.still_water_sagging_mnm, 0, 20_000, "MN·m")
        within("still_water_shear_mn", self.still_water_shear_mn, 0, 400, "MN")
        within("deck_modulus_m3", self.deck_modulus_m3, 0.005, 300, "m³")
        within("bottom_modulus_m3", self.bottom_modulus_m3, 0.005, 300, "m³")
        within("shear_area_m2", self.shear_area_m2, 0.005, 20, "m²")
        within("yield_mpa", self.yield_mpa, 200, 1000, "MPa")
        within("tensile_mpa", self.tensile_mpa, self.yield_mpa or 200, 1300, "MPa")
        for key in ("critical_plate_mpa", "critical_stiffener_mpa", "critical_shear_mpa"):
            within(key, getattr(self, key), 5, self.yield_mpa or 1000, "MPa")


@dataclass(frozen=True, kw_only=True)
class GirderOptions:
    bow_exponent: float | None = None
    bow_length_m: float | None = None
    sections: tuple[GirderSection, ...] = ()

    def __post_init__(self) -> None:
        within("bow_exponent", self.bow_exponent, 0, 1)
        within("bow_length_m", self.bow_length_m, 0.1, 400, "m")


@dataclass(frozen=True, kw_only=True)
class DamageOptions:
    bulkheads_x_m: tuple[float, ...] = ()
    greatest_breadth_aft_of_fp_m: float | None = None

    def __post_init__(self) -> None:
        within("greatest_breadth_aft_of_fp_m", self.greatest_breadth_aft_of_fp_m, 0.1, 600, "m")
        within("The number of bulkheads", len(self.bulkheads_x_m), 0, 200)
        for x_m in self.bulkheads_x_m:
            within("A position in bulkheads_x_m", x_m, 0, 600, "m")
            if self.bulkheads_x_m.count(x_m) > 1:
                raise RuleInputError(
                    f"bulkheads_x_m has {x_m:g} twice. Give each once, with a decimal point."
                )


@dataclass(frozen=True, kw_only=True)
class Options:
    azimuthing: bool = False
    astern: bool = False
    rudder_stock_x_m: float | None = None
    length_m: float | None = None
    bow_form: str | None = None
    bow_load: ApprovedLoad | None = None
    astern_form: str | None = None
    astern_load: ApprovedLoad | None = None
    boundaries: BoundaryOverrides = field(default_factory=BoundaryOverrides)
    stem: StemOptions = field(default_factory=StemOptions)
    hull_girder: GirderOptions = field(default_factory=GirderOptions)
    damage: DamageOptions = field(default_factory=DamageOptions)
    tables: dict[str, dict[str, dict[str, float | str]]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        within("rudder_stock_x_m", self.rudder_stock_x_m, -10, 100, "m")
        within("length_m", self.length_m, 5, 600, "m")
        one_of("bow_form", self.bow_form, BOW_FORMS)
        one_of("astern_form", self.astern_form, BOW_FORMS)
        check_overrides(self.tables, (*NUMERIC, *materials.TABLES))
