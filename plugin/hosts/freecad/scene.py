"""An assessment as the workbench shows it: shapes in files that FreeCAD reads, and their figures."""

from __future__ import annotations

import io
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge
from OCP.BRepTools import BRepTools
from OCP.Geom import Geom_BSplineCurve
from OCP.gp import gp_Pnt
from OCP.TColgp import TColgp_Array1OfPnt
from OCP.TColStd import TColStd_Array1OfInteger, TColStd_Array1OfReal
from OCP.TopTools import TopTools_FormatVersion

from icebelt.geometry import Hull, HullError
from icebelt.geometry.primitives.arrays import Floats, bounds_by, norm
from icebelt.geometry.primitives.kernel import Shape, compound
from icebelt.geometry.primitives.mesh import MIRROR, Mesh
from icebelt.geometry.primitives.rays import Y
from icebelt.plugin.hosts.freecad.legend import legend
from icebelt.plugin.ice.layout.tiles import Tiles, both_sides
from icebelt.plugin.ice.painting import NONE
from icebelt.plugin.ice.palette import STRUCTURE_COLOURS, Tiled, colouring
from icebelt.plugin.output.drawings.legend import LINE_COLOURS
from icebelt.plugin.output.formats.result_json import versions
from icebelt.rules.requirements import Verdict

if TYPE_CHECKING:
    from icebelt.plugin.ice.result import Result

T = TypeVar("T")

_SHOWN_WITH = {"Frames": "bay", "Supports": "bay", "Seams": "plate", "Butts": "plate"}
"""All at once, the lines would cover the colours."""
_SUNK = 3e-4
"""Of the length: bays and plates are drawn so far inside the shell, or they would hide the lines on it."""
_last: dict[str, tuple[object, Any]] = {}
_STATIONS = 21
_SIDES = {None: 0.0, "port": 1.0, "starboard": -1.0}
_STL_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])


def scene(assessment: Result, folder: Path, colour_by: str, pixel_ratio: float) -> dict[str, Any]:
    found, painting = assessment.requirements, assessment.painting
    scheme = colouring(assessment, colour_by)
    hull, place = assessment.hull, (found.fp_x_m, found.length_m, found.uiwl, found.liwl)
    shapes, warnings = _kept("areas", (painting.cut, list(found.areas)), lambda: _areas(assessment))
    files = {code: name for code, (name, _) in shapes.items()}
    lines = _kept("lines", (hull, place), lambda: _lines(assessment))
    lines = lines | _kept("structure", _structure_source(assessment), lambda: _structure(assessment))
    for name, content in (*shapes.values(), *((f"{name}.brep", own) for name, own in lines.items())):
        (folder / name).write_bytes(content)
    (folder / "legend.iv").write_text(legend(assessment, scheme, pixel_ratio), encoding="ascii")
    areas = [
        {"code": code, "label": painting.label(code), "colour": scheme.colours[code], "file": files.get(code)}
        | ({} if code == NONE else _figures(assessment, code))
        for code in (*assessment.areas, NONE)
    ]
    common = assessment.ice.ship.structure.common
    return {
        "name": assessment.name,
        "notation": found.notation,
        "rule_set": found.rule_set,
        "version": versions().get("icebelt", ""),
        "verdict": assessment.verdict,
        "exit_status": assessment.exit_status,
        "structure": {key: getattr(common, key) for key in ("spacing_m", "span_m", "yield_mpa")},
        "failed": [
            f"{_part(path)}: {check.label}"
            for path, check in assessment.checks.items()
            if check.verdict is Verdict.FAIL
        ],
        "warnings": [*assessment.warnings, *warnings],
        "outside_rule": list(found.outside_rule),
        "overridden": list(assessment.overridden),
        "left_out": list(assessment.hull.left_out),
        "assumptions": list(assessment.assumptions),
        "not_assessed": [f"{what}: {why}" for what, why in found.not_assessed.items()],
        "areas": areas,
        "lines": [
            {
                "name": name,
                "colour": LINE_COLOURS.get(name),
                "line_colour": STRUCTURE_COLOURS.get(name),
                "file": f"{name}.brep",
                "shown": name not in assessment.structure_lines or _SHOWN_WITH[name] == colour_by,
            }
            for name in lines
        ],
        "tiles": list(_tiles(assessment, scheme, folder)) if isinstance(scheme, Tiled) else [],
        "legend": "legend.iv",
    }


def _kept(what: str, source: object, make: Callable[[], T]) -> T:
    """Made again only when its source has changed, for an engine that serves one request after another."""
    if what not in _last or _last[what][0] != source:
        _last[what] = source, make()
    made: T = _last[what][1]
    return made


def _lines(assessment: Result) -> dict[str, bytes]:
    lines = {**assessment.painting.waterlines, "Frames": list(_frames(assessment))}
    return {name: _brep(_edges(assessment.hull, own)) for name, own in lines.items()}


def _structure_source(assessment: Result) -> object:
    framework, schedule = assessment.framework, assessment.schedule
    seams = schedule and (
        schedule.cut,
        repr(schedule.plating.seams),
        schedule.given,
        schedule.numbers.tolist(),
    )
    return framework and [own.laid for own in framework.classes], seams


def _structure(assessment: Result) -> dict[str, bytes]:
    """A layout's frames stand in for the 21 sections."""
    return {
        name: _brep(_edges(assessment.hull, both_sides(port)))
        for name, port in assessment.structure_lines.items()
    }


