"""A conforming mesh of quadrilateral shells for a panel on a hull surface, in mm.

Nodes lie on mid-surfaces, and the shell's is the hull surface.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from icebelt.geometry.primitives.arrays import lengths
from icebelt.plugin.errors import InputError
from icebelt.plugin.studies.grillage.grid import Grid, fine_size_mm, flange_offsets_mm, lay_out, reach_mm
from icebelt.plugin.studies.grillage.model import Floats, Indices, Member, Panel, Part, Patch, Surface
from icebelt.plugin.studies.grillage.surface import sample
from icebelt.rules.polar.grillage import WORST_ASPECT_RATIO

MOST_ELEMENTS = 100_000
IMPERFECTION = 1 / 200
"""Of a web's height: both its bow and its lean."""


@dataclass(frozen=True)
class Plate:
    """What elements of one kind are made of."""

    part: Part
    piece: str
    """"plating", "web" or "flange"."""
    thickness_mm: float
    yield_mpa: float


@dataclass(frozen=True)
class Quality:
    elements: int
    nodes: int
    worst_aspect_ratio: float
    median_aspect_ratio: float
    worst_corner_deg: float
    """The corner furthest from a right angle."""
    across_web_frame: int | None
    across_stringer: int | None
    across_frame: int | None


@dataclass(frozen=True)
class Mesh:
    grid: Grid
    nodes_mm: Floats
    quads: Indices
    """The shell's are wound so that their normals point out to sea."""
    plates: tuple[Plate, ...]
    plate_of: Indices
    """Each element's index in `plates`."""
    shell_nodes: Indices
    """Of shape (x, z). The first elements are the shell's, in the same order."""
    outward: Floats
    """The hull's normal at each of `shell_nodes`."""
    edges: Mapping[str, Indices]
    gauges: tuple[Indices, Indices]
    """The places in `shell_nodes` along the web frames and stringers; along the frames if there are none."""
    quality: Quality

    def deflection_mm(self, displacements_mm: Floats) -> float:
        """The greatest inward movement of a web frame or stringer, where it meets the shell."""
        moved_mm = displacements_mm[self.shell_nodes[self.gauges]]
        return float(-(moved_mm * self.outward[self.gauges]).sum(axis=1).min())


def build_mesh(panel: Panel, surface: Surface, patch: Patch, refinement: int = 1) -> Mesh:
    """The coarsest mesh within the rule's limits; `refinement` cuts each element's sides into that many."""
    aspect = 0.99 * WORST_ASPECT_RATIO
    best: Mesh | None = None
    for _ in range(5):  # a curved hull stretches the grid away from the lines that it was laid out on
        mesh = _Builder(panel, surface, lay_out(panel, surface, patch, aspect, refinement), refinement).mesh()
        worst = mesh.quality.worst_aspect_ratio
        if best is not None and worst >= best.quality.worst_aspect_ratio * 1.05:
            break
        best = mesh
        if worst <= WORST_ASPECT_RATIO:
            break
        aspect *= max(0.75, 0.98 * WORST_ASPECT_RATIO / worst)
    assert best is not None
    return best


