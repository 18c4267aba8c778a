"""A rule set's areas laid on the hull. Each part is worked out when it is first asked for."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from icebelt.geometry import Hull, Waterline
from icebelt.geometry.cutting.partition import NOWHERE, Partition, Region, lines_on, missing_shell, partition
from icebelt.geometry.primitives.arrays import Floats
from icebelt.geometry.primitives.mesh import Mesh
from icebelt.geometry.primitives.slicing import where_positive
from icebelt.plugin.ice.tabulation import rounded_up
from icebelt.rules import measurements
from icebelt.rules.measurements import Draught
from icebelt.rules.requirements import Area, ProfilePoint, Requirements, Status, Zone
from icebelt.rules.waterlines import waterline_between

NONE = "none"
"""The code of all that is in no area."""
FRAMING = "Ice framing"
FRAMING_LAYER = 100
_UNPLATED = (Status.NO_REQUIREMENT, Status.NOT_ASSESSED)
_LAST_CUT: WeakKeyDictionary[Hull, dict[str, tuple[object, Partition]]] = WeakKeyDictionary()


@dataclass(frozen=True, eq=False)
class Painting:
    hull: Hull
    requirements: Requirements

    def __reduce__(self) -> tuple[Any, ...]:
        return Painting, (self.hull, self.requirements)

    @cached_property
    def surface_m2(self) -> dict[str, float]:
        """Both sides of the ship."""
        areas = self.cut.areas(len(self.requirements.areas))
        return dict(zip(self.requirements.areas, areas.tolist(), strict=True))

    @cached_property
    def meshes(self) -> dict[str, Mesh]:
        """The whole ship in ship axes, by area code; `NONE` is the rest. An area with no shell is absent."""
        mesh, labels = self.cut.mesh, self.cut.labels
        chosen = {code: labels == label for label, code in self.codes.items()}
        return {code: mesh.select(mask).compact() for code, mask in chosen.items() if mask.any()}

    @cached_property
    def faces(self) -> dict[str, list[Any]]:
        """The model's own faces and pieces of them, where the model lies, by area code."""
        return {code: self.pieces[label] for label, code in self.codes.items() if label in self.pieces}

    @cached_property
    def pieces(self) -> dict[int, list[Any]]:
        """The same, by the labels of `cut`."""
        from icebelt.geometry.cutting.splitting import split_faces
        from icebelt.plugin.processes.aside import shared

        return split_faces(self.hull, self.cut, shared)

    @cached_property
    def boundaries(self) -> list[Floats]:
        return self.cut.boundaries()

    @cached_property
    def waterlines(self) -> dict[str, list[Floats]]:
        """The UIWL and the LIWL as lines of points."""
        draughts = {"UIWL": self.requirements.uiwl, "LIWL": self.requirements.liwl}
        return {name: self._curves(draught) for name, draught in draughts.items()}

    @cached_property
    def traces(self) -> dict[str, list[Floats]]:
        """The rule set's own lines on the hull, by name: the extent of the framing first, if it has one."""
        found, lines = self.requirements, {}
        if found.framing:
            regions = [self._region(0, zone)._replace(rank=0.0) for zone in found.framing]
            lines[FRAMING] = _divided(self.hull, FRAMING, regions).boundaries()
        for trace in found.traces:
            lines[trace.label] = [
                part for own in trace.lines for part in lines_on(self.hull, self._in_ship(own))
            ]
        return {name: own for name, own in lines.items() if own}

    @property
    def uiwl(self) -> measurements.Waterline:
        found = self.requirements
        return waterline_between(self.hull, found.uiwl, found.fp_x_m, found.length_m)

    @property
    def uiwl_legs(self) -> list[Waterline]:
        """One, or the forward and the aft leg of a broken line."""
        return [self.hull.waterline(*plane) for plane in self._planes(self.requirements.uiwl)]

    @property
    def warnings(self) -> list[str]:
        """Where an area reaches past the modelled shell. Under water, the waterline has warned or refused."""
        areas = list(self.requirements.areas.values())
        plated = [region for region in self._regions if areas[region.label].status not in _UNPLATED]
        edges = missing_shell(self.hull, plated, *self._planes(self.requirements.uiwl)[0])
        if len(edges) < 3:
            return []
        (x0, _, z0), (x1, _, z1) = edges.min(axis=(0, 1)), edges.max(axis=(0, 1))
        return [
            f"The ice belt reaches a hole or the shell's upper edge, at x = {x0:.1f} to {x1:.1f} m and "
            f"z = {z0:.1f} to {z1:.1f} m. Surfaces and masses leave out what is not modelled."
        ]

    def label(self, code: str) -> str:
        """`BIi 21.5 mm` or `Mb no ice requirement`: the name of an area's part in every output."""
        if code == NONE:
            return NONE
        ice_class = self.requirements.class_of.get(code)
        return f"{code} {_needs(self.requirements.areas[code])}" + (f" ({ice_class})" if ice_class else "")

    @cached_property
    def codes(self) -> dict[int, str]:
        """By the labels of `cut`."""
        return dict(enumerate(self.requirements.areas)) | {NOWHERE: NONE}

    def _planes(self, draught: Draught) -> list[tuple[float, float]]:
        return draught.planes(self.requirements.fp_x_m, self.requirements.length_m)

    def _curves(self, draught: Draught) -> list[Floats]:
        planes = self._planes(draught)
        if len(planes) == 1:
            return self.hull.waterline_curves(*planes[0])
        knee_x_m = self.requirements.fp_x_m - self.requirements.length_m / 2
        return [
            part
            for plane, side in zip(planes, (1, -1), strict=True)
            for line in self.hull.waterline_curves(*plane)
            for part in where_positive(line, side * (line[:, 0] - knee_x_m))
        ]

    @cached_property
    def cut(self) -> Partition:
        return _divided(self.hull, "plating", self._regions)

    @cached_property
    def cut_with_framing(self) -> Partition:
        """With a further layer for each class whose frames reach beyond its plating."""
        labels = {code: label for label, code in self.codes.items()}
        framing = [
            self._region(labels[zone.area], zone)._replace(layer=FRAMING_LAYER + zone.layer, rank=-math.inf)
            for zone in self.requirements.framing
        ]
        return _divided(self.hull, "framing", [*self._regions, *framing]) if framing else self.cut

    @cached_property
    def _regions(self) -> list[Region]:
        labels = {code: label for label, code in self.codes.items()}
        return [self._region(labels[zone.area], zone) for zone in self.requirements.zones]

    def _region(self, label: int, zone: Zone) -> Region:
        rank = _demand(self.requirements.areas[zone.area]) if self.requirements.class_of else 0.0
        return Region(label, self._in_ship(zone.outline), zone.slope_deg, zone.layer, rank)

    def _in_ship(self, points: Iterable[ProfilePoint]) -> Floats:
        return np.array([(self.requirements.fp_x_m - aft, z) for aft, z in points])


def _divided(hull: Hull, purpose: str, regions: list[Region]) -> Partition:
    """A hull keeps its last, since a change of structure moves no boundary."""
    key, kept = [(r.label, r.outline.tolist(), *r[2:]) for r in regions], _LAST_CUT.setdefault(hull, {})
    if purpose not in kept or kept[purpose][0] != key:
        kept[purpose] = key, partition(hull, regions)
    return kept[purpose][1]


def _needs(area: Area) -> str:
    if area.t_plate_mm is not None:
        return f"{area.t_plate_mm:.1f} mm" + " provisional" * (area.status is Status.PROVISIONAL)
    return area.status if area.t_net_mm is None else f"{rounded_up(area.t_net_mm)} mm net, {area.status}"


def _demand(area: Area) -> float:
    """For setting one class against another. What is outside a rule may need more than any thickness."""
    unknown = {Status.OUTSIDE_RULE: math.inf, Status.NOT_ASSESSED: 0.0}
    return area.t_required_mm or area.t_net_mm or unknown.get(area.status, -1.0)
