"""The strengthened shell as plates, each with the greatest demand of all that it touches."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from icebelt.geometry.cutting.partition import Partition
from icebelt.geometry.laying.pieces import Pieces, U
from icebelt.geometry.laying.plates import Plating
from icebelt.geometry.laying.shell import BOTTOM_DEG, Shell
from icebelt.geometry.primitives.arrays import Ints, bounds_by, sum_by
from icebelt.geometry.primitives.rays import X, Z
from icebelt.geometry.primitives.slicing import extremes
from icebelt.plugin.ice.layout import arrangement, seams
from icebelt.plugin.ice.layout.framework import Framework
from icebelt.plugin.ice.painting import Painting
from icebelt.plugin.shipfile import FrameTable, IceInputs
from icebelt.plugin.shipfile.layout import PlatesSection
from icebelt.rules.bays import Place, on_plate_steps
from icebelt.rules.requirements import Status
from icebelt.rules.steel import parse_grade, with_strength
from icebelt.rules.structure import STEEL_T_M3, Panel

_LEAST_TOUCH_M2 = 1e-3
"""Less is the rounding of a seam that lies on a boundary."""
_AT_SHEER_M = 0.1
_LEAST_BILGE_M2 = 0.05
_BILGE_HEIGHT = 0.5
"""Of the draught. Sloping shell that lies higher is flare or counter, not bilge."""


@dataclass(frozen=True, kw_only=True)
class Plate:
    """On one side of the ship. Its mirror image has the same figures."""

    name: str
    areas: str
    status: Status
    length_m: float
    width_m: float
    t_required_mm: float | None
    t_plate_mm: float | None
    grade: str | None
    mass_t: float | None
    surface_m2: float
    strengthened_m2: float
    """The part of it that lies in an area with a requirement."""
    t_renewal_mm: float | None
    design_mm: float | None
    """The greatest `thickness_mm` of what it touches: the plate on which the frames were checked."""
    yield_mpa: float
    x_m: float
    z_m: float
    from_frame: float
    to_frame: float
    note: str

    @property
    def label(self) -> str:
        """`F12 21.5 mm EH36`."""
        needs = self.status if self.t_plate_mm is None else f"{self.t_plate_mm:.1f} mm {self.grade or ''}"
        return f"{self.name} {needs}".strip()


class Total(NamedTuple):
    """For both sides of the ship."""

    t_plate_mm: float | None
    grade: str | None
    plates: int
    surface_m2: float
    mass_t: float

    @classmethod
    def of(cls, t_plate_mm: float | None, grade: str | None, plates: Sequence[Plate]) -> Total:
        surface_m2, mass_t = sum(p.surface_m2 for p in plates), sum(p.mass_t or 0 for p in plates)
        return cls(t_plate_mm, grade, 2 * len(plates), round(2 * surface_m2, 4), round(2 * mass_t, 4))


class _Demand(NamedTuple):
    """Of an area or of one bay. NaN stands for a figure that the rule does not give."""

    code: str
    panel: Panel
    required_mm: float
    renewal_mm: float


class _Layer(NamedTuple):
    """One class: the shell in pieces, and for each the number of its demand or −1."""

    pieces: Pieces
    demand: Ints
    demands: list[_Demand]


@dataclass(frozen=True, eq=False)
class Schedule:
    painting: Painting
    inputs: IceInputs
    given: PlatesSection
    table: FrameTable
    framework: Framework | None

    @property
    def cut(self) -> Partition:
        return self.framework.cut if self.framework else self.painting.cut

    @cached_property
    def shell(self) -> Shell:
        return arrangement.shell_of(self.painting.hull, self.cut)

    @cached_property
    def _layers(self) -> list[_Layer]:
        areas, structure = self.painting.requirements.areas, self.inputs.ship.structure
        laid = {own.layer: own for own in self.framework.classes} if self.framework else {}
        cut, layers = self.cut, []
        for layer in range(len(self.inputs.each)):
            demands = [
                _Demand(
                    code,
                    structure[code],
                    area.t_required_mm or math.nan,
                    getattr(area, "t_renewal_mm", None) or math.nan,
                )
                for code, area in areas.items()
            ]
            asks = np.array([area.status is not Status.NO_REQUIREMENT for area in areas.values()] + [False])
            pieces = laid[layer].laid.pieces if layer in laid else self.shell.pieces
            labels = cut.claims[layer][pieces.parent]
            demand = np.where(asks[labels], labels, -1)
            if bays := laid.get(layer):
                bay = bays.laid.bay
                demand = np.where(np.append(bays.plated, False)[bay], bay + len(demands), demand)
                figures = (bays.figures[key].tolist() for key in ("t_required_mm", "t_renewal_mm"))
                parts = (bays.parts[part] for part in bays.laid.bays.part.tolist())
                demands += [
                    _Demand(part.code, part.panel, *own) for part, *own in zip(parts, *figures, strict=True)
                ]
            layers.append(_Layer(pieces, demand, demands))
        return layers

    @cached_property
    def plating(self) -> Plating:
        pieces = Pieces.joined([layer.pieces for layer in self._layers])
        needs = [
            np.array([*(d.required_mm for d in layer.demands), 0])[layer.demand] for layer in self._layers
        ]
        found = self.painting.requirements
        return seams.plating(
            self.shell, self.given, self.table, found, pieces, np.nan_to_num(np.concatenate(needs))
        )

    @cached_property
    def _touched(self) -> dict[int, list[_Demand]]:
        """By the number of each plate that has a demand, ascending."""
        found: dict[int, list[_Demand]] = {}
        for pieces, demand, demands in self._layers:
            pieces, source, plates = self.plating.cut(pieces.where(demand >= 0))
            pairs, pair = np.unique(plates * len(demands) + demand[demand >= 0][source], return_inverse=True)
            for key in pairs[np.bincount(pair, pieces.areas) > _LEAST_TOUCH_M2].tolist():
                found.setdefault(key // len(demands), []).append(demands[key % len(demands)])
        areas = self.painting.requirements.areas
        return {
            plate: found[plate]
            for plate in sorted(found)
            if any(areas[own.code].status is not Status.NOT_ASSESSED for own in found[plate])
        }

    @cached_property
    def numbers(self) -> Ints:
        """Those that `plating` gives to the `plates`."""
        return np.array(list(self._touched), np.int64)

    @cached_property
    def pieces(self) -> tuple[Pieces, Ints]:
        """The port shell, and for each piece its place among the `plates` or −1."""
        pieces, numbers = self.plating.whole
        return pieces, np.where(np.isin(numbers, self.numbers), np.searchsorted(self.numbers, numbers), -1)

    @cached_property
    def plates(self) -> list[Plate]:
        pieces, plate = self.pieces
        pieces, plate, count = pieces.where(plate >= 0), plate[plate >= 0], len(self.numbers)
        found, sizes = self.painting.requirements, self.plating.sizes(self.numbers)
        surfaces = np.bincount(plate, pieces.areas, count)
        centres = sum_by(plate, pieces.centres[:, :U] * pieces.areas[:, None], count) / surfaces[:, None]
        low, high = bounds_by(plate.repeat(3), pieces.corners.reshape(-1, U + 1), count)
        cut = self.cut
        asks = np.array([area.t_net_mm is not None for area in found.areas.values()] + [False])
        in_areas = np.any(
            [asks[cut.claims[layer][pieces.parent]] for layer in range(len(self._layers))], axis=0
        )
        strengthened = np.bincount(plate, pieces.areas * in_areas, count)
        plates = []
        for n, (place, (number, demands)) in enumerate(zip(self._places, self._touched.items(), strict=True)):
            status, notes = self._status(demands)
            known = [own for own in demands if not math.isnan(own.required_mm)]
            required = (
                max(own.required_mm for own in known) if known and status is not Status.OUTSIDE_RULE else None
            )
            plate_mm = required and float(on_plate_steps(required))
            grade, why = self._grade(demands, plate_mm, place) if plate_mm else (None, "")
            renewal = float(np.max([own.renewal_mm for own in demands]))
            plates.append(
                Plate(
                    name=self.plating.name(number),
                    areas=" ".join(code for code in found.areas if code in {own.code for own in demands}),
                    status=status,
                    length_m=sizes[number][0],
                    width_m=sizes[number][1],
                    t_required_mm=required,
                    t_plate_mm=plate_mm,
                    grade=grade,
                    mass_t=plate_mm and float(surfaces[n]) * plate_mm / 1000 * STEEL_T_M3,
                    surface_m2=float(surfaces[n]),
                    strengthened_m2=float(strengthened[n]),
                    t_renewal_mm=None if math.isnan(renewal) else renewal,
                    design_mm=max(filter(None, (own.panel.thickness_mm for own in demands)), default=None),
                    yield_mpa=max(own.panel.yield_mpa for own in demands),
                    x_m=float(centres[n, X]),
                    z_m=float(centres[n, Z]),
                    from_frame=self.table.frame_at(float(low[n, X])),
                    to_frame=self.table.frame_at(float(high[n, X])),
                    note=" ".join(f"{note.rstrip('.')}." for note in (*notes, why) if note),
                )
            )
        return plates

    @cached_property
    def by_name(self) -> dict[str, Plate]:
        return {plate.name: plate for plate in self.plates}

    def grade_at(self, name: str, thickness_mm: float) -> str | None:
        """The least grade of a plate, were it this thick."""
        index = list(self.by_name).index(name)
        if self.plates[index].t_plate_mm is None:
            return None
        return self._grade(self._touched[int(self.numbers[index])], thickness_mm, self._places[index])[0]

    @cached_property
    def _places(self) -> list[Place]:
        pieces, plate = self.pieces
        pieces, plate = pieces.where(plate >= 0), plate[plate >= 0]
        found, count, hull = self.painting.requirements, len(self.numbers), self.painting.hull
        x, z = pieces.corners[:, :, X].ravel(), pieces.corners[:, :, Z].ravel()
        along = np.linspace(0, hull.length_m, 201)
        liwl = np.interp(x, along, [found.liwl.at(found.fp_x_m - at, found.length_m) for at in along])
        tops = np.nan_to_num(
            extremes(hull.shell.vertices, hull.shell.triangles, X, along)[1][:, Z], nan=hull.depth_m
        )
        sheer = np.minimum(np.interp(x, along, tops), self.given.sheer_m or math.inf)
        shares = (found.fp_x_m - x) / found.length_m
        low, high = bounds_by(plate.repeat(3), np.column_stack([z - liwl, shares, z - sheer]), count)
        slopes = np.degrees(np.arccos(np.clip(-self.shell.facets[pieces.parent, Z], -1, 1)))
        deep = pieces.centres[:, Z] < _BILGE_HEIGHT * found.uiwl.amidships
        bottom, bilge = (
            np.bincount(plate, pieces.areas * deep * own, count) > _LEAST_BILGE_M2
            for own in (slopes <= BOTTOM_DEG, (slopes > BOTTOM_DEG) & (slopes < seams.SIDE_DEG))
        )
        at_sheer = (high[:, 2] > -_AT_SHEER_M) & (low[:, 2] < 0)
        columns = high[:, 0], low[:, 1], high[:, 1], bottom, bilge, at_sheer
        return [Place(*row) for row in zip(*(column.tolist() for column in columns), strict=True)]

    def _status(self, demands: Sequence[_Demand]) -> tuple[Status, list[str]]:
        areas = [
            self.painting.requirements.areas[code] for code in dict.fromkeys(own.code for own in demands)
        ]
        doubtful = [area for area in areas if area.status is not Status.REQUIRED]
        notes = [f"{area.code} is {area.status}" for area in doubtful]
        if any(area.status is Status.OUTSIDE_RULE for area in areas):
            return Status.OUTSIDE_RULE, notes
        return Status.PROVISIONAL if doubtful else Status.REQUIRED, notes

    def _grade(self, demands: Sequence[_Demand], plate_mm: float, place: Place) -> tuple[str | None, str]:
        """The toughest that any of its areas asks for, in the strongest of their steels."""
        sizers, strongest = self.painting.requirements.sizers, max(own.panel.yield_mpa for own in demands)
        distinct = {(own.code, id(own.panel)): own for own in demands if own.code in sizers}.values()
        grades = [
            sizers[own.code].grade(replace(own.panel, yield_mpa=strongest), plate_mm, place)
            for own in distinct
        ]
        grade, why = max(grades, key=lambda pair: -1 if pair[0] is None else parse_grade(pair[0]).toughness)
        return grade and with_strength(grade, strongest), why

    @property
    def totals(self) -> list[Total]:
        """By thickness and grade, and last of all together."""
        groups: dict[tuple[float, str], list[Plate]] = {}
        for plate in self.plates:
            if plate.t_plate_mm is not None:
                groups.setdefault((plate.t_plate_mm, plate.grade or ""), []).append(plate)
        rows = [Total.of(mm, grade or None, own) for (mm, grade), own in sorted(groups.items())]
        return [*rows, Total.of(None, "Total", [plate for own in groups.values() for plate in own])]


def assumptions(given: PlatesSection) -> Iterator[str]:
    if not (given.butts_at_frames or given.max_length_m):
        yield f"Plates are at most {seams.USUAL_LENGTH_M:g} m long (max_length_m under [plates])."
    if not (given.seams_m or given.seam_girths_m or given.max_width_m):
        yield f"Plates are at most {seams.USUAL_WIDTH_M:g} m wide (max_width_m under [plates])."
    if given.sheer_m is None:
        yield "The sheer strake is the one at the top of the modelled shell (sheer_m under [plates])."
    yield (
        "The plate schedule gives the least that ice asks of each plate. Ordinary rules may ask for more, "
        "and frames are checked on thickness_mm where that is given."
    )
