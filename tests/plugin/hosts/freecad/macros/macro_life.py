"""A result's life under freecadcmd."""

import FreeCAD
import Part
from looking import HERE, areas, box, farthest, new_hull, refusal, reopened

import icebelt_freecad


def state(group):
    legend, sheet = group.Group[-2:]
    marks = (
        "out of date" in group.Label,
        "whichChild 0" in legend.Buffer,
        "Out of date" in sheet.getContents("A4"),
    )
    return [icebelt_freecad.is_out_of_date(group), group.OutOfDate, *marks]


def written(hull):
    """In a compound, since the kernel sets a flag on any shape that has been in one."""
    return Part.Compound([hull.Shape]).exportBrepToString()


def main(seen):
    document, hull = new_hull()
    before = written(hull)
    seen["refusals"] = [
        refusal(lambda: icebelt_freecad.assess(hull, ice_class="PC4", uiwl_m=4, liwl_m=6)),
        refusal(lambda: icebelt_freecad.assess(hull.Shape, ice_class="PC4", uiwl_m=6, liwl_m=4)),
    ]
    seen["after_refusals"] = [(obj.Name, obj.Visibility) for obj in document.Objects]

    group = icebelt_freecad.assess(
        hull,
        name="=Tug <b>«Лёд»",
        ice_class="pc 6",
        uiwl_m=6,
        liwl_m=4.125,
        structure={"B": {"spacing_m": 0.35}},
    )
    members = {obj.Label: obj for obj in group.Group}
    surfaces = [obj.Shape for obj in group.Group if hasattr(obj, "AreaCode") or obj.Label == "none"]
    seen["areas"], seen["members"] = areas(group), {label: obj.TypeId for label, obj in members.items()}
    seen["unit"] = icebelt_freecad.areas(group)["B"].RequiredThickness.Unit.Type
    seen["hull"] = hull.Visibility, written(hull) == before
    seen["off_hull_mm"] = farthest(surfaces, hull.Shape)
    seen["surface_mm2"] = sum(shape.Area for shape in surfaces), hull.Shape.Area
    seen["lines"] = {name: box(members[name].Shape) for name in ("UIWL", "LIWL")}
    seen["frames_x"] = sorted({round(vertex.X) for vertex in members["Frames"].Shape.Vertexes})
    seen["touched"] = [obj.Name for obj in document.Objects if "Touched" in obj.State]

    document.undo()
    seen["undone"] = [(obj.Name, obj.Visibility) for obj in document.Objects]
    document.redo()
    document = reopened(document, "macro.FCStd")
    group, hull = document.IceBelt, document.Hull
    seen["reopened"], states = areas(group), {"reopened": state(group)}
    seen["states"] = states
    seen["sheet"] = [group.Group[-1].get(cell) for cell in ("A1", "A6", "B_t_required_mm")]

    shape, faces = hull.Shape.copy(), hull.Shape.Faces
    dented = faces[8].Surface
    dented.setPole(1, 2, dented.getPole(1, 2) + FreeCAD.Vector(0, 0.5, 0))
    for name, obj, key, changed, restored in (
        (
            "moved",
            hull,
            "Placement",
            FreeCAD.Placement(FreeCAD.Vector(0, 0, 1), FreeCAD.Rotation()),
            FreeCAD.Placement(),
        ),
        ("dented", hull, "Shape", Part.Compound([*faces[:8], dented.toShape(), *faces[9:]]), shape),
        ("class", group, "IceClass", "PC5", "PC6"),
        ("spacing", group, "FrameSpacing", "0.5 m", "0.4 m"),
    ):
        for which, value in ((name, changed), (f"{name} and back", restored)):
            setattr(obj, key, value)
            document.recompute()
            states[which] = state(group)

    group.IceClass, group.UpperIceWaterlineTrim, group.FrameSpacing = "PC4", "0.4 m", "0.5 m"
    document.recompute()
    seen["stale_export"] = refusal(lambda: icebelt_freecad.export(group, HERE / "stale.step"))
    seen["same_group"] = icebelt_freecad.update(group) is group
    seen["updated"], states["updated"] = areas(group), state(group)
    seen["updated_label"], seen["objects"] = group.Label, len(document.Objects)
    document.undo()
    seen["update_undone"], states["update undone"] = areas(group), state(group)

    document.redo()
    document.removeObject("Hull")
    document.recompute()
    states["hull deleted"] = state(group)
    seen["no_hull"] = refusal(lambda: icebelt_freecad.update(group))
    group.IcebeltFormat = 2
    seen["later_format"] = refusal(lambda: icebelt_freecad.update(group))
