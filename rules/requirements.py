"""What every ice rule set returns. The cutter and the exporters know nothing else of it.

Positions in profile are (metres aft of FP, metres above the baseline).
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from icebelt.rules.bays import Sizer
from icebelt.rules.figure import Figure
from icebelt.rules.measurements import Draught

ProfilePoint = tuple[float, float]

FAR_M = 1e4
"""Stands for "no limit" in a zone's outline."""


class Status(StrEnum):
    REQUIRED = "required"
    PROVISIONAL = "provisional"
    NO_REQUIREMENT = "no ice requirement"
    OUTSIDE_RULE = "outside the rule"
    NOT_ASSESSED = "not assessed"


class Verdict(StrEnum):
    PASS = "pass"
    FAIL = "fail"
    NOT_ASSESSED = "not assessed"


@dataclass(frozen=True)
class Check:
    """A given design against one requirement. A utilisation above 1 fails."""

    label: str
    clause: str
    unit: str
    required: float | str | None
    offered: float | str | None
    utilisation: float | None
    verdict: Verdict
    note: str | None = None


@dataclass(frozen=True, kw_only=True)
class Area:
    """One stretch of shell with one requirement. A rule set subclasses it for its own figures."""

    code: str
    name: str
    status: Status
    reason: str | None = None
    """Why there is no thickness, or why it is provisional."""
    pressure_mpa: Figure | None = None
    """The design pressure on this area's plating."""
    t_net_mm: Figure | None = None
    t_addition_mm: Figure | None = None
    t_required_mm: Figure | None = None
    t_plate_mm: Figure | None = None
    """`t_required_mm` rounded up to 0.5 mm."""


@dataclass(frozen=True)
class Zone:
    """Shell that belongs to an area: inside an outline in profile, and within a range of slope.

    An area may have several zones. Where zones overlap, the one listed first has the shell.
    """

    area: str
    outline: tuple[ProfilePoint, ...]
    slope_deg: tuple[float, float] = (0.0, 180.0)
    """From the horizontal: 0° is a flat bottom, 90° a wall side."""
    layer: int = 0
    """A ship of two classes has a layer for each. Where both have the shell, the greater demand governs."""


@dataclass(frozen=True)
class Trace:
    """Lines in profile that a rule set wants drawn on the hull."""

    label: str
    lines: tuple[tuple[ProfilePoint, ...], ...]


@dataclass(frozen=True, kw_only=True)
class Entrance:
    """The figures of one waterline's bow, to be drawn where they were measured."""

    name: str
    draught: Draught
    shoulders_m: tuple[float, float]
    """The ends of its parallel part, aft of its own forward end, as is `station_m`."""
    station_m: float
    """Where it is a quarter of the breadth from the centreline. The angles but the stem's are taken there."""
    breadth_m: Figure
    bow_length_m: Figure
    parallel_length_m: Figure
    area_m2: Figure
    waterline_angle_deg: Figure
    stem_angle_deg: Figure
    buttock_angle_deg: Figure


@dataclass(frozen=True)
class Mark:
    """A named position along the ship, for drawings and tables."""

    label: str
    aft_of_fp_m: float
    key: str | None = None
    """Of a boundary that is found from the hull: the key of the ship file that would fix it."""
    cause: str | None = None
    """And the feature of the hull that it follows."""


@dataclass(frozen=True)
class BowReading:
    """How an end that strikes the ice was read, so that a doubtful reading can be questioned."""

    name: str
    form: str
    length_m: float
    area: str
    midbody_area: str
    """The area that it should not be thinner than."""
    form_key: str
    load_key: str
    """These two are the keys of the ship file that would settle its form and its load."""


@dataclass(frozen=True)
class Sketch:
    """Something a rule set wants drawn on the profile: a dimension (two points) or an outline."""

    label: str
    points: tuple[ProfilePoint, ...]


@dataclass(frozen=True)
class Chart:
    """Curves that a report plots as they are."""

    title: str
    x_label: str
    y_label: str
    x: tuple[float, ...]
    curves: Mapping[str, tuple[float, ...]]


@dataclass(frozen=True)
class Chapter:
    """One step of the calculation: a top-level key of `result.json` and a section of the report."""

    key: str
    title: str
    content: object
    """A tree of frozen dataclasses, mappings and tuples; its leaves are figures, checks and charts."""


@dataclass(frozen=True, kw_only=True)
class Requirements:
    rule_set: str
    """The rule book and its edition."""
    notation: str
    """The class as it would be written on the certificate."""
    fp_x_m: float
    length_m: float
    """The distance from FP to AP, where the draughts are given."""
    uiwl: Draught
    liwl: Draught
    areas: Mapping[str, Area]
    zones: tuple[Zone, ...]
    chapters: tuple[Chapter, ...]
    """In the rule's order. The one with the key `areas` holds `areas`."""
    boundaries: tuple[Mark, ...] = ()
    stations: tuple[Mark, ...] = ()
    """Where the hull angles were taken."""
    angle_marks: tuple[Mark, ...] = ()
    """Other points to show on the curves of the angles."""
    bows: tuple[BowReading, ...] = ()
    sketches: tuple[Sketch, ...] = ()
    sizers: Mapping[str, Sizer] = field(default_factory=dict, compare=False, repr=False)
    """For each area that has a load: what sizes it anew, for the bays of a layout."""
    class_of: Mapping[str, str] = field(default_factory=dict)
    """On a ship of more than one class: each area's, by its code."""
    framing: tuple[Zone, ...] = ()
    """Where the frames are strengthened, if that is not where the plating is."""
    traces: tuple[Trace, ...] = ()
    entrances: tuple[Entrance, ...] = ()
    facts: Mapping[str, str] = field(default_factory=dict)
    """What the report's head and the shell expansion must state."""
    required_power_kw: float | None = None
    """None where the rule set asks for none, or it was not assessed."""
    warnings: tuple[str, ...] = ()
    assumptions: tuple[str, ...] = ()
    not_assessed: Mapping[str, str] = field(default_factory=dict)
    """What was not assessed, and why."""
    outside_rule: tuple[str, ...] = ()
    """What the rule does not cover on this ship, and why."""
