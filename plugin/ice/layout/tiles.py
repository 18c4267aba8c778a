"""The shell as bays or as plates, and the lines between them, for every picture."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from icebelt.geometry.cutting.partition import COPY
from icebelt.geometry.laying.pieces import Pieces, U, surface_at
from icebelt.geometry.laying.shell import Shell
from icebelt.geometry.primitives.arrays import Floats, Ints, dot, norm, sum_by, triangle_vectors, unit
from icebelt.geometry.primitives.mesh import MIRROR, Mesh, joined
from icebelt.geometry.primitives.slicing import polylines
from icebelt.plugin.ice.painting import NONE
from icebelt.plugin.ice.tabulation import fixed

if TYPE_CHECKING:
    from icebelt.plugin.ice.layout.as_built import Survey
    from icebelt.plugin.ice.layout.bays import Row
    from icebelt.plugin.ice.layout.framework import Framework
    from icebelt.plugin.ice.layout.schedule import Schedule

FRAMES, SUPPORTS, SEAMS, BUTTS = "Frames", "Supports", "Seams", "Butts"
LINES_OF = {"bay": (FRAMES, SUPPORTS), "plate": (SUPPORTS, SEAMS, BUTTS)}
FINE = 5e-5
"""Of the length: corners that are closer are one. That is 5 mm on a ship of 100 m."""
_STRAIGHT = 2e-3
"""In radians: a line that turns less at a point does not need it."""

# What pointing at a tile shows: each figure's name, its key, decimals and unit.
_BAY_FIGURES = (
    ("Required", "t_required_mm", 2, "mm"),
    ("Spacing", "spacing_m", 3, "m"),
    ("Span", "span_m", 2, "m"),
    ("Web angle", "web_angle_deg", 1, "°"),
    ("Framing angle", "framing_deg", 1, "°"),
    ("Shear utilisation", "shear_utilisation", 2, ""),
    ("Modulus utilisation", "modulus_utilisation", 2, ""),
    ("Checks", "verdict", 0, ""),
)
_PLATE_FIGURES = (
    ("Plate", "t_plate_mm", 1, "mm"),
    ("Grade", "grade", 0, ""),
    ("Length", "length_m", 2, "m"),
    ("Width", "width_m", 2, "m"),
    ("Mass", "mass_t", 2, "t"),
    ("Renew below", "t_renewal_mm", 2, "mm"),
    ("To be renewed", "renew", 0, ""),
)


class Tile(NamedTuple):
    name: str
    area: str
    """Whose colour it has, should it have no thickness."""
    t_plate_mm: float | None
    figures: Row
    fails: bool = False


@dataclass(frozen=True, eq=False)
class Tiles:
    """Of the port side. After the bays or plates comes one tile for what is left of each area, and `NONE`."""

    kind: str
    tiles: list[Tile]
    count: int
    """Of the bays or plates."""
    shell: Shell
    pieces: Pieces
    owner: Ints

    @property
    def figure_names(self) -> list[str]:
        return [name for name, *_ in self._shown]

    @property
    def _shown(self) -> tuple[tuple[str, str, int, str], ...]:
        return _BAY_FIGURES if self.kind == "bay" else _PLATE_FIGURES

    def texts(self, tile: Tile) -> list[str]:
        """One for each of `figure_names`, and empty where there is no figure."""
        values = ((tile.figures.get(key), decimals, unit) for _, key, decimals, unit in self._shown)
        return [
            f"{fixed(value, decimals)} {unit}".replace(" °", "°").strip()
            if isinstance(value, float)
            else value or ""
            for value, decimals, unit in values
        ]

    def only_laid(self, strip_m: float | None = None) -> Tiles:
        """Without the rest of the shell; and cut into strips of this length."""
        pieces, owner = self.pieces.where(self.owner < self.count), self.owner[self.owner < self.count]
        pieces, source = pieces.cut_with_sources(
            0, np.arange(0, self.shell.hull.length_m, strip_m) if strip_m else ()
        )
        return replace(self, pieces=pieces, owner=owner[source])

    def mesh(self, fineness: float = FINE) -> tuple[Mesh, Ints]:
        """With each vertex's tile. Corners in one cell of a grid are merged, which drops the slivers."""
        corners, parent = self.pieces.corners[:, :, :U], self.pieces.parent
        cells = np.round((corners - corners.min(axis=(0, 1))) / (fineness * self.shell.hull.length_m)).astype(
            np.int64
        )
        places = np.ravel_multi_index(tuple(cells.T), tuple(cells.max(axis=(0, 1)) + 1)).T
        kept = (places != np.roll(places, 1, axis=1)).all(axis=1)
        points, parent = corners[kept].reshape(-1, 3), parent[kept]
        _, place = np.unique(places[kept].ravel(), return_inverse=True)
        owners = self.owner[kept].repeat(3)
        _, first, vertex = np.unique(place * len(self.tiles) + owners, return_index=True, return_inverse=True)
        vertices = (sum_by(place, points, place.max() + 1) / np.bincount(place)[:, None])[place[first]]
        normals, uv = surface_at(self.shell.mesh, parent[first // 3], points[first])
        triangles = vertex.reshape(-1, 3)
        inward = dot(triangle_vectors(corners[kept]), self.shell.facets[parent]) < 0
        triangles[inward] = triangles[inward, ::-1]
        return Mesh(vertices, triangles, normals, uv, np.zeros(len(first), np.int64)), owners[first]

    @cached_property
    def whole_ship(self) -> tuple[Mesh, Ints]:
        """Both sides, with each triangle's tile."""
        mesh, owner = self.mesh()
        return joined([mesh, mesh.mirrored(0)]), np.tile(owner[mesh.triangles[:, 0]], 2)


def of_bays(framework: Framework) -> Tiles:
    """Of two classes, each shows where it governs."""
    shell, codes, labels = framework.shell, list(framework.typed.areas), framework.cut.labels
    tiles = [
        Tile(
            f"{row['area']} bay at x = {row['x_m']:.1f}, z = {row['z_m']:.1f} m",
            str(row["area"]),
            row["t_plate_mm"],
            row,
            row["verdict"] == "fail",
        )
        for row in framework.rows
    ]
    pieces, owners = [], []
    taken = np.zeros(len(labels), bool)
    for bays in framework.classes[::-1]:
        own = ~taken & (
            (bays is framework.classes[0]) | ((labels >= 0) & (labels == bays.cut.claims[bays.layer]))
        )
        start = sum(map(len, framework.classes[: framework.classes.index(bays)]))
        chosen, bay, taken = own[bays.laid.pieces.parent], bays.laid.bay, taken | own
        pieces.append(bays.laid.pieces.where(chosen))
        owners.append(np.where(np.append(bays.plated, False)[bay], bay + start, -1)[chosen])
    pieces, owners = pieces or [shell.pieces], owners or [np.full(len(shell.pieces), -1)]
    return _completed("bay", tiles, shell, Pieces.joined(pieces), np.concatenate(owners), labels, codes)


def of_plates(schedule: Schedule, surveys: Mapping[str, Survey]) -> Tiles:
    areas, labels = schedule.painting.requirements.areas, schedule.cut.labels
    failing = {label.split()[0] for label, own in surveys.items() if own.fails}
    renewed = [label.split() for label, own in surveys.items() if own.renew]
    tiles = [
        Tile(
            plate.name,
            min(plate.areas.split(), key=lambda code: areas[code].t_plate_mm is not None),
            plate.t_plate_mm,
            vars(plate) | {"renew": " and ".join(side for name, side in renewed if name == plate.name)},
            plate.name in failing,
        )
        for plate in schedule.plates
    ]
    return _completed("plate", tiles, schedule.shell, *schedule.pieces, labels, list(areas))


def _completed(
    kind: str, tiles: list[Tile], shell: Shell, pieces: Pieces, owner: Ints, labels: Ints, codes: list[str]
) -> Tiles:
    others = shell.port.where(~shell.is_shell[shell.port.parent] & (labels[shell.port.parent] != COPY))
    pieces, owner = Pieces.joined([pieces, others]), np.pad(owner, (0, len(others)), constant_values=-1)
    rest = np.where(labels[pieces.parent] < 0, len(codes), labels[pieces.parent]) + len(tiles)
    whole = [*tiles, *(Tile(code, code, None, {}) for code in (*codes, NONE))]
    return Tiles(kind, whole, len(tiles), shell, pieces, np.where(owner < 0, rest, owner))


def lines(framework: Framework | None, schedule: Schedule | None) -> dict[str, list[Floats]]:
    """On the port side."""
    edges: dict[str, Floats] = {}
    if classes := framework.classes if framework else []:
        edges = {
            name: np.concatenate([own.laid.edges[name.lower()] for own in classes])
            for name in (FRAMES, SUPPORTS)
        }
    if schedule is not None:
        edges[SEAMS], edges[BUTTS] = schedule.plating.edges(schedule.numbers)
    return {name: _joined(own) for name, own in edges.items() if len(own)}


def both_sides(port: list[Floats]) -> list[Floats]:
    return [*port, *(line * MIRROR for line in port)]


def _joined(edges: Floats) -> list[Floats]:
    """As lines, without the points that lie straight between their neighbours."""
    backwards = (edges[:, 1] - edges[:, 0]) @ np.array([3, 1, 1]) < 0
    edges = np.unique(
        np.where(backwards[:, None, None], edges[:, ::-1], edges).round(5).reshape(-1, 6), axis=0
    )
    found = []
    for line in polylines(edges[:, :3], edges[:, 3:]):
        steps = unit(np.diff(line, axis=0))
        found.append(line[np.concatenate([[True], norm(np.diff(steps, axis=0)) > _STRAIGHT, [True]])])
    return found
