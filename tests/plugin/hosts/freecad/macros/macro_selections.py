"""What is handed to the engine for each kind of selection. A brick stands in for the hull."""

import tempfile
from pathlib import Path

import FreeCAD
import Mesh
import Part
from looking import corners, refusal

from icebelt_freecad.hull import Hull, references


def handed(chosen, hidden=()):
    with tempfile.TemporaryDirectory() as folder:
        path = Hull(references(chosen), hidden).write(Path(folder))
        return corners([Mesh.Mesh(str(path)) if path.suffix == ".stl" else Part.read(str(path))])


def main(seen):
    document = FreeCAD.newDocument()

    def add(kind, at=(0, 0, 0), turn=0, **properties):
        obj = document.addObject(kind, "Thing")
        for name, value in properties.items():
            setattr(obj, name, value)
        if hasattr(obj, "Placement"):
            obj.Placement = FreeCAD.Placement(FreeCAD.Vector(*at), FreeCAD.Rotation(turn, 0, 0))
        document.recompute()
        return obj

    def brick(**place):
        return add("Part::Feature", Shape=Part.makeBox(4, 2, 1), **place)

    def mesh(**place):
        return add("Mesh::Feature", Mesh=Mesh.Mesh(Part.makeBox(4, 2, 1).tessellate(1)), **place)

    for kind, make in (("solid", brick), ("mesh", mesh)):
        alone, inner = make(at=(10, 0, 0)), make(at=(10, 0, 0))
        part = add("App::Part", turn=90, Group=[inner])
        outer = add("App::Part", at=(0, 0, 100), Group=[part])
        spare = make(at=(50, 0, 0))
        spare.Visibility = False
        group = add("App::DocumentObjectGroup", Group=[make(), make(at=(0, 5, 0)), spare])
        seen[kind] = {
            "placed": handed(alone),
            "in parts": handed(inner),
            "by its path": handed((outer, f"{part.Name}.{inner.Name}.")),
            "part": handed(outer),
            "group": handed(group),
            "group that a run hid": handed(group, [spare]),
            "link": handed(add("App::Link", at=(0, 0, 7), LinkedObject=alone)),
            "scaled link": handed(add("App::Link", LinkedObject=alone, Scale=2)),
            "link to a part": handed(add("App::Link", at=(0, 0, 7), LinkedObject=part)),
            "link to a group": handed(add("App::Link", at=(0, 0, 7), LinkedObject=group)),
            "list": handed([alone, spare]),
        }

    solid, base = brick(at=(10, 0, 0)), brick()
    base.Visibility = False
    cut = add("Part::Cut", Base=base, Tool=add("Part::Feature", at=(3, 0, 0), Shape=Part.makeBox(9, 9, 9)))
    body = add("PartDesign::Body", at=(0, 0, 7))
    body.newObject("PartDesign::AdditiveBox", "Block")
    document.recompute()
    seen["solid"].update(
        {
            "shell": handed(add("Part::Feature", Shape=Part.makeBox(4, 2, 1).Shells[0])),
            "face": handed((solid, ["Face2"])),
            "face of a link": handed((add("App::Link", at=(0, 0, 7), LinkedObject=solid), ["Face2"])),
            "cut of what a run hid": handed(add("App::Part", Group=[cut, base]), [base]),
            "body": handed(body),
            "face of a body": handed((body, "Block.Face2")),
        }
    )
    seen["refusals"] = {
        "nothing": refusal(lambda: handed([])),
        "a line": refusal(lambda: handed(add("Part::Line"))),
        "an empty part": refusal(lambda: handed(add("App::Part"))),
        "both kinds": refusal(lambda: handed([solid, mesh()])),
        "a missing face": refusal(lambda: handed((solid, ["Face7"]))),
    }
