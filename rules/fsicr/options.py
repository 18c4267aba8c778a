"""What the user may tell the Finnish-Swedish rule: a ship file's `[fsicr]` section."""

from __future__ import annotations

from dataclasses import dataclass, field, fields
from itertools import pairwise

from icebelt.rules.figure import RuleInputError
from icebelt.rules.fsicr import tables
from icebelt.rules.limits import one_of, within
from icebelt.rules.lookup import check_overrides
from icebelt.rules.profile import parse_profile

_PITCHES = {"cp": "controllable", "cpp": "controllable", "fp": "fixed", "fpp": "fixed"}
DRIVES = ("mechanical", "electric", "hydraulic")

Boundary = float | tuple[tuple[float, float], ...]
"""Metres aft of FP: at every height, or as pairs of height and distance."""


@dataclass(frozen=True, kw_only=True)
class FormOverrides:
    """Named as in the result's `power.uiwl`."""

    draught_m: float | None = None
    bow_length_m: float | None = None
    parallel_length_m: float | None = None
    bow_waterplane_m2: float | None = None
    alpha_deg: float | None = None
    phi1_deg: float | None = None
    phi2_deg: float | None = None
    resistance_kn: float | None = None

    def __post_init__(self) -> None:
        within("draught_m", self.draught_m, 0.1, 50, "m")
        within("bow_length_m", self.bow_length_m, 0, 400, "m")
        within("parallel_length_m", self.parallel_length_m, 0, 600, "m")
        within("bow_waterplane_m2", self.bow_waterplane_m2, 0, 20_000, "m²")
        for key in ("alpha_deg", "phi1_deg", "phi2_deg"):
            within(key, getattr(self, key), 2, 90, "degrees")  # less would be radians
        within("resistance_kn", self.resistance_kn, 5, 20_000, "kN")


@dataclass(frozen=True, kw_only=True)
class BoundaryOverrides:
    """Named as in the result's `boundaries`."""

    bow_aft_of_fp_m: Boundary | None = None
    stern_aft_of_fp_m: Boundary | None = None
    forefoot_aft_of_fp_m: float | None = None
    upper_bow_aft_of_fp_m: float | None = None

    def __post_init__(self) -> None:
        for key, value in vars(self).items():
            if not isinstance(value, tuple):
                within(key, value, 0.1, 600, "m")
                continue
            if not 0 < len(value) <= 50 or any(low[0] >= high[0] for low, high in pairwise(value)):
                raise RuleInputError(f"{key} needs 1 to 50 pairs [height, m aft of FP], with rising heights.")
            for height_m, aft_m in value:
                within(f"A height in {key}", height_m, 0, 60, "m")
                within(f"A distance in {key}", aft_m, 0.1, 600, "m")


@dataclass(frozen=True, kw_only=True)
class Girder:
    """What a stringer and a web frame have in common."""

    profile: str | None = None
    span_m: float | None = None
    yield_mpa: float | None = None
    attached_plate_m: float | None = None
    belt_distance_m: float = 0.0
    """h_s: how far outside the belt the stringer lies."""
    next_stringer_m: float | None = None
    """l_s."""

    def __post_init__(self) -> None:
        if self.profile is not None:
            parse_profile(self.profile)
        within("span_m", self.span_m, 0.5, 40, "m")
        within("yield_mpa", self.yield_mpa, 200, 1000, "MPa")
        within("attached_plate_m", self.attached_plate_m, 0.05, 10, "m")
        within("belt_distance_m", self.belt_distance_m, 0, 20, "m")
        within("next_stringer_m", self.next_stringer_m, 0.2, 20, "m")
        if self.belt_distance_m and (self.next_stringer_m or 0) <= self.belt_distance_m:
            raise RuleInputError(
                "A stringer outside the belt needs next_stringer_m, the distance to the next ice stringer, "
                "which must be more than belt_distance_m."
            )


@dataclass(frozen=True, kw_only=True)
class StringerOptions(Girder):
    end_brackets: bool | None = None


@dataclass(frozen=True, kw_only=True)
class WebFrameOptions(Girder):
    shear_force_mn: float | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        within("shear_force_mn", self.shear_force_mn, 0.01, 50, "MN")


@dataclass(frozen=True, kw_only=True)
class Details:
    """What the rule asks of the structure besides the keys of `[structure]`."""

    abrasion_mm: float | None = None
    m0: float | None = None
    m: float | None = None
    attached_plate_m: float | None = None
    tripping_spacing_m: float | None = None
    stringers: tuple[StringerOptions, ...] | None = None
    web_frame: WebFrameOptions | None = None

    def __post_init__(self) -> None:
        within("abrasion_mm", self.abrasion_mm, 0, 10, "mm")
        within("m0", self.m0, 4, 7)
        within("m", self.m, 4, 13.3)
        within("attached_plate_m", self.attached_plate_m, 0.05, 3, "m")
        within("tripping_spacing_m", self.tripping_spacing_m, 0.1, 15, "m")
        within("The number of stringers", len(self.stringers or ()), 0, 20)


