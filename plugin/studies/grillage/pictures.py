"""A solved case, drawn: its curve with the construction of the capacity, and its deformed structure."""

from __future__ import annotations

import io
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.collections import PolyCollection
from matplotlib.colors import Colormap, LinearSegmentedColormap, ListedColormap, Normalize, PowerNorm
from matplotlib.figure import Figure

from icebelt.plugin.studies.grillage.analysis import Case, Solution
from icebelt.plugin.studies.grillage.model import Floats, Indices, Part

_INK, _CURVE, _TANGENT, _DESIGN = "#1c2733", "#17598c", "#7b8794", "#b3261e"
_ELASTIC = (0.93, 0.94, 0.95, 1.0)
_YIELDED_FROM = 1e-5
_TURN_DEG, _TILT_DEG = 28.0, 22.0
_SHOWN_SHARE = 0.025  # of the panel's height: the greatest deflection is drawn about this large


def draw(solution: Solution) -> dict[str, bytes]:
    """PNG files by what they show; none if nothing was solved."""
    kinds = {"curve": curve, "deflection": deflection, "plastic-strain": plastic_strain}
    return {kind: _png(drawn(solution)) for kind, drawn in kinds.items()} if solution.last else {}


def _png(figure: Figure) -> bytes:
    file = io.BytesIO()
    figure.savefig(file, format="png", dpi=130, metadata={"Software": None})
    return file.getvalue()


def curve(solution: Solution) -> Figure:
    figure = Figure(figsize=(7.5, 4.2), layout="constrained")
    axes = figure.subplots()
    design_mpa, found = solution.case.pressure_mpa, solution.capacity
    deflections_mm = [0.0, *(point.deflection_mm for point in solution.curve)]
    pressures_mpa = [0.0, *(point.pressure_mpa for point in solution.curve)]
    right_mm, top_mpa = 1.05 * max(*deflections_mm, 0.1), 1.15 * max(*pressures_mpa, design_mpa)
    axes.plot(deflections_mm, pressures_mpa, "o-", color=_CURVE, markersize=3.5, label="Solved increments")
    axes.axhline(design_mpa, color=_DESIGN, linewidth=1.2, label=f"Design pressure, {design_mpa:.2f} MPa")
    if found:
        dashed: dict[str, Any] = {"color": _TANGENT, "linewidth": 1.0, "zorder": 1}
        axes.axline((0, 0), slope=found.elastic_mpa_per_mm, linestyle="--", label="Elastic tangent", **dashed)
        if found.tangent:
            ends = [(point.deflection_mm, point.pressure_mpa) for point in found.tangent]
            label = "Flattest tangent so far" if found.is_lower_bound else "Plastic tangent"
            axes.axline(ends[0], ends[1], linestyle="-.", label=label, **dashed)
        name = "Lower bound" if found.is_lower_bound else "Capacity"
        axes.plot(
            found.pressure_mpa / found.elastic_mpa_per_mm,
            found.pressure_mpa,
            "D",
            color=_INK,
            markerfacecolor="white" if found.is_lower_bound else _INK,
            label=f"{name}, {found.pressure_mpa:.2f} MPa",
        )
    axes.set(
        xlim=(0, right_mm), ylim=(0, top_mpa), xlabel="Greatest deflection δ, mm", ylabel="Pressure P, MPa"
    )
    axes.set_title(solution.case.title, loc="left", fontsize=11)
    axes.spines[["top", "right"]].set_visible(False)
    axes.grid(color="#e6e9ed", linewidth=0.6)
    axes.set_axisbelow(True)
    axes.legend(loc="lower right", frameon=False, fontsize=9)
    return figure


def deflection(solution: Solution) -> Figure:
    assert solution.last is not None
    moved_mm = np.linalg.norm(solution.last.displacements_mm, axis=1)[solution.case.mesh.quads].mean(axis=1)
    colours = LinearSegmentedColormap.from_list("", [_ELASTIC, *colormaps["YlGnBu"](np.linspace(0.3, 1, 8))])
    return _structure(solution, moved_mm, colours, Normalize(0, moved_mm.max()), "Deflection, mm")


def plastic_strain(solution: Solution) -> Figure:
    assert solution.last is not None
    percent = 100 * solution.last.plastic_strain
    colours = ListedColormap(colormaps["inferno_r"](np.linspace(0.06, 0.92, 256))).with_extremes(bad=_ELASTIC)
    yielded = np.ma.masked_less(percent, 100 * _YIELDED_FROM)
    scale = PowerNorm(0.5, 0, max(percent.max(), 0.1))
    return _structure(solution, yielded, colours, scale, "Equivalent plastic strain, % (grey is elastic)")


