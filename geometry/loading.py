"""From a file or a CadQuery object to a `Hull`."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import numpy as np

from icebelt.geometry.errors import HullError
from icebelt.geometry.measuring.hull import Hull
from icebelt.geometry.primitives.arrays import Ints, bounds_by, size_of
from icebelt.geometry.primitives.exact import ExactShell
from icebelt.geometry.primitives.mesh import Mesh, joined, smoothed
from icebelt.geometry.primitives.placement import Placement, direction, direction_name
from icebelt.geometry.primitives.rays import X, Y, Z
from icebelt.geometry.reading.readers import Progress, read
from icebelt.geometry.reading.source import DEFLECTION, METRES_PER_UNIT, Layout, Model, listed
from icebelt.geometry.recognition.axes import find_lie
from icebelt.geometry.recognition.bodies import around_hull, of_hull, welded_pieces
from icebelt.geometry.recognition.openings import Openings, find_openings, is_watertight, of_solids
from icebelt.geometry.recognition.settling import settle
from icebelt.geometry.recognition.sight import COPIES, TRIMMED_OFF, Role
from icebelt.geometry.recognition.sizing import choose_unit, unit_named
from icebelt.geometry.recognition.skin import Skin, find_skin

_MOST_LISTED = 12
_COARSENED = 0.7
"""Of the model's extent. A hull that is shorter was meshed half as coarsely again as it should be."""
_LEAST_LISTED_M2 = 0.05
"""Less would be printed as 0.0."""


def load_hull(
    source: Any,
    *,
    unit: str | None = None,
    scale: float = 1.0,
    bow: str | None = None,
    up: str | None = None,
    baseline: float | None = None,
    bodies: Iterable[str] | None = None,
    sheet: str | None = None,
    station_spacing_m: float | None = None,
    lpp_m: float | None = None,
    waterline_spacing_m: float | None = None,
    progress: Progress | None = None,
) -> Hull:
    """Read a hull from a path, or from a CadQuery Workplane, Shape or Assembly, which is not changed.

    What is not given is found from the shape. `baseline` is a coordinate of the model, in its own unit.
    `sheet` and the three lengths are for tables of offsets.
    Raises `HullError`, which names the cause and the mend.
    """
    if not 0 < scale < math.inf:
        raise HullError(f"--scale is {scale}. Give the ship's length over the model's, a positive number.")
    if baseline is not None and not math.isfinite(baseline):
        raise HullError(f"--baseline is {baseline}. Give the keel's coordinate in the model.")
    unit = None if unit is None else unit_named(unit)
    ahead = None if bow is None else direction(bow, "bow")
    upward = None if up is None else direction(up, "up")
    wanted = (bodies,) if isinstance(bodies, str) else tuple(bodies or ())
    announce = progress or (lambda _: None)

    given_up = None if upward is None else direction_name(upward)
    layout = Layout(sheet, station_spacing_m, lpp_m, waterline_spacing_m, unit, scale, given_up)
    model, described = read(source, wanted, layout, announce)
    if upward is None and model.up:
        upward = direction(model.up, "up")
    if ahead is None and model.bow:
        ahead = direction(model.bow, "bow")
    announce("Finding the shell")
    names = [model.body_names[body] for body in model.patch_body]
    mesh, piece, left_out = _without_strays(model, names)

    lie, upside_down = find_lie(mesh, ahead, upward, model.usual_up)
    length = float(np.ptp(mesh.vertices @ lie.axes[X]))
    unit, assumptions = choose_unit(length, unit, model.declared_unit, scale)
    draft = Placement(lie.axes, lie.centreplane * lie.axes[Y], METRES_PER_UNIT[unit] * scale, scale, None)
    mesh = mesh.moved(draft.axes * draft.metres_per_unit, draft.to_ship(np.zeros(3)))

    attached, body = of_hull(mesh, piece, [""] * len(names) if wanted else names, lie.half)
    own = attached[mesh.triangle_patch]
    built = mesh.select(own).compact()
    skin = find_skin(built, len(names), lie.half, model.surfaces is None)
    settled = settle(draft, skin.shell(), lie.half, ahead, model.baseline if baseline is None else baseline)
    placement = settled.placement

    turn, shift = placement.axes @ draft.axes.T, placement.to_ship(draft.origin)
    apart = mesh.select(~own).compact().moved(turn, shift)
    surface, roles = _whole_ship(skin._replace(mesh=skin.mesh.moved(turn, shift)), apart, model, lie.half)
    shell = surface.select(roles == Role.SHELL).compact()
    deflection_m = DEFLECTION * float(np.ptp(shell.vertices[:, X]))

    if bow is None or up is None:
        why = f" The ship has {settled.bow_signs}." * (ahead is None)
        assumptions.append(f"The bow points to {placement.bow} and {placement.up} is up.{why}")
    if placement.half:
        assumptions.append(f"The model is the {placement.half} half, and is mirrored where it is cut off.")
    if baseline is None and model.baseline is not None:
        assumptions.append("The baseline is at the offsets' height of zero.")
    elif baseline is None:
        place = f"{placement.up[1]} = {placement.baseline:.6g}"
        beside = f" It passes over {settled.passed_over} (--baseline)." if settled.passed_over else ""
        assumptions.append(f"The baseline is the keel amidships, at {place} in the model.{beside}")
    return Hull(
        source=replace(described, unit=unit),
        placement=placement,
        surface=surface,
        roles=roles,
        shell=shell,
        openings=_openings(built, surface, roles, shell),
        exact=ExactShell(model.surfaces, placement, skin.flipped, deflection_m) if model.surfaces else None,
        warnings=(*model.warnings, *upside_down, *settled.warnings),
        assumptions=(*assumptions, *model.notes),
        left_out=(*left_out, *_bodies_left_out(apart, body, names), *_faces_left_out(surface, roles)),
    )