@dataclass(frozen=True, kw_only=True)
class StemOptions:
    spacing_m: float | None = None
    vertical_spacing_m: float | None = None
    yield_mpa: float | None = None
    thickness_mm: float | None = None
    bracket_spacing_m: float | None = None
    bracket_thickness_mm: float | None = None

    def __post_init__(self) -> None:
        for key in ("spacing_m", "vertical_spacing_m", "bracket_spacing_m"):
            within(key, getattr(self, key), 0.1, 10, "m")
        within("yield_mpa", self.yield_mpa, 200, 1000, "MPa")
        for key in ("thickness_mm", "bracket_thickness_mm"):
            within(key, getattr(self, key), 3, 300, "mm")


@dataclass(frozen=True, kw_only=True)
class Options(Details):
    """Its `Details` hold for every area; those under an area's code are laid over them."""

    power_kw: float | None = None
    propeller_diameter_m: float | None = None
    propellers: int | None = None
    pitch: str | None = None
    drive: str | None = None
    k_e: float | None = None
    existing: bool = False
    bulb: bool | None = None
    service_speed_kn: float | None = None
    length_m: float | None = None
    lpp_m: float | None = None
    breadth_m: float | None = None
    rudder_stock_x_m: float | None = None
    main_frame_spacing_m: float | None = None
    tank_top_m: float | None = None
    side_propellers_x_m: float | None = None
    shaft_height_m: float | None = None
    propeller_clearance_m: float | None = None

    uiwl: FormOverrides = field(default_factory=FormOverrides)
    liwl: FormOverrides = field(default_factory=FormOverrides)
    boundaries: BoundaryOverrides = field(default_factory=BoundaryOverrides)
    stem: StemOptions = field(default_factory=StemOptions)
    bow: Details = field(default_factory=Details)
    mid: Details = field(default_factory=Details)
    stern: Details = field(default_factory=Details)
    forefoot: Details = field(default_factory=Details)
    upper_bow: Details = field(default_factory=Details)
    tables: dict[str, dict[str, dict[str, float | str]]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.power_kw is not None and 0.1 <= self.power_kw < 100:
            raise RuleInputError(
                f"power_kw is {self.power_kw:g}. If that is in MW, write {1000 * self.power_kw:g}."
            )
        for key, limits in _RANGES.items():
            within(key, getattr(self, key), *limits)
        for key, spellings, known in (("pitch", _PITCHES, tables.PROPULSION.rows), ("drive", {}, DRIVES)):
            if (word := getattr(self, key)) is not None:
                word = word.strip().lower()
                object.__setattr__(self, key, spellings.get(word, word))
                one_of(key, getattr(self, key), known)
        if self.side_propellers_x_m is not None and (self.propellers or 1) == 1:
            raise RuleInputError("side_propellers_x_m is given for one propeller. Give propellers = 2 or 3.")
        check_overrides(self.tables, tables.ALL)

    def details(self, code: str) -> Details:
        own = vars(getattr(self, code))
        return Details(
            **{f.name: getattr(self, f.name) if own[f.name] is None else own[f.name] for f in fields(Details)}
        )

    def check(self) -> None:
        """Refuse, before the hull is read, what gives no ice pressure."""
        if self.power_kw is None and self.propeller_diameter_m is None:
            raise RuleInputError(
                "The ice pressure of a Finnish-Swedish class depends on the engine output. Give --power in "
                "kW (power_kw under [fsicr]); or --propeller with its diameter in m (propeller_diameter_m), "
                "to work with the least output that the class allows."
            )


_RANGES: dict[str, tuple[float, float, str]] = {
    "power_kw": (100, 200_000, "kW"),
    "propeller_diameter_m": (0.3, 15, "m"),
    "propellers": (1, 3, ""),
    "k_e": (0.5, 5, ""),
    "service_speed_kn": (1, 60, "kn"),
    "length_m": (5, 600, "m"),
    "lpp_m": (5, 600, "m"),
    "breadth_m": (1, 100, "m"),
    "rudder_stock_x_m": (-10, 100, "m"),
    "main_frame_spacing_m": (0.1, 5, "m"),
    "tank_top_m": (0, 10, "m"),
    "side_propellers_x_m": (-10, 100, "m"),
    "shaft_height_m": (-5, 20, "m"),
    "propeller_clearance_m": (0.01, 10, "m"),
}
