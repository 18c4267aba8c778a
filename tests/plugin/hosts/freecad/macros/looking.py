"""What the macros note about a document. It uses nothing of the workbench."""

from pathlib import Path

import FreeCAD
import Part

HERE = Path.cwd()


def new_hull():
    document = FreeCAD.newDocument()
    hull = document.addObject("Part::Feature", "Hull")
    hull.Shape = Part.read(str(HERE / "hull.step"))
    document.recompute()
    return document, hull


def reopened(document, name):
    document.saveAs(str(HERE / name))
    FreeCAD.closeDocument(document.Name)
    return FreeCAD.openDocument(str(HERE / name))


def areas(group):
    found = {}
    for obj in group.Group:
        if hasattr(obj, "AreaCode"):
            names = [name for name in obj.PropertiesList if obj.getGroupOfProperty(name) == "Ice class"]
            values = {name: getattr(getattr(obj, name), "Value", getattr(obj, name)) for name in names}
            found[obj.AreaCode] = {**values, "Label": obj.Label, "Name": obj.Name, "TypeId": obj.TypeId}
    return found


def colours(objects):
    shown = (obj for obj in objects if obj.isDerivedFrom("Part::Feature") and obj.ViewObject.Visibility)
    return {
        obj.Label: "#" + bytes(round(255 * value) for value in obj.ViewObject.ShapeColor[:3]).hex()
        for obj in shown
    }


def box(geometry):
    bounds = geometry.BoundBox
    return [bounds.XMin, bounds.YMin, bounds.ZMin, bounds.XMax, bounds.YMax, bounds.ZMax]


def corners(shapes):
    """The box around the vertices, or around a mesh's points."""
    points = [p for s in shapes for p in (s.Topology[0] if hasattr(s, "Topology") else s.Vertexes)]
    columns = [[getattr(point, "Point", point)[axis] for point in points] for axis in range(3)]
    return [*map(min, columns), *map(max, columns)]


def farthest(shapes, hull):
    """The greatest distance from the hull of the shapes' corners and the middles of their edges."""
    edges = [edge for shape in shapes for edge in shape.Edges]
    # Not by valueAt: on a shape that has been scaled, FreeCAD 1.0 gives the point as it was before.
    points = [point for edge in edges if not edge.Degenerated for point in edge.discretize(3)]
    return max(hull.distToShape(Part.Vertex(point))[0] for point in points[:: len(points) // 40 + 1])


def refusal(act):
    try:
        act()
    except Exception as error:
        return f"{type(error).__name__}: {error}"
    return None