def _structure(solution: Solution, values: Floats, colours: Colormap, scale: Normalize, label: str) -> Figure:
    """Seen from inboard, forward to the right. Far elements are drawn first."""
    assert solution.last is not None
    case, mesh, moved_mm = solution.case, solution.case.mesh, solution.last.displacements_mm
    height_mm = 1000 * (case.panel.top_m - case.panel.bottom_m)
    magnified = int(np.clip(round(_SHOWN_SHARE * height_mm / max(np.abs(moved_mm).max(), 1e-3)), 1, 50))
    seen_m = (mesh.nodes_mm + magnified * moved_mm) @ _view(case).T / 1000

    hidden = [n for n, plate in enumerate(mesh.plates) if plate.part in (Part.INNER_SKIN, Part.INNER_FRAME)]
    shown = np.flatnonzero(~np.isin(mesh.plate_of, hidden))
    # The shell lies behind everything, though a long element's middle may not.
    on_shell = shown < mesh.shell_nodes[1:, 1:].size
    shown = shown[np.lexsort((seen_m[mesh.quads[shown], 2].mean(axis=1), ~on_shell))]
    corners = seen_m[mesh.quads[shown]]
    normals = np.cross(corners[:, 2] - corners[:, 0], corners[:, 3] - corners[:, 1])
    light = np.abs(normals @ [0.2, 0.35, 0.915]) / np.linalg.norm(normals, axis=1)
    faces = colours(scale(values[shown]))[:, :3] * (0.66 + 0.34 * light[:, None])

    figure = Figure(figsize=(7.5, 5.8), layout="constrained")
    axes = figure.subplots()
    axes.add_collection(_elements(mesh.quads[shown], seen_m[:, :2], faces))
    _outline_patch(axes, case, seen_m)
    axes.set_aspect("equal")
    axes.margins(0.01)
    axes.set_axis_off()
    notes = ["from inboard, forward to the right", f"movement × {magnified}", "patch dashed"]
    notes += ["inner skin left out"] if hidden else []
    axes.set_title(f"{case.title}, at {solution.curve[-1].pressure_mpa:.2f} MPa\n", loc="left", fontsize=11)
    axes.text(0, 1.01, "; ".join(notes).capitalize(), transform=axes.transAxes, fontsize=8.5, color="#52606d")
    figure.colorbar(
        ScalarMappable(scale, colours),
        ax=axes,
        label=label,
        location="bottom",
        shrink=0.6,
        aspect=35,
        pad=0.02,
    )
    return figure


def _elements(quads: Indices, points: Floats, faces: Floats) -> PolyCollection:
    """Each element, and straight after it those of its sides that are a member's edge or a weld."""
    sides = np.stack([quads, np.roll(quads, -1, axis=1)], axis=2).reshape(-1, 2)
    _, which, uses = np.unique(np.sort(sides, axis=1), axis=0, return_inverse=True, return_counts=True)
    edges = np.flatnonzero(uses[which.ravel()] != 2)
    order = np.argsort(np.concatenate([np.arange(len(quads)), edges // 4]), kind="stable")
    shapes = np.concatenate([quads, sides[edges][:, [0, 1, 1, 0]]])[order]
    fills = np.concatenate([faces, faces[edges // 4]])[order]
    is_edge = order >= len(quads)
    return PolyCollection(
        list(points[shapes]),
        facecolors=fills,
        edgecolors=fills * np.where(is_edge, 0.45, 0.9)[:, None],
        linewidths=np.where(is_edge, 0.5, 0.2).tolist(),
    )


def _view(case: Case) -> Floats:
    """Rows: right, up, and towards the eye."""
    inward = -case.mesh.outward.mean(axis=(0, 1))
    inward /= np.linalg.norm(inward)
    forward = np.cross([0.0, 0.0, 1.0], inward)
    forward /= np.linalg.norm(forward)
    turn, tilt = np.radians([_TURN_DEG, _TILT_DEG])
    right = np.cos(turn) * forward - np.sin(turn) * inward
    eye = np.cos(tilt) * (np.cos(turn) * inward + np.sin(turn) * forward) + np.sin(tilt) * np.cross(
        inward, forward
    )
    return np.array([right, np.cross(eye, right), eye])


def _outline_patch(axes: Axes, case: Case, seen_m: Floats) -> None:
    grid, (aft_m, fore_m), (bottom_m, top_m) = case.mesh.grid, case.load.x_m, case.load.z_m
    around = np.linspace(0, 4, 81)
    x_m = np.interp(around, range(5), [aft_m, fore_m, fore_m, aft_m, aft_m])
    z_m = np.interp(around, range(5), [bottom_m, bottom_m, top_m, top_m, bottom_m])
    # Bilinear in the grid: each row of weights picks the two lines on either side of a point.
    across = np.stack([np.interp(x_m, grid.x_m, line) for line in np.eye(len(grid.x_m))], axis=1)
    up = np.stack([np.interp(z_m, grid.z_m, line) for line in np.eye(len(grid.z_m))], axis=1)
    right, above = np.einsum("pi,pj,ijc->cp", across, up, seen_m[case.mesh.shell_nodes, :2], optimize=True)
    axes.plot(right, above, color="white", linewidth=1.8)
    axes.plot(right, above, color=_INK, linewidth=1.1, linestyle=(0, (4, 3)))