def _openings(built: Mesh, surface: Mesh, roles: Ints, shell: Mesh) -> Openings:
    openings = find_openings(shell, surface.select(np.isin(roles, TRIMMED_OFF)).compact())
    if np.isin(roles, (Role.HIDDEN, *TRIMMED_OFF)).any() and is_watertight(built):
        return of_solids(openings, surface.select(roles == Role.DECK))
    return openings


def _without_strays(model: Model, names: list[str]) -> tuple[Mesh, Ints, list[str]]:
    """The mesh without bodies that lie far from the hull, each patch's piece, and what was left out."""
    mesh = model.mesh.compact()
    piece = welded_pieces(mesh, len(names))
    near = around_hull(mesh, piece, names)
    strays = np.unique(mesh.patch[~near[mesh.patch]])
    if not len(strays):
        return mesh, piece, []
    kept = mesh.select(near[mesh.triangle_patch]).compact()
    length = float(size_of(kept.vertices).max())
    if model.surfaces and length < _COARSENED * size_of(mesh.vertices).max():
        from icebelt.geometry.reading.tessellation import mesh_faces

        mesh, _ = mesh_faces(model.surfaces, length)
        kept = mesh.select(near[mesh.triangle_patch]).compact()
    owners = listed([names[patch] for patch in strays])
    return kept, piece, [f"Parts far from the hull, or planes and boxes around it, in {owners}."]


def _whole_ship(skin: Skin, apart: Mesh, model: Model, half: bool) -> tuple[Mesh, Ints]:
    """Every face, on both sides, and each triangle's role."""
    surface = joined([skin.mesh, apart])
    roles = np.concatenate([skin.roles, np.full(len(apart.triangles), Role.HIDDEN)])
    patches = len(model.patch_body)
    if model.surfaces is None:
        # Facets can share normals now that they agree on their outer side; the shell's only with its own.
        shell, parts, patches = roles == Role.SHELL, [], 0
        for chosen in filter(np.any, (shell, ~shell)):
            part = smoothed(surface.vertices, surface.triangles[chosen])
            parts.append(replace(part, patch=part.patch + patches))
            patches += int(part.patch.max()) + 1
        surface, roles = joined(parts), np.concatenate([roles[shell], roles[~shell]])
    return (joined([surface, surface.mirrored(patches)]), np.tile(roles, 2)) if half else (surface, roles)


def _bodies_left_out(apart: Mesh, body: Ints, names: list[str]) -> list[str]:
    bodies, owner = np.unique(body[apart.patch], return_inverse=True)
    low, high = bounds_by(owner, apart.vertices, len(bodies))
    lines = [
        f"{listed([names[patch] for patch in np.flatnonzero(body == bodies[n])], 3)}: a separate body at "
        f"x = {low[n, X]:.1f} to {high[n, X]:.1f} m, z = {low[n, Z]:.1f} to {high[n, Z]:.1f} m."
        for n in np.argsort(low[:, Z])[:_MOST_LISTED]
    ]
    return lines + [f"{len(bodies) - len(lines)} more separate bodies."] * (len(bodies) > len(lines))


def _faces_left_out(surface: Mesh, roles: Ints) -> list[str]:
    kinds = {"faces that lie on other faces": COPIES, "sheets with sea on both sides": (Role.FIN,)}
    areas = {text: float(surface.areas[np.isin(roles, kind)].sum()) for text, kind in kinds.items()}
    return [f"{area:.1f} m² of {text}." for text, area in areas.items() if area >= _LEAST_LISTED_M2]
