"""Whole runs on a turned scale model, a half mesh, and a Register class."""

import FreeCAD
import Mesh
import MeshPart
import Part
from looking import HERE, areas, corners, farthest, new_hull, refusal

import icebelt_freecad


def main(seen):
    document, hull = new_hull()
    small = hull.Shape.copy()
    small.scale(1 / 40)
    link = document.addObject("App::Link", "Link")
    link.LinkedObject = Part.show(small)
    link.Placement = FreeCAD.Placement(FreeCAD.Vector(70, -20, 300), FreeCAD.Rotation(0, 0, 90))
    part = document.addObject("App::Part", "Part")
    part.addObject(link)
    part.Placement = FreeCAD.Placement(FreeCAD.Vector(5, 6, 7), FreeCAD.Rotation(180, 0, 0))
    document.recompute()
    seen["unscaled"] = refusal(lambda: icebelt_freecad.assess(link, ship_file=HERE / "ship.toml"))
    group = icebelt_freecad.assess(link, ship_file=HERE / "ship.toml", scale=40, bow="-x", up="+y")
    placed = Part.getShape(part, "Link.")
    seen["model"] = areas(group)
    seen["model_off_hull_mm"] = farthest([a.Shape for a in icebelt_freecad.areas(group).values()], placed)

    part.addObject(group)
    seen["moved_into_part"] = icebelt_freecad.is_out_of_date(group)
    icebelt_freecad.update(group)
    shapes = [Part.getShape(part, f"{group.Name}.{a.Name}.") for a in icebelt_freecad.areas(group).values()]
    seen["in_part_off_hull_mm"] = farthest(shapes, placed)

    port = Part.Compound([face for face in hull.Shape.Faces if face.CenterOfMass.y > 0])
    mesh = document.addObject("Mesh::Feature", "Mesh")
    mesh.Mesh = MeshPart.meshFromShape(port, LinearDeflection=5, AngularDeflection=0.1)
    mesh.Placement.Base = FreeCAD.Vector(-1000, 0, 500)
    mesh.Mesh.write(str(HERE / "half.stl"))
    group = icebelt_freecad.assess(mesh, ice_class="PC6", uiwl_m=6, liwl_m=4)
    seen["mesh"] = areas(group)
    seen["mesh_boxes"] = (
        corners([obj.Mesh for obj in group.Group if obj.isDerivedFrom("Mesh::Feature")]),
        corners([Mesh.Mesh(str(HERE / "half.stl"))]),
    )
    seen["mesh_step"] = refusal(lambda: icebelt_freecad.export(group, HERE / "mesh.step"))

    first = icebelt_freecad.assess(hull, ship_file=HERE / "ship.toml")
    second = icebelt_freecad.assess(hull, ship_file=HERE / "ship.toml")
    seen["twins"] = [
        [(a.Label, a.Visibility) for a in icebelt_freecad.areas(g).values()] for g in (first, second)
    ]
    icebelt_freecad.update(second, ice_class="Arc5")
    seen["register"] = areas(second)
    seen["strays"] = [
        o.Name for o in document.Objects if hasattr(o, "IcebeltPart") and not o.getParentGroup()
    ]
    document.undo()
    seen["register_undone"] = areas(second)