def _tiles(assessment: Result, scheme: Tiled, folder: Path) -> Iterator[dict[str, Any]]:
    """One mesh for each colour, with the box and the figures of each bay or plate in it."""
    hull, tiles, (mesh, owner) = assessment.hull, scheme.tiles, scheme.tiles.whole_ship
    mesh = replace(mesh, vertices=mesh.vertices - _SUNK * hull.length_m * mesh.normals)
    sided = 2 * owner + (mesh.centres[:, Y] < 0)
    corners = hull.placement.to_model(mesh.vertices)[mesh.triangles.ravel()]
    boxes = np.hstack(bounds_by(sided.repeat(3), corners, 2 * len(tiles.tiles))).round(4)
    names = [
        f"{tiles.kind.capitalize()}s {tile.t_plate_mm:.1f} mm"
        if tile.t_plate_mm
        else assessment.painting.label(tile.area)
        for tile in tiles.tiles
    ]
    for number, name in enumerate(sorted({names[index] for index in set(owner.tolist())})):
        own = [index for index, each in enumerate(names) if each == name]
        (folder / f"tiles-{number}.stl").write_bytes(_stl(hull, mesh.select(np.isin(owner, own))))
        figures = [
            [box.tolist(), _tip(tiles, index)]
            for index in own
            for box in boxes[2 * index : 2 * index + 2]
            if index < tiles.count and np.isfinite(box).all()
        ]
        yield {
            "label": name,
            "colour": scheme.tile_colours[own[0]],
            "file": f"tiles-{number}.stl",
            "figures": figures,
        }


def _tip(tiles: Tiles, index: int) -> str:
    figures = zip(tiles.figure_names, tiles.texts(tiles.tiles[index]), strict=True)
    return "\n".join([tiles.tiles[index].name, *(f"{name}: {text}" for name, text in figures if text)])


def _part(path: str) -> str:
    return path.removeprefix("areas.").partition(".")[0].replace("_", " ")


def _figures(assessment: Result, code: str) -> dict[str, Any]:
    area = assessment.areas[code]
    source = area.t_net_mm if area.t_net_mm is not None else area.t_required_mm
    return {
        "name": area.name,
        "status": str(area.status),
        "reason": area.reason,
        "clause": None if source is None else source.working.clause,
        "source_grade": None if area.t_required_mm is None else area.t_required_mm.working.weakest_grade,
        "pressure_mpa": area.pressure_mpa,
        "t_net_mm": area.t_net_mm,
        "t_addition_mm": area.t_addition_mm,
        "t_required_mm": area.t_required_mm,
        "t_plate_mm": area.t_plate_mm,
        "surface_m2": assessment.surface_m2[code],
        "plate_mass_t": assessment.plate_mass_t.get(code),
        "utilisation": assessment.utilisation.get(code),
    }


def _areas(assessment: Result) -> tuple[dict[str, tuple[str, bytes]], list[str]]:
    """Each area's file and its content: the model's own surfaces where they can be split, else facets."""
    hull, painting, warnings = assessment.hull, assessment.painting, []
    if hull.source.exact:
        try:
            faces = enumerate(painting.faces.items())
            return {code: (f"area-{index}.brep", _brep(own)) for index, (code, own) in faces}, []
        except HullError as error:
            warnings.append(f"The areas are shown as meshes. {error}")
    meshes = enumerate(painting.meshes.items())
    return {code: (f"area-{index}.stl", _stl(hull, mesh)) for index, (code, mesh) in meshes}, warnings


def _brep(shapes: Iterable[Shape]) -> bytes:
    """In the first version of the format, which every FreeCAD's kernel reads."""
    stream = io.BytesIO()
    BRepTools.Write_s(
        compound(shapes), stream, False, False, TopTools_FormatVersion.TopTools_FormatVersion_VERSION_1
    )
    return stream.getvalue()


def _stl(hull: Hull, mesh: Mesh) -> bytes:
    modelled = mesh.triangles[mesh.centres[:, Y] * _SIDES[hull.placement.half] >= 0]
    facets = np.zeros(len(modelled), _STL_FACET)
    facets["corners"] = hull.placement.to_model(mesh.vertices)[modelled]
    return bytes(80) + len(facets).to_bytes(4, "little") + facets.tobytes()


def _frames(assessment: Result) -> Iterator[Floats]:
    found = assessment.requirements
    for x_m in np.linspace(found.fp_x_m - found.length_m, found.fp_x_m, _STATIONS):
        for port in assessment.hull.frame(x_m):
            yield from (port, port * MIRROR)


def _edges(hull: Hull, lines: Iterable[Floats]) -> Iterator[Shape]:
    """One edge for each run of points on the side that is modelled."""
    for line in lines:
        modelled = line[:, Y] * _SIDES[hull.placement.half] >= -hull.openings.gap_m
        for run in np.split(np.arange(len(line)), np.flatnonzero(np.diff(modelled)) + 1):
            points = line[run[modelled[run]]]
            points = points[norm(np.diff(points, axis=0, prepend=np.inf)) > 1e-6 * hull.length_m]
            if len(points) > 1:
                yield _polyline(hull.placement.to_model(points))


def _polyline(points: Floats) -> Shape:
    """A spline of degree 1: a single edge, which cannot overshoot at a knuckle."""
    count = len(points)
    poles, knots = TColgp_Array1OfPnt(1, count), TColStd_Array1OfReal(1, count)
    repeats = TColStd_Array1OfInteger(1, count)
    for number, point in enumerate(points.tolist(), start=1):
        poles.SetValue(number, gp_Pnt(*point))
        knots.SetValue(number, number)
        repeats.SetValue(number, 2 if number in (1, count) else 1)
    return BRepBuilderAPI_MakeEdge(Geom_BSplineCurve(poles, knots, repeats, 1)).Edge()