class _Builder:
    def __init__(self, panel: Panel, surface: Surface, grid: Grid, refinement: int) -> None:
        self.panel, self.grid, self.refinement = panel, grid, refinement
        self._refuse_too_many()
        points_m, self.outward = sample(surface, grid.x_m, grid.z_m)
        self.shell_mm = 1000 * points_m
        # Webs stand in the frame sections, as they are built.
        self.inward = _unit(-self.outward * [0, 1, 1])
        self.lattice_mm = self.shell_mm[:, :, None] + self.inward[:, :, None] * grid.depths_mm[:, None]
        self.ids = np.arange(self.lattice_mm[..., 0].size).reshape(self.lattice_mm.shape[:3])
        self.flanges_mm: list[Floats] = []
        self.sheets: list[tuple[Plate, Indices]] = []
        self.edges: dict[str, list[Indices]] = {
            "aft": [self.ids[0]],
            "fore": [self.ids[-1]],
            "bottom": [self.ids[:, 0]],
            "top": [self.ids[:, -1]],
        }

    def _refuse_too_many(self) -> None:
        columns, rows = len(self.grid.x_m) - 1, len(self.grid.z_m) - 1
        count = columns * rows * (2 if self.panel.inner_skin else 1)
        for member in self.panel.members:
            across = len(self._levels(member)) - 1 + (2 if member.section.flange_width_mm else 0)
            count += across * (rows if member.transverse else columns)
        if count > MOST_ELEMENTS:
            raise InputError(
                f"The grillage needs about {count:,} elements, and the limit is {MOST_ELEMENTS:,}. "
                "Give nearer bulkheads or decks, or a lower refinement."
            )

    def mesh(self) -> Mesh:
        self._add_plating()
        # Where two webs share a level, the deeper comes last and keeps its true height at the crossing.
        members = sorted(self.panel.members, key=lambda member: max(reach_mm(member, self.panel)))
        for member in members:
            self._add_web(member)
        for member in members:
            self._add_imperfection(member)
        for member in members:
            if member.section.flange_width_mm:
                self._add_flange(member)

        plates = tuple(dict.fromkeys(plate for plate, _ in self.sheets))
        plate_of = np.concatenate([np.full(len(quads), plates.index(plate)) for plate, quads in self.sheets])
        used, quads = np.unique(np.concatenate([quads for _, quads in self.sheets]), return_inverse=True)
        quads = quads.reshape(-1, 4)
        nodes_mm = np.concatenate([self.lattice_mm.reshape(-1, 3), *self.flanges_mm])[used]
        edges = {
            name: np.flatnonzero(np.isin(used, np.concatenate([ids.ravel() for ids in pieces])))
            for name, pieces in self.edges.items()
        }
        shell_nodes = np.searchsorted(used, self.ids[:, :, 0])
        quality = self._quality(nodes_mm, quads)
        return Mesh(
            self.grid,
            nodes_mm,
            quads,
            plates,
            plate_of,
            shell_nodes,
            self.outward,
            edges,
            self._gauges(),
            quality,
        )

    def _line(self, member: Member) -> tuple[int | slice, int | slice]:
        line = self.grid.line_of(member)
        return (line, slice(None)) if member.transverse else (slice(None), line)

    def _levels(self, member: Member) -> Indices:
        """From the web's foot to its edge."""
        foot, edge = (self.grid.level_at(depth_mm) for depth_mm in reach_mm(member, self.panel))
        step = 1 if edge > foot else -1
        return np.arange(foot, edge + step, step)

    def _add_plating(self) -> None:
        shell = _quads(self.ids[:, :, 0].T).reshape(len(self.grid.z_m) - 1, -1, 4)
        tops_m = [strake.top_m for strake in self.panel.strakes[:-1]]
        for (low_m, high_m), row in zip(pairwise(self.grid.z_m), shell, strict=True):
            strake = self.panel.strakes[np.searchsorted(tops_m, (low_m + high_m) / 2)]
            self.sheets.append((Plate(Part.SHELL, "plating", strake.thickness_mm, strake.yield_mpa), row))
        if skin := self.panel.inner_skin:
            plate = Plate(Part.INNER_SKIN, "plating", skin.thickness_mm, skin.yield_mpa)
            self.sheets.append((plate, _quads(self.ids[:, :, self.grid.level_at(skin.width_mm)])))

    def _add_web(self, member: Member) -> None:
        line, levels = self._line(member), self._levels(member)
        foot_mm, edge_mm = reach_mm(member, self.panel)
        edge_points_mm = self.shell_mm[line] + self.inward[line] * edge_mm
        self.lattice_mm[line][:, levels[-1]] = edge_points_mm
        along_shell = np.diff(self.shell_mm[line], axis=0)
        along_edge = np.diff(self.shell_mm[line] + self.inward[line] * max(foot_mm, edge_mm), axis=0)
        folded = (along_shell * along_edge).sum(axis=1) < 0.2 * (along_shell**2).sum(axis=1)
        across_centre_line = edge_points_mm[:-1, 1] <= 0
        for faulty, fault in (
            (folded, "is deeper than the shell's curve allows"),
            (across_centre_line, "crosses the centre line"),
        ):
            if faulty.any():
                x_m, _, z_m = self.shell_mm[line][np.argmax(faulty)] / 1000
                raise InputError(
                    f"The {member.part} {fault} at x = {x_m:.2f} m, z = {z_m:.2f} m. "
                    "Give a shallower one, or move the grillage's bulkheads or decks clear of there."
                )
        plate = Plate(member.part, "web", member.section.web_thickness_mm, member.yield_mpa)
        self.sheets.append((plate, _quads(self.ids[line][:, levels])))

    def _sideways(self, member: Member) -> Floats:
        line = self._line(member)
        return _unit(np.cross(np.gradient(self.shell_mm[line], axis=0), self.inward[line]))

    def _add_imperfection(self, member: Member) -> None:
        """Lean the web once between supports, and bow it in near-square half waves."""
        line, levels = self._line(member), self._levels(member)
        height_mm = member.section.web_height_mm
        along_mm = lengths(self.shell_mm[line])
        crossing = (m for m in self.panel.members if m.transverse != member.transverse and m.part.is_primary)
        supports_mm = along_mm[sorted({0, len(along_mm) - 1, *map(self.grid.line_of, crossing)})]

        def waves(counts: Floats) -> Floats:
            half_waves: Floats = np.interp(along_mm, supports_mm, np.concatenate([[0], np.cumsum(counts)]))
            return np.sin(np.pi * half_waves)

        spans_mm = np.diff(supports_mm)
        depths_mm = self.grid.depths_mm[levels]
        rise = (depths_mm - depths_mm[0]) / (depths_mm[-1] - depths_mm[0])
        lean = np.outer(waves(np.ones_like(spans_mm)), rise)
        bow = np.outer(waves(np.maximum(1, np.round(spans_mm / height_mm))), np.sin(np.pi * rise))
        ends_on_inner_skin = self.panel.inner_skin is not None and levels[-1] == len(self.grid.depths_mm) - 1
        shape = bow if ends_on_inner_skin else bow + lean
        sideways = self._sideways(member)[:, None]
        self.lattice_mm[line][:, levels] += IMPERFECTION * height_mm * shape[:, :, None] * sideways

    def _add_flange(self, member: Member) -> None:
        """A flange is joined to its own web only: it passes through other webs as through a cut-out."""
        line, levels = self._line(member), self._levels(member)
        offsets_mm = flange_offsets_mm(member.section, 2 * fine_size_mm(self.panel), self.refinement)
        sideways = self._sideways(member)[:, None]
        points_mm = self.lattice_mm[line][:, levels[-1], None] + offsets_mm[:, None] * sideways
        first = self.ids.size + sum(map(len, self.flanges_mm))
        ids = first + np.arange(points_mm[..., 0].size).reshape(points_mm.shape[:2])
        ids[:, np.argmin(np.abs(offsets_mm))] = self.ids[line][:, levels[-1]]
        self.flanges_mm.append(points_mm.reshape(-1, 3))
        for edge, end in zip(
            ("bottom", "top") if member.transverse else ("aft", "fore"), (0, -1), strict=True
        ):
            self.edges[edge].append(ids[end])
        plate = Plate(member.part, "flange", member.section.flange_thickness_mm, member.yield_mpa)
        self.sheets.append((plate, _quads(ids)))

    def _gauges(self) -> tuple[Indices, Indices]:
        gauged = np.zeros(self.ids.shape[:2], dtype=bool)
        for member in [m for m in self.panel.members if m.part.is_primary] or self.panel.members:
            gauged[self._line(member)] = True
        columns, rows = np.nonzero(gauged)
        return columns, rows

    def _quality(self, nodes_mm: Floats, quads: Indices) -> Quality:
        sides = np.roll(nodes_mm[quads], -1, axis=1) - nodes_mm[quads]
        lengths = np.linalg.norm(sides, axis=2)
        aspects = lengths.max(axis=1) / lengths.min(axis=1)
        corners_deg = np.degrees(np.arccos(-(_unit(sides) * np.roll(_unit(sides), 1, axis=1)).sum(axis=2)))

        def across(*parts: Part) -> int | None:
            return min(
                (len(self._levels(m)) - 1 for m in self.panel.members if m.part in parts), default=None
            )

        return Quality(
            elements=len(quads),
            nodes=len(nodes_mm),
            worst_aspect_ratio=float(aspects.max()),
            median_aspect_ratio=float(np.median(aspects)),
            worst_corner_deg=float(corners_deg.flat[np.argmax(np.abs(corners_deg - 90))]),
            across_web_frame=across(Part.WEB_FRAME),
            across_stringer=across(Part.STRINGER),
            across_frame=across(Part.FRAME, Part.INNER_FRAME),
        )


def _quads(ids: Indices) -> Indices:
    """The elements of a sheet of nodes; their normal is its first axis crossed with its second."""
    return np.stack([ids[:-1, :-1], ids[1:, :-1], ids[1:, 1:], ids[:-1, 1:]], axis=-1).reshape(-1, 4)


def _unit(vectors: Floats) -> Floats:
    unit: Floats = vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)
    return unit
